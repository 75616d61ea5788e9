package org.arithjit.batch;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.arithjit.analysis.Formula;
import org.arithjit.analysis.Shape;
import org.arithjit.analysis.Step;
import org.arithjit.column.ColumnData;
import org.arithjit.column.Storage;
import org.arithjit.ir.Layout;
import org.arithjit.lowering.Bounds;
import org.arithjit.lowering.Shares;
import org.arithjit.lowering.Width;
import org.arithjit.runtime.Longs;
import org.arithjit.runtime.Numbers;
import org.arithjit.runtime.Scaled;
import org.arithjit.runtime.Wide;
import org.jspecify.annotations.Nullable;

/** Looks at a few rows, evenly spread, to guess what all of a column is like. */
final class Sample {
  private static final int ROWS = 128;

  /**
   * A scale or domain seen this seldom is left to the exact path, so that it widens no other row.
   */
  private static final int RARE = 64;

  /** Packing rows, and stopping a loop at each misfit, costs about so many operations a misfit. */
  private static final int STOP = 16;

  private static final Set<Step.Kind> SKIPS =
      EnumSet.of(Step.Kind.AND, Step.Kind.OR, Step.Kind.THEN, Step.Kind.REQUIRE);

  private Sample() {}

  /** Chooses the lanes for a column of boxed numbers, or leaves it boxed if none would pay. */
  static Shape lanes(ColumnData column, Formula formula) {
    Shape lanes = commonest(column, formula.limits().decimals());
    int misfits = column.size() < Block.SHORT ? 0 : misfits(column, lanes);
    return misfits > ROWS / RARE
            && (long) misfits * STOP > (ROWS - misfits) * sureOperations(formula)
        ? Shape.ANY
        : lanes;
  }

  private static int misfits(ColumnData column, Shape lanes) {
    Storage packed = Storage.allocate(lanes, 1);
    int misfits = 0;
    for (int i = 0; i < ROWS; i++) {
      Number value = column.raw(row(i, column));
      misfits += value == null || packed.putUnboxed(0, value) ? 0 : 1;
    }
    return misfits;
  }

  /** Counts the operations before the first that may be skipped, which the loops surely save. */
  private static long sureOperations(Formula formula) {
    return formula.steps().stream()
        .map(Step::kind)
        .takeWhile(kind -> !SKIPS.contains(kind))
        .filter(kind -> kind == Step.Kind.APPLY || kind == Step.Kind.COMPARE)
        .count();
  }

  private static Shape commonest(ColumnData column, boolean decimals) {
    int floats = 0;
    int exact = 0;
    int[] byScale = new int[Wide.MAX_DIGITS + 2];
    for (int i = 0; i < Math.min(ROWS, column.size()); i++) {
      Number value = column.raw(row(i, column));
      int ownScale = Scaled.ownScale(value);
      floats += Numbers.isDouble(value) ? 1 : 0;
      if (ownScale >= Scaled.INTEGER && ownScale <= Wide.MAX_DIGITS) {
        exact++;
        byScale[ownScale + 1]++;
      }
    }
    int integers = byScale[0];
    if (floats > (exact - integers) && floats > integers / RARE) {
      return integers > floats / RARE ? Shape.LONG_OR_DOUBLE : Shape.DOUBLE;
    }
    int larger = 0;
    for (int scale = Wide.MAX_DIGITS; scale >= 0 && decimals; scale--) {
      larger += byScale[scale + 1];
      if (larger > exact / RARE) {
        boolean alike = byScale[scale + 1] == exact;
        return inEnoughWords(
            alike ? Shape.scaled(scale) : Shape.mixed(scale), column, exact / RARE);
      }
    }
    return inEnoughWords(Shape.LONG, column, exact / RARE);
  }

