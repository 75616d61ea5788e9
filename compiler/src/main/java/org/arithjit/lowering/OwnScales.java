package org.arithjit.lowering;

import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.runtime.Scaled;

/**
 * Computes own scales, in which an integer has -1. One that varies is most often a choice among
 * constants. A rule is then applied to each of those, so that only the choice is left to run.
 */
final class OwnScales {
  /** With more, computing on own scales takes fewer steps than choosing among them. */
  private static final int MAX_CASES = 16;

  private final PlanBuilder plan;

  OwnScales(PlanBuilder plan) {
    this.plan = plan;
  }

  /** Whether an own scale is a constant, or a choice among a few. */
  static boolean isChoice(Op scale) {
    return cases(scale, MAX_CASES) <= MAX_CASES;
  }

  /** Counts the constants of a choice, or returns more than the most that are of interest. */
  private static int cases(Op scale, int most) {
    if (scale.isConstant()) {
      return 1;
    } else if (scale.code() != Opcode.SELECT || most < 2) {
      return MAX_CASES + 1;
    }
    int then = cases(scale.operand(1), most - 1);
    return then + cases(scale.operand(2), most - then);
  }

  Op larger(Op x, Op y) {
    return combine(x, y, this::max);
  }

  /** The sum is the larger only when both are decimals. */
  Op ofProduct(Op x, Op y) {
    return combine(x, y, (a, b) -> max(max(a, b), plan.add(a, b)));
  }

  /** The own scale of a whole number in the same domain. */
  Op whole(Op x) {
    return map(x, plan::signMask);
  }

  /** An integer stays one, and a decimal gets this many places. */
  Op rounded(Op x, int places) {
    return map(
        x, it -> plan.select(isInteger(it), plan.constant(Scaled.INTEGER), plan.constant(places)));
  }

  Op isInteger(Op x) {
    return plan.less(x, plan.constant(0));
  }

  private Op max(Op x, Op y) {
    if (x.range().min() >= y.range().max()) {
      return x;
    }
    return y.range().min() >= x.range().max() ? y : plan.select(plan.less(x, y), y, x);
  }

  private Op combine(Op x, Op y, BinaryOperator<Op> rule) {
    if (x == y) {
      return map(x, it -> rule.apply(it, it));
    }
    return cases(x, MAX_CASES) * cases(y, MAX_CASES) <= MAX_CASES
        ? map(x, a -> map(y, b -> rule.apply(a, b)))
        : rule.apply(x, y);
  }

  private Op map(Op x, UnaryOperator<Op> rule) {
    return x.isConstant() || !isChoice(x)
        ? rule.apply(x)
        : plan.select(x.operand(0), map(x.operand(1), rule), map(x.operand(2), rule));
  }
}
