package org.arithjit.column;

import java.util.Arrays;
import org.arithjit.analysis.Shape;
import org.arithjit.runtime.Domain;
import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Fitting;
import org.arithjit.runtime.Limits;

/** Copies a column's rows to new arrays. A null row gives 0, and no digit is ever dropped. */
public final class Export {
  private Export() {}

  public static boolean[] nulls(ColumnData column) {
    boolean[] mask = column.mask();
    if (mask != null && !(column.storage().values() instanceof Number[])) {
      return Arrays.copyOfRange(mask, column.maskOffset(), column.maskOffset() + column.size());
    }
    boolean[] nulls = new boolean[column.size()];
    for (int row = 0; row < nulls.length; row++) {
      nulls[row] = column.isNull(row);
    }
    return nulls;
  }

  /** Returns the unscaled values at a scale, or the integers for {@link Scaled#INTEGER}. */
  public static long[] longs(ColumnData column, int scale) {
    Shape shape = column.storage().shape();
    boolean alike =
        shape.type().is(Domain.INTEGER)
            ? scale <= 0
            : !shape.type().may(Domain.FLOAT) && shape.scale() == scale;
    long[] longs = new long[column.size()];
    for (int row = 0; row < longs.length; row++) {
      for (int end = alike ? column.nextBoxed(row, longs.length) : row; row < end; row++) {
        longs[row] = column.storage().unscaled(column.offset() + row) & column.presence(row);
      }
      if (row == longs.length) {
        break;
      }
      longs[row] = fitted(column, row, new Fitting(long.class, scale)).longValue();
    }
    return longs;
  }

  public static double[] doubles(ColumnData column) {
    double[] doubles = new double[column.size()];
    double[] held = column.storage().values() instanceof double[] array ? array : null;
    for (int row = 0, boxed = -1; row < doubles.length; row++) {
      boxed = boxed < row ? column.nextBoxed(row, doubles.length) : boxed;
      double value = held == null || row == boxed ? Double.NaN : held[column.offset() + row];
      doubles[row] =
          Double.isFinite(value) && !column.isMasked(row)
              ? value + 0.0
              : fitted(column, row, new Fitting(double.class)).doubleValue();
    }
    return doubles;
  }

  private static Number fitted(ColumnData column, int row, Fitting fitting) {
    Number value = column.value(row);
    try {
      return value == null ? 0L : fitting.apply(value, Limits.DEFAULT);
    } catch (Fault fault) {
      throw fault.inRow(row);
    }
  }
}
