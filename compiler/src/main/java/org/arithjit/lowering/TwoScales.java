package org.arithjit.lowering;

import java.util.function.UnaryOperator;
import org.arithjit.ir.Op;
import org.arithjit.ir.PlanBuilder;
import org.jspecify.annotations.Nullable;

/**
 * An own scale that is a choice between two constants, as in {@code (C -> Price ; 0)}. A sum then
 * needs only to know if any row has the larger, which takes one step in place of four.
 *
 * @param larger the mask of the rows that have the larger
 */
record TwoScales(Op larger, long smaller) {
  /**
   * Returns null unless a scalar plan's own scale is such a choice, between the largest scale and
   * one other.
   *
   * @param lanes gives the loop's mask for a flag of that plan
   */
  static @Nullable TwoScales of(
      PlanBuilder plan, Op ownScale, int largest, UnaryOperator<Op> lanes) {
    long smaller = ownScale.range().min();
    return OwnScales.isChoice(ownScale) && smaller < largest && hasOnly(ownScale, smaller, largest)
        ? new TwoScales(where(plan, ownScale, largest, lanes), smaller)
        : null;
  }

  private static boolean hasOnly(Op op, long one, long other) {
    return op.isConstant()
        ? op.is(one) || op.is(other)
        : hasOnly(op.operand(1), one, other) && hasOnly(op.operand(2), one, other);
  }

  private static Op where(PlanBuilder plan, Op op, int scale, UnaryOperator<Op> lanes) {
    if (op.isConstant()) {
      return plan.constant(op.is(scale) ? -1 : 0);
    }
    Op mask = lanes.apply(op.operand(0));
    Op then = where(plan, op.operand(1), scale, lanes);
    Op otherwise = where(plan, op.operand(2), scale, lanes);
    return then.is(-1) || otherwise.is(-1)
        ? plan.or(then.is(-1) ? mask : plan.not(mask), then.is(-1) ? otherwise : then)
        : plan.or(plan.and(mask, then), plan.and(plan.not(mask), otherwise));
  }
}
