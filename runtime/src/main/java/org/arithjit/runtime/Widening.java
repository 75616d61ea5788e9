package org.arithjit.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * An operation that widens its operands to one domain. Generated code that knows the domain calls
 * that domain's method directly.
 */
public interface Widening extends Integral {
  Number ofLongs(long x, long y, Limits limits);

  Number ofFloats(double x, double y, Limits limits);

  Number ofDecimals(BigDecimal x, BigDecimal y, Limits limits);

  @Override
  default Number apply(Number x, Number y, Limits limits) {
    if (x instanceof Long a && y instanceof Long b) {
      return ofLongs(a, b, limits);
    }
    Domain domain = Domain.of(x).widen(Domain.of(y));
    Number result;
    if (domain == Domain.INTEGER) {
      result = ofIntegers(Numbers.toInteger(x), Numbers.toInteger(y), limits);
    } else if (domain == Domain.FLOAT) {
      result = ofFloats(Numbers.toFloat(x), Numbers.toFloat(y), limits);
    } else {
      result = ofDecimals(Numbers.toDecimal(x, limits), Numbers.toDecimal(y, limits), limits);
    }
    return result instanceof BigInteger integer ? Numbers.integer(integer) : result;
  }
}
