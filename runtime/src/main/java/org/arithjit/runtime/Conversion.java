package org.arithjit.runtime;

import java.math.BigDecimal;

/** Moves a number to another domain, or takes a part of it. */
public enum Conversion implements Unary {
  INTEGER,
  FLOAT,
  DECIMAL,
  FRACTIONAL_PART;

  @Override
  public Number apply(Number x, Limits limits) {
    return switch (this) {
      case INTEGER -> integer(x, limits);
      case FLOAT -> Numbers.toFloat(x);
      case DECIMAL -> Numbers.toDecimal(x, limits);
      case FRACTIONAL_PART -> Basic.SUBTRACT.apply(x, Rounding.TRUNCATE.apply(x, limits), limits);
    };
  }

  private static Number integer(Number x, Limits limits) {
    if (x instanceof Double real) {
      return Numbers.integer(Numbers.truncate(real, limits));
    }
    return x instanceof BigDecimal decimal ? Numbers.integer(decimal.toBigInteger()) : x;
  }
}
