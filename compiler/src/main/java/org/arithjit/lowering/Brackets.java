package org.arithjit.lowering;

import static org.arithjit.runtime.Basic.ADD;
import static org.arithjit.runtime.Basic.MAX;
import static org.arithjit.runtime.Basic.MULTIPLY;
import static org.arithjit.runtime.Basic.SUBTRACT;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.lowering.Pairs.Pair;
import org.arithjit.runtime.Basic;
import org.arithjit.runtime.Rounding;
import org.arithjit.runtime.Sign;

/**
 * Float arithmetic that carries a bound on its error, and gives up where the bound leaves an answer
 * open. Below, u is 2^-53, the relative error of one rounding, and x' is x's error. {@link
 * FloatRules} sees to it that every value and error is finite.
 *
 * <p>A bracket also has the <em>rest</em> that its value lacks, which only {@link #nearest} reads.
 * Each rest follows from an exact identity, whose terms are those of the bound on the error. So if
 * the operands' rests are off by a share of their errors, the result's is off by that share of its
 * own. Its roundings add a few u of that error, which is far less than that share of the slack.
 */
final class Brackets {
  /** The true number is within the error of the value. The rest may not be finite. */
  record Bracket(Op value, Op rest, Op error) {
    Pair pair() {
      return new Pair(value, rest);
    }
  }

  /** Twice u, so it also covers the roundings of the terms that it is in. */
  private static final double ROUNDING = 0x1p-52;

  /** Covers the few roundings that working out an error takes, and a few times {@link #CLOSE}. */
  private static final double SLACK = 1 + 0x1p-16;

  /** A divisor's error is less than this share of it. */
  private static final double CLOSE = 0x1p-20;

  /** A rest is off by at most half of this share of the error. */
  private static final double REST_SHARE = 0x1p-29;

  /** No error is less. That covers an underflow, 2^-1075, even once a divisor has enlarged it. */
  private static final double LEAST = 0x1p-400;

  /** Beyond this, the error would leave most roundings open anyway. */
  private static final int WHOLE_BITS = 48;

  private final PlanBuilder plan;
  private final FloatRules floats;
  private final Pairs pairs;

  Brackets(PlanBuilder plan, FloatRules floats) {
    this.plan = plan;
    this.floats = floats;
    this.pairs = new Pairs(plan);
  }

  Bracket of(Op real) {
    return around(pairs.exactly(real));
  }

  Bracket of(BigDecimal constant) {
    return around(pairs.constant(constant));
  }

  /** Returns the bracket of x / y, given its nearest float. */
  Bracket of(Words x, BigInteger y, Op nearest) {
    return around(new Pair(nearest, rest(pairs.of(x), pairs.constant(new BigDecimal(y)), nearest)));
  }

  /** Takes a pair whose high part is rounded once. */
  private Bracket around(Pair x) {
    Op error = plus(times(abs(x.high()), plan.real(ROUNDING)), plan.real(LEAST));
    return new Bracket(x.high(), x.low(), error);
  }

  /** Returns a step's bracket, with the error that it inherits. */
  private Bracket step(Pair x, Op inherited) {
    return new Bracket(
        x.high(), x.low(), plus(times(inherited, plan.real(SLACK)), around(x).error));
  }

  /** A product inherits less than (|x| + x') y' + (|y| + y') x', and the others at most x' + y'. */
  Bracket basic(Basic operation, Bracket x, Bracket y) {
    Op value = floats.basic(operation, x.value, y.value);
    Op rest =
        switch (operation) {
          case ADD -> pairs.restOfSum(x.pair(), y.pair(), value);
          case SUBTRACT -> pairs.restOfSum(x.pair(), pairs.negate(y.pair()), value);
          case MULTIPLY -> pairs.restOfProduct(x.pair(), y.pair());
          case MIN, MAX -> restOfExtreme(operation, x, y, value);
        };
    return step(
        new Pair(value, rest),
        operation == MULTIPLY
            ? plus(times(largest(x), y.error), times(largest(y), x.error))
            : plus(x.error, y.error));
  }

