package org.arithjit.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * Sums, products and extremes. The commonest have an {@code apply} of their own, since HotSpot
 * finds the shared one too large to inline, and its calls too varied to predict.
 */
public enum Basic implements Widening {
  ADD {
    @Override
    public Number apply(Number x, Number y, Limits limits) {
      return x instanceof Long a && y instanceof Long b
          ? ofLongs(a, b, limits)
          : super.apply(x, y, limits);
    }

    @Override
    public Number ofLongs(long x, long y, Limits limits) {
      long sum = x + y;
      return Longs.sumFits(x, y, sum) ? (Number) sum : overflowed(x, y, limits);
    }

    @Override
    public BigInteger ofIntegers(BigInteger x, BigInteger y, Limits limits) {
      return limits.check(x.add(y));
    }

    @Override
    public Number ofFloats(double x, double y, Limits limits) {
      return Numbers.real(x + y);
    }

    @Override
    public Number ofDecimals(BigDecimal x, BigDecimal y, Limits limits) {
      reserveAligned(x, y, limits);
      return limits.check(x.add(y));
    }
  },

  SUBTRACT {
    @Override
    public Number apply(Number x, Number y, Limits limits) {
      return x instanceof Long a && y instanceof Long b
          ? ofLongs(a, b, limits)
          : super.apply(x, y, limits);
    }

    @Override
    public Number ofLongs(long x, long y, Limits limits) {
      long difference = x - y;
      return Longs.sumFits(difference, y, x) ? (Number) difference : overflowed(x, y, limits);
    }

    @Override
    public BigInteger ofIntegers(BigInteger x, BigInteger y, Limits limits) {
      return limits.check(x.subtract(y));
    }

    @Override
    public Number ofFloats(double x, double y, Limits limits) {
      return Numbers.real(x - y);
    }

    @Override
    public Number ofDecimals(BigDecimal x, BigDecimal y, Limits limits) {
      reserveAligned(x, y, limits);
      return limits.check(x.subtract(y));
    }
  },

  MULTIPLY {
    @Override
    public Number apply(Number x, Number y, Limits limits) {
      return x instanceof Long a && y instanceof Long b
          ? ofLongs(a, b, limits)
          : super.apply(x, y, limits);
    }

    @Override
    public Number ofLongs(long x, long y, Limits limits) {
      long product = x * y;
      return Longs.productFits(x, y, product) ? (Number) product : overflowed(x, y, limits);
    }

    @Override
    public BigInteger ofIntegers(BigInteger x, BigInteger y, Limits limits) {
      limits.reserveProduct(x, y);
      return limits.check(x.multiply(y));
    }

    @Override
    public Number ofFloats(double x, double y, Limits limits) {
      return Numbers.real(x * y);
    }

    @Override
    public Number ofDecimals(BigDecimal x, BigDecimal y, Limits limits) {
      limits.checkScale(x.scale() + y.scale());
      // A product has at most one bit more than its factors together.
      if (limits.areLifted() || Scaled.mostBits(x) + Scaled.mostBits(y) < limits.maxBits()) {
        return x.multiply(y);
      }
      limits.reserveProduct(x.unscaledValue(), y.unscaledValue());
      return limits.check(x.multiply(y));
    }
  },

  MIN {
    @Override
    public Number ofLongs(long x, long y, Limits limits) {
      return Math.min(x, y);
    }

    @Override
    public BigInteger ofIntegers(BigInteger x, BigInteger y, Limits limits) {
      return x.min(y);
    }

    @Override
    public Number ofFloats(double x, double y, Limits limits) {
      return Math.min(x, y);
    }

    @Override
    public Number ofDecimals(BigDecimal x, BigDecimal y, Limits limits) {
      return x.compareTo(y) <= 0 ? x : y;
    }
  },

  MAX {
    @Override
    public Number ofLongs(long x, long y, Limits limits) {
      return Math.max(x, y);
    }

    @Override
    public BigInteger ofIntegers(BigInteger x, BigInteger y, Limits limits) {
      return x.max(y);
    }

    @Override
    public Number ofFloats(double x, double y, Limits limits) {
      return Math.max(x, y);
    }

    @Override
    public Number ofDecimals(BigDecimal x, BigDecimal y, Limits limits) {
      return x.compareTo(y) >= 0 ? x : y;
    }
  };

  Number overflowed(long x, long y, Limits limits) {
    return ofIntegers(BigInteger.valueOf(x), BigInteger.valueOf(y), limits);
  }

  /** The other operand is within the limit, so it cannot cancel one that is far beyond it. */
  private static void reserveAligned(BigDecimal x, BigDecimal y, Limits limits) {
    limits.reserveRescaled(x, y.scale());
    limits.reserveRescaled(y, x.scale());
  }
}
