package org.arithjit.lowering;

import static org.arithjit.ir.Opcode.ADD;
import static org.arithjit.ir.Opcode.FLOOR_DIVIDE;
import static org.arithjit.ir.Opcode.FLOOR_MODULO;
import static org.arithjit.ir.Opcode.MULTIPLY;
import static org.arithjit.runtime.Narrow.BITS;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.ir.PlanBuilder;

/**
 * Rewrites a loop's plan so that it divides and converts only what {@link FloatIntegers} holds. A
 * wider long, such as a count of nanoseconds or a hash, is taken as two digits.
 */
final class NarrowSteps {
  private final PlanBuilder plan = new PlanBuilder();

  private NarrowSteps() {}

  /** Returns the plan in such steps. A divisor of more than 36 bits may leave one too wide. */
  static Plan of(Plan loop) {
    if (loop.overflowChecks() > 0) {
      // No kernel takes it anyway.
      return loop;
    }
    NarrowSteps steps = new NarrowSteps();
    Map<Op, Op> rewritten = new HashMap<>();
    for (Op op : loop.ops()) {
      rewritten.put(op, steps.rewrite(op, input -> Objects.requireNonNull(rewritten.get(input))));
    }
    return steps.plan.finish(loop.layout());
  }

  /** Ranges are inferred again, since those of two steps are a little wider than that of one. */
  private Op rewrite(Op op, UnaryOperator<Op> rewritten) {
    if (op.isLeaf() || op.hasEffect()) {
      return plan.copy(op, rewritten);
    }
    Op[] operands = op.operands().stream().map(rewritten).toArray(Op[]::new);
    Op x = operands[0];
    if (!op.dividesLongs()) {
      return op.code() == Opcode.TO_DOUBLE && !x.isNarrow()
          ? toDouble(x)
          : plan.pure(op.code(), op.sort(), op.payload(), operands);
    } else if (x.isNarrow()) {
      return plan.divide(op.code(), op.payload(), x, operands[1]);
    }
    // Any division but the floor's takes -x to the negation of what it takes x to.
    Op sign = op.floors() ? plan.constant(0) : plan.signMask(x);
    return LimbSum.negateIf(plan, divide(op, LimbSum.negateIf(plan, x, sign), operands[1]), sign);
  }

  /** Both terms are exact, so their sum is the one rounding. */
  private Op toDouble(Op x) {
    int bits = excess(x);
    Op high = plan.multiply(plan.toDouble(plan.shiftRight(x, bits)), plan.real(1 << bits));
    return plan.add(high, plan.toDouble(plan.lowBits(x, bits)));
  }

  /** A constant's factors of two come off by a shift, where that spares a step or makes room. */
  private Op divide(Op op, Op x, Op y) {
    boolean shifts = y.isConstant() && y.value() > 0 && op.code() != Opcode.NEAREST_DIVIDE;
    int twos = shifts ? Long.numberOfTrailingZeros(y.value()) : 0;
    if (twos == 0 || (twos < excess(x) && y.range().bits() + excess(x) <= BITS)) {
      return inTwoSteps(op, x, y);
    }
    Op high = high(op, x, twos);
    Op odd = plan.constant(y.value() >> twos);
    Op result = high.isNarrow() ? plan.divide(op.code(), high, odd) : inTwoSteps(op, high, odd);
    return op.code().isLeftOver() ? joined(result, twos, plan.lowBits(x, twos)) : result;
  }

  /**
   * Long division: if high = q × y + r, then x / y = q × 2^bits + (r × 2^bits + low) / y. The first
   * term is even, and unless the division floors, both have the sign of y. So rounding the second
   * rounds the whole.
   */
  private Op inTwoSteps(Op op, Op x, Op y) {
    int bits = excess(x);
    Op high = high(op, x, bits);
    Op carried = plan.divide(op.floors() ? FLOOR_MODULO : Opcode.REMAINDER, high, y);
    Op last = plan.divide(op.code(), op.payload(), joined(carried, bits, plan.lowBits(x, bits)), y);
    return op.code().isLeftOver()
        ? last
        : joined(plan.divide(op.floors() ? FLOOR_DIVIDE : Opcode.DIVIDE, high, y), bits, last);
  }

  /** Unless the division floors, x is a magnitude, which may be 2^63. */
  private Op high(Op op, Op x, int bits) {
    return op.floors() ? plan.shiftRight(x, bits) : plan.shiftRightUnsigned(x, bits);
  }

  /** The bits of the low digit, where the high one is narrow even if x is unsigned. */
  private static int excess(Op x) {
    return x.range().bits() + (x.range().min() < 0 ? 1 : 0) - BITS;
  }

  private Op joined(Op high, int bits, Op low) {
    return plan.wrapping(ADD, plan.wrapping(MULTIPLY, high, plan.constant(1L << bits)), low);
  }
}
