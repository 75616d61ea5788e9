package org.arithjit.lowering;

import static org.arithjit.lowering.Words.LIMB_BITS;

import java.math.BigDecimal;
import java.util.List;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.runtime.Narrow;

/**
 * Finds the float nearest to a ratio of {@link Words}, with no branch.
 *
 * <p>Each is held in two floats, to 2^-100 of its size. A first quotient q is within 2^-49 of the
 * ratio, relatively, so what it leaves over can be computed in floats, and corrects it to 2^-96. If
 * the floats nearest to both ends of a wider span are the same, that is the ratio's too. Otherwise
 * the plan gives up, as on a tie. Integers of up to 512 bits keep every step a normal float.
 */
final class NearestFloat {
  private static final double SPAN = 0x1p-90;

  /** Their sum is the value, and the second is about 2^-53 of the first, or less. */
  private record Pair(Op high, Op low) {}

  private final PlanBuilder plan;
  private final Limbs limbs;

  NearestFloat(PlanBuilder plan) {
    this.plan = plan;
    this.limbs = new Limbs(plan);
  }

  /** Takes a divisor that is not zero. */
  Op of(Words x, Words y) {
    Pair a = pair(x);
    if (y.is(1) && digits(x).size() <= 2) {
      // One addition of exact floats rounds once.
      return a.high;
    }
    Pair b = pair(y);
    Op inverse = plan.pure(Opcode.DIVIDE, Op.Sort.DOUBLE, Opcode.DIVIDE, plan.real(1), b.high);
    Op q = plan.multiply(a.high, inverse);
    Op taken = ProductError.plusProduct(plan, ProductError.of(plan, q, b.high), q, b.low);
    Op left = plan.add(plan.subtract(a.high, plan.multiply(q, b.high)), a.low);
    Op correction = plan.multiply(plan.subtract(left, taken), inverse);
    Op span = plan.multiply(q, plan.real(SPAN));
    Op nearest = plan.add(q, plan.add(correction, span));
    plan.require(plan.equal(nearest, plan.add(q, plan.subtract(correction, span))));
    return nearest;
  }

  /**
   * Adds the digits from the top. A sum is zero or larger than the next term, so its error is a
   * float. Once there is one, the later terms are below the sum's last bit, and cannot cancel it.
   */
  private Pair pair(Words x) {
    if (x.isConstant()) {
      double high = x.min().doubleValue();
      double low = x.min().subtract(new BigDecimal(high).toBigInteger()).doubleValue();
      return new Pair(plan.real(high), plan.real(low));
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
