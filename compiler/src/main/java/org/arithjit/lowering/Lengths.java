package org.arithjit.lowering;

import java.math.BigDecimal;
import java.util.List;
import org.arithjit.analysis.GraphBuilder;
import org.arithjit.analysis.Shape;
import org.arithjit.ir.Op;
import org.arithjit.lowering.Value.Dyadic;
import org.arithjit.lowering.Value.Exact;
import org.arithjit.lowering.Value.Quotient;
import org.arithjit.lowering.Value.Real;
import org.arithjit.runtime.Basic;
import org.arithjit.runtime.FloatBinary;
import org.arithjit.runtime.Fractional;
import org.arithjit.runtime.Operation;
import org.arithjit.runtime.Power;

/**
 * Says which decimals and quotients are estimated: the powers that no tier holds, and whatever
 * outgrows its {@link Room}.
 */
final class Lengths {
  private Lengths() {}

  /** Powers of constants are folded into these. A longer literal is slow to make a float of. */
  static boolean isTooLong(BigDecimal constant) {
    return constant.scale() > Shape.MAX_SCALE
        && constant.unscaledValue().bitLength() <= GraphBuilder.FOLDING_BITS
        && Double.isFinite(constant.doubleValue());
  }

  /** Whether the result of some operands, none of them an estimate, is to be one. */
  static boolean isTooLong(Operation operation, List<Value> operands, int room) {
    if (Fractional.plain(operation) == Power.EXACT) {
      return isLongPower(operands.get(0), operands.get(1), room);
    }
    return room != Room.UNLIMITED
        && multiplies(operation, operands)
        && operands.stream().mapToInt(Lengths::bits).sum() > room;
  }

  /** Takes a base that is at times an integer for a decimal. */
  static boolean isLongPower(Value base, Value exponent, int room) {
    boolean exact = base instanceof Exact ? !base.isInteger() : isDecimal(base);
    if (!(exact || base instanceof Quotient) || !(exponent instanceof Exact n) || n.isDecimal()) {
      return false;
    }
    Op count = n.unscaled().low();
    if (!count.isConstant() || !Rules.isUnrolled(count.value())) {
      return true;
    }
    long factors = Math.abs(count.value());
    return factors * places(base) > Shape.MAX_SCALE || factors * bits(base) > room;
  }

  /** Whether it gives a decimal or a quotient, as long as both its operands together. */
  private static boolean multiplies(Operation operation, List<Value> operands) {
    if (operands.stream().anyMatch(x -> x instanceof Real)) {
      return false;
    } else if (operation instanceof Fractional it && FractionRules.isExact(it, operands)) {
      return it.plain() instanceof Basic
          || (it.plain() == FloatBinary.DIVIDE
              && operands.stream().anyMatch(x -> x instanceof Quotient));
    }
    return Fractional.plain(operation) == Basic.MULTIPLY
        && operands.stream().anyMatch(Lengths::isDecimal);
  }

  private static boolean isDecimal(Value x) {
    return (x instanceof Dyadic it ? it.numerator() : x).isDecimal();
  }

  /** Places count too, since rounding divides by a power of ten. */
  private static int bits(Value x) {
    int digits = terms(x).stream().mapToInt(term -> term.unscaled().bits()).max().orElseThrow();
    return Math.max(digits, places(x) * 10 / 3);
  }

  private static int places(Value x) {
    return terms(x).stream().mapToInt(Exact::scale).max().orElseThrow();
  }

  private static List<Exact> terms(Value x) {
    return x instanceof Quotient it
        ? List.of(it.numerator(), it.denominator())
        : List.of(x instanceof Dyadic it ? it.numerator() : (Exact) x);
  }
}
