package org.arithjit;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.arithjit.analysis.Shape;
import org.arithjit.column.Aggregate;
import org.arithjit.column.ColumnData;
import org.arithjit.column.ExactSum;
import org.arithjit.column.Export;
import org.arithjit.column.Extreme;
import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Scaled;
import org.jspecify.annotations.Nullable;

/**
 * A sequence of numbers and nulls: the input and output of a {@link BatchEvaluator}.
 *
 * <pre>{@code
 * Column prices = Column.ofDecimals(new long[] {1999, 250}, 2);
 * prices.sum(); // 22.49
 * }</pre>
 *
 * <p>A column reads the caller's arrays and copies nothing, so leave them unchanged while it is
 * being evaluated. They may be refilled between evaluations.
 */
@SuppressWarnings("exports") // Users need no JSpecify to compile against its annotations.
public final class Column {
  final ColumnData data;

  Column(ColumnData data) {
    this.data = data;
  }

  /** Returns a column of integers. */
  public static Column ofLongs(long[] values) {
    return new Column(ColumnData.ofLongs(values));
  }

  /** Returns a column of integers. */
  public static Column ofInts(int[] values) {
    return new Column(ColumnData.ofInts(values));
  }

  /** Returns a column of floats. */
  public static Column ofDoubles(double[] values) {
    return new Column(ColumnData.ofDoubles(values));
  }

  /** Returns a column of the decimals {@code unscaled[row]} × 10^-{@code scale}, for scale ≥ 0. */
  public static Column ofDecimals(long[] unscaled, int scale) {
    return reporting(() -> new Column(ColumnData.ofDecimals(unscaled, Shape.scaled(scale))));
  }

  /**
   * Returns a column of decimals of up to 128 bits, for scale ≥ 0. Each row is two words in two's
   * complement, the low one first, as in Arrow's decimal128.
   */
  public static Column ofWideDecimals(long[] words, int scale) {
    return reporting(() -> new Column(ColumnData.ofWideDecimals(words, Shape.scaled(scale))));
  }

  /** Returns a column of so many such decimals that lie elsewhere, such as off the heap. */
  public static Column ofWideDecimals(WideRows rows, int size, int scale) {
    Objects.requireNonNull(rows);
    return reporting(() -> new Column(ColumnData.ofWideDecimals(rows, size, Shape.scaled(scale))));
  }

  /**
   * Returns a column of any numbers and nulls. Each row keeps its own domain and scale, and rows
   * that fit 128 bits at a common scale still run on the fast path.
   */
  public static Column ofNumbers(@Nullable Number[] values) {
    return new Column(ColumnData.ofNumbers(values));
  }

  /** Returns this column with a mask, as long as it, that is true for each row that is null. */
  public Column withNulls(boolean[] mask) {
    return reporting(() -> new Column(data.withNulls(mask)));
  }

  /** Returns a view of the rows from {@code from} up to, but not including, {@code to}. */
  public Column slice(int from, int to) {
    Objects.checkFromToIndex(from, to, size());
    return new Column(data.slice(from, to));
  }

  /** Returns the number of rows. */
  public int size() {
    return data.size();
  }

  /** Returns a row's value, as {@link Evaluator} would, or null. */
  public @Nullable Number get(int row) {
    try {
      return data.value(Objects.checkIndex(row, size()));
    } catch (Fault fault) {
      throw new ArithjitException(fault);
    }
  }

  /** Returns the number of rows that are not null. */
  public int count() {
    return data.count();
  }

  /**
   * Returns the exact sum of the rows that are not null, in their widest domain, or 0 for none. A
   * sum of floats is rounded once, at the end, so it does not depend on their order. Joining
   * different scales is subject to the default limits.
   */
  public Number sum() {
    return combined(new ExactSum()).orElseThrow();
  }

  /** Returns the first row of the least exact value, or nothing if every row is null. */
  public Optional<Number> min() {
    return combined(new Extreme(-1));
  }

  /** Returns the first row of the greatest exact value, or nothing if every row is null. */
  public Optional<Number> max() {
    return combined(new Extreme(1));
  }

  /** Returns a new array that is true for each row that is null. */
  public boolean[] nulls() {
    return Export.nulls(data);
  }

  /**
   * Returns the integers in a new array, with 0 for a null.
   *
   * @throws ArithjitException for the first row that is no integer, or does not fit
   */
  public long[] toLongs() {
    return reporting(() -> Export.longs(data, Scaled.INTEGER));
  }

  /**
   * Returns the integers and decimals in a new array, unscaled at this scale, with 0 for a null.
   *
   * @throws ArithjitException for the first row that is a float, has more places, or does not fit
   */
  public long[] toDecimals(int scale) {
    return reporting(() -> Export.longs(data, Shape.scaled(scale).scale()));
  }

  /**
   * As {@link #toDecimals}, with two words for each row, as {@link #ofWideDecimals(long[], int)}
   * takes them.
   *
   * @throws ArithjitException for the first row that is a float, has more places, or does not fit
   */
  public long[] toWideDecimals(int scale) {
    return reporting(() -> Export.words(data, Shape.scaled(scale).scale()));
  }

  /**
   * Returns the floats, and integers widened to floats, in a new array, with 0 for a null.
   *
   * @throws ArithjitException for the first row that is a decimal, or is too large
   */
  public double[] toDoubles() {
    return reporting(() -> Export.doubles(data));
  }

  private Optional<Number> combined(Aggregate aggregate) {
    return reporting(
        () -> {
          aggregate.add(data, 0);
          return Optional.ofNullable(aggregate.value());
        });
  }

  private static <T> T reporting(Supplier<T> action) {
    try {
      return action.get();
    } catch (Fault fault) {
      throw new ArithjitException(fault);
    }
  }
}
