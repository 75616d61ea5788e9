package org.arithjit.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;

/** {@code X ^ Y}, which is exact where it can be. */
public enum Power implements Binary {
  EXACT;

  @Override
  public Number apply(Number x, Number y, Limits limits) {
    if (x instanceof Double || Domain.of(y) != Domain.INTEGER) {
      return FloatBinary.POWER.apply(x, y, limits);
    }
    if (x instanceof Long base && y instanceof Long exponent) {
      long result = Longs.power(base, exponent);
      if (result != Longs.GAVE_UP) {
        return result;
      }
    }
    BigInteger exponent = Numbers.toInteger(y);
    if (exponent.signum() < 0 && !x.equals(1L) && !x.equals(-1L)) {
      throw Sign.signum(x) == 0
          ? Fault.undefined("zero has no negative power")
          : new Fault(
              Formal.of("type_error", "float", x),
              "a negative power of " + Numbers.brief(x) + " is not exact; use ** for a float");
    }
    if (x instanceof BigDecimal decimal) {
      double scale = decimal.scale() == 0 ? 0 : decimal.scale() * exponent.doubleValue();
      limits.checkScale(scale);
      return new BigDecimal(of(decimal.unscaledValue(), exponent, limits), (int) scale);
    }
    return Numbers.integer(of(Numbers.toInteger(x), exponent, limits));
  }

  static BigInteger of(BigInteger base, BigInteger exponent, Limits limits) {
    if (exponent.signum() == 0) {
      return BigInteger.ONE;
    }
    BigInteger magnitude = base.abs();
    if (magnitude.bitLength() <= 1) {
      return exponent.testBit(0) ? base : magnitude;
    }
    // Only a power that may come near the limit is worth the logarithm.
    if (exponent.bitLength() < Integer.SIZE
        && (long) magnitude.bitLength() * exponent.intValue() <= limits.maxBits()) {
      return base.pow(exponent.intValue());
    }
    int dropped = Math.max(magnitude.bitLength() - Long.SIZE, 0);
    double log2 = dropped + Math.log(magnitude.shiftRight(dropped).doubleValue()) / Math.log(2);
    limits.reserve(log2 * exponent.doubleValue());
    return limits.check(base.pow(exponent.intValue()));
  }
}
