package org.arithjit.lowering;

import static org.arithjit.ir.Opcode.SUBTRACT;

import org.arithjit.ir.Op;
import org.arithjit.ir.Op.Sort;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.PlanBuilder;

/** Compares and chooses with no branch, on masks of -1 or 0. */
final class Masks {
  private final PlanBuilder plan;

  Masks(PlanBuilder plan) {
    this.plan = plan;
  }

  /** Masks are signs spread out, so they can be joined first and spread once. */
  Op and(Op x, Op y) {
    return isSign(x) && isSign(y)
        ? plan.signMask(plan.and(x.operand(0), y.operand(0)))
        : plan.and(x, y);
  }

  Op or(Op x, Op y) {
    return isSign(x) && isSign(y)
        ? plan.signMask(plan.or(x.operand(0), y.operand(0)))
        : plan.or(x, y);
  }

  /** Returns a long with a mask's sign, which may save the step that spreads it. */
  static Op signOf(Op mask) {
    return isSign(mask) ? mask.operand(0) : mask;
  }

  private static boolean isSign(Op x) {
    return x.code() == Opcode.SHIFT_RIGHT && x.index() == 63;
  }

  Op less(Op x, Op y) {
    if (x.sort() == Sort.DOUBLE) {
      return plan.signMask(differenceBits(x, y));
    }
    Op difference = plan.wrapping(SUBTRACT, x, y);
    if (y.is(0) || subtracts(x, y)) {
      return plan.signMask(difference);
    } else if (y.range().min() >= 0) {
      return plan.signMask(plan.or(x, difference));
    } else if (x.range().min() >= 0) {
      return plan.signMask(plan.and(plan.not(y), difference));
    }
    // The sign of a wrapped difference is wrong if the operands' signs differ and x's changed.
    Op wrapped = plan.and(plan.xor(x, y), plan.xor(difference, x));
    return plan.signMask(plan.xor(difference, wrapped));
  }

  static boolean subtracts(Op x, Op y) {
    return !x.range().minus(y.range()).mayOverflow();
  }

  Op equal(Op x, Op y) {
    return isZero(x.sort() == Sort.DOUBLE ? differenceBits(x, y) : plan.xor(x, y));
  }

  /**
   * Finite floats differ by zero only if equal. That zero is negative only for -0.0 - 0.0, and
   * adding 0.0 takes the sign off.
   */
  private Op differenceBits(Op x, Op y) {
    Op difference = plan.subtract(x, y);
    boolean signed = !x.isConstant() && !(y.isConstant() && (Double) y.payload() != 0);
    return plan.toBits(signed ? plan.add(difference, plan.real(0)) : difference);
  }

  /** Only zero has a clear sign bit both as it is and negated. */
  private Op isZero(Op x) {
    return x.range().min() >= 0
        ? plan.signMask(plan.wrapping(SUBTRACT, x, plan.constant(1)))
        : plan.not(plan.signMask(plan.or(x, plan.wrapping(SUBTRACT, plan.constant(0), x))));
  }

  Op blend(Op mask, Op then, Op otherwise) {
    if (mask.isConstant()) {
      return mask.is(0) ? otherwise : then;
    } else if (then.sort() == Sort.DOUBLE) {
      return plan.fromBits(blend(mask, plan.toBits(then), plan.toBits(otherwise)));
    } else if (mask.code() == Opcode.XOR && mask.operand(1).is(-1) && !otherwise.is(0)) {
      return blend(mask.operand(0), otherwise, then);
    } else if (then.is(0) && !otherwise.is(0)) {
      return plan.and(plan.not(mask), otherwise);
    }
    Op change =
        then.isConstant() && otherwise.isConstant()
            ? plan.constant(then.value() ^ otherwise.value())
            : plan.xor(then, otherwise);
    return plan.xor(otherwise, plan.and(mask, change));
  }

  /** Returns x where the mask is -1, and else a constant of its sort. */
  Op orElse(Op mask, Op x, long instead) {
    return blend(
        mask, x, x.sort() == Sort.DOUBLE ? plan.real((double) instead) : plan.constant(instead));
  }
}
