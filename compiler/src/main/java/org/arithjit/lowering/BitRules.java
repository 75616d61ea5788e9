package org.arithjit.lowering;

import java.util.Locale;
import org.arithjit.ir.Op;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.ir.Range;
import org.arithjit.runtime.Bits;
import org.arithjit.runtime.Bitwise;
import org.arithjit.runtime.Longs;

/** Lowers the functions that take integers only. */
final class BitRules {
  private final PlanBuilder plan;

  BitRules(PlanBuilder plan) {
    this.plan = plan;
  }

  Op binary(Bitwise operation, Op x, Op y) {
    return switch (operation) {
      case AND -> plan.and(x, y);
      case OR -> plan.or(x, y);
      case XOR -> plan.xor(x, y);
      case SHIFT_LEFT -> isSmall(y) ? shiftLeft(x, y.value()) : call("shiftLeft", x, y);
      case SHIFT_RIGHT -> isSmall(y) ? shiftLeft(x, -y.value()) : call("shiftRight", x, y);
      case GCD -> call("gcd", x, y);
      case LCM -> call("lcm", x, y);
    };
  }

  Op unary(Bits operation, Op x) {
    return operation == Bits.NOT
        ? plan.not(x)
        : plan.proven(call(operation.name().toLowerCase(Locale.ROOT), x), new Range(0, 63));
  }

  Op power(Op base, Op exponent) {
    return call("power", base, exponent);
  }

  private static boolean isSmall(Op count) {
    return count.isConstant() && count.value() > -63 && count.value() < 63;
  }

  private Op shiftLeft(Op x, long count) {
    return count < 0
        ? plan.shiftRight(x, (int) -count)
        : plan.multiply(x, plan.constant(1L << count));
  }

  private Op call(String name, Op... operands) {
    return plan.call(Op.Sort.LONG, true, Longs.class, name, operands);
  }
}
