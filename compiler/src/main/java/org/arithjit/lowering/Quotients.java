package org.arithjit.lowering;

import java.math.RoundingMode;
import java.util.Map;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.PlanBuilder;
import org.jspecify.annotations.Nullable;

/** Lowers the division of longs, in every rounding mode. */
final class Quotients {
  /** The payloads of {@link Opcode#NEAREST_DIVIDE}. */
  private static final Map<RoundingMode, Integer> LEANS =
      Map.of(RoundingMode.HALF_UP, 1, RoundingMode.HALF_DOWN, -1, RoundingMode.HALF_EVEN, 0);

  private final PlanBuilder plan;

  Quotients(PlanBuilder plan) {
    this.plan = plan;
  }

  /** Unless one op is cheaper, it takes the floor of {@code (a + bias) / b}, with 0 ≤ bias < b. */
  Op rounded(Op dividend, Op divisor, RoundingMode mode) {
    if (mode == RoundingMode.FLOOR || mode == RoundingMode.DOWN) {
      Opcode code = mode == RoundingMode.FLOOR ? Opcode.FLOOR_DIVIDE : Opcode.DIVIDE;
      return plan.divide(code, dividend, divisor);
    }
    Integer lean = LEANS.get(mode);
    boolean biases =
        divisor.isConstant() && (!mayTie(mode, divisor) || PlanBuilder.isPowerOfTwo(divisor));
    if (lean != null && !biases) {
      return plan.divide(Opcode.NEAREST_DIVIDE, lean, dividend, divisor);
    }
    plan.requireNonzero(divisor);
    Op flip = plan.signMask(divisor);
    Op a = negateIf(dividend, flip);
    Op b = negateIf(divisor, flip);
    Op bias = mayTie(mode, b) ? half(b, isFloorEven(a, b)) : bias(mode, b, plan.signMask(a));
    return plan.divide(Opcode.FLOOR_DIVIDE, plan.add(a, bias), b);
  }

  /**
   * Returns a if an op is what {@link #rounded} makes of a / b, half up, for an a of either sign
   * and an even constant b. Else it returns null.
   */
  static @Nullable Op dividendOfHalfUp(Op op) {
    Op sum = op.operand(0);
    Op b = op.operand(1);
    if (op.code() != Opcode.FLOOR_DIVIDE || !b.isConstant() || sum.code() != Opcode.ADD) {
      return null;
    }
    Op a = sum.operand(0);
    Op bias = sum.operand(1);
    boolean matches =
        b.value() > 0
            && b.value() % 2 == 0
            && bias.code() == Opcode.ADD
            && bias.operand(0).is(b.value() / 2)
            && Masks.signOf(bias.operand(1)) == a
            && bias.operand(1).range().bits() == 0;
    return matches ? a : null;
  }

  /** Divides by a power of two toward zero, in steps that vector units have. */
  Op truncatedByShifts(Op x, long divisor, boolean leftOver) {
    Op last = plan.constant(divisor - 1);
    Op bias = plan.and(last, plan.signMask(x));
    Op biased = plan.wrapping(Opcode.ADD, x, bias);
    return leftOver
        ? plan.wrapping(Opcode.SUBTRACT, plan.and(biased, last), bias)
        : plan.shiftRight(biased, Long.numberOfTrailingZeros(divisor));
  }

  private Op isFloorEven(Op a, Op b) {
    return plan.subtract(plan.lowBits(plan.divide(Opcode.FLOOR_DIVIDE, a, b), 1), plan.constant(1));
  }

  /** Returns what to add to a dividend, given its sign's mask, before the floor by b > 0. */
  Op bias(RoundingMode mode, Op b, Op negative) {
    Op last = plan.subtract(b, plan.constant(1));
    return switch (mode) {
      case FLOOR -> plan.constant(0);
      case DOWN -> plan.and(last, negative);
      case UP -> plan.and(last, plan.not(negative));
      case HALF_UP -> half(b, negative);
      case HALF_DOWN -> half(b, plan.not(negative));
      case HALF_EVEN -> half(b, plan.constant(0));
      default -> last;
    };
  }

  /** Whether the floor may have to be made even. Only an even divisor has ties. */
  static boolean mayTie(RoundingMode mode, Op divisor) {
    return mode == RoundingMode.HALF_EVEN && !(divisor.isConstant() && divisor.value() % 2 != 0);
  }

  /** Returns -1 if the bias took a tie up, which leaves nothing over, and else 0. */
  Op tie(Op leftOver, Op divisor) {
    Op untied = plan.or(leftOver, plan.lowBits(divisor, 1));
    return plan.signMask(plan.wrapping(Opcode.SUBTRACT, untied, plan.constant(1)));
  }

  /** The bias that rounds to the nearest, and takes a tie down if {@code down} is -1, not 0. */
  private Op half(Op divisor, Op down) {
    if (divisor.isConstant()) {
      Op half = plan.constant(divisor.value() >> 1);
      return divisor.value() % 2 == 0 ? plan.add(half, down) : half;
    }
    return plan.shiftRight(plan.add(divisor, down), 1);
  }

  /** Returns -x if the mask is -1, and x if it is 0. */
  Op negateIf(Op x, Op mask) {
    return mask.is(-1)
        ? plan.subtract(plan.constant(0), x)
        : plan.subtract(plan.xor(x, mask), mask);
  }
}
