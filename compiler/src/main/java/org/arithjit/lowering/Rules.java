package org.arithjit.lowering;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.BiFunction;
import org.arithjit.analysis.CustomFunction;
import org.arithjit.analysis.Identity;
import org.arithjit.analysis.Raising;
import org.arithjit.analysis.Shape;
import org.arithjit.analysis.Table;
import org.arithjit.ir.Op;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.lowering.Value.Dyadic;
import org.arithjit.lowering.Value.Exact;
import org.arithjit.lowering.Value.Real;
import org.arithjit.runtime.Basic;
import org.arithjit.runtime.Binary;
import org.arithjit.runtime.Bits;
import org.arithjit.runtime.Bitwise;
import org.arithjit.runtime.Comparison;
import org.arithjit.runtime.Conversion;
import org.arithjit.runtime.Division;
import org.arithjit.runtime.Fitting;
import org.arithjit.runtime.FloatBinary;
import org.arithjit.runtime.FloatUnary;
import org.arithjit.runtime.IsoDivision;
import org.arithjit.runtime.IsoRounding;
import org.arithjit.runtime.Limits;
import org.arithjit.runtime.Numbers;
import org.arithjit.runtime.Operation;
import org.arithjit.runtime.Places;
import org.arithjit.runtime.Power;
import org.arithjit.runtime.Rounding;
import org.arithjit.runtime.Scaled;
import org.arithjit.runtime.Sign;
import org.arithjit.runtime.Unary;

/** Widens a call's operands and picks its rule. An operation with no rule has no fast path. */
final class Rules {
  /** Beyond this, few powers fit even the wide tier. */
  private static final int MAX_UNROLLED_POWER = 63;

  final Integers integers;
  final ExactRules exacts;
  final PlacesRules places;
  final FloatRules floats;
  final DyadicRules dyadics;
  private final BitRules bits;
  private final PlanBuilder plan;
  private final boolean expectFloats;
  private final int wholeBits;

  /**
   * Makes the rules of one plan.
   *
   * @param maxBits the width of its integers
   * @param wholeBits a float that becomes an integer is below 2 to this power
   * @param expectFloats whether a custom function's {@code Number} is expected to be a float
   */
  Rules(PlanBuilder plan, Limits limits, int maxBits, int wholeBits, boolean expectFloats) {
    this.expectFloats = expectFloats;
    this.plan = plan;
    this.integers = new Integers(plan, maxBits);
    this.exacts = new ExactRules(plan, integers, limits);
    this.places = new PlacesRules(plan, integers, exacts, limits.maxScale());
    this.floats = new FloatRules(plan, integers);
    this.bits = new BitRules(plan, integers);
    this.wholeBits = wholeBits;
    this.dyadics = new DyadicRules(plan, this, limits, wholeBits);
  }

  Value apply(Operation operation, List<Value> operands) {
    if (dyadics.takes(operation, operands)) {
      return dyadics.apply(operation, operands);
    } else if (operation instanceof CustomFunction function) {
      return new CustomRule(plan, this, expectFloats).call(function, operands);
    } else if (operation instanceof Raising) {
      plan.require(plan.flag(false));
      return real(plan.real(0));
    } else if (operation instanceof Unary unary) {
      return unary(unary, operands.get(0));
    } else if (operation instanceof Binary binary) {
      return binary(binary, operands.get(0), operands.get(1));
    } else if (operation instanceof Places.Divide divide) {
      Op count = count(operands.get(2));
      return places.divide(exact(operands.get(0)), exact(operands.get(1)), count, divide.mode());
    }
    throw new Unsupported("a function has no form on longs and doubles");
  }

