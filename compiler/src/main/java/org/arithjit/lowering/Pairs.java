package org.arithjit.lowering;

import static org.arithjit.lowering.Words.LIMB_BITS;

import java.math.BigDecimal;
import java.util.List;
import org.arithjit.ir.Op;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.runtime.Narrow;

/**
 * Numbers held in two floats, for about twice the bits. Only {@link #nearest} has a guard, so a
 * plan drops the other steps unless it reads them.
 */
final class Pairs {
  /** Their sum is the value, and the second is far smaller than the first. */
  record Pair(Op high, Op low) {}

  private final PlanBuilder plan;
  private final Limbs limbs;

  Pairs(PlanBuilder plan) {
    this.plan = plan;
    this.limbs = new Limbs(plan);
  }

  Pair exactly(Op x) {
    return new Pair(x, plan.real(0));
  }

  /** Takes a number within the range of floats. */
  Pair constant(BigDecimal x) {
    double high = x.doubleValue();
    return new Pair(plan.real(high), plan.real(x.subtract(new BigDecimal(high)).doubleValue()));
  }

  /**
   * Returns an integer to 2^-100 of its size, by adding its digits from the top. A sum is zero or
   * larger than the next term, so its error is a float. Once there is one, the later terms are
   * below the sum's last bit, and cannot cancel it.
   */
  Pair of(Words x) {
    if (x.isConstant()) {
      return constant(new BigDecimal(x.min()));
    }
    List<Op> digits = digits(x);
    int top = digits.size() - 1;
    Op high = term(digits, top);
    Op low = plan.real(0);
    for (int i = top - 1; i >= 0; i--) {
      Op sum = plan.add(high, term(digits, i));
      Op error = plan.subtract(term(digits, i), plan.subtract(sum, high));
      low = i == top - 1 ? error : plan.add(low, error);
      high = sum;
    }
    return new Pair(high, low);
  }

  /** Whether {@link #of} rounds at most once, so that the high float is the nearest. */
  boolean isShort(Words x) {
    return digits(x).size() <= 2;
  }

  Pair negate(Pair x) {
    return new Pair(plan.subtract(plan.real(0), x.high), plan.subtract(plan.real(0), x.low));
  }

  Pair select(Op flag, Pair then, Pair otherwise) {
    return new Pair(
        plan.select(flag, then.high, otherwise.high), plan.select(flag, then.low, otherwise.low));
  }

  /** Returns x + y less the float sum of their high parts, whose error Knuth's steps find. */
  Op restOfSum(Pair x, Pair y, Op sum) {
    Op fromY = plan.subtract(sum, x.high);
    Op fromX = plan.subtract(sum, fromY);
    Op error = plan.add(plan.subtract(x.high, fromX), plan.subtract(y.high, fromY));
    return plan.add(error, plan.add(x.low, y.low));
  }

  /** Returns x × y less the float product of their high parts. */
  Op restOfProduct(Pair x, Pair y) {
    Op error = ProductError.of(plan, x.high, y.high);
    return ProductError.plusProduct(
        plan, ProductError.plusProduct(plan, error, x.high, y.low), whole(y), x.low);
  }

  /** Returns x - q × y, for a q so near the quotient that the first difference is exact. */
  Op leftOver(Pair x, Pair y, Op q) {
    Op taken = ProductError.plusProduct(plan, ProductError.of(plan, q, y.high), q, y.low);
    return plan.subtract(plan.add(plan.subtract(x.high, plan.multiply(q, y.high)), x.low), taken);
  }

  /** Returns a float near the value. */
  Op whole(Pair x) {
    return x.low == plan.real(0) ? x.high : plan.add(x.high, x.low);
  }

  /** Returns the float that is nearest to every number within a span of x, or gives up. */
  Op nearest(Pair x, Op span) {
    Op nearest = plan.add(x.high, plan.add(x.low, span));
    plan.require(plan.equal(nearest, plan.add(x.high, plan.subtract(x.low, span))));
    return nearest;
  }

  /** Returns limbs that are all exact as floats. */
  private List<Op> digits(Words x) {
    List<Op> digits = limbs.carried(x, 1);
    return digits.get(digits.size() - 1).range().bits() <= Narrow.BITS
        ? digits
        : limbs.carried(x, digits.size() + 1);
  }

  private Op term(List<Op> digits, int index) {
    Op digit = plan.toDouble(digits.get(index));
    return index == 0 ? digit : plan.multiply(digit, plan.real(Math.scalb(1.0, index * LIMB_BITS)));
  }
}
