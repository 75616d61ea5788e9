package org.arithjit.lowering;

import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.ir.Range;
import org.jspecify.annotations.Nullable;

/**
 * Gives the float quotient of a narrow long and a whole constant with no division. That is how each
 * decimal becomes a float, and a divider takes four times as long as two products and their sum.
 *
 * <p>Let c be the constant's odd part, and u the last place of the quotient q. The reciprocal is
 * cut after k bits, so few that x times that head is exact. The rest is under 2^(1-k) of the whole,
 * and two roundings move x times the rest by about 2^-52 of itself, which is under 2^(2-k) u. But q
 * is an even number over c, in units of u/2, and so at least u/(2c) from a tie. With 2^(k-3) above
 * c, the sum thus rounds as q does.
 */
final class SplitReciprocal {
  private static final int FLOAT_BITS = 53;

  /** Up to here the head times c is exact too. */
  private static final int MAX_DIVISOR_BITS = 25;

  private SplitReciprocal() {}

  /** Returns {@code x / y} for two floats, or null if they are of another kind. */
  static @Nullable Op divide(PlanBuilder plan, Op x, Op y) {
    if (x.code() != Opcode.TO_DOUBLE || !(y.payload() instanceof Double divisor)) {
      return null;
    }
    long whole = divisor.longValue();
    if (whole <= 0 || (double) whole != divisor) {
      return null;
    }
    int oddBits = Range.bitsOf(whole >> Long.numberOfTrailingZeros(whole));
    int headBits = oddBits + 3;
    boolean suits =
        oddBits > 1
            && oddBits <= MAX_DIVISOR_BITS
            && x.operand(0).range().bits() + headBits <= FLOAT_BITS;
    if (!suits) {
      return null;
    }
    long bits = Double.doubleToRawLongBits(1 / divisor);
    double head = Double.longBitsToDouble(bits & (-1L << (FLOAT_BITS - headBits)));
    double rest = (1 - head * divisor) / divisor;
    return plan.add(plan.multiply(x, plan.real(head)), plan.multiply(x, plan.real(rest)));
  }
}
