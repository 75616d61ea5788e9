package org.arithjit.lowering;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.BinaryOperator;
import org.arithjit.ir.Op;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.lowering.Brackets.Bracket;
import org.arithjit.lowering.Value.Dyadic;
import org.arithjit.lowering.Value.Estimate;
import org.arithjit.lowering.Value.Exact;
import org.arithjit.lowering.Value.Quotient;
import org.arithjit.lowering.Value.Real;
import org.arithjit.runtime.Basic;
import org.arithjit.runtime.Comparison;
import org.arithjit.runtime.Conversion;
import org.arithjit.runtime.Division;
import org.arithjit.runtime.FloatBinary;
import org.arithjit.runtime.FloatUnary;
import org.arithjit.runtime.Fractional;
import org.arithjit.runtime.Limits;
import org.arithjit.runtime.Operation;
import org.arithjit.runtime.Places;
import org.arithjit.runtime.Power;
import org.arithjit.runtime.Rounding;
import org.arithjit.runtime.Scaled;
import org.arithjit.runtime.Sign;

/**
 * Lowers the values that {@link Lengths} finds too long, such as a loan's power over 360 months,
 * and what is computed from them. Few of those digits decide a rounding, a comparison or the
 * nearest float, so a {@link Bracket} nearly always settles it.
 */
final class EstimateRules {
  /** So an exponent's magnitude is below 16,384, the days of 44 years. */
  private static final int EXPONENT_BITS = 14;

  /** The most places that a float has. */
  private static final int FLOAT_PLACES = 1074;

  private final PlanBuilder plan;
  private final Rules rules;
  private final Brackets brackets;

  /** The exact path raises no error on terms of twice this size. */
  private final long safeSize;

  EstimateRules(PlanBuilder plan, Rules rules, Limits limits) {
    this.plan = plan;
    this.rules = rules;
    this.brackets = new Brackets(plan, rules.floats);
    this.safeSize =
        Math.min(limits.maxBits(), (long) Limits.SIZE_OF_A_PLACE * limits.maxScale()) / 2;
  }

  static Unsupported unrounded() {
    return new Unsupported(
        "a number with too many digits to hold is not rounded, compared or made a float");
  }

  /** Replaces each estimate that an operation would make a float by that float. */
  List<Value> floated(Operation operation, List<Value> operands) {
    if (operands.stream().noneMatch(x -> x instanceof Estimate)) {
      return operands;
    }
    return operands.stream()
        .map(
            x ->
                x instanceof Estimate it && becomesFloat(it, operation, operands)
                    ? rules.real(brackets.nearest(it.bracket()))
                    : x)
        .toList();
  }

  private boolean becomesFloat(Estimate x, Operation operation, List<Value> operands) {
    boolean any = takesFloats(Fractional.plain(operation), operands.get(operands.size() - 1));
    if (!(operation instanceof Fractional step)) {
      return any;
    } else if (FractionRules.isExact(step, operands)) {
      return false;
    } else if (any || x.isQuotient().is(true)) {
      return true;
    } else if (!step.takesFractions() && !x.isQuotient().is(false)) {
      // A decimal would stay one, and no tier holds it.
      plan.require(x.isQuotient());
      return true;
    }
    return false;
  }

  private boolean takesFloats(Operation plain, Value last) {
    if (plain == Power.EXACT) {
      return last.isDecimal()
          || last instanceof Quotient
          || last instanceof Estimate
          || rules.isFloat(last).is(true);
    }
    return takesFloats(plain);
  }

  /** Whether an operation makes a float of any operand. */
  static boolean takesFloats(Operation plain) {
    return plain instanceof FloatUnary || plain instanceof FloatBinary || plain == Conversion.FLOAT;
  }

  /** Takes operands that are {@link #floated}. */
  Value apply(Operation operation, List<Value> operands) {
    boolean dividesExactly = operation instanceof Fractional;
    Operation plain = Fractional.plain(operation);
    Value x = operands.get(0);
    Value last = operands.get(operands.size() - 1);
    if (operation instanceof Fractional it && !it.takesFractions()) {
      throw unrounded();
    } else if (plain == Power.EXACT) {
      return power(estimate(x), rules.integer(last), dividesExactly);
    } else if (plain instanceof Sign sign && sign != Sign.SIGNUM) {
      Estimate it = estimate(x);
      return new Estimate(brackets.sign(sign, it.bracket()), it.size(), it.isQuotient());
    } else if (plain instanceof Basic basic) {
      return basic(basic, x, last);
    } else if (plain == FloatBinary.DIVIDE) {
      Estimate it = divide(x, last);
      return new Estimate(it.bracket(), it.size(), plan.flag(true));
    } else if (plain instanceof Places.Round || plain instanceof Places.Divide) {
      Estimate it = plain instanceof Places.Round ? estimate(x) : divide(x, operands.get(1));
      return toPlaces(it, rules.count(last), Fractional.mode(plain));
    } else if (plain instanceof Rounding || plain == Conversion.INTEGER) {
      Estimate it = estimate(x);
      return whole(
          it,
          Fractional.mode(plain),
          plain instanceof Rounding ? it.isQuotient() : plan.flag(true));
    } else if (plain instanceof Division division && !division.isLeftOver()) {
      return whole(divide(x, last), Fractional.mode(plain), plan.flag(true));
    }
    throw unrounded();
  }

