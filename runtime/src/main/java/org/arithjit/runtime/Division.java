package org.arithjit.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** The four functions that divide to a whole quotient. */
public enum Division implements Widening {
  /** {@code //} */
  QUOTIENT(false, false),
  /** {@code div} */
  FLOOR_QUOTIENT(true, false),
  /** {@code rem} */
  REMAINDER(false, true),
  /** {@code mod} */
  MODULO(true, true);

  private final boolean floors;
  private final boolean leftOver;

  Division(boolean floors, boolean leftOver) {
    this.floors = floors;
    this.leftOver = leftOver;
  }

  /** Whether the quotient is rounded toward negative infinity, not toward zero. */
  public boolean floors() {
    return floors;
  }

  /** Whether the result is what the quotient leaves over. */
  public boolean isLeftOver() {
    return leftOver;
  }

  @Override
  public Number ofLongs(long x, long y, Limits limits) {
    if (y == 0) {
      throw Fault.zeroDivisor();
    }
    if (leftOver) {
      return floors ? Math.floorMod(x, y) : x % y;
    }
    if (x == Long.MIN_VALUE && y == -1) {
      return BigInteger.valueOf(x).negate();
    }
    return floors ? Math.floorDiv(x, y) : x / y;
  }

  @Override
  public BigInteger ofIntegers(BigInteger x, BigInteger y, Limits limits) {
    // Only a divisor of -1 can make the result longer than the operands.
    return leftOver ? remainder(x, y) : limits.check(quotient(x, y));
  }

  @Override
  public Number ofFloats(double x, double y, Limits limits) {
    if (y == 0) {
      throw Fault.zeroDivisor();
    }
    double quotient = Numbers.real(x / y);
    double whole = floors || quotient > 0 ? Math.floor(quotient) : Math.ceil(quotient);
    // An infinite product stays infinite, so one check covers both steps.
    return leftOver ? Numbers.real(x - whole * y) : Numbers.truncate(whole, limits);
  }

  @Override
  public Number ofDecimals(BigDecimal x, BigDecimal y, Limits limits) {
    if (!leftOver) {
      RoundingMode mode = floors ? RoundingMode.FLOOR : RoundingMode.DOWN;
      return Places.quotient(x, y, 0, mode, limits).unscaledValue();
    }
    int scale = Math.max(x.scale(), y.scale());
    BigInteger left =
        remainder(x.setScale(scale).unscaledValue(), y.setScale(scale).unscaledValue());
    return new BigDecimal(limits.check(left), scale);
  }

  private BigInteger quotient(BigInteger x, BigInteger y) {
    if (y.signum() == 0) {
      throw Fault.zeroDivisor();
    }
    if (!floors || x.signum() * y.signum() >= 0) {
      return x.divide(y);
    }
    BigInteger[] parts = x.divideAndRemainder(y);
    return parts[1].signum() == 0 ? parts[0] : parts[0].subtract(BigInteger.ONE);
  }

  private BigInteger remainder(BigInteger x, BigInteger y) {
    if (y.signum() == 0) {
      throw Fault.zeroDivisor();
    }
    BigInteger left = x.remainder(y);
    return floors && left.signum() == -y.signum() ? left.add(y) : left;
  }
}
