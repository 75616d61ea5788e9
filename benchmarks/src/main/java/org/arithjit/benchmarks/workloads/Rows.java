package org.arithjit.benchmarks.workloads;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arithjit.Column;
import org.jspecify.annotations.Nullable;

/**
 * The same rows in the form that suits each contestant. A form is made on first use, so before
 * timing. More than {@link #DISTINCT} rows repeat.
 */
public final class Rows {
  public static final int DISTINCT = 1 << 16;

  private final Number[][] boxed;
  private final int size;
  private final boolean @Nullable [][] nulls;
  private final long[] @Nullable [] longs;
  private final double[] @Nullable [] doubles;

  public Rows(Supplier<Number[]> source, int size) {
    this(
        Stream.generate(source).limit(Math.min(size, DISTINCT)).toArray(Number[][]::new),
        size,
        null);
  }

  private Rows(Number[][] boxed, int size, boolean @Nullable [][] nulls) {
    this.boxed = boxed;
    this.size = size;
    this.nulls = nulls;
    this.longs = new long[width()][];
    this.doubles = new double[width()][];
  }

  /** Returns these rows with a tenth of each column null, at random. The values stay beneath. */
  public Rows withNulls() {
    SplittableRandom random = new SplittableRandom(2);
    boolean[][] masks = new boolean[width()][size];
    for (boolean[] mask : masks) {
      for (int row = 0; row < size; row++) {
        mask[row] = row < DISTINCT ? random.nextInt(10) == 0 : mask[row - DISTINCT];
      }
    }
    return new Rows(boxed, size, masks);
  }

  /** Returns these rows of longs and decimals with zeros under their nulls. */
  public Rows zeroed() {
    Rows zeroed = new Rows(boxed, size, nulls);
    for (int column = 0; column < width(); column++) {
      long[] values = zeroed.longs(column);
      for (int row = 0; row < size; row++) {
        values[row] = isNull(row, column) ? 0 : values[row];
      }
    }
    return zeroed;
  }

  public int size() {
    return size;
  }

  /** Returns how many rows come before the first repeat. */
  public int distinct() {
    return boxed.length;
  }

  public int width() {
    return boxed[0].length;
  }

  public boolean hasNulls() {
    return nulls != null;
  }

  public boolean isNull(int row, int column) {
    return nulls != null && nulls[column][row];
  }

  public Number[] boxed(int row) {
    return boxed[row & (DISTINCT - 1)];
  }

  /** Decimals are unscaled. A column past the last is the last, to fill an unused parameter. */
  public long[] longs(int column) {
    int index = Math.min(column, longs.length - 1);
    long[] values = longs[index];
    if (values == null) {
      values = IntStream.range(0, size).mapToLong(row -> unscaled(boxed(row)[index])).toArray();
      longs[index] = values;
    }
    return values;
  }

  /** As {@link #longs}, for floats. */
  public double[] doubles(int column) {
    int index = Math.min(column, doubles.length - 1);
    double[] values = doubles[index];
    if (values == null) {
      values = IntStream.range(0, size).mapToDouble(r -> boxed(r)[index].doubleValue()).toArray();
      doubles[index] = values;
    }
    return values;
  }

  public Column[] columns() {
    return IntStream.range(0, width())
        .mapToObj(i -> nulls == null ? column(i) : column(i).withNulls(nulls[i]))
        .toArray(Column[]::new);
  }

  private Column column(int index) {
    Number first = boxed[0][index];
    if (first instanceof BigDecimal decimal) {
      return decimal.unscaledValue().bitLength() < Long.SIZE
          ? Column.ofDecimals(longs(index), decimal.scale())
          : Column.ofWideDecimals(words(index), decimal.scale());
    }
    if (first instanceof Integer) {
      return Column.ofInts(Arrays.stream(longs(index)).mapToInt(Math::toIntExact).toArray());
    }
    return first instanceof Double
        ? Column.ofDoubles(doubles(index))
        : Column.ofLongs(longs(index));
  }

  private long[] words(int column) {
    long[] words = new long[2 * size];
    for (int row = 0; row < size; row++) {
      BigInteger unscaled = ((BigDecimal) boxed(row)[column]).unscaledValue();
      words[2 * row] = unscaled.longValue();
      words[2 * row + 1] = unscaled.shiftRight(Long.SIZE).longValue();
    }
    return words;
  }

  private static long unscaled(Number number) {
    return number instanceof BigDecimal decimal
        ? decimal.unscaledValue().longValueExact()
        : number.longValue();
  }
}
