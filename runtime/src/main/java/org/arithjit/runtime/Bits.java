package org.arithjit.runtime;

import java.math.BigInteger;

/** The functions of one integer's bits. */
public enum Bits implements Unary {
  NOT,
  MSB,
  LSB,
  POPCOUNT;

  @Override
  public Number apply(Number x, Limits limits) {
    BigInteger bits = Numbers.toInteger(x);
    return switch (this) {
      case NOT -> Numbers.integer(bits.not());
      case MSB -> (long) atLeast(1, bits).bitLength() - 1;
      case LSB -> (long) atLeast(1, bits).getLowestSetBit();
      case POPCOUNT -> (long) atLeast(0, bits).bitCount();
    };
  }

  private static BigInteger atLeast(int least, BigInteger x) {
    if (x.signum() < least) {
      throw Fault.domain(
          least == 0 ? "not_less_than_zero" : "not_less_than_one",
          Numbers.integer(x),
          "expected at least " + least + " but found " + Numbers.brief(x));
    }
    return x;
  }
}
