package org.arithjit.lowering;

import static org.arithjit.runtime.Narrow.MAGIC;

import java.math.RoundingMode;
import org.arithjit.ir.Op;
import org.arithjit.ir.PlanBuilder;

/**
 * Rounds the exact product of a float and a power of ten to a whole float, with no branch. The
 * rounded product finds the one boundary that matters, and its error settles the side.
 */
final class ScaledFloat {
  /** Below 2^51, adding {@code MAGIC} rounds a float, and halves are floats too. */
  private static final int BITS = 51;

  /**
   * Breaks a tie and changes nothing else. Near a tie x is above 2^-76, so an exact product misses
   * it by 2^-129 or more, and no tie times this is as large.
   */
  private static final double NUDGE = 0x1p-200;

  private final PlanBuilder plan;
  private final Op unit;

  ScaledFloat(PlanBuilder plan, Op unit) {
    this.plan = plan;
    this.unit = unit;
  }

  /**
   * Returns a float that must be finite for the other methods to be right. It is then zero, since a
   * kernel adds up what it checks.
   */
  Op finiteUnlessTooLarge(Op x) {
    Op inflated = plan.multiply(product(x), plan.real(Math.scalb(2.0, Double.MAX_EXPONENT - BITS)));
    return plan.multiply(inflated, plan.real(0));
  }

  Op floor(Op x) {
    Op whole = lowered(plus(product(x), MAGIC));
    return plan.add(plus(whole, -0.5), half(beyond(x, whole)));
  }

  /** Takes one of the three modes that round to the nearest. */
  Op toNearest(Op x, RoundingMode mode) {
    Op lifted = plus(plus(product(x), -0.5), MAGIC);
    Op tie = plus(lowered(lifted), 0.5);
    // Beside MAGIC, adding a half moves only an odd number.
    Op toward =
        mode == RoundingMode.HALF_EVEN ? plus(plan.subtract(plus(lifted, 0.5), lifted), -0.5) : tie;
    Op nudge = plan.real(mode == RoundingMode.HALF_DOWN ? -NUDGE : NUDGE);
    return plan.add(tie, half(ProductError.plusProduct(plan, beyond(x, tie), toward, nudge)));
  }

  /**
   * Returns a float with the sign of the exact product less the boundary, and 0.0 if they are
   * equal. The error is at most half the way to any other float, so it decides only on a hit.
   */
  private Op beyond(Op x, Op boundary) {
    return plan.add(plan.subtract(product(x), boundary), ProductError.of(plan, x, unit));
  }

  private Op product(Op x) {
    return plan.multiply(x, unit);
  }

  /** It subtracts, since C2 may not vectorize a loop that adds to one value in two places. */
  private Op lowered(Op lifted) {
    return plan.subtract(lifted, plan.real(MAGIC));
  }

  private Op plus(Op x, double constant) {
    return plan.add(x, plan.real(constant));
  }

  private Op half(Op sign) {
    return plan.copySign(plan.real(0.5), sign);
  }
}
