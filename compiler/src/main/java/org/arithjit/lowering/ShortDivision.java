package org.arithjit.lowering;

import static org.arithjit.ir.Opcode.ADD;
import static org.arithjit.ir.Opcode.MULTIPLY;
import static org.arithjit.ir.Opcode.SUBTRACT;
import static org.arithjit.lowering.Words.LIMB_BITS;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.runtime.Narrow;

/**
 * Divides {@link Words} by one long d, a limb at a time. Unlike {@link LongDivision} it keeps the
 * rest in one long too, with either sign, and so needs no magnitudes and no carries.
 *
 * <p>While |r| &lt; |d|, the next true digit is t = r × 2^48 / d + limb / d, and the magnitudes of
 * those terms add up to at most 2^48. Each passes five float operations, each off by at most 2^-53
 * relatively, so they miss t by less than 0.16. The nearest integer then leaves a rest below 0.66
 * |d|, which fits a long, and is therefore exact in wrapping arithmetic.
 */
final class ShortDivision {
  /** A floor, and what it leaves over. */
  private record Parts(Words quotient, Op modulo) {}

  private final PlanBuilder plan;
  private final Limbs limbs;
  private final Quotients quotients;

  ShortDivision(PlanBuilder plan, Limbs limbs, Quotients quotients) {
    this.plan = plan;
    this.limbs = limbs;
    this.quotients = quotients;
  }

  Words rounded(Words x, Op y, RoundingMode mode) {
    if (mode == RoundingMode.FLOOR) {
      return divide(x, y).quotient;
    }
    plan.requireNonzero(y);
    Op flip = plan.signMask(y);
    Words a = limbs.negateIf(x, flip);
    Op b = quotients.negateIf(y, flip);
    Op bias = plan.lowBits(quotients.bias(mode, b, limbs.signMask(a)), b.range().bits());
    Parts parts = divide(limbs.add(a, Words.of(bias)), b);
    if (!Quotients.mayTie(mode, b)) {
      return parts.quotient;
    }
    Op odd = plan.and(plan.lowBits(parts.quotient.low(), 1), quotients.tie(parts.modulo, b));
    return limbs.subtract(parts.quotient, Words.of(odd));
  }

  /** Returns {@code x mod y} if {@code floors}, else {@code x rem y}. */
  Op leftOver(Words x, Op y, boolean floors) {
    Op modulo = divide(x, y).modulo;
    // A remainder has the dividend's sign, where the modulo has the divisor's.
    return floors
        ? modulo
        : plan.wrapping(SUBTRACT, modulo, plan.and(y, opposes(modulo, limbs.signMask(x))));
  }

  private Parts divide(Words x, Op d) {
    plan.requireNonzero(d);
    long least =
        d.range().contains(0) ? 1 : d.range().min() > 0 ? d.range().min() : ~d.range().max();
    BigInteger most = BigInteger.ONE.shiftLeft(x.bits());
    int quotientBits = most.divide(BigInteger.valueOf(Math.max(least, 1))).bitLength();
    // What lies above the steps is nearer to zero than d, or is the -1 of a negative dividend.
    int steps = Math.max((quotientBits + LIMB_BITS - 1) / LIMB_BITS, 1);
    // Or it is one more limb: for a d that needs a cast, the processor divides that sooner.
    boolean byProcessor = steps > 1 && d.range().contains(0) && d.range().bits() > Narrow.BITS;
    steps -= byProcessor ? 1 : 0;
    List<Op> down = limbs.carried(x, steps + 1);
    Op rest = limbs.shiftRight(x, steps * LIMB_BITS).low();
    int restBits = Math.max(x.bits() - steps * LIMB_BITS, 0);
    LimbSum quotient = new LimbSum(plan);
    if (byProcessor) {
      quotient.add(steps, plan.divide(Opcode.DIVIDE, rest, d));
      rest = plan.divide(Opcode.REMAINDER, rest, d);
    }
    Op inverse = plan.pure(Opcode.DIVIDE, Op.Sort.DOUBLE, Opcode.DIVIDE, plan.real(1), real(d, 63));
    Op raised = plan.multiply(inverse, plan.real(Math.scalb(1.0, LIMB_BITS)));
    for (int step = steps - 1; step >= 0; step--) {
      Op limb = down.get(step);
      // Only the first term waits for the step before.
      Op estimate =
          plan.add(
              plan.multiply(real(rest, restBits), raised),
              plan.multiply(real(limb, LIMB_BITS), inverse));
      int bits = Math.min(LIMB_BITS, quotientBits - step * LIMB_BITS) + 1;
      Op digit = new NearestInteger(plan, estimate, bits).asLong();
      quotient.add(step, digit);
      Op brought = Limbs.joined(plan, rest, limb);
      rest = plan.wrapping(SUBTRACT, brought, plan.wrapping(MULTIPLY, digit, d));
      restBits = d.range().bits();
    }
    Op borrow = opposes(rest, d);
    Words floor = quotient.add(0, borrow).total();
    Op modulo = plan.wrapping(ADD, rest, plan.and(d, borrow));
    boolean positive = d.range().min() >= 0;
    return new Parts(
        positive && x.isNatural() ? limbs.lowBits(floor, quotientBits) : floor,
        positive ? plan.lowBits(modulo, d.range().bits()) : modulo);
  }

  /** Returns -1 if a rest is not zero and differs in sign from a long, else 0. */
  private Op opposes(Op rest, Op other) {
    if (other.range().min() >= 0) {
      return plan.signMask(rest);
    }
    Op nonzero = plan.or(rest, plan.wrapping(SUBTRACT, plan.constant(0), rest));
    return plan.signMask(plan.and(plan.xor(rest, other), nonzero));
  }

  /** Returns the float nearest to an x within 2^bits. Only a wide x needs a cast. */
  private Op real(Op x, int bits) {
    if (x.isConstant() || Math.min(bits, x.range().bits()) > Narrow.BITS) {
      return plan.toDouble(x);
    }
    Op magic = plan.real(Narrow.MAGIC);
    return plan.subtract(plan.fromBits(plan.wrapping(ADD, x, plan.toBits(magic))), magic);
  }
}
