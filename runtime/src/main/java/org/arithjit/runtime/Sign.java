package org.arithjit.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;

/** The functions that read or change a number's sign. */
public enum Sign implements Unary {
  PLUS,
  NEGATE,
  ABS,
  SIGNUM;

  @Override
  public Number apply(Number x, Limits limits) {
    return switch (this) {
      case PLUS -> x;
      case NEGATE -> negate(x, limits);
      case ABS -> signum(x) < 0 ? negate(x, limits) : x;
      case SIGNUM ->
          switch (Domain.of(x)) {
            case INTEGER -> Long.valueOf(signum(x));
            case FLOAT -> Double.valueOf(signum(x));
            case DECIMAL -> BigDecimal.valueOf(signum(x));
          };
    };
  }

  static int signum(Number x) {
    if (x instanceof BigDecimal decimal) {
      return decimal.signum();
    }
    return x instanceof BigInteger integer ? integer.signum() : (int) Math.signum(x.doubleValue());
  }

  private static Number negate(Number x, Limits limits) {
    if (x instanceof BigDecimal decimal) {
      return limits.check(decimal.negate());
    }
    return x instanceof BigInteger integer
        ? Numbers.integer(limits.check(integer.negate()))
        : Basic.SUBTRACT.apply(0L, x, limits);
  }
}
