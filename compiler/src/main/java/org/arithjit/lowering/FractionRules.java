package org.arithjit.lowering;

import java.util.List;
import org.arithjit.ir.Op;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.lowering.Value.Dyadic;
import org.arithjit.lowering.Value.Exact;
import org.arithjit.lowering.Value.Quotient;
import org.arithjit.lowering.Value.Real;
import org.arithjit.runtime.Basic;
import org.arithjit.runtime.Comparison;
import org.arithjit.runtime.Division;
import org.arithjit.runtime.FloatBinary;
import org.arithjit.runtime.Fractional;
import org.arithjit.runtime.Fractional.Kind;
import org.arithjit.runtime.Limits;
import org.arithjit.runtime.Power;
import org.arithjit.runtime.Sign;

/**
 * Lowers exact division. A quotient is kept as two decimals, which are divided once, when it is
 * rounded. Each operand here is of one {@link Kind} in every row.
 */
final class FractionRules {
  /** No limit above this can refuse terms that fit the wide tier, at any scale that it takes. */
  private static final int SAFE_LIMIT = 1024;

  private final PlanBuilder plan;
  private final Rules rules;
  private final ExactRules exacts;
  private final Limits limits;

  FractionRules(PlanBuilder plan, Rules rules, Limits limits) {
    this.plan = plan;
    this.rules = rules;
    this.exacts = rules.exacts;
    this.limits = limits;
  }

  Value apply(Fractional operation, List<Value> operands) {
    Value last = operands.get(operands.size() - 1);
    boolean exact = isExact(operation, operands);
    if (exact && operation.plain() == Power.EXACT) {
      return power(operands.get(0), last);
    } else if (!exact) {
      return rules.apply(operation.plain(), operands.stream().map(this::settled).toList());
    }
    Quotient x = quotient(operands.get(0));
    Quotient y = quotient(operation.values(operands.size()) > 1 ? operands.get(1) : one());
    return switch (operation.exactKind()) {
      case INTEGER -> exacts.whole(over(x, y), over(y, x), Fractional.mode(operation.plain()));
      case DECIMAL ->
          rules.places.divide(
              over(x, y), over(y, x), rules.count(last), Fractional.mode(operation.plain()));
      default -> exactly(operation, x, y);
    };
  }

  /** Takes an estimate for a quotient. */
  static boolean isExact(Fractional operation, List<Value> operands) {
    return operation.isExact(operands.stream().map(FractionRules::kind).toList());
  }

  Op compare(Comparison comparison, Value x, Value y) {
    if (x instanceof Real || y instanceof Real) {
      return rules.compare(comparison, settled(x), settled(y));
    }
    Quotient a = quotient(x);
    Quotient b = quotient(y);
    Op turned = plan.xor(signMask(a.denominator()), signMask(b.denominator()));
    return rules.compare(
        comparison, exacts.negateIf(over(a, b), turned), exacts.negateIf(over(b, a), turned));
  }

  Quotient select(Op flag, Quotient then, Quotient otherwise) {
    return new Quotient(
        term(exacts.select(flag, then.numerator(), otherwise.numerator())),
        term(exacts.select(flag, then.denominator(), otherwise.denominator())));
  }

  private Quotient exactly(Fractional operation, Quotient x, Quotient y) {
    if (operation.plain() == FloatBinary.DIVIDE) {
      rules.integers.requireNonzero(y.numerator().unscaled());
      return new Quotient(over(x, y), over(y, x));
    } else if (operation.plain() instanceof Sign sign) {
      boolean both = sign == Sign.ABS || sign == Sign.SIGNUM;
      return new Quotient(
          exacts.sign(sign, x.numerator()), exacts.sign(both ? sign : Sign.PLUS, x.denominator()));
    } else if (operation.plain() == Basic.MULTIPLY) {
      return new Quotient(
          times(x.numerator(), y.numerator()), times(x.denominator(), y.denominator()));
    } else if (operation.plain() == Basic.MIN || operation.plain() == Basic.MAX) {
      Comparison first = operation.plain() == Basic.MIN ? Comparison.LESS : Comparison.GREATER;
      return select(compare(first, x, y), x, y);
    }
    boolean alike = x.denominator().equals(y.denominator());
    Exact a = alike ? x.numerator() : over(x, y);
    Exact b = alike ? y.numerator() : over(y, x);
    return new Quotient(
        operation.plain() instanceof Division division
            ? exacts.division(division, a, b)
            : exacts.basic((Basic) operation.plain(), a, b),
        alike ? x.denominator() : times(x.denominator(), y.denominator()));
  }

  /** With an exponent that is no constant, the plain rule gives up where it is negative. */
  private Value power(Value base, Value count) {
    Op exponent = rules.word(count);
    if (!(base instanceof Quotient) && !(exponent.isConstant() && exponent.value() < 0)) {
      return rules.apply(Power.EXACT, List.of(base, count));
    } else if (!exponent.isConstant() || !Rules.isUnrolled(exponent.value())) {
      throw new Unsupported("a quotient's exponent is not a small constant");
    }
    Quotient x = quotient(base);
    Exact above = exacts.power(x.numerator(), Math.abs(exponent.value()));
    Exact below = exacts.power(x.denominator(), Math.abs(exponent.value()));
    if (exponent.value() >= 0) {
      return new Quotient(above, below);
    }
    rules.integers.requireNonzero(x.numerator().unscaled());
    return new Quotient(below, above);
  }

  /** Returns a quotient as its nearest float, and any other value as it is. */
  private Value settled(Value x) {
    if (!(x instanceof Quotient quotient)) {
      return x;
    }
    int scale = Math.max(quotient.numerator().scale(), quotient.denominator().scale());
    return rules.real(
        rules.floats.ratio(
            exacts.at(quotient.numerator(), scale), exacts.at(quotient.denominator(), scale)));
  }

  private Quotient quotient(Value x) {
    if (limits.maxBits() < SAFE_LIMIT) {
      throw new Unsupported("the limit on bits is too low to leave a quotient unreduced");
    } else if (x instanceof Dyadic it) {
      return new Quotient(term(it.numerator()), term(rules.dyadics.denominator(it)));
    }
    return x instanceof Quotient it ? it : new Quotient(term(rules.exact(x)), one());
  }

  /** Returns x's numerator over the denominator that it would share with y. */
  private Exact over(Quotient x, Quotient y) {
    return times(x.numerator(), y.denominator());
  }

  private Exact times(Exact x, Exact y) {
    return exacts.basic(Basic.MULTIPLY, x, y);
  }

  /** A term's own scale never shows. */
  private Exact term(Exact x) {
    return exacts.decimal(x.unscaled(), x.scale());
  }

  private Exact one() {
    return exacts.decimal(rules.integers.constant(1), 0);
  }

  private Op signMask(Exact x) {
    return rules.integers.signMask(x.unscaled());
  }

  private static Kind kind(Value x) {
    if (x instanceof Dyadic it) {
      return kind(it.numerator());
    } else if (x instanceof Exact) {
      // Where it matters, the rule for an integer guards that it is one.
      return x.isDecimal() ? Kind.DECIMAL : Kind.INTEGER;
    }
    return x instanceof Real ? Kind.FLOAT : Kind.FRACTION;
  }
}
