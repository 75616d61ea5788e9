package org.arithjit.runtime;

import java.util.Locale;

/**
 * The float functions of one operand. They use {@code StrictMath}, whose results do not change with
 * the JDK, the processor or the JIT tier.
 */
public enum FloatUnary implements Unary {
  SQRT,
  EXP,
  LOG,
  LOG2,
  LOG10,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  SINH,
  COSH,
  TANH,
  ASINH,
  ACOSH,
  ATANH;

  private static final double LN2 = StrictMath.log(2);

  /** From here on x² ± 1 rounds to x², so the inverse hyperbolic functions are log(2x). */
  private static final double LARGE = 0x1p28;

  @Override
  public Number apply(Number x, Limits limits) {
    double operand = Numbers.toFloat(x);
    double result = compute(operand);
    if (Double.isNaN(result)) {
      String name = name().toLowerCase(Locale.ROOT);
      throw Fault.undefined(name + " is not defined at " + Numbers.print(operand));
    }
    return Numbers.real(result);
  }

  /** Returns NaN outside the function's domain, and an infinity only for an overflow. */
  public double compute(double x) {
    return switch (this) {
      case SQRT -> Math.sqrt(x);
      case EXP -> StrictMath.exp(x);
      case LOG -> x > 0 ? StrictMath.log(x) : Double.NaN;
      case LOG2 -> x > 0 ? log2(x) : Double.NaN;
      case LOG10 -> x > 0 ? StrictMath.log10(x) : Double.NaN;
      case SIN -> StrictMath.sin(x);
      case COS -> StrictMath.cos(x);
      case TAN -> StrictMath.tan(x);
      case ASIN -> StrictMath.asin(x);
      case ACOS -> StrictMath.acos(x);
      case ATAN -> StrictMath.atan(x);
      case SINH -> StrictMath.sinh(x);
      case COSH -> StrictMath.cosh(x);
      case TANH -> StrictMath.tanh(x);
      case ASINH -> Math.copySign(asinh(Math.abs(x)), x);
      case ACOSH -> x >= 1 ? acosh(x) : Double.NaN;
      case ATANH -> Math.abs(x) < 1 ? Math.copySign(atanh(Math.abs(x)), x) : Double.NaN;
    };
  }

  /** Splits off the nearest power of two, so that exact powers give whole results. */
  private static double log2(double x) {
    int exponent = (int) Math.round(StrictMath.log(x) / LN2);
    return exponent + StrictMath.log(Math.scalb(x, -exponent)) / LN2;
  }

  // The usual logarithms, rearranged around log1p so that nothing cancels near a result of zero.

  private static double asinh(double x) {
    return x > LARGE
        ? StrictMath.log(x) + LN2
        : StrictMath.log1p(x + x * x / (1 + Math.sqrt(1 + x * x)));
  }

  private static double acosh(double x) {
    double excess = x - 1;
    return x > LARGE
        ? StrictMath.log(x) + LN2
        : StrictMath.log1p(excess + Math.sqrt(excess * (x + 1)));
  }

  private static double atanh(double x) {
    return StrictMath.log1p(2 * x / (1 - x)) / 2;
  }
}
