package org.arithjit.cli.run;

import java.math.BigDecimal;
import org.arithjit.ArithjitException;
import org.arithjit.Column;
import org.jspecify.annotations.Nullable;

/**
 * One result of a batch, with each row as two words where they are all counted in one unit. The
 * words compare as the values do.
 */
final class Terms {
  // The units that are no decimal's scale.
  static final int NO_UNIT = -3;
  private static final int FLOATS = -2;
  private static final int INTEGERS = -1;

  private final Column values;
  private final boolean[] nulls;
  private final int unit;
  private final long[] words;

  private Terms(Column values, int unit, long[] words) {
    this.values = values;
    this.nulls = values.nulls();
    this.unit = unit;
    this.words = words;
  }

  static Terms of(Column values) {
    return of(values, total(values));
  }

  /** Takes the column's {@link #total}, which has the widest domain and scale of its terms. */
  static Terms of(Column values, @Nullable Number total) {
    int unit = total == null ? NO_UNIT : unitOf(total);
    try {
      long[] words =
          switch (unit) {
            case NO_UNIT -> new long[0];
            case FLOATS -> words(values.toDoubles());
            default -> values.toWideDecimals(Math.max(unit, 0));
          };
      return new Terms(values, unit, words);
    } catch (ArithjitException tooWideOrMixed) {
      return of(values, null);
    }
  }

  /** Returns a column's sum, or null if that is too large. */
  static @Nullable Number total(Column values) {
    try {
      return values.sum();
    } catch (ArithjitException tooLarge) {
      return null;
    }
  }

  static int unitOf(Number value) {
    if (value instanceof BigDecimal decimal) {
      return decimal.scale();
    }
    return value instanceof Double ? FLOATS : INTEGERS;
  }

  private static long[] words(double[] floats) {
    long[] words = new long[2 * floats.length];
    for (int row = 0; row < floats.length; row++) {
      words[2 * row + 1] = ordered(Double.doubleToRawLongBits(floats[row]));
    }
    return words;
  }

  /** Reverses the order of negative floats' bits. Doing it twice gives those back. */
  private static long ordered(long bits) {
    return bits ^ ((bits >> 63) >>> 1);
  }

  boolean isNull(int row) {
    return nulls[row];
  }

  @Nullable Number get(int row) {
    return values.get(row);
  }

  /** Returns what a row's words count. A large float may be an integer that was rounded. */
  int unit(int row) {
    return unit == FLOATS && Math.abs(real(row)) >= 0x1p53 ? NO_UNIT : unit;
  }

  long low(int row) {
    return words[2 * row];
  }

  long high(int row) {
    return words[2 * row + 1];
  }

  /** Takes a row that has a {@link #unit}. */
  void addTo(RunningSum sum, int row) {
    if (unit == FLOATS) {
      sum.add(real(row));
    } else {
      sum.add(low(row), high(row), Math.max(unit, 0));
    }
  }

  /** Returns roughly the memory that this holds. */
  long bytes() {
    return 32L * nulls.length;
  }

  private double real(int row) {
    return Double.longBitsToDouble(ordered(high(row)));
  }
}