  /** The rests may choose otherwise than the values. A choice must not hide one that is NaN. */
  private Op restOfExtreme(Basic operation, Bracket x, Bracket y, Op value) {
    Op ofX = plan.add(plan.subtract(x.value, value), x.rest);
    Op ofY = plan.add(plan.subtract(y.value, value), y.rest);
    Op zeroIfFinite = plan.multiply(plan.add(ofX, ofY), plan.real(0));
    return plan.add(floats.basic(operation, ofX, ofY), zeroIfFinite);
  }

  /** It inherits (x' + |x / y| y') / (|y| - y'). */
  Bracket divide(Bracket x, Bracket y) {
    plan.require(plan.less(y.error, times(abs(y.value), plan.real(CLOSE))));
    Pair q = quotient(x.pair(), y.pair());
    return step(q, floats.divide(plus(x.error, times(abs(q.high()), y.error)), abs(y.value)));
  }

  /** Any but {@code SIGNUM}. */
  Bracket sign(Sign operation, Bracket x) {
    Bracket negated =
        new Bracket(floats.sign(Sign.NEGATE, x.value), pairs.negate(x.pair()).low(), x.error);
    return operation == Sign.ABS ? basic(MAX, x, negated) : operation == Sign.PLUS ? x : negated;
  }

  /**
   * Returns x^count, or its inverse where the flag holds. Each of the count factors is off by a
   * share d = x' / |x|, by one rounding as an inverse, and by one in the products. So with k =
   * count (d + 2u), the power is off by a share of about k, and surely under 2k while k is small.
   */
  Bracket power(Bracket x, Op count, Op inverts) {
    Pair one = pairs.exactly(plan.real(1));
    Pair inverse = quotient(one, x.pair());
    Pair factor = pairs.select(inverts, inverse, x.pair());
    Pair power = one;
    // From the top bit down, so that no partial power lies beyond the result.
    for (int bit = count.range().bits() - 1; bit >= 0; bit--) {
      Op isClear = plan.equal(plan.lowBits(plan.shiftRight(count, bit), 1), plan.constant(0));
      power = product(product(power, power), pairs.select(isClear, one, factor));
    }
    Op each = plus(times(x.error, abs(inverse.high())), plan.real(ROUNDING));
    Op share = times(plan.toDouble(count), each);
    plan.require(plan.less(share, plan.real(0x1p-10)));
    return step(power, times(abs(power.high()), plus(share, share)));
  }

  Bracket select(Op flag, Bracket then, Bracket otherwise) {
    Pair chosen = pairs.select(flag, then.pair(), otherwise.pair());
    return new Bracket(chosen.high(), chosen.low(), plan.select(flag, then.error, otherwise.error));
  }

  /** Returns the float nearest to the true number. It gives up on a tie, and on zero. */
  Op nearest(Bracket x) {
    return floats.mustBeFinite(pairs.nearest(x.pair(), times(x.error, plan.real(REST_SHARE))));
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
      default -> floor(basic(ADD, x, of(plan.real(0.5))));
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

  private Pair product(Pair x, Pair y) {
    Pair one = pairs.exactly(plan.real(1));
    if (x.equals(one) || y.equals(one)) {
      return x.equals(one) ? y : x;
    }
    return new Pair(times(x.high(), y.high()), pairs.restOfProduct(x, y));
  }

  private Pair quotient(Pair x, Pair y) {
    Op quotient = floats.divide(x.high(), y.high());
    return new Pair(quotient, rest(x, y, quotient));
  }

  private Op rest(Pair x, Pair y, Op quotient) {
    Op left = pairs.leftOver(x, y, quotient);
    return plan.pure(Opcode.DIVIDE, Op.Sort.DOUBLE, Opcode.DIVIDE, left, pairs.whole(y));
  }

  private Op largest(Bracket x) {
    return plus(abs(x.value), x.error);
  }

  private Op plus(Op x, Op y) {
    return floats.basic(ADD, x, y);
  }

  private Op times(Op x, Op y) {
    return floats.basic(MULTIPLY, x, y);
  }

  private Op abs(Op x) {
    return floats.sign(Sign.ABS, x);
  }
}
