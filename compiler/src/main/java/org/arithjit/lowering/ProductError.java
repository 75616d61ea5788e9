package org.arithjit.lowering;

import org.arithjit.ir.Op;
import org.arithjit.ir.PlanBuilder;

/** Dekker's exact error of a product, since {@code Math.fma} is slow on some processors. */
final class ProductError {
  /** Splits a float into halves of 26 bits, whose products are exact. */
  private static final double SPLITTER = 0x1p27 + 1;

  private record Halves(Op high, Op low) {}

  private ProductError() {}

  /** Returns the exact x × y less the rounded one, unless a step overflows or underflows. */
  static Op of(PlanBuilder plan, Op x, Op y) {
    Halves a = halves(plan, x);
    Halves b = halves(plan, y);
    Op error = plan.subtract(plan.multiply(a.high, b.high), plan.multiply(x, y));
    error = plusProduct(plan, error, a.high, b.low);
    error = plusProduct(plan, error, a.low, b.high);
    return plusProduct(plan, error, a.low, b.low);
  }

  static Op plusProduct(PlanBuilder plan, Op sum, Op x, Op y) {
    return y.isConstant() && y.payload().equals(0.0) ? sum : plan.add(sum, plan.multiply(x, y));
  }

  private static Halves halves(PlanBuilder plan, Op x) {
    if (x.isConstant()) {
      double whole = (Double) x.payload();
      double high = whole * SPLITTER - (whole * SPLITTER - whole);
      return new Halves(plan.real(high), plan.real(whole - high));
    }
    Op spread = plan.multiply(x, plan.real(SPLITTER));
    Op high = plan.subtract(spread, plan.subtract(spread, x));
    return new Halves(high, plan.subtract(x, high));
  }
}