  private Value unary(Unary operation, Value x) {
    if (operation instanceof Sign sign) {
      return x instanceof Exact exact
          ? exacts.sign(sign, exact)
          : like(x, floats.sign(sign, widened(x)));
    } else if (operation instanceof Rounding rounding) {
      return x instanceof Exact exact
          ? exacts.round(exact, 0, rounding.mode())
          : like(x, floats.round(widened(x), rounding));
    } else if (operation instanceof Conversion conversion) {
      return convert(conversion, x);
    } else if (operation instanceof IsoRounding rounding) {
      return isoRound(rounding, real(strict(x)));
    } else if (operation instanceof Bits function) {
      return exacts.integer(bits.unary(function, integer(x)));
    } else if (operation instanceof FloatUnary function) {
      return real(floats.function(function, widened(x)));
    } else if (operation instanceof Fitting fitting) {
      return fit(fitting, x);
    } else if (operation instanceof Table table) {
      return x instanceof Exact key && key.isInteger()
          ? TableRule.read(plan, this, table, key)
          : constant(table.otherwise());
    }
    throw new Unsupported("a function has no form on longs and doubles");
  }

  private Value binary(Binary operation, Value x, Value y) {
    if (operation instanceof Basic basic) {
      return meetAsFloats(x, y)
          ? basicInFloats(basic, x, y)
          : exacts.basic(basic, exact(x), exact(y));
    } else if (operation instanceof Division division) {
      return meetAsFloats(x, y)
          ? divideFloats(division, x, y)
          : exacts.division(division, exact(x), exact(y));
    } else if (operation instanceof IsoDivision iso) {
      return exacts.division(
          iso.division(), exacts.integer(integer(x)), exacts.integer(integer(y)));
    } else if (operation instanceof Places.Round round) {
      return round(x, count(y), round.mode());
    } else if (operation instanceof Bitwise bitwise) {
      return exacts.integer(bits.binary(bitwise, integer(x), integer(y)));
    } else if (operation instanceof FloatBinary function) {
      return real(floats.function(function, widened(x), widened(y)));
    } else if (operation instanceof Power) {
      return power(x, y);
    } else if (operation instanceof Identity) {
      return exacts.integer(plan.select(identical(x, y), plan.constant(1), plan.constant(0)));
    }
    throw new Unsupported("a function has no form on longs and doubles");
  }

  /** Here a float is never an integer, since {@link Choices} has taken those apart. */
  private Op identical(Value x, Value y) {
    if (x instanceof Exact a && y instanceof Exact b) {
      return plan.and(plan.equal(a.ownScale(), b.ownScale()), compare(Comparison.EQUAL, x, y));
    }
    return x instanceof Real && y instanceof Real
        ? compare(Comparison.EQUAL, x, y)
        : plan.flag(false);
  }

  Op compare(Comparison comparison, Value x, Value y) {
    if (x instanceof Dyadic || y instanceof Dyadic) {
      return dyadics.compare(comparison, x, y);
    }
    boolean rounds = mayBeDecimalAndFloat(x, y) || mayBeDecimalAndFloat(y, x);
    if (rounds) {
      // Rounding keeps the order, unless it makes the two equal.
      plan.require(plan.not(plan.equal(widened(x), widened(y))));
    }
    if (rounds || meetAsFloats(x, y)) {
      return compare(comparison, widened(x), widened(y), plan::less, plan::equal);
    }
    int scale = Math.max(exact(x).scale(), exact(y).scale());
    Words a = exacts.at(exact(x), scale);
    Words b = exacts.at(exact(y), scale);
    return compare(comparison, a, b, integers::less, integers::equal);
  }

  /** A constant float is better made a decimal, and so is left out. */
  private static boolean mayBeDecimalAndFloat(Value x, Value y) {
    return x instanceof Exact && !x.isInteger() && y instanceof Real && !y.isConstantFloat();
  }

  private <T> Op compare(
      Comparison comparison, T a, T b, BiFunction<T, T, Op> less, BiFunction<T, T, Op> equal) {
    return switch (comparison) {
      case EQUAL -> equal.apply(a, b);
      case NOT_EQUAL -> plan.not(equal.apply(a, b));
      case LESS -> less.apply(a, b);
      case LESS_OR_EQUAL -> plan.not(less.apply(b, a));
      case GREATER -> less.apply(b, a);
      case GREATER_OR_EQUAL -> plan.not(less.apply(a, b));
    };
  }

