package org.arithjit.column;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import java.util.TreeMap;
import org.arithjit.analysis.Shape;
import org.arithjit.runtime.Basic;
import org.arithjit.runtime.Domain;
import org.arithjit.runtime.Limits;
import org.arithjit.runtime.Numbers;

/**
 * An exact running sum, which depends neither on the order of its terms nor on how they are
 * grouped.
 */
public final class ExactSum {
  private static final int FRACTION_BITS = 52;

  /** The top twelve bits of a float: its sign and its exponent. */
  private static final int BINS = 1 << 12;

  private static final int NOT_FINITE = 0x7FF;

  /** A float is its mantissa times 2^(exponent - 1075). */
  private static final int BIAS = 1075;

  private Domain domain = Domain.INTEGER;

  /** The sum of the terms of each scale. They are joined last, since joining can pass a limit. */
  private final Map<Integer, BigDecimal> byScale = new TreeMap<>();

  /** For each bin, the sum of its mantissas modulo 2^63, and then how often that wrapped. */
  private long[] bins = {};

  public void add(ColumnData column) {
    if (isAllNull(column)) {
      return; // with no term, its domain must not widen the sum
    }
    if (column.isPlain() && column.storage().values() instanceof long[] longs) {
      boolean integer = column.storage().shape().form() == Shape.Form.LONG;
      add(
          new BigDecimal(sum(column, longs), column.storage().shape().scale()),
          integer ? Domain.INTEGER : Domain.DECIMAL);
    } else if (column.isPlain() && column.storage().values() instanceof double[] doubles) {
      long[] sums = floats();
      for (int row = 0; row < column.size(); row++) {
        if (!column.isMasked(row) && !add(sums, doubles[column.offset() + row])) {
          column.value(row); // raises that row's error
        }
      }
    } else {
      for (int row = 0; row < column.size(); row++) {
        Number value = column.value(row);
        if (value instanceof Double real) {
          add(floats(), real);
        } else if (value != null) {
          add(Numbers.exact(value), Domain.of(value));
        }
      }
    }
  }

  public void add(ExactSum other) {
    other.byScale.values().forEach(term -> add(term, other.domain));
    for (int bin = 0; bin < other.bins.length / 2; bin++) {
      long[] sums = floats();
      addToBin(sums, bin, other.bins[bin]);
      sums[BINS + bin] += other.bins[BINS + bin];
    }
  }

  /** Returns the sum in the widest domain of its terms. A float is rounded here, once. */
  public Number value() {
    BigDecimal exact = null;
    for (BigDecimal part : byScale.values()) {
      // Only aligning two scales can make a sum much larger than its terms.
      exact = exact == null ? part : (BigDecimal) Basic.ADD.ofDecimals(exact, part, Limits.DEFAULT);
    }
    BigDecimal all = exact == null ? sumOfFloats() : exact.add(sumOfFloats());
    return switch (domain) {
      case INTEGER -> Numbers.integer(all.toBigInteger());
      case FLOAT -> Numbers.toFloat(all);
      case DECIMAL -> all;
    };
  }

  private static boolean isAllNull(ColumnData column) {
    int row = 0;
    while (row < column.size() && column.isNull(row)) {
      row++;
    }
    return row == column.size();
  }

  private void add(BigDecimal term, Domain its) {
    domain = domain.widen(its);
    byScale.merge(term.scale(), term, BigDecimal::add);
  }

  /** Adds a float to its bin, and returns whether it is finite. */
  private static boolean add(long[] sums, double value) {
    long bits = Double.doubleToRawLongBits(value);
    int bin = (int) (bits >>> FRACTION_BITS);
    int exponent = bin & NOT_FINITE;
    long leading = exponent == 0 ? 0 : 1L << FRACTION_BITS;
    addToBin(sums, bin, (bits & ((1L << FRACTION_BITS) - 1)) + leading);
    return exponent != NOT_FINITE;
  }

  private static void addToBin(long[] sums, int bin, long mantissas) {
    long sum = sums[bin] + mantissas;
    if (sum < 0) {
      sums[BINS + bin]++;
    }
    sums[bin] = sum & Long.MAX_VALUE;
  }

  private long[] floats() {
    domain = domain.widen(Domain.FLOAT);
    bins = bins.length == 0 ? new long[2 * BINS] : bins;
    return bins;
  }

  private BigDecimal sumOfFloats() {
    BigInteger total = BigInteger.ZERO;
    for (int bin = 0; bin < bins.length / 2; bin++) {
      if (bins[bin] != 0 || bins[BINS + bin] != 0) {
        // A subnormal has the same unit as the smallest normal floats.
        BigInteger part =
            joined(bins[BINS + bin], 63, bins[bin]).shiftLeft(Math.max(bin & NOT_FINITE, 1));
        total = bin < BINS / 2 ? total.add(part) : total.subtract(part);
      }
    }
    // Dividing by 2^n is multiplying by 5^n at scale n.
    int scale = total.signum() == 0 ? 0 : Math.max(BIAS - total.getLowestSetBit(), 0);
    return new BigDecimal(
        total.shiftRight(BIAS - scale).multiply(BigInteger.valueOf(5).pow(scale)), scale);
  }

  /**
   * Fewer than 2^31 halves of 32 bits cannot overflow, and the wrapped sum gives the low halves'.
   */
  private static BigInteger sum(ColumnData column, long[] values) {
    long wrapped = 0;
    long high = 0;
    int offset = column.offset();
    for (int row = 0; row < column.size(); row++) {
      long value = column.isMasked(row) ? 0 : values[offset + row];
      wrapped += value;
      high += value >> 32;
    }
    return joined(high, 32, wrapped - (high << 32));
  }

  private static BigInteger joined(long high, int shift, long low) {
    return BigInteger.valueOf(high).shiftLeft(shift).add(BigInteger.valueOf(low));
  }
}
