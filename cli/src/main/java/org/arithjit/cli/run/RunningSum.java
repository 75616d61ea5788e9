package org.arithjit.cli.run;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;

/**
 * An exact sum that is small enough for each group to have one. A float makes a long decimal, so
 * floats are summed as floats, and only what two of those cannot hold becomes one.
 */
final class RunningSum {
  private static final int FRACTION_BITS = 52;

  private BigDecimal decimals = BigDecimal.ZERO;

  // The latest terms that came as words, added up as words.
  private long low;
  private long high;
  private int scale;

  private double rounded;
  private double error;

  /** The most decimal places that any float among the terms has. */
  private int places;

  void add(BigDecimal term) {
    decimals = decimals.add(term);
  }

  /** Adds two words of digits at a scale. */
  void add(long termLow, long termHigh, int termScale) {
    if (termScale != scale || !hasRoom(high) || !hasRoom(termHigh)) {
      add(words());
      low = termLow;
      high = termHigh;
      scale = termScale;
    } else {
      low += termLow;
      high += termHigh + (Long.compareUnsigned(low, termLow) < 0 ? 1 : 0);
    }
  }

  private static boolean hasRoom(long high) {
    return high >> 62 == high >> 63;
  }

  private BigDecimal words() {
    byte[] bytes = ByteBuffer.allocate(2 * Long.BYTES).putLong(high).putLong(low).array();
    return new BigDecimal(new BigInteger(bytes), scale);
  }

  void add(double term) {
    places = Math.max(places, places(term));
    double newRounded = rounded + term;
    double dropped = roundedOff(rounded, term, newRounded);
    double newError = error + dropped;
    double lost = roundedOff(error, dropped, newError);
    if (!Double.isFinite(lost)) {
      add(new BigDecimal(term));
      return;
    }
    rounded = newRounded;
    error = newError;
    if (lost != 0) {
      add(new BigDecimal(lost));
    }
  }

  /** Returns the sum at the largest scale of its terms. */
  BigDecimal value() {
    BigDecimal floats = new BigDecimal(rounded).add(new BigDecimal(error));
    return decimals.add(words()).add(floats.setScale(places));
  }

  /** A float has as many decimal places as binary ones. */
  private static int places(double x) {
    int zeros = Long.numberOfTrailingZeros(Double.doubleToRawLongBits(x) | 1L << FRACTION_BITS);
    return x == 0 ? 0 : FRACTION_BITS - zeros - Math.max(Math.getExponent(x), Double.MIN_EXPONENT);
  }

  /** Knuth's TwoSum: exactly {@code x + y - sum}, or not finite if any step is not. */
  private static double roundedOff(double x, double y, double sum) {
    double taken = sum - x;
    return (x - (sum - taken)) + (y - taken);
  }
}
