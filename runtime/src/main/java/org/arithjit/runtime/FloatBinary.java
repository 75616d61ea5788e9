package org.arithjit.runtime;

import java.util.Locale;

/** The float functions of two operands. */
public enum FloatBinary implements Binary {
  DIVIDE,
  POWER,
  ATAN2,
  LOG,
  COPYSIGN;

  @Override
  public Number apply(Number x, Number y, Limits limits) {
    double a = Numbers.toFloat(x);
    double b = Numbers.toFloat(y);
    if ((this == DIVIDE && b == 0) || (this == LOG && a == 1 && b > 0)) {
      throw Fault.zeroDivisor();
    }
    double result = compute(a, b);
    if (Double.isNaN(result)) {
      String name = name().toLowerCase(Locale.ROOT);
      throw Fault.undefined(
          name + " is not defined at " + Numbers.print(a) + " and " + Numbers.print(b));
    }
    return Numbers.real(result);
  }

  /** Returns NaN or an infinity wherever {@link #apply} raises. */
  public double compute(double x, double y) {
    return switch (this) {
      case DIVIDE -> x / y;
      case POWER -> x == 0 && y < 0 ? Double.NaN : StrictMath.pow(x, y);
      case ATAN2 -> x == 0 && y == 0 ? Double.NaN : StrictMath.atan2(x, y);
      case LOG -> FloatUnary.LOG.compute(y) / FloatUnary.LOG.compute(x);
      case COPYSIGN -> Math.copySign(x, y);
    };
  }
}
