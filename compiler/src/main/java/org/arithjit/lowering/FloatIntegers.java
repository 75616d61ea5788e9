package org.arithjit.lowering;

import static org.arithjit.runtime.Narrow.BITS;
import static org.arithjit.runtime.Narrow.MAGIC;
import static org.arithjit.runtime.Narrow.MAGIC_BITS;

import org.arithjit.ir.Op;
import org.arithjit.ir.Op.Sort;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.ir.Range;
import org.arithjit.runtime.Narrow;
import org.jspecify.annotations.Nullable;

/**
 * Exact arithmetic on integers within ±2^50 that are kept in float lanes. No vector unit divides
 * longs, and AVX2 does not multiply them. Operands and results must all be within that range, so
 * only a quotient is ever rounded, and a fused multiply-add changes no digit.
 */
final class FloatIntegers {
  /**
   * The integer {@code lane + offset}. The offset is 0 or -MAGIC, give or take {@link #DRIFT}, so
   * the lane is an integer below 2^53 too. Conversions and constants then merge into one addition.
   */
  record Held(Op lane, double offset) {}

  private static final double DRIFT = 0x1p49;

  private final PlanBuilder plan;

  FloatIntegers(PlanBuilder plan) {
    this.plan = plan;
  }

  Held of(Op whole) {
    return whole.isConstant()
        ? new Held(plan.real((double) whole.value()), 0)
        : new Held(plan.fromBits(addLongs(whole, plan.constant(MAGIC_BITS))), -MAGIC);
  }

  /** Whether its bits are already a long plus a constant, and so are added faster as longs. */
  static boolean isRounded(@Nullable Held x) {
    return x != null && x.offset == -MAGIC;
  }

  Op toLong(Held x) {
    return withoutMagic(plus(x.lane, x.offset + MAGIC));
  }

  /** Returns it as a float of the language, which is never -0.0. */
  Op toDouble(Held x) {
    return sum(x.lane, plan.real(x.offset));
  }

  Held add(Held x, Held y) {
    if (y.lane.isConstant()) {
      return shifted(x, constant(y));
    } else if (x.lane.isConstant()) {
      return shifted(y, constant(x));
    }
    return x.offset != 0
        ? new Held(sum(value(y), x.lane), x.offset)
        : new Held(sum(x.lane, y.lane), y.offset);
  }

  Held subtract(Held x, Held y) {
    if (y.lane.isConstant()) {
      return shifted(x, -constant(y));
    } else if (x.lane.isConstant()) {
      return new Held(plan.subtract(plan.real(constant(x) - y.offset), y.lane), 0);
    }
    return x.offset == y.offset
        ? new Held(plan.subtract(x.lane, y.lane), 0)
        : new Held(plan.subtract(x.lane, value(y)), x.offset);
  }

  Held multiply(Held x, Held y) {
    return new Held(plan.multiply(value(x), value(y)), 0);
  }

  /** Returns {@code x - quotient * y}. */
  Held leftOver(Held x, Held quotient, Held y) {
    Op negated =
        y.lane.isConstant() ? plan.real(-constant(y)) : plan.subtract(plan.real(-y.offset), y.lane);
    return new Held(fused(value(quotient), negated, x.lane), x.offset);
  }

  /**
   * The floor of a / b is the integer nearest to c / b for c = a - (b - 1) / 2, and c / b is at
   * least 0.5 / b from a tie. With |c| ≤ 1.5 × 2^50, rounding 1 / b moves it by under 0.19 / b.
   */
  Held floorByConstant(Held a, long b) {
    double half = (b - 1) / 2.0;
    // Near MAGIC there are no halves.
    boolean merges = b % 2 == 1 || Math.abs(a.offset) <= DRIFT;
    Op centered = merges ? plus(a.lane, a.offset - half) : plus(value(a), -half);
    return new Held(fused(centered, plan.real(1.0 / (double) b), plan.real(MAGIC)), -MAGIC);
  }

  /**
   * Rounds a / b to the nearest, and a tie away from zero. The float just above 1 / b takes a tie
   * outward, and moves any quotient by at most 1 / 4b, which is less than the way to a tie.
   */
  Held halfUpByConstant(Held a, long b) {
    double nearest = 1.0 / (double) b;
    double above = Math.fma(nearest, (double) b, -1.0) > 0 ? nearest : Math.nextUp(nearest);
    return new Held(fused(value(a), plan.real(above), plan.real(MAGIC)), -MAGIC);
  }