  /** Returns a shape with two words if more than a few of the sampled rows need just that. */
  private static Shape inEnoughWords(Shape shape, ColumnData column, int few) {
    int wide = 0;
    for (int i = 0; i < Math.min(ROWS, column.size()) && wide <= few; i++) {
      Number value = column.raw(row(i, column));
      if (value != null && Scaled.unscaled(value, shape.scale()) == Longs.GAVE_UP) {
        BigInteger unscaled = Wide.unscaled(value, shape.scale());
        wide += unscaled != null && unscaled.bitLength() >= Long.SIZE ? 1 : 0;
      }
    }
    return shape.inWords(wide > few ? 2 : 1);
  }

  /** Whether the first of the sampled nulls lies on digits that are not zero. */
  static boolean hidesDigits(ColumnData column) {
    Storage storage = column.storage();
    boolean exact = !storage.shape().isHeldAsDouble() && storage.shape().form() != Shape.Form.ANY;
    for (int i = 0; exact && i < Math.min(ROWS, column.size()); i++) {
      if (column.isNull(row(i, column))) {
        return storage.unscaled(column.offset() + row(i, column)) != 0;
      }
    }
    return false;
  }

  /** Returns the width of each column's sampled rows. */
  static List<Width> widths(ColumnData[] columns, List<Shape> lanes, Bounds tier) {
    return widths(
        columns,
        lanes,
        tier,
        column -> IntStream.range(0, Math.min(ROWS, column.size())).map(i -> row(i, column)));
  }

  /** Returns the width of each column over all of some rows. */
  static List<Width> scan(ColumnData[] columns, List<Shape> lanes, Bounds tier, int from, int to) {
    return widths(columns, lanes, tier, column -> IntStream.range(from, to));
  }

  private static List<Width> widths(
      ColumnData[] columns, List<Shape> lanes, Bounds tier, Function<ColumnData, IntStream> rows) {
    List<Width> widths = new ArrayList<>();
    for (int c = 0; c < columns.length; c++) {
      Shape lane = lanes.get(c);
      Width width = Width.NONE;
      for (int row : rows.apply(columns[c]).toArray()) {
        Number value = columns[c].raw(row);
        boolean both = tier.isWide() && lane.isWide();
        width = width.hull(both ? inTwoWords(value, lane) : Width.of(digits(value, lane)));
      }
      widths.add(width);
    }
    return widths;
  }

  /** Returns the sampled rows of an input's lane, as {@link Shares.Lanes} does. */
  static double @Nullable [] lane(ColumnData[] columns, List<Shape> lanes, int lane) {
    int c = Layout.columnOf(lane);
    if (columns[c].size() == 0 || (lane != Layout.value(c) && lane != Layout.present(c))) {
      return null;
    }
    double[] values = new double[Shares.ROWS];
    for (int i = 0; i < values.length; i++) {
      Number value = columns[c].raw(row(i, columns[c]) % columns[c].size());
      if (lane == Layout.present(c)) {
        values[i] = value == null ? 0 : -1;
      } else if (value != null) {
        values[i] =
            lanes.get(c).isHeldAsDouble() ? value.doubleValue() : digits(value, lanes.get(c));
      }
    }
    return values;
  }

  /** Returns what a lane holds, a float's whole part, or 0 for a row that the loops never see. */
  private static long digits(@Nullable Number value, Shape lane) {
    if (value == null || lane.isHeldAsDouble()) {
      return value instanceof Double real ? real.longValue() : 0;
    }
    long unscaled = Scaled.unscaled(value, lane.scale());
    return unscaled == Longs.GAVE_UP && !(value instanceof Long) ? 0 : unscaled;
  }

  private static Width inTwoWords(@Nullable Number value, Shape lane) {
    BigInteger unscaled = value == null ? null : Wide.unscaled(value, lane.scale());
    return unscaled == null ? Width.NONE : new Width(unscaled.bitLength(), unscaled.signum() < 0);
  }

  /** Steps by the golden ratio, which falls in with no period that the data may have. */
  private static int row(int index, ColumnData column) {
    int size = column.size();
    long fraction = Integer.toUnsignedLong(index * 0x9E37_79B9);
    return size <= ROWS ? index : (int) ((fraction * size) >>> Integer.SIZE);
  }
}
