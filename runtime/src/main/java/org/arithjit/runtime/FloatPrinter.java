package org.arithjit.runtime;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Prints the fewest digits that read back to the same float. {@code Double.toString} does that only
 * from JDK 19 on, and our output must not depend on the JDK.
 */
final class FloatPrinter {
  /** No two decimals of this many digits read as the same normal float. */
  private static final int UNIQUE_DIGITS = 15;

  /** So many digits tell any two floats apart. */
  private static final int ENOUGH_DIGITS = 17;

  /** Between these powers of two, a float's significand times its power of five fits two words. */
  private static final int LEAST_EXPONENT = -36;

  private static final int GREATEST_EXPONENT = 49;
  private static final int FRACTION_BITS = 52;

  private FloatPrinter() {}

  static String print(double value) {
    if (value == 0) {
      return "0.0";
    }
    BigDecimal shortest = shortest(Math.abs(value)).stripTrailingZeros();
    String sign = value < 0 ? "-" : "";
    int exponent = shortest.precision() - shortest.scale() - 1;
    if (exponent >= -4 && exponent < 16) {
      return sign + withPoint(shortest);
    }
    return sign + withPoint(shortest.scaleByPowerOfTen(-exponent)) + "e" + exponent;
  }

  private static BigDecimal shortest(double value) {
    int exponent = Math.getExponent(value);
    long significand = (long) Math.scalb(value, FRACTION_BITS - exponent);
    boolean moderate = LEAST_EXPONENT <= exponent && exponent <= GREATEST_EXPONENT;
    return moderate && Long.bitCount(significand) > 1
        ? onWords(significand, exponent)
        : byTrial(value);
  }

  /**
   * Moves the point until the float has 17 or 18 whole digits, and drops as many as its neighbours
   * allow. Those must be equally far away, so it is no power of two. The ends of the span that
   * reads back to it are odd multiples of half the last bit here, so neither is a whole number.
   */
  private static BigDecimal onWords(long significand, int exponent) {
    int places = ENOUGH_DIGITS - 1 - (int) Math.floor(exponent / Limits.BITS_PER_DIGIT);
    long fives = Longs.power(5, places);
    int shift = FRACTION_BITS - exponent - places;
    long low = significand * fives;
    long whole = Math.multiplyHigh(significand, fives) << -shift | low >>> shift;
    long fraction = low & ((1L << shift) - 1);
    long below = whole + ((2 * fraction - fives) >> (shift + 1));
    long last = whole + ((2 * fraction + fives) >>> (shift + 1));
    long unit = 1;
    for (; below / 10 < last / 10; places--) {
      below /= 10;
      last /= 10;
      unit *= 10;
    }
    // Twice what is dropped, whose own fraction counts only on a tie.
    long dropped = 2 * (whole % unit) + (fraction >> (shift - 1));
    long kept = whole / unit;
    boolean isTie = dropped == unit && (fraction & ((1L << (shift - 1)) - 1)) == 0;
    return BigDecimal.valueOf(kept + (isTie ? kept & 1 : dropped >= unit ? 1 : 0), places);
  }

  private static BigDecimal byTrial(double value) {
    boolean normal = value >= Double.MIN_NORMAL;
    BigDecimal guess = BigDecimal.valueOf(value);
    if (normal && guess.precision() <= UNIQUE_DIGITS) {
      return guess;
    }
    BigDecimal exact = new BigDecimal(value);
    for (int digits = normal ? UNIQUE_DIGITS : 1; ; digits++) {
      BigDecimal nearest = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
      if (nearest.doubleValue() == value) {
        return nearest;
      }
      // Floats lie twice as far apart above a power of two, so a farther decimal there may do.
      BigDecimal above = exact.round(new MathContext(digits, RoundingMode.UP));
      if (above.doubleValue() == value) {
        return above;
      }
    }
  }

  private static String withPoint(BigDecimal value) {
    return value.scale() > 0 ? value.toPlainString() : value.toPlainString() + ".0";
  }
}
