package org.arithjit.column;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import org.arithjit.WideResults;
import org.arithjit.WideRows;
import org.arithjit.analysis.Shape;
import org.arithjit.runtime.Longs;
import org.arithjit.runtime.Numbers;
import org.arithjit.runtime.Scaled;
import org.arithjit.runtime.Wide;
import org.jspecify.annotations.Nullable;

/** The arrays behind a column, which its slices share. */
public final class Storage {
  private final Object values;
  private final Shape shape;
  private final byte @Nullable [] ownScales;
  private final @Nullable BoxedRows boxed;

  /** For each row, what it exceeds its long by: see {@link Wide}. Null while none does. */
  private long @Nullable [] excess;

  /** Holds rows in a shape. If that is wide, an array has two words for each. */
  Storage(Object values, Shape shape, byte @Nullable [] ownScales, @Nullable BoxedRows boxed) {
    this.values = values;
    this.shape = shape;
    this.ownScales = ownScales;
    this.boxed = boxed;
  }

  /** Allocates room for rows of a shape, and for any others that come. */
  public static Storage allocate(Shape shape, int rows) {
    int words = shape.isWide() ? 2 * rows : rows;
    return switch (shape.form()) {
      case ANY -> new Storage(new Number[rows], shape, null, null);
      case DOUBLE -> new Storage(new double[rows], shape, null, new BoxedRows(rows));
      case LONG_OR_DOUBLE ->
          new Storage(new double[rows], shape, new byte[rows], new BoxedRows(rows));
      case MIXED, MIXED_OR_DOUBLE ->
          new Storage(new long[words], shape, new byte[rows], new BoxedRows(rows));
      default -> new Storage(new long[words], shape, null, new BoxedRows(rows));
    };
  }

  /** Returns the same arrays with no boxed row, to be written again. */
  Storage emptied(int rows) {
    return new Storage(values, shape, ownScales, boxed == null ? null : new BoxedRows(rows));
  }

  /** An array of ints, longs, doubles or numbers, or {@link WideRows} or {@link WideResults}. */
  public Object values() {
    return values;
  }

  /** How a row is held. It says nothing of the rows that are boxed. */
  public Shape shape() {
    return excess == null ? shape : shape.inWords(2);
  }

  /** Returns the words of a wide shape. */
  public WideRows wideRows() {
    if (values instanceof WideRows rows) {
      return rows;
    }
    long[] words = (long[]) values;
    long[] more = excess;
    if (more == null) {
      return new WordPairs(words);
    }
    return new WideRows() {
      @Override
      public long low(int row) {
        return words[row];
      }

      @Override
      public long high(int row) {
        return Wide.high(words[row], more[row]);
      }
    };
  }

  /** Fills an array with the digits of rows that have one word. */
  void copyLows(int first, long[] lows) {
    if (values instanceof long[] longs) {
      System.arraycopy(longs, first, lows, 0, lows.length);
    } else {
      Arrays.setAll(lows, i -> unscaled(first + i));
    }
  }

  /** Fills an array with each row's low and high word. */
  void copyWords(int first, long[] words) {
    if (excess != null && values instanceof long[] lows) {
      // A batch's result, which is worth a loop with no call.
      for (int i = 0; i < words.length / 2; i++) {
        words[2 * i] = lows[first + i];
        words[2 * i + 1] = Wide.high(lows[first + i], excess[first + i]);
      }
      return;
    }
    for (int i = 0; i < words.length / 2; i++) {
      words[2 * i] = unscaled(first + i);
      words[2 * i + 1] = Wide.high(words[2 * i], excess(first + i));
    }
  }

  /** Takes the upper words of some rows whose low words a loop has written. */
  public void putExcess(long[] from, int start, int first, int count) {
    int row = 0;
    while (row < count && from[start + row] == 0) {
      row++;
    }
    if (row < count) {
      System.arraycopy(from, start, widened(), first, count);
    }
  }

  private synchronized long[] widened() {
    excess = excess == null ? new long[((long[]) values).length] : excess;
    return excess;
  }

