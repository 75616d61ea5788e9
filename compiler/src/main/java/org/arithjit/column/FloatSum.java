package org.arithjit.column;

import java.math.BigDecimal;
import java.math.BigInteger;

/** The exact sum of floats, as integers in one bin for each sign and exponent. */
final class FloatSum {
  private static final int FRACTION_BITS = 52;

  /** The top twelve bits of a float: its sign and its exponent. */
  private static final int BINS = 1 << 12;

  private static final int EXPONENT = BINS / 2 - 1;

  /** A float is its mantissa times 2^(exponent - 1075). */
  private static final int BIAS = 1075;

  /** So many parts of 51 bits fit a long. */
  private static final int RUN = 1024;

  /** A run's terms are expected within 2 to this power of the largest among its first few. */
  private static final int HEADROOM = 10;

  /** For each bin, the sum of its mantissas modulo 2^63, and then how often that wrapped. */
  private final long[] bins = new long[2 * BINS];

  /** Adds a float, and returns whether it is finite. */
  boolean add(double value) {
    long bits = Double.doubleToRawLongBits(value);
    int bin = (int) (bits >>> FRACTION_BITS);
    long leading = (bin & EXPONENT) == 0 ? 0 : 1L << FRACTION_BITS;
    addToBin(bin, (bits & ((1L << FRACTION_BITS) - 1)) + leading);
    return (bin & EXPONENT) != EXPONENT;
  }

  /**
   * Adds the rows of a column of floats that are not null, and raises for one that is not finite.
   */
  void add(ColumnData column, double[] values, int from, int to) {
    for (int row = from, count; row < to; row += count) {
      count = Math.min(RUN, to - row);
      addRun(column, values, row, row + count);
    }
  }

  /**
   * Adding 1.5 × 2^(n + 1) to a float below 2^n rounds it to a multiple of 2^(n - 51), which is
   * then the difference of the bits; what was rounded off is a float too. Twice over, that takes
   * nearly every term apart into two longs, which add up in registers. Any other term goes to its
   * bin.
   */
  private void addRun(ColumnData column, double[] values, int from, int to) {
    int offset = column.offset();
    int n = -900;
    for (int row = from; row < Math.min(from + 16, to); row++) {
      n = Math.max(n, column.isMasked(row) ? n : Math.getExponent(values[offset + row]) + HEADROOM);
    }
    double limit = Math.scalb(1.0, Math.min(n, 1000));
    double coarse = 3 * limit;
    double fine = 0x3p-51 * limit;
    long coarseBits = Double.doubleToRawLongBits(coarse);
    long fineBits = Double.doubleToRawLongBits(fine);
    long high = 0;
    long low = 0;
    boolean masked = column.mask() != null;
    for (int row = from; row < to; row++) {
      double x = values[offset + row];
      x =
          masked
              ? Double.longBitsToDouble(Double.doubleToRawLongBits(x) & column.presence(row))
              : x;
      double first = x + coarse;
      double rest = x - (first - coarse);
      double second = rest + fine;
      if (Math.abs(x) < limit && second - fine == rest) {
        high += Double.doubleToRawLongBits(first) - coarseBits;
        low += Double.doubleToRawLongBits(second) - fineBits;
      } else if (!add(x)) {
        column.value(row); // raises that row's error
      }
    }
    addUnits(high, coarseBits);
    addUnits(low, fineBits);
  }

  /** Adds a multiple of the last place of a positive float. */
  private void addUnits(long count, long model) {
    addToBin((int) (model >>> FRACTION_BITS) + (count < 0 ? BINS / 2 : 0), Math.abs(count));
  }

  void merge(FloatSum other) {
    for (int bin = 0; bin < BINS; bin++) {
      addToBin(bin, other.bins[bin]);
      bins[BINS + bin] += other.bins[BINS + bin];
    }
  }

  /** Returns the sum at the smallest scale that holds it. */
  BigDecimal value() {
    BigInteger total = BigInteger.ZERO;
    for (int bin = 0; bin < BINS; bin++) {
      if (bins[bin] != 0 || bins[BINS + bin] != 0) {
        BigInteger mantissas =
            BigInteger.valueOf(bins[BINS + bin]).shiftLeft(63).add(BigInteger.valueOf(bins[bin]));
        // A subnormal has the same unit as the smallest normal floats.
        BigInteger part = mantissas.shiftLeft(Math.max(bin & EXPONENT, 1));
        total = bin < BINS / 2 ? total.add(part) : total.subtract(part);
      }
    }
    // Dividing by 2^n is multiplying by 5^n at scale n.
    int scale = total.signum() == 0 ? 0 : Math.max(BIAS - total.getLowestSetBit(), 0);
    return new BigDecimal(
        total.shiftRight(BIAS - scale).multiply(BigInteger.valueOf(5).pow(scale)), scale);
  }

  private void addToBin(int bin, long mantissas) {
    long sum = bins[bin] + mantissas;
    if (sum < 0) {
      bins[BINS + bin]++;
    }
    bins[bin] = sum & Long.MAX_VALUE;
  }
}
