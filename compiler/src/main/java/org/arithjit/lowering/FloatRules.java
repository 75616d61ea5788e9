package org.arithjit.lowering;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.arithjit.ir.Op;
import org.arithjit.ir.Op.Sort;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.lowering.Value.Exact;
import org.arithjit.runtime.Basic;
import org.arithjit.runtime.FloatBinary;
import org.arithjit.runtime.FloatUnary;
import org.arithjit.runtime.Rounding;
import org.arithjit.runtime.Scaled;
import org.arithjit.runtime.Sign;

/**
 * Lowers float arithmetic.
 *
 * <p>Every step must be finite, but few need a check: an infinity or NaN stays one through a sum, a
 * product, a numerator or a choice, so checking that result checks its operands too. Negative zero
 * is left alone until it could show.
 */
final class FloatRules {
  /** Powers of ten up to 10^22 are floats. */
  private static final int EXACT_DIGITS = 22;

  /** How many steps back a float's sign is sought. */
  private static final int SIGN_DEPTH = 5;

  /** A float that may not be finite where the flag holds. */
  private record Unchecked(Op value, Op when) {}

  private final PlanBuilder plan;
  private final Integers integers;
  private final Set<Unchecked> unchecked = new LinkedHashSet<>();
  private final Set<Op> wholes = new HashSet<>();

  FloatRules(PlanBuilder plan, Integers integers) {
    this.integers = integers;
    this.plan = plan;
  }

  /** Notes that a value needs a check, which covers the operands that would make it non-finite. */
  Op mustBeFinite(Op value, Op... covered) {
    for (Op operand : covered) {
      unchecked.remove(new Unchecked(operand, plan.place().when()));
    }
    if (!value.isConstant()) {
      unchecked.add(new Unchecked(value, plan.place().when()));
    }
    return value;
  }

  /**
   * Notes a value that is finite exactly if x is: it can take over x's check, and needs no other.
   */
  private Op asFiniteAs(Op value, Op x) {
    return unchecked.contains(new Unchecked(x, plan.place().when()))
        ? mustBeFinite(value, x)
        : value;
  }

  /** Has a choice take over the check of a branch that it chooses wherever the flag holds. */
  void handOver(Op branch, Op flag, Op choice) {
    if (unchecked.remove(new Unchecked(branch, flag))) {
      mustBeFinite(choice);
    }
  }

  /** Adds the checks that are still owed. */
  void checkAll() {
    PlanBuilder.Place outer = plan.place();
    for (Unchecked owed : unchecked) {
      plan.moveTo(new PlanBuilder.Place(owed.when, owed.value.origin()));
      plan.guard(Opcode.REQUIRE_FINITE, owed.value);
    }
    unchecked.clear();
    plan.moveTo(outer);
  }

  /** Turns -0.0 into 0.0. */
  Op canonical(Op x) {
    return mayBeNegativeZero(x) ? plan.add(x, plan.real(0)) : x;
  }

  /** A sum is -0.0 only for -0.0 + -0.0, a difference only for -0.0 - 0.0, and no constant is. */
  private static boolean mayBeNegativeZero(Op x) {
    return switch (x.code()) {
      case CONSTANT, TO_DOUBLE, ABS, FLOOR -> false;
      case ADD -> !x.operand(0).isConstant() && !x.operand(1).isConstant();
      case SUBTRACT ->
          !x.operand(0).isConstant()
              && (!x.operand(1).isConstant() || x.operand(1).payload().equals(0.0));

      default -> true;
    };
  }

  /** One division of two exact floats rounds once. Only the wide tier takes larger terms. */
  Op nearest(Exact x) {
    if (x.unscaled().isConstant()) {
      return plan.real(new BigDecimal(x.unscaled().min(), x.scale()).doubleValue());
    }
    Words digits = x.unscaled();
    if (x.scale() == 0 && digits.isWord()) {
      return plan.toDouble(digits.low());
    } else if (integers.isWide() && !(isExact(digits) && x.scale() <= EXACT_DIGITS)) {
      return NearestFloat.of(plan, digits, integers.constant(BigInteger.TEN.pow(x.scale())));
    }
    return quotient(unrounded(digits), powerOfTen(x.scale()));
  }

  private Op quotient(Op x, Op y) {
    Op product = SplitReciprocal.divide(plan, x, y);
    return product != null ? product : plan.pure(Opcode.DIVIDE, Sort.DOUBLE, Opcode.DIVIDE, x, y);
  }

  /** As {@link #nearest}, for x / y. */
  Op ratio(Words x, Words y) {
    return integers.isWide() && !(isExact(x) && isExact(y))
        ? NearestFloat.of(plan, x, y)
        : divide(unrounded(x), unrounded(y));
  }

  /** Returns an integer as a float that is guarded to hold it exactly. */
  Op unrounded(Words x) {
    return plan.toDouble(plan.narrow(integers.word(x), Scaled.FLOAT_BITS));
  }

  private static boolean isExact(Words x) {
    return x.bits() <= Scaled.FLOAT_BITS;
  }

  /** Whether a float is known to have no fraction. */
  boolean isWhole(Op x) {
    return wholes.contains(x);
  }

  Op basic(Basic operation, Op x, Op y) {
    return switch (operation) {
      case ADD -> mustBeFinite(plan.add(x, y), x, y);
      case SUBTRACT -> mustBeFinite(plan.subtract(x, y), x, y);
      case MULTIPLY ->
          y.isConstant() && Math.abs((Double) y.payload()) <= 1
              ? asFiniteAs(plan.multiply(x, y), x)
              : mustBeFinite(plan.multiply(x, y), x, y);
      case MIN -> plan.select(plan.less(y, x), y, x);
      case MAX -> plan.select(plan.less(x, y), y, x);
    };
  }

