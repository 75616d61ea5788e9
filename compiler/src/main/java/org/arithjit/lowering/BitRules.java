package org.arithjit.lowering;

import java.util.Locale;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.ir.Range;
import org.arithjit.runtime.Bits;
import org.arithjit.runtime.Bitwise;
import org.arithjit.runtime.Longs;

/** Lowers the functions that take integers only. */
final class BitRules {
  private final PlanBuilder plan;
  private final Integers integers;

  BitRules(PlanBuilder plan, Integers integers) {
    this.plan = plan;
    this.integers = integers;
  }

  Words binary(Bitwise operation, Words x, Words y) {
    return switch (operation) {
      case AND -> integers.bitwise(x, y, Opcode.AND);
      case OR -> integers.bitwise(x, y, Opcode.OR);
      case XOR -> integers.bitwise(x, y, Opcode.XOR);
      case SHIFT_LEFT ->
          isSmall(y) ? integers.shift(x, (int) y.low().value()) : call("shiftLeft", x, y);
      case SHIFT_RIGHT ->
          isSmall(y) ? integers.shift(x, (int) -y.low().value()) : call("shiftRight", x, y);
      case GCD -> call("gcd", x, y);
      case LCM -> call("lcm", x, y);
    };
  }

  Words unary(Bits operation, Words x) {
    if (operation == Bits.NOT) {
      return integers.bitwise(x, integers.constant(-1), Opcode.XOR);
    }
    String name = operation.name().toLowerCase(Locale.ROOT);
    Op.Callee callee = new Op.Callee(Longs.class, name, new Range(0, 63));
    return Words.of(plan.call(Op.Sort.LONG, true, callee, integers.word(x)));
  }

  Words power(Words base, Words exponent) {
    return base.is(2)
        ? call("shiftLeft", integers.constant(1), Words.of(plan.below(integers.word(exponent), 6)))
        : call("power", base, exponent);
  }

  private boolean isSmall(Words count) {
    return count.isWord()
        && count.isConstant()
        && count.low().value() > -integers.maxBits()
        && count.low().value() < integers.maxBits();
  }

  private Words call(String name, Words x, Words y) {
    Op.Callee callee = new Op.Callee(Longs.class, name);
    return Words.of(plan.call(Op.Sort.LONG, true, callee, integers.word(x), integers.word(y)));
  }
}
