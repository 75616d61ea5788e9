package org.arithjit.runtime;

import java.math.RoundingMode;

/**
 * Divides {@code x * y + addend}, held in 128 bits, by a {@code long} other than zero. It allocates
 * nothing, and returns {@link Longs#GAVE_UP} where the result may not fit.
 *
 * <p>This is long division in two digits of 32 bits, each guessed in floats. Given a partial
 * remainder r with |r| &lt; |d|, the next true digit t = (r × 2^32 + next) / d has |t| &le; 2^32. A
 * few float operations, each off by at most 2^-53 relatively, miss it by less than 2^-18. So the
 * nearest integer leaves a remainder below 0.51 |d|, which fits a {@code long} and is therefore
 * exact in wrapping arithmetic, and which again has |r| &lt; |d|.
 */
public final class Wide {
  private static final long LOW_DIGIT = 0xFFFF_FFFFL;

  /** A quotient whose first digit is below this fits a long after any correction. */
  private static final long FIRST_DIGIT_LIMIT = (1L << 31) - 1;

  private Wide() {}

  /** Returns {@code (x * y + addend) mod divisor}. */
  public static long modulo(long x, long y, long addend, long divisor) {
    long low = x * y + addend;
    long high = high(x, y, addend);
    if (high == low >> 63) {
      return Longs.floorMod(low, divisor);
    }
    double inverse = 1.0 / divisor;
    long rest = high % divisor;
    rest = (rest << 32 | low >>> 32) - digit(rest, low >>> 32, inverse) * divisor;
    rest = (rest << 32 | (low & LOW_DIGIT)) - digit(rest, low & LOW_DIGIT, inverse) * divisor;
    return rest + (divisor & Longs.opposes(rest, divisor));
  }

  /** Returns {@code (x * y + addend) rem divisor}. */
  public static long remainder(long x, long y, long addend, long divisor) {
    long modulo = modulo(x, y, addend, divisor);
    // A remainder has the dividend's sign, where the modulo has the divisor's.
    return modulo - (divisor & Longs.opposes(modulo, high(x, y, addend)));
  }

  /** Returns {@code (x * y + addend) / divisor}, rounded once. */
  public static long quotient(long x, long y, long addend, long divisor, RoundingMode mode) {
    long low = x * y + addend;
    long high = high(x, y, addend);
    double inverse = 1.0 / divisor;
    // If this passes, the first digit is small enough for the proof above, whatever high is.
    if (!(Math.abs(estimate(high, low >>> 32, inverse)) < FIRST_DIGIT_LIMIT - 1)) {
      return Longs.GAVE_UP;
    }
    long first = digit(high, low >>> 32, inverse);
    long rest = (high << 32 | low >>> 32) - first * divisor;
    long second = digit(rest, low & LOW_DIGIT, inverse);
    rest = (rest << 32 | (low & LOW_DIGIT)) - second * divisor;
    long borrow = Longs.opposes(rest, divisor);
    long floor = (first << 32) + second + borrow;
    return round(floor, Math.abs(rest + (divisor & borrow)), Math.abs(divisor), mode);
  }

  /**
   * Rounds {@code floor + rest / divisor}, where 0 &le; rest &lt; divisor. The divisor may be 2^63,
   * wrapped.
   */
  static long round(long floor, long rest, long divisor, RoundingMode mode) {
    long shortfall = divisor - rest;
    boolean up;
    if (rest == 0) {
      up = false;
    } else if (rest != shortfall && isNearest(mode)) {
      up = rest > shortfall;
    } else {
      up =
          switch (mode) {
            case UP, HALF_UP -> floor >= 0;
            case DOWN, HALF_DOWN -> floor < 0;
            case HALF_EVEN -> (floor & 1) != 0;
            default -> mode == RoundingMode.CEILING;
          };
    }
    return up ? floor + 1 : floor;
  }

  private static boolean isNearest(RoundingMode mode) {
    return mode == RoundingMode.HALF_UP
        || mode == RoundingMode.HALF_DOWN
        || mode == RoundingMode.HALF_EVEN;
  }

  /** The high word of {@code x * y + addend}: the product's, the addend's sign and the carry. */
  private static long high(long x, long y, long addend) {
    long product = x * y;
    long carry = ((product & addend) | ((product | addend) & ~(product + addend))) >>> 63;
    return Math.multiplyHigh(x, y) + (addend >> 63) + carry;
  }

  private static double estimate(long rest, long next, double inverse) {
    return (rest * 0x1p32 + next) * inverse;
  }

  private static long digit(long rest, long next, double inverse) {
    return Double.doubleToRawLongBits(estimate(rest, next, inverse) + Narrow.MAGIC)
        - Narrow.MAGIC_BITS;
  }
}
