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