  Estimate constant(BigDecimal x) {
    return leaf(brackets.of(x), size(x.unscaledValue().bitLength(), x.scale()));
  }

  Op compare(Comparison comparison, Value x, Value y) {
    List<Value> both = floated(new Fractional(Basic.SUBTRACT, true), List.of(x, y));
    if (both.stream().allMatch(it -> it instanceof Real)) {
      return rules.compare(comparison, both.get(0), both.get(1));
    }
    Op difference = brackets.nonzero(basic(Basic.SUBTRACT, x, y).bracket());
    return rules.compare(comparison, rules.real(difference), rules.real(plan.real(0)));
  }

  Estimate select(Op flag, Estimate then, Estimate otherwise) {
    return new Estimate(
        brackets.select(flag, then.bracket(), otherwise.bracket()),
        plan.select(flag, then.size(), otherwise.size()),
        plan.select(flag, then.isQuotient(), otherwise.isQuotient()));
  }

  private Estimate power(Estimate base, Words exponent, boolean dividesExactly) {
    Op inverts = plan.less(rules.integers.word(exponent), plan.constant(0));
    if (!dividesExactly) {
      plan.require(plan.not(inverts));
    }
    Op count = plan.below(rules.integers.word(rules.integers.magnitude(exponent)), EXPONENT_BITS);
    return new Estimate(
        brackets.power(base.bracket(), count, inverts),
        safe(plan.multiply(base.size(), plan.add(count, plan.constant(1)))),
        dividesExactly ? plan.or(base.isQuotient(), inverts) : base.isQuotient());
  }

  private Estimate basic(Basic operation, Value x, Value y) {
    return of(x, y, (a, b) -> brackets.basic(operation, a, b));
  }

  private Estimate divide(Value x, Value y) {
    return of(x, y, brackets::divide);
  }

  /** Returns the result of two operands. Its terms are at most sums of two products of theirs. */
  private Estimate of(Value x, Value y, BinaryOperator<Bracket> step) {
    Estimate a = estimate(x);
    Estimate b = estimate(y);
    Bracket result = step.apply(a.bracket(), b.bracket());
    Op isQuotient = plan.or(a.isQuotient(), b.isQuotient());
    if (x instanceof Real || y instanceof Real) {
      // Beside a float, a quotient mostly becomes one.
      if (isQuotient.is(true)) {
        throw unrounded();
      }
      plan.require(plan.not(isQuotient));
    }
    Op size = plan.add(plan.add(a.size(), b.size()), plan.constant(1));
    return new Estimate(result, safe(size), isQuotient);
  }

  /** Gives up where the exact path might meet a limit, since only that path can say. */
  private Op safe(Op size) {
    plan.require(plan.less(size, plan.constant(safeSize)));
    return size;
  }

  private Exact toPlaces(Estimate x, Op count, RoundingMode mode) {
    if (count.range().min() < 0 || count.range().max() > Scaled.MAX_DIGITS) {
      throw new Unsupported(
          "a number with too many digits to hold is not rounded to 0 to 18 places");
    }
    Bracket perUnit = brackets.of(plan.toDouble(rules.places.powerOfTen(count)));
    Op units = brackets.round(brackets.basic(Basic.MULTIPLY, x.bracket(), perUnit), mode);
    return rules.places.ofUnits(Words.of(units), count);
  }

  private Exact whole(Estimate x, RoundingMode mode, Op isInteger) {
    Op ownScale = plan.select(isInteger, plan.constant(Scaled.INTEGER), plan.constant(0));
    return rules.exacts.exact(Words.of(brackets.round(x.bracket(), mode)), 0, ownScale);
  }

  private Estimate estimate(Value x) {
    if (x instanceof Estimate it) {
      return it;
    } else if (x instanceof Quotient it) {
      Estimate divided = divide(it.numerator(), it.denominator());
      return new Estimate(divided.bracket(), divided.size(), plan.flag(true));
    } else if (x instanceof Real it) {
      return leaf(brackets.of(it.value()), size(0, FLOAT_PLACES));
    }
    Exact above = x instanceof Dyadic it ? it.numerator() : (Exact) x;
    int halvings = x instanceof Dyadic it ? it.halvings() : 0;
    BigInteger below = BigInteger.TEN.pow(above.scale()).shiftLeft(halvings);
    return leaf(
        brackets.of(above.unscaled(), below, rules.widened(x)),
        size(above.unscaled().bits(), above.scale()) + (long) Limits.SIZE_OF_A_PLACE * halvings);
  }

  private Estimate leaf(Bracket x, long size) {
    return new Estimate(x, plan.constant(size), plan.flag(false));
  }

  private static long size(int bits, long places) {
    return Math.max(bits + 1, Limits.SIZE_OF_A_PLACE * places);
  }
}