  /** Whether a sum or product of integers is small enough to have been computed exactly. */
  Op isExactInteger(Op x) {
    return plan.less(plan.abs(x), plan.real(1L << Scaled.FLOAT_BITS));
  }

  /** A zero divisor gives an infinity or NaN, so it needs no check of its own. */
  Op divide(Op x, Op y) {
    Op quotient = quotient(x, y);
    return y.isConstant() && Math.abs((Double) y.payload()) >= 1
        ? asFiniteAs(quotient, x)
        : mustBeFinite(quotient, x);
  }

  Op leftOver(Op x, Op y, boolean floors) {
    Op whole = round(divide(x, y), floors ? Rounding.FLOOR : Rounding.TRUNCATE);
    return basic(Basic.SUBTRACT, x, basic(Basic.MULTIPLY, whole, y));
  }

  /** Truncates to a long, whose own check also catches what is not finite. */
  Op toLong(Op x, int bits) {
    unchecked.remove(new Unchecked(x, plan.place().when()));
    return plan.toLong(x, bits);
  }

  Op round(Op x, Rounding rounding) {
    Op rounded =
        switch (rounding) {
          case FLOOR -> floor(x);
          case CEILING -> negate(floor(negate(x)));
          case TRUNCATE -> onMagnitude(x, this::floor);
          // The float just below 1/2 carries a tie up, as the sum rounds, and nothing smaller.
          case ROUND -> onMagnitude(x, it -> floor(plan.add(it, plan.real(Math.nextDown(0.5)))));
        };
    wholes.add(rounded);
    return asFiniteAs(rounded, x);
  }

  /** Takes a step on the magnitude, and gives the result x's sign. */
  private Op onMagnitude(Op x, UnaryOperator<Op> step) {
    return isNatural(x, SIGN_DEPTH) ? step.apply(x) : plan.copySign(step.apply(plan.abs(x)), x);
  }

  /** Whether a float is surely not negative, as the quotient of an amount and a count. */
  private static boolean isNatural(Op x, int depth) {
    return switch (x.code()) {
      case CONSTANT -> (Double) x.payload() >= 0;
      case TO_DOUBLE -> x.operand(0).range().min() >= 0;
      case ABS, SQRT -> true;
      case ADD, MULTIPLY, DIVIDE, FLOOR ->
          depth > 0 && x.operands().stream().allMatch(it -> isNatural(it, depth - 1));
      default -> false;
    };
  }

  /** The floor of the exact x + 1/2. */
  Op roundTiesUp(Op x) {
    Op floor = floor(x);
    Op down = plan.less(plan.subtract(x, floor), plan.real(0.5));
    return plan.add(floor, plan.select(down, plan.real(0), plan.real(1)));
  }

  /** Takes ten to the power of the places. */
  Op roundToPlaces(Op x, Op unit, RoundingMode mode) {
    ScaledFloat scaled = new ScaledFloat(plan, unit);
    mustBeFinite(scaled.finiteUnlessTooLarge(x), x);
    Op whole =
        switch (mode) {
          case FLOOR -> scaled.floor(x);
          case CEILING -> negate(scaled.floor(negate(x)));
          case DOWN -> plan.copySign(scaled.floor(plan.abs(x)), x);
          case UP -> plan.copySign(scaled.floor(negate(plan.abs(x))), x);
          default -> scaled.toNearest(x, mode);
        };
    // Both operands are exact, so this division gives the float nearest to the decimal.
    return quotient(whole, unit);
  }

  Op sign(Sign operation, Op x) {
    Op zero = plan.real(0);
    return switch (operation) {
      case PLUS -> x;
      case NEGATE -> asFiniteAs(negate(x), x);
      case ABS -> asFiniteAs(plan.abs(x), x);
      case SIGNUM -> plan.select(plan.equal(x, zero), zero, plan.copySign(plan.real(1), x));
    };
  }

  Op function(FloatUnary function, Op x) {
    if (function == FloatUnary.SQRT) {
      return mustBeFinite(plan.unary(Opcode.SQRT, Sort.DOUBLE, x), x);
    }
    Op receiver = plan.object(function);
    return mustBeFinite(
        plan.call(Sort.DOUBLE, false, new Op.Callee(FloatUnary.class, "compute"), receiver, x));
  }

  Op function(FloatBinary function, Op x, Op y) {
    if (function == FloatBinary.DIVIDE) {
      return divide(x, y);
    }
    if (function == FloatBinary.POWER && y.isConstant() && y.payload().equals(2.0)) {
      return basic(Basic.MULTIPLY, x, x); // as StrictMath.pow does
    }
    if (function == FloatBinary.COPYSIGN) {
      return asFiniteAs(plan.copySign(x, canonical(y)), x);
    }
    Op[] operands = {plan.object(function), canonical(x), canonical(y)};
    return mustBeFinite(
        plan.call(Sort.DOUBLE, false, new Op.Callee(FloatBinary.class, "compute"), operands));
  }

  Op powerOfTen(long exponent) {
    if (exponent < 0 || exponent > EXACT_DIGITS) {
      throw new Unsupported("10^" + exponent + " is not exact as a float");
    }
    return plan.real(BigInteger.TEN.pow((int) exponent).doubleValue());
  }

  /** Dropping -0.0 first also gives the instruction a fresh register, which is much faster. */
  private Op floor(Op x) {
    return plan.unary(Opcode.FLOOR, Sort.DOUBLE, canonical(x));
  }

  private Op negate(Op x) {
    return plan.subtract(plan.real(0), x);
  }
}
