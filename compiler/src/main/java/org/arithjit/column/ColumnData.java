package org.arithjit.column;

import java.util.Objects;
import org.arithjit.WideResults;
import org.arithjit.WideRows;
import org.arithjit.analysis.Shape;
import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Numbers;
import org.arithjit.runtime.Scaled;
import org.jspecify.annotations.Nullable;

/** A view of rows in a {@link Storage}, some of which a mask may make null. */
public final class ColumnData {
  private final Storage storage;
  private final int offset;
  private final int size;
  private final boolean @Nullable [] nulls;
  private final int nullOffset;

  ColumnData(Storage storage, int size, boolean @Nullable [] nulls) {
    this(storage, 0, size, nulls, 0);
  }

  private ColumnData(
      Storage storage, int offset, int size, boolean @Nullable [] nulls, int nullOffset) {
    this.storage = storage;
    this.offset = offset;
    this.size = size;
    this.nulls = nulls;
    this.nullOffset = nullOffset;
  }

  public static ColumnData ofLongs(long[] values) {
    return ofDecimals(values, Shape.LONG);
  }

  public static ColumnData ofInts(int[] values) {
    return new ColumnData(new Storage(values, Shape.INT, null, null), values.length, null);
  }

  public static ColumnData ofDecimals(long[] values, Shape shape) {
    return new ColumnData(new Storage(values, shape, null, null), values.length, null);
  }

  public static ColumnData ofWideDecimals(long[] words, Shape shape) {
    if (words.length % 2 != 0) {
      throw Fault.domain(
          "column_length",
          (long) words.length,
          "a wide decimal takes two words, but the array has " + words.length);
    }
    return new ColumnData(new Storage(words, shape.inWords(2), null, null), words.length / 2, null);
  }

  public static ColumnData ofWideDecimals(WideRows rows, int size, Shape shape) {
    if (size < 0) {
      throw Fault.domain("column_length", (long) size, "a column cannot have " + size + " rows");
    }
    return new ColumnData(new Storage(rows, shape.inWords(2), null, null), size, null);
  }

  /** Returns a place for integers of two words, which cannot be read. */
  public static ColumnData ofResults(WideResults results, int size) {
    return new ColumnData(new Storage(results, Shape.LONG, null, null), size, null);
  }

  public static ColumnData ofDoubles(double[] values) {
    return new ColumnData(new Storage(values, Shape.DOUBLE, null, null), values.length, null);
  }

  public static ColumnData ofNumbers(@Nullable Number[] values) {
    return new ColumnData(new Storage(values, Shape.ANY, null, null), values.length, null);
  }

  public ColumnData withNulls(boolean[] mask) {
    if (mask.length != size) {
      throw Fault.domain(
          "column_length",
          (long) mask.length,
          "the null mask has " + mask.length + " rows but its column has " + size);
    }
    boolean[] all = mask;
    if (nulls != null) {
      all = new boolean[size];
      for (int row = 0; row < size; row++) {
        all[row] = mask[row] || isMasked(row);
      }
    }
    return new ColumnData(storage, offset, size, all, 0);
  }

  public ColumnData slice(int from, int to) {
    return new ColumnData(storage, offset + from, to - from, nulls, nullOffset + from);
  }

  public int size() {
    return size;
  }

  public Storage storage() {
    return storage;
  }

  /** The index of row 0 in the storage. */
  public int offset() {
    return offset;
  }

  /** True where a row is null, from {@link #maskOffset} on. A boxed number may be null too. */
  public boolean @Nullable [] mask() {
    return nulls;
  }

  public int maskOffset() {
    return nullOffset;
  }

  /** Returns a shape that is true of every row, the boxed ones too. */
  public Shape everyRow() {
    Shape shape = storage.shape();
    for (int row = nextBoxed(0, size); row < size; row = nextBoxed(row + 1, size)) {
      shape = covering(shape, Objects.requireNonNull(storage.get(offset + row)));
    }
    return nulls != null || storage.values() instanceof Number[] ? shape.orNull() : shape;
  }

  /** A row that is boxed only for its size keeps the type. Any other leaves none to rely on. */
  private static Shape covering(Shape shape, Number boxed) {
    int ownScale = Scaled.ownScale(boxed);
    return switch (shape.form()) {
      case LONG, BIG_INTEGER -> ownScale == Scaled.INTEGER ? Shape.BIG_INTEGER : Shape.ANY;
      case SCALED, MIXED -> {
        if (ownScale < Scaled.INTEGER || ownScale > shape.scale()) {
          yield Shape.ANY;
        }
        yield ownScale == shape.scale() ? shape : Shape.mixed(shape.scale());
      }
      default -> Shape.ANY;
    };
  }

  /** Returns the first row that is not in the array, or {@code to} if none comes before it. */
  public int nextBoxed(int from, int to) {
    return storage.nextBoxed(offset + from, offset + to) - offset;
  }

  /** Returns a row's canonical value, or null. */
  public @Nullable Number value(int row) {
    Number raw = raw(row);
    try {
      return raw == null ? null : Numbers.canonical(raw);
    } catch (Fault fault) {
      throw fault.inRow(row);
    }
  }

  /** Returns a row's value as the caller gave it, which may not be a valid number. */
  public @Nullable Number raw(int row) {
    return isMasked(row) ? null : storage.get(offset + row);
  }

  /** Returns {@link #raw}, with what holds for all rows decided now. */
  Cursor.Reader reader() {
    Cursor.Reader values = storage.reader(offset);
    boolean[] mask = nulls;
    return mask == null ? values : row -> mask[nullOffset + row] ? null : values.get(row);
  }

  public boolean isNull(int row) {
    return isMasked(row)
        || (storage.values() instanceof Number[] numbers && numbers[offset + row] == null);
  }

  boolean isMasked(int row) {
    return nulls != null && nulls[nullOffset + row];
  }

  /** Returns 0 for a row that is masked, else -1. */
  long presence(int row) {
    return (isMasked(row) ? 1 : 0) - 1L;
  }

  /** Returns the largest own scale of unboxed rows, or less than any if all are null. */
  int largestOwnScale(int from, int to) {
    int most = storage.shape().isMixed() ? storage.shape().scale() : storage.shape().ownScale();
    int largest = Integer.MIN_VALUE;
    for (int row = from; row < to && largest < most; row++) {
      largest = isMasked(row) ? largest : Math.max(largest, storage.ownScale(offset + row));
    }
    return largest;
  }

  public int count() {
    int count = 0;
    for (int row = 0; row < size; row++) {
      count += isNull(row) ? 0 : 1;
    }
    return count;
  }
}
