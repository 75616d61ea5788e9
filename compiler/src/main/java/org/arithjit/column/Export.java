package org.arithjit.column;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.arithjit.analysis.Shape;
import org.arithjit.runtime.Domain;
import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Fitting;
import org.arithjit.runtime.Limits;
import org.arithjit.runtime.Wide;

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
    boolean alike = isHeldAt(column, scale) && !column.storage().shape().isWide();
    long[] longs = new long[column.size()];
    if (alike) {
      column.storage().copyLows(column.offset(), longs);
      for (int row = 0; column.mask() != null && row < longs.length; row++) {
        longs[row] &= column.presence(row);
      }
    }
    forEachOther(
        column,
        alike,
        row -> longs[row] = fitted(column, row, new Fitting(long.class, scale)).longValue());
    return longs;
  }

  /** Returns the unscaled values at a scale, each as a low and a high word. */
  public static long[] words(ColumnData column, int scale) {
    boolean alike = isHeldAt(column, scale);
    long[] words = new long[Math.multiplyExact(2, column.size())];
    if (alike) {
      column.storage().copyWords(column.offset(), words);
      for (int row = 0; column.mask() != null && row < column.size(); row++) {
        words[2 * row] &= column.presence(row);
        words[2 * row + 1] &= column.presence(row);
      }
    }
    forEachOther(
        column,
        alike,
        row -> {
          BigInteger unscaled = wide(column, row, scale);
          words[2 * row] = Wide.low(unscaled);
          words[2 * row + 1] = Wide.high(unscaled);
        });
    return words;
  }

  /** Passes on the rows that a copy of the arrays does not give: the boxed ones, or else all. */
  private static void forEachOther(ColumnData column, boolean copied, IntConsumer action) {
    for (int row = 0; row < column.size(); row++) {
      row = copied ? column.nextBoxed(row, column.size()) : row;
      if (row == column.size()) {
        return;
      }
      action.accept(row);
    }
  }

  private static boolean isHeldAt(ColumnData column, int scale) {
    Shape shape = column.storage().shape();
    return shape.type().is(Domain.INTEGER)
        ? scale <= 0
        : !shape.type().may(Domain.FLOAT) && shape.scale() == scale;
  }

  private static BigInteger wide(ColumnData column, int row, int scale) {
    Number value = column.value(row);
    try {
      return value == null ? BigInteger.ZERO : Fitting.inTwoWords(value, scale);
    } catch (Fault fault) {
      throw fault.inRow(row);
    }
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
