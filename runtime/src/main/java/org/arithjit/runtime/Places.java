package org.arithjit.runtime;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Rounding to a number of decimal places. */
public final class Places {
  private Places() {}

  /** {@code round(X, Places, Mode)} */
  public record Round(RoundingMode mode) implements Binary {
    @Override
    public Number apply(Number x, Number count, Limits limits) {
      long places = places(count);
      if (x instanceof BigDecimal decimal) {
        limits.checkScale((double) places);
        return round(decimal, places, limits);
      }
      BigDecimal exact = Numbers.exact(x);
      if (places >= exact.scale()) {
        return x;
      }
      if (x instanceof Double) {
        // Past 10^309 a float rounds to zero or overflows all the same.
        return Numbers.toFloat(exact.setScale((int) Math.max(places, -400), mode));
      }
      return Numbers.integer(round(exact, places, limits).unscaledValue());
    }

    private BigDecimal round(BigDecimal x, long places, Limits limits) {
      if (places < 0) {
        return quotient(x, BigDecimal.ONE, places, mode, limits);
      }
      return places > x.scale() ? limits.rescale(x, (int) places) : x.setScale((int) places, mode);
    }
  }

  /** {@code divide(X, Y, Places, Mode)} */
  public record Divide(RoundingMode mode) implements Operation {
    @Override
    public Number apply(Number[] operands, Limits limits) {
      long places = places(operands[2]);
      limits.checkScale((double) places);
      return quotient(Numbers.exact(operands[0]), Numbers.exact(operands[1]), places, mode, limits);
    }
  }

  /** Rounds x / y once, to a decimal of scale {@code max(places, 0)}. */
  static BigDecimal quotient(
      BigDecimal x, BigDecimal y, long places, RoundingMode mode, Limits limits) {
    if (y.signum() == 0) {
      throw Fault.zeroDivisor();
    }
    // The quotient in units of the last place is 2^bits, give or take a factor of two.
    double bits =
        x.unscaledValue().bitLength()
            - y.unscaledValue().bitLength()
            + (places - x.scale() + y.scale()) * Limits.BITS_PER_DIGIT;
    BigDecimal rounded;
    if (x.signum() == 0 || bits < -4) {
      // Anything below half a unit rounds as a tenth of one does, and needs no huge power of ten.
      BigDecimal tenth = BigDecimal.valueOf((long) x.signum() * y.signum(), 1);
      rounded = tenth.setScale(0, mode).scaleByPowerOfTen((int) -places);
    } else {
      limits.reserve(bits);
      rounded = x.divide(y, (int) places, mode);
    }
    return places < 0 ? limits.rescale(rounded, 0) : limits.check(rounded);
  }

  private static long places(Number count) {
    if (count instanceof Long few && Limits.isOrdinaryScale(few)) {
      return few;
    } else if (Domain.of(count) != Domain.INTEGER) {
      throw Fault.type("integer", count);
    }
    // 2^30 digits are beyond every limit, so more on either side of the point change nothing.
    return (long) Math.max(-0x1p30, Math.min(count.doubleValue(), 0x1p30));
  }
}
