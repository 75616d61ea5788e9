package org.arithjit.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * Integers and decimals held as a {@code long} times a power of ten.
 *
 * <p>The {@code long} is at one scale for all rows. A row's <em>own scale</em>, at which it is
 * shown, may be smaller, as in {@code max(Price, 0)}; the digits beyond it are zeros.
 */
public final class Scaled {
  /** The own scale of an integer. It is below every decimal's, so widening takes the maximum. */
  public static final int INTEGER = -1;

  /** The own scale of a float among decimals. Its {@code long} holds its bits. */
  public static final int FLOAT = -2;

  /** The largest power of ten in a {@code long}. */
  public static final int MAX_DIGITS = 18;

  /** Every integer within ±2 to this power is a float. */
  public static final int FLOAT_BITS = 53;

  private static final long[] POWERS = new long[MAX_DIGITS + 1];

  /** The inverses of the powers of five, modulo 2^64. */
  private static final long[] FIFTHS = new long[POWERS.length];

  /** By scale, the decimals whose unscaled values are the largest long and its negation. */
  private static final BigDecimal[] HIGHEST = new BigDecimal[64];

  private static final BigDecimal[] LOWEST = new BigDecimal[HIGHEST.length];

  static {
    for (int scale = 0; scale < HIGHEST.length; scale++) {
      HIGHEST[scale] = BigDecimal.valueOf(Long.MAX_VALUE, scale);
      LOWEST[scale] = HIGHEST[scale].negate();
    }
    POWERS[0] = 1;
    FIFTHS[0] = 1;
    for (int i = 1; i < POWERS.length; i++) {
      POWERS[i] = POWERS[i - 1] * 10;
      FIFTHS[i] = FIFTHS[i - 1] * 0xCCCC_CCCC_CCCC_CCCDL;
    }
  }

  private Scaled() {}

  public static long powerOfTen(int exponent) {
    return POWERS[exponent];
  }

  /** Returns the canonical number for {@code unscaled} × 10^-{@code scale}. */
  public static Number box(long unscaled, int scale, long ownScale) {
    if (ownScale == FLOAT) {
      return Double.longBitsToDouble(unscaled);
    }
    // Only zero ends in more than 18 zeros.
    int zeros = Math.min(scale - Math.max((int) ownScale, 0), MAX_DIGITS);
    // Nothing is left over, so a shift and a wrapping product divide by the power of ten.
    long own = (unscaled >> zeros) * FIFTHS[zeros];
    return ownScale == INTEGER ? (Number) own : BigDecimal.valueOf(own, (int) ownScale);
  }

  /** Returns the canonical number for a float that may stand for an integer. */
  public static Number box(double value, long ownScale) {
    return ownScale == INTEGER ? (Number) (long) value : (Number) value;
  }

  /** Whether a number is an integer that a float holds exactly, as do all nearer to zero. */
  public static boolean fitsFloat(Number value) {
    return Numbers.isLong(value) && value.longValue() >> FLOAT_BITS == value.longValue() >> 63;
  }

  /**
   * Returns a bound on the bits of a decimal's unscaled value, which is exact beyond a long. It
   * avoids {@code unscaledValue()}, which allocates for small values, and {@code precision()},
   * which is slow for huge ones.
   */
  public static int mostBits(BigDecimal value) {
    int scale = value.scale();
    boolean small =
        hasLimits(scale)
            && (value.signum() < 0
                ? value.compareTo(LOWEST[scale]) >= 0
                : value.compareTo(HIGHEST[scale]) <= 0);
    return small ? Long.SIZE - 1 : value.unscaledValue().bitLength();
  }

  /** Returns a decimal's unscaled value, or {@link Longs#GAVE_UP} if it does not fit. */
  public static long unscaled(BigDecimal value) {
    int scale = value.scale();
    // On the fast path nothing else branches on the sign, so a branch here would mispredict.
    boolean fits =
        hasLimits(scale)
            ? value.compareTo(HIGHEST[scale]) <= 0 && value.compareTo(LOWEST[scale]) >= 0
            : mostBits(value) < Long.SIZE;
    // Unlike unscaledValue(), this leaves no allocation once it is inlined.
    return fits ? value.scaleByPowerOfTen(scale).longValue() : Longs.GAVE_UP;
  }

  private static boolean hasLimits(int scale) {
    return scale >= 0 && scale < HIGHEST.length;
  }

  /** Returns an integer's value, or {@link Longs#GAVE_UP} if it does not fit. */
  public static long unscaled(BigInteger value) {
    return value.bitLength() < Long.SIZE ? value.longValue() : Longs.GAVE_UP;
  }

  /** Returns a number's own scale, or a value below {@link #INTEGER} if it has none. */
  public static int ownScale(@Nullable Number value) {
    if (value instanceof BigDecimal decimal) {
      return decimal.scale() >= 0 ? decimal.scale() : Integer.MIN_VALUE;
    }
    return Numbers.isLong(value) || value instanceof BigInteger ? INTEGER : Integer.MIN_VALUE;
  }

  /** Returns a number's unscaled value at this scale, or {@link Longs#GAVE_UP}. */
  public static long unscaled(@Nullable Number value, int scale) {
    int ownScale = ownScale(value);
    int zeros = scale - Math.max(ownScale, 0);
    if (value == null || ownScale < INTEGER || zeros < 0 || zeros > MAX_DIGITS) {
      return Longs.GAVE_UP;
    }
    long own;
    if (value instanceof BigDecimal decimal) {
      own = unscaled(decimal);
    } else {
      own = value instanceof BigInteger integer ? unscaled(integer) : value.longValue();
    }
    return Longs.product(own, POWERS[zeros]);
  }
}
