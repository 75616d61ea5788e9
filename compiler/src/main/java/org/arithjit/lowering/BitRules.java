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

  Unscaled binary(Bitwise operation, Op x, Op y) {
    if ((operation == Bitwise.SHIFT_LEFT || operation == Bitwise.SHIFT_RIGHT) && isSmall(y)) {
      long left = operation == Bitwise.SHIFT_LEFT ? y.value() : -y.value();
      return left < 0
          ? new Unscaled.Word(plan.shiftRight(x, (int) -left))
          : Unscaled.product(plan, x, plan.constant(1L << left));
    }
    return new Unscaled.Word(
        switch (operation) {
          case AND -> plan.and(x, y);
          case OR -> plan.or(x, y);
          case XOR -> plan.xor(x, y);
          case SHIFT_LEFT -> call("shiftLeft", x, y);
          case SHIFT_RIGHT -> call("shiftRight", x, y);
          case GCD -> call("gcd", x, y);
          case LCM -> call("lcm", x, y);
        });
  }

  Op unary(Bits operation, Op x) {
    String name = operation.name().toLowerCase(Locale.ROOT);
    return operation == Bits.NOT
        ? plan.not(x)
        : plan.call(Op.Sort.LONG, true, new Op.Callee(Longs.class, name, new Range(0, 63)), x);
  }

  Op power(Op base, Op exponent) {
    return call("power", base, exponent);
  }

  private static boolean isSmall(Op count) {
    return count.isConstant() && count.value() > -63 && count.value() < 63;
  }

  private Op call(String name, Op... operands) {
    return plan.call(Op.Sort.LONG, true, new Op.Callee(Longs.class, name), operands);
  }
}
