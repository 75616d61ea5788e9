package org.arithjit.runtime;

/**
 * Divides longs within ±2^50 as floats, which is faster than {@code ldiv} and has no branch.
 *
 * <p>A quotient that is not whole is at least 1 / |y| from an integer. Rounding moves it by at most
 * |x / y| × 2^-53, which is less, so the float quotient has the same floor and ceiling.
 */
public final class Narrow {
  public static final int BITS = 50;

  /**
   * Floats from 2^52 to 2^53 are exactly the integers, in the order of their bits. So adding this
   * to a float within ±2^51 rounds it to an integer, which then is the difference of the bits.
   */
  public static final double MAGIC = 0x1.8p52;

  public static final long MAGIC_BITS = 0x4338_0000_0000_0000L;

  private Narrow() {}

  public static long quotient(long x, long y) {
    return (long) (toDouble(x) / toDouble(y));
  }

  public static long remainder(long x, long y) {
    return x - quotient(x, y) * y;
  }

  public static long floorDiv(long x, long y) {
    return Double.doubleToRawLongBits(Math.floor(toDouble(x) / toDouble(y)) + MAGIC) - MAGIC_BITS;
  }

  public static long floorMod(long x, long y) {
    return x - floorDiv(x, y) * y;
  }

  /** As {@link Longs#nearestDiv}. */
  public static long nearestDiv(long x, long y, int lean) {
    double ratio = toDouble(x) * stretch(lean) / toDouble(y);
    return Double.doubleToRawLongBits(ratio + MAGIC) - MAGIC_BITS;
  }

  /**
   * Returns the factor for a dividend that takes its quotient off a tie. It moves x by more than
   * the division can round back, and by at most 1/4. The division adds the like of 1/8, and any
   * other x is 1/2 or more from making a tie.
   */
  public static double stretch(int lean) {
    return 1 + lean * 0x1p-52;
  }

  /** On JDK 17 a cast waits for its register's last value, which chains one call to the next. */
  public static double toDouble(long x) {
    return Double.longBitsToDouble(x + MAGIC_BITS) - MAGIC;
  }
}
