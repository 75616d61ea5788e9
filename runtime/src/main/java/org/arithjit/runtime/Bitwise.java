package org.arithjit.runtime;

import java.math.BigInteger;

/** The functions of two integers, read as endless two's complement. */
public enum Bitwise implements Integral {
  AND,
  OR,
  XOR,
  SHIFT_LEFT,
  SHIFT_RIGHT,
  GCD,
  LCM;

  /** BigInteger's gcd takes quadratic time, so it has a lower limit of its own. */
  static final int GCD_BITS = 1 << 18;

  @Override
  public Number apply(Number x, Number y, Limits limits) {
    if (x instanceof Long a && y instanceof Long b) {
      long result = ofLongs(a, b);
      if (result != Longs.GAVE_UP) {
        return result;
      }
    }
    return Numbers.integer(ofIntegers(Numbers.toInteger(x), Numbers.toInteger(y), limits));
  }

  private long ofLongs(long x, long y) {
    return switch (this) {
      case AND -> x & y;
      case OR -> x | y;
      case XOR -> x ^ y;
      case SHIFT_LEFT -> Longs.shiftLeft(x, y);
      case SHIFT_RIGHT -> Longs.shiftRight(x, y);
      case GCD -> Longs.gcd(x, y);
      case LCM -> Longs.lcm(x, y);
    };
  }

  @Override
  public BigInteger ofIntegers(BigInteger x, BigInteger y, Limits limits) {
    return limits.check(
        switch (this) {
          case AND -> x.and(y);
          case OR -> x.or(y);
          case XOR -> x.xor(y);
          case SHIFT_LEFT -> shiftLeft(x, count(y), limits);
          case SHIFT_RIGHT -> shiftLeft(x, -count(y), limits);
          case GCD -> gcd(x, y);
          case LCM ->
              x.signum() == 0 ? x : Basic.MULTIPLY.ofIntegers(x.divide(gcd(x, y)), y, limits).abs();
        });
  }

  /** 2^30 bits are beyond every limit, so more either way change nothing. */
  private static int count(BigInteger y) {
    return y.bitLength() <= 30 ? y.intValue() : y.signum() << 30;
  }

  private static BigInteger shiftLeft(BigInteger x, int count, Limits limits) {
    if (!limits.areLifted() && x.signum() != 0) {
      limits.reserve((double) x.bitLength() + count);
    }
    return x.shiftLeft(count);
  }

  private static BigInteger gcd(BigInteger x, BigInteger y) {
    if (Math.min(x.bitLength(), y.bitLength()) > GCD_BITS) {
      throw Fault.resource(
          "number_size", "gcd and lcm need one operand of at most " + GCD_BITS + " bits");
    }
    return x.gcd(y);
  }
}
