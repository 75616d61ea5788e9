package org.arithjit.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives a {@code long} op its range, from its own form and its operands' ranges alone. */
final class RangeInference {
  private RangeInference() {}

  static Range of(PlanBuilder.Key op) {
    List<Op> operands = op.operands();
    if (op.code() == Opcode.CONSTANT) {
      return Range.of((Long) op.payload());
    } else if (op.payload() instanceof Op.Callee callee) {
      return callee.range();
    } else if (op.payload() instanceof Lookup table) {
      return table.range();
    }
    Range x = operands.get(0).range();
    Range y = operands.get(operands.size() - 1).range();
    if (operands.get(0).isConstant() && operands.get(operands.size() - 1).isConstant()) {
      Range folded = folded(op, x.min(), y.min());
      if (folded != null) {
        return folded;
      }
    }
    return switch (op.code()) {
      case ADD, SUBTRACT, MULTIPLY -> {
        Range exact = arithmetic(op.code(), x, y);
        // Only a check cuts a range off at the end of long. Without one, the value wraps.
        yield op.checked() || !exact.mayOverflow() ? exact : Range.FULL;
      }
      case MULTIPLY_HIGH -> x.timesHigh(y);
      case DIVIDE, FLOOR_DIVIDE -> x.quotient(y, op.code() == Opcode.FLOOR_DIVIDE);
      case NEAREST_DIVIDE -> x.quotient(y, true).plus(new Range(0, 1));
      case REMAINDER -> x.remainder(y);
      case FLOOR_MODULO -> y.modulo();
      case MIN -> lesser(x, y);
      case MAX -> greater(x, y);
      case AND -> x.and(y);
      case OR -> x.mixed(y);
      case XOR -> xor(operands.get(0), operands.get(1));
      case SHIFT_RIGHT -> new Range(x.min() >> (int) op.payload(), x.max() >> (int) op.payload());
      case SELECT -> select(operands.get(0), operands.get(1), operands.get(2));
      case NARROW, TO_LONG -> Range.ofBits((int) op.payload());
      default -> Range.FULL;
    };
  }

  /** Folds what ranges alone would not: logic, and arithmetic that wraps. */
  private static @Nullable Range folded(PlanBuilder.Key op, long x, long y) {
    if (op.checked()) {
      return null;
    }
    return switch (op.code()) {
      case ADD -> Range.of(x + y);
      case SUBTRACT -> Range.of(x - y);
      case MULTIPLY -> Range.of(x * y);
      case AND -> Range.of(x & y);
      case OR -> Range.of(x | y);
      case XOR -> Range.of(x ^ y);
      default -> null;
    };
  }

  /** The saturated range of a sum, a difference or a product. */
  static Range arithmetic(Opcode code, Range x, Range y) {
    return switch (code) {
      case ADD -> x.plus(y);
      case SUBTRACT -> x.minus(y);
      default -> x.times(y);
    };
  }

  private static Range xor(Op x, Op y) {
    Range range = x.range();
    if (y.is(-1)) {
      return new Range(~range.max(), ~range.min());
    }
    boolean byOwnSign = y.code() == Opcode.SHIFT_RIGHT && y.index() == 63 && y.operand(0) == x;
    return byOwnSign ? new Range(0, Math.max(range.max(), ~range.min())) : range.mixed(y.range());
  }

  private static Range select(Op flag, Op then, Op otherwise) {
    Range a = then.range();
    Range b = otherwise.range();
    Opcode extreme = Op.extreme(flag, then, otherwise);
    if (extreme == null) {
      return a.hull(b);
    }
    return extreme == Opcode.MIN ? lesser(a, b) : greater(a, b);
  }

  private static Range lesser(Range a, Range b) {
    return new Range(Math.min(a.min(), b.min()), Math.min(a.max(), b.max()));
  }

  private static Range greater(Range a, Range b) {
    return new Range(Math.max(a.min(), b.min()), Math.max(a.max(), b.max()));
  }
}