  /** The float quotient, which has the same floor as the true one: see {@link Narrow}. */
  Op ratio(Op x, Held y) {
    return plan.pure(Opcode.DIVIDE, Sort.DOUBLE, Opcode.DIVIDE, x, value(y));
  }

  /**
   * As good as a division, and faster. Two floats hold 1 / b to 2^-104 of it, so a tie, which is a
   * float, comes out as itself, and any other ratio moves by little more than one rounding.
   */
  Op ratio(Op x, long b) {
    double high = 1.0 / (double) b;
    double low = Math.fma(-high, (double) b, 1.0) / (double) b;
    return fused(x, plan.real(high), plan.multiply(x, plan.real(low)));
  }

  /** Returns a dividend whose quotient is no tie, unless that is to go to even. */
  Op stretched(Held x, int lean) {
    return lean == 0 ? value(x) : plan.multiply(value(x), plan.real(Narrow.stretch(lean)));
  }

  /** The integer nearest to a float within ±2^51, or at a tie the even one. */
  Held nearest(Op x) {
    return new Held(plan.add(x, plan.real(MAGIC)), -MAGIC);
  }

  /**
   * With |b| ≤ 2^n and gap = 2^-(n+1), a ratio of floor q is from q to q + 1 - 2 gap. Moved by gap
   * - 1/2 it is within 1/2 - gap of q, and no rounding passes those limits if they are floats.
   */
  Held floorOfRatio(Op ratio, Range dividend, Range divisor) {
    if (dividend.bits() + divisor.bits() > BITS) {
      return of(floorToLong(ratio));
    }
    double gap = Math.scalb(0.5, -divisor.bits());
    return nearest(plan.add(ratio, plan.real(gap - 0.5)));
  }

  /** The floor of a float within ±2^51: the nearest integer, less one if that is above it. */
  Op floorToLong(Op x) {
    Op rounded = plan.add(x, plan.real(MAGIC));
    return addLongs(withoutMagic(rounded), roundedUp(x, rounded));
  }

  /** Returns -1 if {@code rounded - MAGIC} is above x. Summed this way, a tie is never -0.0. */
  Op roundedUp(Op x, Op rounded) {
    return plan.signMask(plan.toBits(plan.add(x, plan.subtract(plan.real(MAGIC), rounded))));
  }

  Op withoutMagic(Op x) {
    return addLongs(plan.toBits(x), plan.constant(-MAGIC_BITS));
  }

  /** Moves constants outward, where they merge: many sums end in a conversion's constant. */
  Op addLongs(Op x, Op y) {
    if (x.isConstant() || !(endsInConstant(x) || endsInConstant(y))) {
      return x.isConstant() && !y.isConstant() ? addLongs(y, x) : plan.wrapping(Opcode.ADD, x, y);
    }
    Op sum = endsInConstant(x) ? x : y;
    Op other = sum == x ? y : x;
    return other.isConstant()
        ? plan.wrapping(
            Opcode.ADD, sum.operand(0), plan.constant(sum.operand(1).value() + other.value()))
        : addLongs(addLongs(other, sum.operand(0)), sum.operand(1));
  }

  private static boolean endsInConstant(Op x) {
    return x.code() == Opcode.ADD && x.operand(1).isConstant() && !endsInConstant(x.operand(0));
  }

  private Held shifted(Held x, double constant) {
    double offset = x.offset + constant;
    return Math.abs(offset) <= DRIFT || Math.abs(offset + MAGIC) <= DRIFT
        ? new Held(x.lane, offset)
        : new Held(plus(x.lane, offset), 0);
  }

  Op value(Held x) {
    return plus(x.lane, x.offset);
  }

  private Op plus(Op x, double constant) {
    if (x.isConstant()) {
      return plan.real((Double) x.payload() + constant);
    }
    return constant == 0 ? x : sum(x, plan.real(constant));
  }

  /** Any product that reaches here is one of exact integers. */
  private Op sum(Op x, Op y) {
    if (x.code() == Opcode.MULTIPLY) {
      return fused(x.operand(0), x.operand(1), y);
    }
    return y.code() == Opcode.MULTIPLY ? fused(y.operand(0), y.operand(1), x) : plan.add(x, y);
  }

  private Op fused(Op x, Op y, Op addend) {
    return plan.pure(Opcode.FMA, Sort.DOUBLE, Opcode.FMA, x, y, addend);
  }

  private static double constant(Held x) {
    return (Double) x.lane.payload() + x.offset;
  }
}
