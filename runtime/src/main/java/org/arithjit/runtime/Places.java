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
      if (x instanceof BigDecimal decimal) {
        return round(decimal, count(count, limits), limits);
      }
      long places = places(count);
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
      long places = count(operands[2], limits);
      return quotient(Numbers.exact(operands[0]), Numbers.exact(operands[1]), places, mode, limits);
    }
  }

  /** Rounds x / y once, to a decimal of scale {@code max(places, 0)}. */
  static BigDecimal quotient(
      BigDecimal x, BigDecimal y, long places, RoundingMode mode, Limits limits) {
    if (y.signum() == 0) {
      throw Fault.zeroDivisor();
    }
    long zeros = places - x.scale() + y.scale();
    BigDecimal rounded =
        Math.abs(zeros) <= Limits.CHEAP_DIGITS
            ? x.divide(y, (int) places, mode)
            : farQuotient(x, y, places, mode, limits);
    return places < 0 ? limits.rescale(rounded, 0) : limits.check(rounded);
  }

  /** The same, for places so far from the operands' that the power of ten may be huge. */
  private static BigDecimal farQuotient(
      BigDecimal x, BigDecimal y, long places, RoundingMode mode, Limits limits) {
    // The quotient in units of the last place is 2^bits, give or take a factor of two.
    double bits =
        x.unscaledValue().bitLength()
            - y.unscaledValue().bitLength()
            + (places - x.scale() + y.scale()) * Limits.BITS_PER_DIGIT;
    if (x.signum() == 0 || bits < -4) {
      // Anything below half a unit rounds as a tenth of one does.
      BigDecimal tenth = BigDecimal.valueOf((long) x.signum() * y.signum(), 1);
      return tenth.setScale(0, mode).scaleByPowerOfTen((int) -places);
    }
    limits.reserve(bits);
    return x.divide(y, (int) places, mode);
  }

  /** Reads the places of a result that is a decimal. */
  static long count(Number count, Limits limits) {
    long places = places(count);
    limits.checkScale((int) places);
    return places;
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
