package org.arithjit.batch;

import java.util.Objects;
import org.arithjit.analysis.Shape;
import org.arithjit.ir.Op;
import org.arithjit.ir.Plan;
import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Longs;
import org.arithjit.runtime.Scaled;
import org.jspecify.annotations.Nullable;

/** One result of a batch while it is being written. */
final class ResultColumn {
  final Object values;
  private final Shape shape;
  private final int rows;
  private final boolean @Nullable [] nulls;
  private final @Nullable Irregulars irregulars;

  /** Wraps the caller's array. The formula's last step has made every value fit it. */
  ResultColumn(Cells target) {
    values = target.values;
    shape = target.shape;
    rows = target.size();
    nulls = null;
    irregulars = null;
  }

  /** Allocates a column for a plan's result, or for any numbers if there is no plan. */
  ResultColumn(Plan.@Nullable Result result, int rows, boolean nullable) {
    this.rows = rows;
    nulls = nullable ? new boolean[rows] : null;
    irregulars = result == null ? null : new Irregulars(rows, !isRegular(result));
    if (result == null) {
      values = new Number[rows];
      shape = Shape.ANY;
    } else if (result.isFloat()) {
      values = new double[rows];
      shape = Shape.DOUBLE;
    } else {
      values = new long[rows];
      shape = result.ownScale().is(Scaled.INTEGER) ? Shape.LONG : Shape.scaled(result.scale());
    }
  }

  private ResultColumn(ResultColumn old, int rows) {
    this.values = old.values;
    this.shape = old.shape;
    this.rows = rows;
    this.nulls = old.nulls == null ? null : new boolean[rows];
    this.irregulars =
        old.irregulars == null ? null : new Irregulars(rows, old.irregulars.ownScales != null);
  }

  /** Returns an empty column of no more rows, in the same array. */
  ResultColumn reused(int count) {
    return new ResultColumn(this, count);
  }

  private static boolean isRegular(Plan.Result result) {
    return result.ownScale().is(Scaled.INTEGER) || result.ownScale().is(result.scale());
  }

  /** Takes the own scales and the nulls of rows that a kernel wrote, from a block's lanes. */
  void collect(Plan.Result result, Object ownScales, Object present, int base, int from, int to) {
    byte[] scales = irregulars == null ? null : irregulars.ownScales;
    if (scales != null) {
      Op own = result.ownScale();
      for (int row = from; row < to; row++) {
        scales[base + row] = (byte) (own.isConstant() ? own.value() : ((long[]) ownScales)[row]);
      }
    }
    if (nulls != null && !result.present().is(-1)) {
      boolean never = result.present().is(0);
      for (int row = from; row < to; row++) {
        nulls[base + row] = never || ((long[]) present)[row] == 0;
      }
    }
  }

  /** Writes what the exact path gave for a row. */
  void put(int row, @Nullable Number value) {
    if (value == null) {
      if (nulls == null) {
        throw Fault.instantiation("the result is null, which an array cannot hold");
      }
      nulls[row] = true;
    } else if (values instanceof Number[] numbers) {
      numbers[row] = value;
    } else if (values instanceof double[] doubles && value instanceof Double real) {
      doubles[row] = real;
    } else if (!(values instanceof long[] longs && putUnscaled(longs, row, value))) {
      Objects.requireNonNull(irregulars).box(row, value);
    }
  }

  private boolean putUnscaled(long[] longs, int row, Number value) {
    int ownScale = Scaled.ownScale(value);
    byte[] scales = irregulars == null ? null : irregulars.ownScales;
    if (scales != null) {
      scales[row] = (byte) ownScale;
    } else if (ownScale != (shape.form() == Shape.Form.LONG ? Scaled.INTEGER : shape.scale())) {
      return false;
    }
    longs[row] = Scaled.unscaled(value, shape.scale());
    // For a Long at scale 0, GAVE_UP can only be the value itself.
    return longs[row] != Longs.GAVE_UP || (value instanceof Long && shape.scale() == 0);
  }

  Cells finish() {
    Irregulars kept = irregulars == null || irregulars.isEmpty() ? null : irregulars;
    return new Cells(values, shape, 0, rows, nulls, 0, kept);
  }
}
