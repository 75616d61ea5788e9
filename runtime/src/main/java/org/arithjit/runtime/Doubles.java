package org.arithjit.runtime;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Moves floats to and from boxed numbers. */
public final class Doubles {
  private static final int FRACTION_BITS = 52;

  /** The powers of 1/2 that ordinary floats need. */
  private static final BigDecimal[] HALVES = new BigDecimal[128];

  static {
    HALVES[0] = BigDecimal.ONE;
    for (int i = 1; i < HALVES.length; i++) {
      HALVES[i] = HALVES[i - 1].multiply(BigDecimal.valueOf(5, 1));
    }
  }

  private Doubles() {}

  /** As {@code new BigDecimal(x)}, which spends most of its time on a power of five. */
  static BigDecimal exact(double x) {
    int exponent = Math.getExponent(x) - FRACTION_BITS;
    long digits = (long) Math.scalb(x, -exponent);
    int zeros = Long.numberOfTrailingZeros(digits);
    int scale = -exponent - zeros;
    return 0 < scale && scale < HALVES.length
        ? BigDecimal.valueOf(digits >> zeros).multiply(HALVES[scale])
        : new BigDecimal(x);
  }

  /**
   * Unboxes what a custom function returned, in the hope that it is a {@code Double}, or gives NaN.
   */
  public static double expect(@Nullable Number value) {
    return value instanceof Double real ? real : Double.NaN;
  }
}
