package org.arithjit.lowering;

import static org.arithjit.lowering.Words.LIMB_BITS;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.lowering.Value.Dyadic;
import org.arithjit.lowering.Value.Exact;
import org.arithjit.lowering.Value.Real;
import org.arithjit.runtime.Basic;
import org.arithjit.runtime.Comparison;
import org.arithjit.runtime.Conversion;
import org.arithjit.runtime.Division;
import org.arithjit.runtime.FloatBinary;
import org.arithjit.runtime.FloatUnary;
import org.arithjit.runtime.Limits;
import org.arithjit.runtime.Numbers;
import org.arithjit.runtime.Operation;
import org.arithjit.runtime.Places;
import org.arithjit.runtime.Power;
import org.arithjit.runtime.Rounding;
import org.arithjit.runtime.Sign;
import org.arithjit.runtime.Wide;
import org.arithjit.runtime.Widening;

/**
 * Lowers arithmetic in which a float becomes a decimal, as in {@code round(Price * (1 + Percent /
 * 100), 2)}. No scale holds that decimal, but a power of two does: see {@link Dyadic}.
 */
final class DyadicRules {
  /** A float gets two limbs below the point, which hold any from 2^-44 up. */
  private static final int FRACTION_LIMBS = 2;

  private static final int RATE_EXPONENT = 40;
  private static final int MAX_HALVINGS = 10 * LIMB_BITS;

  /** No limits above these can refuse the decimal that a numerator of the wide tier stands for. */
  private static final Limits SAFE = new Limits(4096, 1024, true);

  private final PlanBuilder plan;
  private final Rules rules;
  private final ExactRules exacts;
  private final Integers integers;
  private final Limits limits;
  private final int wholeBits;

  DyadicRules(PlanBuilder plan, Rules rules, Limits limits, int wholeBits) {
    this.plan = plan;
    this.rules = rules;
    this.exacts = rules.exacts;
    this.integers = rules.integers;
    this.limits = limits;
    this.wholeBits = wholeBits;
  }

  /** Whether an operation needs the exact value of an operand that is dyadic, or becomes so. */
  boolean takes(Operation operation, List<Value> operands) {
    if (operation == Conversion.FLOAT
        || operation instanceof FloatUnary
        || operation instanceof FloatBinary) {
      return false;
    }
    boolean converts = operation == Conversion.DECIMAL || operation instanceof Places.Divide;
    for (Value x : operands) {
      converts |= operation instanceof Widening && x.isDecimal();
    }
    for (Value x : operands) {
      if (x instanceof Dyadic || (converts && x instanceof Real real && lacksScale(real))) {
        return true;
      }
    }
    return false;
  }

  /** A constant such as 0.5 makes a plain decimal. No result holds the places of 0.1. */
  private boolean lacksScale(Real x) {
    return !x.isConstantFloat()
        || (isSafe() && Numbers.exact((Double) x.value().payload()).scale() > Wide.MAX_DIGITS);
  }

  private boolean isSafe() {
    return limits.maxBits() >= SAFE.maxBits() && limits.maxScale() >= SAFE.maxScale();
  }

  Value apply(Operation operation, List<Value> operands) {
    Value last = operands.get(operands.size() - 1);
    if (operation instanceof Places.Round round) {
      return round(dyadic(operands.get(0)), rules.count(last), round.mode());
    } else if (operation instanceof Power) {
      return power(dyadic(operands.get(0)), rules.word(last));
    } else if (operands.size() == 1) {
      return unary(operation, dyadic(last));
    }
    Dyadic x = beside(operands.get(0), operands.get(1));
    Dyadic y = beside(operands.get(1), operands.get(0));
    int halvings = Math.max(x.halvings(), y.halvings());
    if (operation == Basic.MULTIPLY) {
      Exact product = exacts.basic(Basic.MULTIPLY, x.numerator(), y.numerator());
      return over(product, x.halvings() + y.halvings());
    } else if (operation instanceof Basic basic) {
      return over(exacts.basic(basic, at(x, halvings), at(y, halvings)), halvings);
    } else if (operation instanceof Division division) {
      Exact result = exacts.division(division, at(x, halvings), at(y, halvings));
      return over(result, division.isLeftOver() ? halvings : 0);
    } else if (operation instanceof Places.Divide divide) {
      return rules.places.divide(
          at(x, halvings), at(y, halvings), rules.count(last), divide.mode());
    }
    throw unscaled();
  }

  Op compare(Comparison comparison, Value first, Value second) {
    Dyadic x = beside(first, second);
    Dyadic y = beside(second, first);
    int halvings = Math.max(x.halvings(), y.halvings());
    return rules.compare(comparison, at(x, halvings), at(y, halvings));
  }

  /** Takes branches of which neither is a float. */
  Value select(Op flag, Value then, Value otherwise) {
    Dyadic x = dyadic(then);
    Dyadic y = dyadic(otherwise);
    int halvings = Math.max(x.halvings(), y.halvings());
    return over(exacts.select(flag, at(x, halvings), at(y, halvings)), halvings);
  }

  Op nearest(Dyadic x) {
    int scale = x.numerator().scale();
    return rules.floats.ratio(x.numerator().unscaled(), exacts.at(denominator(x), scale));
  }

  Exact denominator(Dyadic x) {
    return exacts.integer(integers.constant(BigInteger.ONE.shiftLeft(x.halvings())));
  }

  static Unsupported unscaled() {
    return new Unsupported("a float becomes a decimal, whose scale depends on the value");
  }

