package org.arithjit.lowering;

import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.lowering.Pairs.Pair;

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

  private NearestFloat() {}

  /** Takes a divisor that is not zero. */
  static Op of(PlanBuilder plan, Words x, Words y) {
    Pairs pairs = new Pairs(plan);
    Pair a = pairs.of(x);
    if (y.is(1) && pairs.isShort(x)) {
      return a.high();
    }
    Pair b = pairs.of(y);
    Op inverse = plan.pure(Opcode.DIVIDE, Op.Sort.DOUBLE, Opcode.DIVIDE, plan.real(1), b.high());
    Op q = plan.multiply(a.high(), inverse);
    Op correction = plan.multiply(pairs.leftOver(a, b, q), inverse);
    return pairs.nearest(new Pair(q, correction), plan.multiply(q, plan.real(SPAN)));
  }
}
