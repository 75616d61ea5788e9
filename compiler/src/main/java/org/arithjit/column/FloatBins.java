package org.arithjit.column;

import java.math.BigDecimal;
import java.math.BigInteger;

/** The exact sum of floats, as one long integer whose digits put off their carries. */
final class FloatBins {
  private static final int FRACTION_BITS = 52;
  private static final int EXPONENT = 0x7FF;

  /** A float is its mantissa times 2^(exponent - 1075). */
  private static final int BIAS = 1075;

  private static final int DIGIT_BITS = 32;
  private static final long DIGIT = (1L << DIGIT_BITS) - 1;

  /** A term adds at most 2^52 to a bin, so this many cannot overflow one. */
  private static final int TERMS = 1 << 10;

  /** Bin i counts in units of 2^(32 i - 1075). The last takes only carries. */
  private final long[] bins = new long[EXPONENT / DIGIT_BITS + 3];

  private int uncarried;

  /** Adds a finite float. */
  void add(double value) {
    long bits = Double.doubleToRawLongBits(value);
    int exponent = (int) (bits >>> FRACTION_BITS) & EXPONENT;
    // A subnormal has the same unit as the smallest normal floats, and no leading bit.
    int place = Math.max(exponent, 1);
    long size = (bits & Long.MAX_VALUE) - ((place - 1L) << FRACTION_BITS);
    long mantissa = (size ^ (bits >> 63)) - (bits >> 63);
    int shift = place % DIGIT_BITS;
    bins[place / DIGIT_BITS] += (mantissa << shift) & DIGIT;
    bins[place / DIGIT_BITS + 1] += mantissa >> (DIGIT_BITS - shift);
    if (++uncarried == TERMS) {
      carry();
    }
  }

  /** Adds a row of a column unless it is null, and raises if it is not finite. */
  void add(ColumnData column, double[] values, int row) {
    double value = values[column.offset() + row];
    if (column.isMasked(row)) {
      return;
    } else if (!Double.isFinite(value)) {
      column.value(row); // raises that row's error
    }
    add(value);
  }

  void merge(FloatBins other) {
    other.carry();
    for (int bin = 0; bin < bins.length; bin++) {
      bins[bin] += other.bins[bin];
    }
    carry();
  }

  /** Returns the sum at the smallest scale that holds it. */
  BigDecimal value() {
    BigInteger total = BigInteger.ZERO;
    for (int bin = 0; bin < bins.length; bin++) {
      if (bins[bin] != 0) {
        total = total.add(BigInteger.valueOf(bins[bin]).shiftLeft(DIGIT_BITS * bin));
      }
    }
    // Dividing by 2^n is multiplying by 5^n at scale n.
    int scale = total.signum() == 0 ? 0 : Math.max(BIAS - total.getLowestSetBit(), 0);
    return new BigDecimal(
        total.shiftRight(BIAS - scale).multiply(BigInteger.valueOf(5).pow(scale)), scale);
  }

  /** Leaves a signed digit in each bin but the last, so that a small negative sum stays short. */
  private void carry() {
    for (int bin = 0; bin < bins.length - 1; bin++) {
      long digit = (int) bins[bin];
      bins[bin + 1] += (bins[bin] - digit) >> DIGIT_BITS;
      bins[bin] = digit;
    }
    uncarried = 0;
  }
}
