package org.arithjit.lowering;

import static org.arithjit.runtime.Basic.ADD;
import static org.arithjit.runtime.Basic.MULTIPLY;
import static org.arithjit.runtime.Basic.SUBTRACT;

import java.math.RoundingMode;
import org.arithjit.ir.Op;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.runtime.Basic;
import org.arithjit.runtime.Rounding;
import org.arithjit.runtime.Sign;

/**
 * Float arithmetic that carries a bound on its error, and gives up where the bound leaves an answer
 * open. Below, u is 2^-53, the relative error of one rounding, and x' is x's error. {@link
 * FloatRules} sees to it that every value and error is finite.
 */
final class Brackets {
  /** The true number is within the error of the value. */
  record Bracket(Op value, Op error) {}

  /** Twice u, so it also covers the roundings of the terms that it is in. */
  private static final double ROUNDING = 0x1p-52;

  /** Covers the few roundings that working out an error takes. */
  private static final double SLACK = 1 + 0x1p-40;

  /**
   * No error is less. That covers an underflow, 2^-1075, even once it is divided by the difference
   * between a divisor and its error, which is then at least 2^-452.
   */
  private static final double LEAST = 0x1p-400;

  /** Beyond this, the error would leave most roundings open anyway. */
  private static final int WHOLE_BITS = 48;

  private final PlanBuilder plan;
  private final FloatRules floats;

  Brackets(PlanBuilder plan, FloatRules floats) {
    this.plan = plan;
    this.floats = floats;
  }

  /** Returns the bracket of any number whose nearest float this is. */
  Bracket around(Op nearest) {
    return new Bracket(nearest, plus(times(abs(nearest), plan.real(ROUNDING)), plan.real(LEAST)));
  }

  /** Returns a step's bracket, from its rounded value and the error that it inherits. */
  private Bracket step(Op value, Op inherited) {
    return new Bracket(value, plus(times(inherited, plan.real(SLACK)), around(value).error));
  }

  /** A product inherits |x| y' + |y| x' + x' y', and the others at most x' + y'. */
  Bracket basic(Basic operation, Bracket x, Bracket y) {
    return step(
        floats.basic(operation, x.value, y.value),
        operation == MULTIPLY
            ? plus(times(abs(x.value), y.error), times(plus(abs(y.value), y.error), x.error))
            : plus(x.error, y.error));
  }

  /** It inherits (x' + |x / y| y') / (|y| - y'). */
  Bracket divide(Bracket x, Bracket y) {
    Op quotient = floats.divide(x.value, nonzero(y));
    Op least = floats.basic(SUBTRACT, abs(y.value), y.error);
    return step(quotient, floats.divide(plus(x.error, times(abs(quotient), y.error)), least));
  }

  /** Any but {@code SIGNUM}. */
  Bracket sign(Sign operation, Bracket x) {
    return new Bracket(floats.sign(operation, x.value), x.error);
  }

  /**
   * Returns x^count, or its inverse where the flag holds. Each of the count factors is off by a
   * share d = x' / |x|, by one rounding as an inverse, and by one in the products. So with k =
   * count (d + 2u), the power is off by a share of about k, and surely under 2k while k is small.
   */
  Bracket power(Bracket x, Op count, Op inverts) {
    Op one = plan.real(1);
    Op inverse = floats.divide(one, x.value);
    Op factor = plan.select(inverts, inverse, x.value);
    Op power = one;
    // From the top bit down, so that no partial power lies beyond the result.
    for (int bit = count.range().bits() - 1; bit >= 0; bit--) {
      Op isClear = plan.equal(plan.lowBits(plan.shiftRight(count, bit), 1), plan.constant(0));
      power = times(times(power, power), plan.select(isClear, one, factor));
    }
    Op share = times(plan.toDouble(count), plus(times(x.error, abs(inverse)), plan.real(ROUNDING)));
    plan.require(plan.less(share, plan.real(0x1p-10)));
    return step(power, times(abs(power), plus(share, share)));
  }

  Bracket select(Op flag, Bracket then, Bracket otherwise) {
    return new Bracket(
        plan.select(flag, then.value, otherwise.value),
        plan.select(flag, then.error, otherwise.error));
  }

  /** Returns the value, and guards that the true number has its sign and is not zero. */
  Op nonzero(Bracket x) {
    plan.require(plan.less(x.error, abs(x.value)));
    return x.value;
  }

  /** Returns the true number, rounded to a long. It gives up on a tie, so no mode meets one. */
  Op round(Bracket x, RoundingMode mode) {
    return switch (mode) {
      case FLOOR -> floor(x);
      case CEILING -> plan.add(floor(x), plan.constant(1));
      case DOWN -> plan.subtract(floor(x), plan.signMask(floor(x)));
      case UP -> plan.add(round(x, RoundingMode.CEILING), plan.signMask(floor(x)));
      default -> floor(basic(ADD, x, around(plan.real(0.5))));
    };
  }

  /** Guards that the whole bracket lies strictly between two integers, and returns the lower. */
  private Op floor(Bracket x) {
    Op floor = floats.round(x.value, Rounding.FLOOR);
    Op offMiddle = floats.basic(SUBTRACT, x.value, plus(floor, plan.real(0.5)));
    plan.require(plan.less(abs(floor), plan.real(Math.scalb(1.0, WHOLE_BITS))));
    // Each of the difference and the sum is rounded by less than u.
    plan.require(plan.less(plus(abs(offMiddle), x.error), plan.real(0.5 - ROUNDING)));
    return new NearestInteger(plan, floor, WHOLE_BITS).asLong();
  }

  private Op plus(Op x, Op y) {
    return floats.basic(ADD, x, y);
  }

  private Op times(Op x, Op y) {
    Op one = plan.real(1);
    return x == one || y == one ? (x == one ? y : x) : floats.basic(MULTIPLY, x, y);
  }

  private Op abs(Op x) {
    return floats.sign(Sign.ABS, x);
  }
}
