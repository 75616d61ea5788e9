package org.arithjit.ir;

import java.util.List;
import org.arithjit.analysis.Shape;

/**
 * What a formula's plans read and write. It is decided once, and every plan writes just this,
 * whatever else its bounds let it know. So a reader of results never looks at a plan.
 *
 * <p>Each variable, and then each result, is a column of up to three lanes; one more lane says
 * whether the row holds. A flag in a lane is -1 or 0.
 *
 * @param filters whether a row can fail a condition
 */
public record Layout(List<Shape> inputs, List<Shape> results, boolean filters) {
  private static final int EACH = 3;

  /** The value: a {@code double}, or a {@code long} at the shape's scale. */
  public static int value(int column) {
    return EACH * column;
  }

  /** The own scale of a {@link Shape.Form#MIXED} value. */
  public static int ownScale(int column) {
    return EACH * column + 1;
  }

  /** Whether a nullable value is not null. */
  public static int present(int column) {
    return EACH * column + 2;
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

  public int lanes() {
    return holds() + 1;
  }

  /** Returns the layout whose plans give up where a result is null. */
  public Layout withoutNulls() {
    return new Layout(inputs, results.stream().map(Shape::notNull).toList(), filters);
  }
}
