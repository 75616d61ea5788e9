package org.arithjit.batch;

import org.arithjit.analysis.Shape;
import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Numbers;
import org.arithjit.runtime.Scaled;
import org.jspecify.annotations.Nullable;

/** A view of rows in a {@code long[]}, a {@code double[]} or a {@code Number[]}. */
public final class Cells {
  /** A {@code long[]}, {@code double[]} or {@code Number[]}. */
  final Object values;

  /** What the values are declared to be; with irregular rows, what those are measured against. */
  final Shape shape;

  final int offset;
  final boolean @Nullable [] nulls;
  final int nullOffset;
  private final int size;
  private final @Nullable Irregulars irregulars;

  Cells(
      Object values,
      Shape shape,
      int offset,
      int size,
      boolean @Nullable [] nulls,
      int nullOffset,
      @Nullable Irregulars irregulars) {
    this.values = values;
    this.shape = shape;
    this.offset = offset;
    this.size = size;
    this.nulls = nulls;
    this.nullOffset = nullOffset;
    this.irregulars = irregulars;
  }

  public static Cells ofLongs(long[] values) {
    return ofDecimals(values, Shape.LONG);
  }

  public static Cells ofDecimals(long[] values, Shape shape) {
    return new Cells(values, shape, 0, values.length, null, 0, null);
  }

  public static Cells ofDoubles(double[] values) {
    return new Cells(values, Shape.DOUBLE, 0, values.length, null, 0, null);
  }

  public static Cells ofNumbers(@Nullable Number[] values) {
    return new Cells(values, Shape.ANY, 0, values.length, null, 0, null);
  }

  public Cells withNulls(boolean[] mask) {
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
    return new Cells(values, shape, offset, size, all, 0, irregulars);
  }

  public Cells slice(int from, int to) {
    return new Cells(values, shape, offset + from, to - from, nulls, nullOffset + from, irregulars);
  }

  public int size() {
    return size;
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

  /** Whether a kernel can read the array as it is. */
  boolean isPlain() {
    return irregulars == null && !(values instanceof Number[]);
  }

  boolean isMasked(int row) {
    return nulls != null && nulls[nullOffset + row];
  }

  boolean isNull(int row) {
    return isMasked(row) || (values instanceof Number[] numbers && numbers[offset + row] == null);
  }

  /** Returns a row's value as the caller gave it, which may not be a valid number. */
  @Nullable Number raw(int row) {
    if (isMasked(row)) {
      return null;
    }
    int index = offset + row;
    Number boxed = irregulars == null ? null : irregulars.boxed(index);
    if (boxed != null) {
      return boxed;
    }
    if (values instanceof long[] longs) {
      int regular = shape.form() == Shape.Form.LONG ? Scaled.INTEGER : shape.scale();
      int ownScale = irregulars == null ? regular : irregulars.ownScale(index, regular);
      return Scaled.box(longs[index], shape.scale(), ownScale);
    }
    return values instanceof double[] doubles
        ? (Number) doubles[index]
        : ((Number[]) values)[index];
  }
}