  private Value unary(Operation operation, Dyadic x) {
    if (operation instanceof Sign sign) {
      return over(exacts.sign(sign, x.numerator()), sign == Sign.SIGNUM ? 0 : x.halvings());
    } else if (operation instanceof Rounding rounding) {
      return round(x, plan.constant(0), rounding.mode());
    } else if (operation == Conversion.INTEGER) {
      return exacts.integer(round(x, plan.constant(0), RoundingMode.DOWN).unscaled());
    } else if (operation == Conversion.DECIMAL) {
      return over(exacts.toDecimal(x.numerator()), x.halvings());
    }
    throw unscaled();
  }

  private Value power(Dyadic base, Op exponent) {
    if (!exponent.isConstant() || exponent.value() < 0 || !Rules.isUnrolled(exponent.value())) {
      throw unscaled();
    }
    int count = (int) exponent.value();
    return over(exacts.power(base.numerator(), count), count * base.halvings());
  }

  /**
   * Every mode decides at multiples of a half. So all that matters of the bits below the half is
   * whether any is set, and a quarter stands for them.
   */
  private Exact round(Dyadic x, Op count, RoundingMode mode) {
    int scale = (int) Math.max(x.numerator().scale(), count.range().max());
    Words digits = exacts.at(x.numerator(), scale);
    Words half = integers.constant(BigInteger.ONE.shiftLeft(x.halvings() - 1));
    Words quarters =
        integers.add(
            integers.shift(integers.shift(digits, 1 - x.halvings()), 1),
            integers.signum(integers.leftOver(digits, half, true)));
    Exact four = exacts.integer(plan.constant(4));
    return rules.places.like(
        x.numerator(), rules.places.divide(exacts.decimal(quarters, scale), four, count, mode));
  }

  /** Returns an operand that is widened. Beside a float, an integer would become a float. */
  private Dyadic beside(Value x, Value other) {
    if (x instanceof Dyadic it && other instanceof Real) {
      plan.require(plan.not(exacts.isInteger(it.numerator())));
    }
    return dyadic(x);
  }

  private Dyadic dyadic(Value x) {
    if (x instanceof Dyadic it) {
      return it;
    } else if (x instanceof Exact exact) {
      return new Dyadic(exact, 0);
    } else if (x instanceof Real real) {
      return ofFloat(real.value());
    }
    throw unscaled();
  }

  private Dyadic ofFloat(Op x) {
    if (rules.floats.isWhole(x)) {
      return new Dyadic(exacts.decimal(Words.of(rules.floats.toLong(x, wholeBits)), 0), 0);
    } else if (!integers.isWide() || !isSafe()) {
      throw unscaled();
    }
    List<Op> choices = new ArrayList<>();
    Op last = x;
    for (; last.code() == Opcode.SELECT && isRate(last.operand(1)); last = last.operand(2)) {
      choices.add(last);
    }
    return x.isConstant() || isRate(last)
        ? ofConstants(choices, last)
        : new Dyadic(exacts.decimal(limbs(x), 0), FRACTION_LIMBS * LIMB_BITS);
  }

  /** Whether a constant has few enough digits to share a denominator with others. */
  static boolean isRate(double x) {
    return x == 0 || Math.abs(Math.getExponent(x)) < RATE_EXPONENT;
  }

  private static boolean isRate(Op x) {
    return x.isConstant() && isRate((Double) x.payload());
  }

  /** Chooses among numerators in place of floats. A float of n places is an integer over 2^n. */
  private Dyadic ofConstants(List<Op> choices, Op last) {
    int halvings =
        Stream.concat(choices.stream().map(choice -> choice.operand(1)), Stream.of(last))
            .mapToInt(x -> Numbers.exact((Double) x.payload()).scale())
            .max()
            .orElseThrow();
    BigDecimal denominator = new BigDecimal(BigInteger.ONE.shiftLeft(halvings));
    Function<Op, Words> numerator =
        x ->
            integers.constant(
                Numbers.exact((Double) x.payload()).multiply(denominator).toBigIntegerExact());
    Words chosen = numerator.apply(last);
    for (int i = choices.size() - 1; i >= 0; i--) {
      Op choice = choices.get(i);
      chosen = integers.select(choice.operand(0), numerator.apply(choice.operand(1)), chosen);
    }
    return new Dyadic(exacts.decimal(chosen, 0), halvings);
  }

  /** Takes off the nearest integer, limb by limb. Each step is exact, and nothing may be left. */
  private Words limbs(Op x) {
    int bits = Math.min(wholeBits, LIMB_BITS);
    plan.require(plan.less(plan.abs(x), plan.real(Math.scalb(1.0, bits))));
    LimbSum sum = new LimbSum(plan);
    Op rest = x;
    for (int limb = FRACTION_LIMBS; limb >= 0; limb--) {
      NearestInteger digit =
          new NearestInteger(plan, rest, limb == FRACTION_LIMBS ? bits + 1 : LIMB_BITS);
      sum.add(limb, digit.asLong());
      if (limb == 0) {
        plan.require(plan.equal(rest, digit.asFloat()));
      }
      rest = plan.multiply(plan.subtract(rest, digit.asFloat()), plan.real(1L << LIMB_BITS));
    }
    return sum.total();
  }

  /** Returns the numerator over a power of two that is no smaller. */
  private Exact at(Dyadic x, int halvings) {
    Exact numerator = x.numerator();
    if (halvings == x.halvings()) {
      return numerator;
    }
    requireFew(halvings);
    Words doubled = integers.shift(numerator.unscaled(), halvings - x.halvings());
    return new Exact(doubled, numerator.scale(), numerator.ownScale());
  }

  private static Value over(Exact numerator, int halvings) {
    requireFew(halvings);
    return halvings == 0 ? numerator : new Dyadic(numerator, halvings);
  }

  private static void requireFew(int halvings) {
    if (halvings > MAX_HALVINGS) {
      throw unscaled();
    }
  }
}
