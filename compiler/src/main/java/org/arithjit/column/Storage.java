package org.arithjit.column;

import java.util.Objects;
import org.arithjit.analysis.Shape;
import org.arithjit.runtime.Longs;
import org.arithjit.runtime.Scaled;
import org.jspecify.annotations.Nullable;

/** The arrays behind a column, which its slices share. */
public final class Storage {
  private final Object values;
  private final Shape shape;
  private final byte @Nullable [] ownScales;
  private final @Nullable BoxedRows boxed;

  Storage(Object values, Shape shape, byte @Nullable [] ownScales, @Nullable BoxedRows boxed) {
    this.values = values;
    this.shape = shape;
    this.ownScales = ownScales;
    this.boxed = boxed;
  }

  /** Allocates room for rows of a shape, and for any others that come. */
  static Storage allocate(Shape shape, int rows) {
    return switch (shape.form()) {
      case ANY -> new Storage(new Number[rows], shape, null, null);
      case DOUBLE -> new Storage(new double[rows], shape, null, new BoxedRows(rows));
      case MIXED -> new Storage(new long[rows], shape, new byte[rows], new BoxedRows(rows));
      default -> new Storage(new long[rows], shape, null, new BoxedRows(rows));
    };
  }

  /** Returns the same arrays with no boxed row, to be written again. */
  Storage emptied(int rows) {
    return new Storage(values, shape, ownScales, boxed == null ? null : new BoxedRows(rows));
  }

  /** A {@code long[]}, {@code double[]} or {@code Number[]}. */
  public Object values() {
    return values;
  }

  /** How {@link #values} holds a row. It says nothing of the rows that are boxed. */
  public Shape shape() {
    return shape;
  }

  /** The own scale of each row, for a {@link Shape.Form#MIXED} shape. */
  public byte[] ownScales() {
    return Objects.requireNonNull(ownScales);
  }

  int nextBoxed(int from, int to) {
    return boxed == null ? to : boxed.next(from, to);
  }

  @Nullable Number get(int index) {
    Number odd = boxed == null ? null : boxed.get(index);
    if (odd != null) {
      return odd;
    } else if (values instanceof long[] longs) {
      return Scaled.box(
          longs[index], shape.scale(), ownScales == null ? shape.ownScale() : ownScales[index]);
    }
    return values instanceof double[] doubles
        ? (Number) doubles[index]
        : ((Number[]) values)[index];
  }

  void put(int index, Number value) {
    if (values instanceof Number[] numbers) {
      numbers[index] = value;
    } else if (values instanceof double[] doubles && value instanceof Double real) {
      doubles[index] = real;
    } else if (!(values instanceof long[] longs && putUnscaled(longs, index, value))) {
      Objects.requireNonNull(boxed).put(index, value);
    }
  }

  private boolean putUnscaled(long[] longs, int index, Number value) {
    int ownScale = Scaled.ownScale(value);
    long unscaled = Scaled.unscaled(value, shape.scale());
    // For a Long at scale 0, GAVE_UP can only be the value itself.
    boolean fits = unscaled != Longs.GAVE_UP || (value instanceof Long && shape.scale() == 0);
    if (!fits || (ownScales == null && ownScale != shape.ownScale())) {
      return false;
    }
    longs[index] = unscaled;
    if (ownScales != null) {
      ownScales[index] = (byte) ownScale;
    }
    return true;
  }
}
