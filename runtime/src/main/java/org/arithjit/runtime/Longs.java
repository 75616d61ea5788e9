package org.arithjit.runtime;

import org.jspecify.annotations.Nullable;

/** Functions on {@code long} that raise nothing: each is right, or returns {@link #GAVE_UP}. */
public final class Longs {
  /** Sends the caller to the exact path, which is right too when this is the true result. */
  public static final long GAVE_UP = Long.MIN_VALUE;

  private Longs() {}

  /** A sum has wrapped exactly when its sign differs from both operands'. */
  public static boolean sumFits(long x, long y, long sum) {
    return ((x ^ sum) & (y ^ sum)) >= 0;
  }

  /** A product fits exactly when its high word only repeats the sign of its low word. */
  public static boolean productFits(long x, long y, long product) {
    return Math.multiplyHigh(x, y) == product >> 63;
  }

  static long product(long x, long y) {
    long product = x * y;
    return productFits(x, y, product) ? product : GAVE_UP;
  }

  /** {@code Math.floorDiv} without its branch, which mispredicts in a loop over mixed signs. */
  public static long floorDiv(long x, long y) {
    long quotient = x / y;
    return quotient + opposes(x - quotient * y, y);
  }

  /** {@code Math.floorMod} without its branch. */
  public static long floorMod(long x, long y) {
    long remainder = x % y;
    return remainder + (y & opposes(remainder, y));
  }

  /**
   * Returns the long nearest to x / y. A tie goes away from zero for a lean of 1, toward it for -1,
   * and to even for 0.
   */
  public static long nearestDiv(long x, long y, int lean) {
    long quotient = x / y;
    long tieGoesAway = lean == 0 ? quotient & 1 : Math.max(lean, 0);
    long most = (Math.abs(y) - tieGoesAway) >>> 1;
    long beyond = (most - Math.abs(x - quotient * y)) >> 63;
    return quotient + (beyond & ((x ^ y) >> 63 | 1));
  }

  /** Returns -1 if a remainder is not zero and differs in sign from its divisor, else 0. */
  static long opposes(long remainder, long divisor) {
    return ((remainder ^ divisor) & (remainder | -remainder)) >> 63;
  }

  public static long shiftLeft(long x, long count) {
    if (count < 0) {
      return x >> (count < -63 ? 63 : -count);
    }
    return count < Long.SIZE && (x << count) >> count == x ? x << count : GAVE_UP;
  }

  public static long shiftRight(long x, long count) {
    return count == Long.MIN_VALUE ? GAVE_UP : shiftLeft(x, -count);
  }

  public static long gcd(long x, long y) {
    while (y != 0) {
      long remainder = x % y;
      x = y;
      y = remainder;
    }
    return Math.abs(x); // 2^63 comes out as GAVE_UP
  }

  public static long lcm(long x, long y) {
    return x == 0 ? 0 : Math.abs(product(x / gcd(x, y), y));
  }

  public static long power(long base, long exponent) {
    if (exponent < 0) {
      return GAVE_UP;
    }
    long result = (exponent & 1) == 0 ? 1 : base;
    for (long rest = exponent >> 1; rest != 0; rest >>= 1) {
      // GAVE_UP times a square is GAVE_UP again: by 1 it is unchanged, and by more it overflows.
      base = product(base, base);
      if (base == GAVE_UP) {
        return GAVE_UP;
      }
      if ((rest & 1) != 0) {
        result = product(result, base);
      }
    }
    return result;
  }

  public static long msb(long x) {
    return x < 1 ? GAVE_UP : 63 - Long.numberOfLeadingZeros(x);
  }

  public static long lsb(long x) {
    return x < 1 ? GAVE_UP : Long.numberOfTrailingZeros(x);
  }

  public static long popcount(long x) {
    return x < 0 ? GAVE_UP : Long.bitCount(x);
  }

  /** Unboxes what a custom function returned, in the hope that it is a {@code Long}. */
  public static long expect(@Nullable Number value) {
    return value instanceof Long small ? small : GAVE_UP;
  }
}