  /** The own scale of each row, for a mixed shape. */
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
    } else if (values instanceof Number[] numbers) {
      return numbers[index];
    }
    return values instanceof double[] doubles
        ? Scaled.box(doubles[index], ownScale(index))
        : Wide.box(unscaled(index), excess(index), shape.scale(), ownScale(index));
  }

  /** Returns {@link #get} for the rows from one on, in fewer steps for the commonest arrays. */
  Cursor.Reader reader(int first) {
    if (values instanceof Number[] numbers) {
      return row -> numbers[first + row];
    } else if (boxed != null || shape.isWide()) {
      return row -> get(first + row);
    } else if (values instanceof long[] digits && shape.form() == Shape.Form.SCALED) {
      int scale = shape.scale();
      // Unlike valueOf, this has no branch to a shared instance, which would force the allocation.
      return row -> new BigDecimal(digits[first + row]).scaleByPowerOfTen(-scale);
    }
    return values instanceof double[] doubles
        ? row -> doubles[first + row]
        : row -> unscaled(first + row);
  }

  /** Returns a row's digits, or their low word. */
  public long unscaled(int index) {
    if (values instanceof long[] longs) {
      return longs[shape.isWide() ? 2 * index : index];
    }
    // The arrays come first, since a failed test for an interface is slow on JDK 17.
    return values instanceof int[] ints ? ints[index] : ((WideRows) values).low(index);
  }

  long excess(int index) {
    if (!shape.isWide()) {
      return excess == null ? 0 : excess[index];
    }
    long high =
        values instanceof long[] words ? words[2 * index + 1] : ((WideRows) values).high(index);
    return Wide.excess(unscaled(index), high);
  }

  int ownScale(int index) {
    return ownScales == null ? shape.ownScale() : ownScales[index];
  }

  void put(int index, Number value) {
    if (values instanceof Number[] numbers) {
      numbers[index] = value;
    } else if (!values.getClass().isArray()) {
      BigInteger whole = Numbers.toInteger(value);
      ((WideResults) values).put(index, Wide.low(whole), Wide.high(whole));
    } else if (!putUnboxed(index, value)) {
      Objects.requireNonNull(boxed).put(index, value);
    }
  }

  /** Writes a caller's number to the primitive arrays, and returns whether they can hold it. */
  public boolean putUnboxed(int index, Number value) {
    // Most columns have one class of number, which these take in a few steps.
    Shape.Form form = shape.isWide() ? Shape.Form.ANY : shape.form();
    if (form == Shape.Form.LONG && value instanceof Long whole) {
      ((long[]) values)[index] = whole;
      return true;
    } else if (form == Shape.Form.DOUBLE && value instanceof Double real) {
      ((double[]) values)[index] = real;
      return true;
    } else if (form == Shape.Form.SCALED
        && value instanceof BigDecimal decimal
        && decimal.scale() == shape.scale()) {
      long unscaled = Scaled.unscaled(decimal);
      ((long[]) values)[index] = unscaled;
      return unscaled != Longs.GAVE_UP;
    }
    return putConverted(index, value);
  }

  private boolean putConverted(int index, Number value) {
    int ownScale = Numbers.isDouble(value) ? 0 : Scaled.ownScale(value);
    if (ownScales == null && ownScale != shape.ownScale()) {
      return false;
    } else if (values instanceof double[] doubles) {
      if (!Numbers.isDouble(value) && !Scaled.fitsFloat(value)) {
        return false;
      }
      doubles[index] = value.doubleValue();
    } else if (Numbers.isDouble(value) && shape.mayHoldFloats()) {
      ((long[]) values)[index] = Double.doubleToRawLongBits(value.doubleValue());
      ownScale = Scaled.FLOAT;
    } else if (shape.isWide()) {
      if (!putWords(index, value)) {
        return false;
      }
    } else {
      long unscaled = Scaled.unscaled(value, shape.scale());
      // For a Long at scale 0, GAVE_UP can only be the value itself.
      if (unscaled == Longs.GAVE_UP && !(value instanceof Long && shape.scale() == 0)) {
        return false;
      }
      ((long[]) values)[index] = unscaled;
    }
    if (ownScales != null) {
      ownScales[index] = (byte) ownScale;
    }
    return true;
  }

  /** Most values of a wide column still fit a long, and need no {@code BigInteger}. */
  private boolean putWords(int index, Number value) {
    long low = Scaled.unscaled(value, shape.scale());
    long high = low >> 63;
    if (low == Longs.GAVE_UP) {
      BigInteger unscaled = Wide.unscaled(value, shape.scale());
      if (unscaled == null) {
        return false;
      }
      low = Wide.low(unscaled);
      high = Wide.high(unscaled);
    }
    ((long[]) values)[2 * index] = low;
    ((long[]) values)[2 * index + 1] = high;
    return true;
  }
}