  /** Floats compute on two integers exactly, as long as the result is small enough. */
  private Value basicInFloats(Basic operation, Value x, Value y) {
    Op isFloat = plan.or(isFloat(x), isFloat(y));
    Op result = floats.basic(operation, widened(x), widened(y));
    if (!isFloat.is(true) && operation != Basic.MIN && operation != Basic.MAX) {
      plan.require(plan.or(isFloat, floats.isExactInteger(result)));
    }
    return new Real(result, isFloat);
  }

  /** Returns a float, or an integer as a float that is guarded to hold it exactly. */
  Op unrounded(Value x) {
    return x instanceof Real real ? real.value() : floats.unrounded(integer(x));
  }

  /** Returns a value in the domain of another, which is held as a float. */
  private Real like(Value model, Op value) {
    return new Real(value, isFloat(model));
  }

  /** Returns a value as a lane of this shape holds it, and guards that it has that shape. */
  Op held(Value x, Shape shape) {
    if (shape.form() == Shape.Form.DOUBLE) {
      return floats.canonical(strict(x));
    } else if (shape.form() == Shape.Form.LONG_OR_DOUBLE) {
      return floats.canonical(unrounded(x));
    }
    return integers.word(digits(x, shape));
  }

  /** Returns an exact value at a shape's scale, and guards that it has that shape's own scale. */
  Words digits(Value x, Shape shape) {
    if (!(x instanceof Exact exact) || exact.scale() > shape.scale()) {
      throw new Unsupported("a result is wider than its column");
    }
    if (shape.form() != Shape.Form.MIXED) {
      plan.require(plan.equal(exact.ownScale(), plan.constant(shape.ownScale())));
    }
    return exacts.at(exact, shape.scale());
  }

  private Value round(Value x, Op count, RoundingMode mode) {
    if (x instanceof Exact exact) {
      return places.round(exact, count, mode);
    } else if (count.range().min() < 0) {
      // No float is a tenth, so it is rounded as a decimal.
      Value decimal = apply(Conversion.DECIMAL, List.of(real(strict(x))));
      return real(widened(apply(new Places.Round(mode), List.of(decimal, exacts.integer(count)))));
    }
    Op unit =
        count.isConstant()
            ? floats.powerOfTen(count.value())
            : plan.toDouble(places.powerOfTen(count));
    return like(x, floats.roundToPlaces(widened(x), unit, mode));
  }

  private Value convert(Conversion conversion, Value x) {
    return switch (conversion) {
      case INTEGER -> x instanceof Exact exact ? exacts.truncate(exact) : whole(widened(x));
      case FLOAT -> real(widened(x));
      case DECIMAL -> exacts.toDecimal(exact(x));
      case FRACTIONAL_PART -> binary(Basic.SUBTRACT, x, unary(Rounding.TRUNCATE, x));
    };
  }

  private Value isoRound(IsoRounding rounding, Real x) {
    return switch (rounding) {
      case TRUNCATE -> whole(x.value());
      case FLOOR -> whole(floats.round(x.value(), Rounding.FLOOR));
      case CEILING -> whole(floats.round(x.value(), Rounding.CEILING));
      case ROUND -> whole(floats.roundTiesUp(x.value()));
      case INTEGER_PART -> unary(Rounding.TRUNCATE, x);
      case FRACTIONAL_PART -> convert(Conversion.FRACTIONAL_PART, x);
    };
  }

  private Value divideFloats(Division division, Value dividend, Value divisor) {
    plan.require(plan.or(isFloat(dividend), isFloat(divisor)));
    Op x = widened(dividend);
    Op y = widened(divisor);
    if (division.isLeftOver()) {
      return real(floats.leftOver(x, y, division.floors()));
    }
    Op quotient = floats.divide(x, y);
    return whole(division.floors() ? floats.round(quotient, Rounding.FLOOR) : quotient);
  }

