package org.arithjit.column;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.arithjit.analysis.Shape;
import org.arithjit.runtime.Domain;
import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Fitting;
import org.arithjit.runtime.Limits;
import org.arithjit.runtime.Longs;
import org.arithjit.runtime.Scaled;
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
    long factor = factor(column, scale);
    boolean alike = factor > 0 && !column.storage().shape().isWide();
    long[] longs = new long[column.size()];
    if (alike) {
      column.storage().copyLows(column.offset(), longs);
      for (int row = 0; column.mask() != null && row < longs.length; row++) {
        longs[row] &= column.presence(row);
      }
      alike = factor == 1 || multiply(longs, factor);
    }
    forEachOther(
        column,
        alike,
        row -> longs[row] = fitted(column, row, new Fitting(long.class, scale)).longValue());
    return longs;
  }

  /** Returns whether every product fits. */
  private static boolean multiply(long[] longs, long factor) {
    for (int row = 0; row < longs.length; row++) {
      long product = longs[row] * factor;
      if (!Longs.productFits(longs[row], factor, product)) {
        return false;
      }
      longs[row] = product;
    }
    return true;
  }

  /** Returns the unscaled values at a scale, each as a low and a high word. */
  public static long[] words(ColumnData column, int scale) {
    long factor = factor(column, scale);
    boolean alike = column.storage().shape().isWide() ? factor == 1 : factor > 0;
    long[] words = new long[Math.multiplyExact(2, column.size())];
    if (alike) {
      column.storage().copyWords(column.offset(), words);
      for (int row = 0; column.mask() != null && row < column.size(); row++) {
        words[2 * row] &= column.presence(row);
        words[2 * row + 1] &= column.presence(row);
      }
      for (int row = 0; factor > 1 && row < column.size(); row++) {
        words[2 * row + 1] = Math.multiplyHigh(words[2 * row], factor);
        words[2 * row] *= factor;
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

  /** Returns what takes the digits of unboxed rows to a scale, or 0 if no long does. */
  private static long factor(ColumnData column, int scale) {
    Shape shape = column.storage().shape();
    int zeros = (shape.type().is(Domain.INTEGER) ? Math.max(scale, 0) : scale) - shape.scale();
    return zeros < 0 || zeros > Scaled.MAX_DIGITS || shape.type().may(Domain.FLOAT)
        ? 0
        : Scaled.powerOfTen(zeros);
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
    boolean alike = copyFloats(column, doubles);
    forEachOther(
        column,
        alike,
        row -> doubles[row] = fitted(column, row, new Fitting(double.class)).doubleValue());
    return doubles;
  }

  /** Returns whether the unboxed rows are all finite floats or longs. */
  private static boolean copyFloats(ColumnData column, double[] doubles) {
    Storage storage = column.storage();
    double[] held = storage.values() instanceof double[] array ? array : null;
    if (held == null && (storage.shape().isWide() || !storage.shape().type().is(Domain.INTEGER))) {
      return false;
    }
    for (int row = 0, index = column.offset(); row < doubles.length; row++, index++) {
      double value = held == null ? (double) storage.unscaled(index) : held[index] + 0.0;
      doubles[row] =
          Double.longBitsToDouble(Double.doubleToRawLongBits(value) & column.presence(row));
      if (!Double.isFinite(doubles[row])) {
        return false;
      }
    }
    return true;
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
