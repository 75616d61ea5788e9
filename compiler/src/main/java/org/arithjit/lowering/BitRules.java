package org.arithjit.lowering;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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
      case SHIFT_LEFT -> shiftLeft(x, y);
      case SHIFT_RIGHT -> shiftRight(x, y);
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
    List<Op> parts = operation == Bits.POPCOUNT ? integers.carried(x) : List.of(integers.word(x));
    return Words.of(
        parts.stream()
            .map(part -> plan.call(Op.Sort.LONG, true, callee, part))
            .reduce(plan::add)
            .orElseThrow());
  }

  Words power(Words base, Words exponent) {
    if (!base.isConstant() || base.min().abs().bitLength() < 2) {
      return call("power", base, exponent);
    }
    Op count = integers.word(exponent);
    return integers.lookUp(powers(base.min(), count), count);
  }

  private Words shiftLeft(Words x, Words count) {
    if (isSmall(count)) {
      return integers.shift(x, (int) count.low().value());
    }
    return integers.isWide()
        ? integers.multiply(x, power(integers.constant(2), count))
        : call("shiftLeft", x, count);
  }

  /** Limbs go up by what the count lacks of its largest, and then down by that. */
  private Words shiftRight(Words x, Words count) {
    if (isSmall(count)) {
      return integers.shift(x, (int) -count.low().value());
    } else if (x.isWord()) {
      boolean leavesSign = count.isWord() && count.low().range().min() >= Long.SIZE - 1;
      return leavesSign ? Words.of(plan.signMask(x.low())) : call("shiftRight", x, count);
    }
    Op word = integers.word(count);
    List<BigInteger> factors = powers(BigInteger.TWO, word);
    Collections.reverse(factors);
    return integers.shift(integers.multiply(x, integers.lookUp(factors, word)), 1 - factors.size());
  }

  /** Returns the powers that an exponent may ask for, from 1 up to those that a result can hold. */
  private List<BigInteger> powers(BigInteger base, Op exponent) {
    int bits = Math.min(integers.maxBits(), 2 * Long.SIZE);
    List<BigInteger> powers = new ArrayList<>(List.of(BigInteger.ONE));
    for (BigInteger next = base;
        next.bitLength() <= bits && powers.size() <= exponent.range().max();
        next = next.multiply(base)) {
      powers.add(next);
    }
    return powers;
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
