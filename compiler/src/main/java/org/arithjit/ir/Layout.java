package org.arithjit.ir;

import java.util.List;
import java.util.Set;
import org.arithjit.analysis.Shape;
import org.jspecify.annotations.Nullable;

/**
 * What a formula's plans read and write. It is decided once, and every plan writes just this,
 * whatever else its bounds let it know. So a reader of results never looks at a plan.
 *
 * <p>Each variable, and then each result, is a column of up to four lanes; one more lane says
 * whether the row holds. To a plan such a flag is -1 or 0. Its array has true for 0, as a null mask
 * does.
 *
 * @param filters whether a row can fail a condition
 * @param fold null if results are stored row by row
 * @param puts the results of which loops hand both words to a {@code WideResults} in their lane
 */
public record Layout(
    List<Shape> inputs,
    List<Shape> results,
    boolean filters,
    @Nullable Fold fold,
    Set<Integer> puts) {
  private static final int EACH = 4;

  public Layout(List<Shape> inputs, List<Shape> results, boolean filters) {
    this(inputs, results, filters, null, Set.of());
  }

  /** The value: a {@code double}, or a {@code long} at the shape's scale. */
  public static int value(int column) {
    return EACH * column;
  }

  /** The own scale of a mixed value. */
  public static int ownScale(int column) {
    return EACH * column + 1;
  }

  /** Whether a nullable value is not null. */
  public static int present(int column) {
    return EACH * column + 2;
  }

  /**
   * The upper word of a wide value. An input has it in two's complement. A result has what it
   * exceeds its signed low word by, in units of 2^64, so that one which fits a long has 0 there.
   */
  public static int upper(int column) {
    return EACH * column + 3;
  }

  public static boolean isUpper(int lane) {
    return lane == upper(columnOf(lane));
  }

  /** The column that a lane belongs to. */
  public static int columnOf(int lane) {
    return lane / EACH;
  }

  /** The column of a result, counted on from the variables. */
  public int column(int result) {
    return inputs.size() + result;
  }

  /** The lane that says whether a row holds, if the layout filters. */
  public int holds() {
    return EACH * column(results.size());
  }

  /** The lane that takes the slots of a {@link Fold}. */
  public int totals() {
    return holds() + 1;
  }

  public int lanes() {
    return totals() + 1;
  }

  /** The type of the elements in a lane's array. Spare lanes, after the layout's, hold longs. */
  public Class<?> element(int lane) {
    int column = columnOf(lane);
    if (lane > holds() || isUpper(lane)) {
      return long.class;
    } else if (lane == holds() || lane == present(column)) {
      return boolean.class;
    } else if (lane == ownScale(column)) {
      return byte.class;
    }
    Shape shape = column < inputs.size() ? inputs.get(column) : results.get(column - inputs.size());
    if (shape.form() == Shape.Form.INT) {
      return int.class;
    }
    boolean folded = fold != null && column >= inputs.size();
    return shape.isHeldAsDouble() || (folded && shape.mayHoldFloats()) ? double.class : long.class;
  }

  /** Whether a lane is a word of a wide input. Both have one {@code WideRows} for an array. */
  public boolean isWideInput(int lane) {
    int column = columnOf(lane);
    return column < inputs.size()
        && inputs.get(column).isWide()
        && (lane == value(column) || isUpper(lane));
  }

  /** Returns this layout with results of these shapes. */
  public Layout withResults(List<Shape> shapes) {
    return new Layout(inputs, shapes, filters, fold, puts);
  }

  public Layout folded(Fold how) {
    return new Layout(inputs, results, filters, how, puts);
  }

  public Layout putting(Set<Integer> which) {
    return new Layout(inputs, results, filters, fold, which);
  }

  /** Whether a lane has a {@code WideResults} for an array. */
  public boolean isPut(int lane) {
    return lane == value(columnOf(lane)) && puts.contains(columnOf(lane) - inputs.size());
  }

  /** Returns the layout whose plans give up where a result is null. */
  public Layout withoutNulls() {
    return withResults(results.stream().map(Shape::notNull).toList());
  }
}