  private Value power(Value x, Value y) {
    if (!(x instanceof Exact base && y instanceof Exact && !y.isDecimal())) {
      plan.require(plan.or(plan.flag(y.isDecimal()), plan.or(isFloat(x), isFloat(y))));
      return binary(FloatBinary.POWER, x, y);
    }
    Op exponent = word(y);
    if (exponent.isConstant() && exponent.value() >= 0 && isUnrolled(exponent.value())) {
      return exacts.power(base, exponent.value());
    }
    return exacts.integer(bits.power(integer(x), Words.of(exponent)));
  }

  static boolean isUnrolled(long exponent) {
    return -MAX_UNROLLED_POWER <= exponent && exponent <= MAX_UNROLLED_POWER;
  }

  private Value fit(Fitting fitting, Value x) {
    if (fitting.type() == double.class) {
      return real(x instanceof Exact ? floats.nearest(exacts.integer(integer(x))) : widened(x));
    } else if (fitting.type() == BigDecimal.class) {
      return exacts.toDecimal(exact(x));
    } else if (fitting.scale() != Scaled.INTEGER) {
      Words digits = exacts.at(exact(x), fitting.scale());
      return exacts.integer(
          fitting.type() == Fitting.WORDS ? digits : Words.of(integers.word(digits)));
    } else if (!fitting.type().isPrimitive()) {
      return exacts.integer(integer(x));
    }
    return exacts.integer(plan.narrow(word(x), fitting.type() == int.class ? 31 : 63));
  }

  /** Returns whether two operands are computed as floats, and guards that this loses nothing. */
  private boolean meetAsFloats(Value x, Value y) {
    if ((x instanceof Exact && y instanceof Exact) || x.isDecimal() || y.isDecimal()) {
      return false;
    }
    for (Value operand : List.of(x, y)) {
      if (operand instanceof Exact) {
        integer(operand);
        Op bothIntegers = plan.not(plan.or(isFloat(x), isFloat(y)));
        if (!bothIntegers.is(false)) {
          plan.where(bothIntegers, () -> unrounded(operand));
        }
      }
    }
    return true;
  }

  Value constant(Number value) {
    return value instanceof Double real ? real(plan.real(real)) : exacts.constant(value);
  }

  Real real(Op value) {
    return new Real(value, plan.flag(true));
  }

  /** Returns any number's nearest float. */
  Op widened(Value x) {
    if (x instanceof Dyadic dyadic) {
      return dyadics.nearest(dyadic);
    }
    return x instanceof Exact exact ? floats.nearest(exact) : ((Real) x).value();
  }

  /** Returns an operand that must be a float. */
  Op strict(Value x) {
    if (!(x instanceof Real real)) {
      throw new Unsupported("an integer stands where a float is needed");
    }
    plan.require(real.isFloat());
    return real.value();
  }

  /** Returns an operand that must be an integer. */
  Words integer(Value x) {
    if (!(x instanceof Exact exact)) {
      throw new Unsupported("a float stands where an integer is needed");
    }
    return exacts.requireInteger(exact);
  }

  /** Returns an operand that must be an integer that fits a long. */
  Op word(Value x) {
    return integers.word(integer(x));
  }

  Exact exact(Value x) {
    if (x instanceof Real real) {
      if (!real.isConstantFloat()) {
        throw DyadicRules.unscaled();
      }
      return exacts.constant(Numbers.exact((Double) real.value().payload()));
    }
    return (Exact) x;
  }

  private Exact whole(Op x) {
    return exacts.integer(floats.toLong(x, wholeBits));
  }

  Op isFloat(Value x) {
    if (x instanceof Value.Either either) {
      return either.isFloat();
    }
    return x instanceof Real real ? real.isFloat() : plan.flag(false);
  }

  /** Returns an operand that is a count of places. */
  Op count(Value x) {
    return places.count(word(x));
  }
}
