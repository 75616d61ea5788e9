package org.arithjit.column;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import java.util.TreeMap;
import org.arithjit.runtime.Basic;
import org.arithjit.runtime.Domain;
import org.arithjit.runtime.Limits;
import org.arithjit.runtime.Numbers;
import org.arithjit.runtime.Scaled;
import org.jspecify.annotations.Nullable;

/**
 * An exact running sum, which depends neither on the order of its terms nor on how they are
 * grouped.
 */
public final class ExactSum extends Aggregate {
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

  @Override
  public void add(@Nullable Number value, int row) {
    if (value instanceof Double real) {
      domain = domain.widen(Domain.FLOAT);
      add(floats(), real);
    } else if (value != null) {
      add(Numbers.exact(value), Domain.of(value));
    }
  }

  /** Adds {@code (high * 2^32 + low) * 10^-scale}, whose terms have at most this own scale. */
  public void add(long high, long low, int scale, int ownScale) {
    BigDecimal sum = new BigDecimal(joined(high, 32, low), scale);
    add(
        sum.setScale(Math.max(ownScale, 0)),
        ownScale == Scaled.INTEGER ? Domain.INTEGER : Domain.DECIMAL);
  }

  @Override
  void addUnboxed(ColumnData column, int from, int to, int first) {
    Storage storage = column.storage();
    int offset = column.offset();
    // With no term, the column's domain must not widen the sum.
    int ownScale = column.largestOwnScale(from, to);
    if (ownScale < Scaled.INTEGER) {
      return;
    }
    if (storage.values() instanceof double[] doubles) {
      domain = domain.widen(ownScale == Scaled.INTEGER ? Domain.INTEGER : Domain.FLOAT);
      long[] sums = floats();
      for (int row = from; row < to; row++) {
        if (!add(
            sums,
            Double.longBitsToDouble(
                Double.doubleToRawLongBits(doubles[offset + row]) & column.presence(row)))) {
          column.value(row); // raises that row's error
        }
      }
      return;
    }
    // Fewer than 2^31 halves of 32 bits cannot overflow, and the wrapped sum gives the low halves'.
    long wrapped = 0;
    long high = 0;
    for (int row = from; row < to; row++) {
      long value = storage.unscaled(offset + row) & column.presence(row);
      wrapped += value;
      high += value >> 32;
    }
    add(high, wrapped - (high << 32), storage.shape().scale(), ownScale);
  }

  @Override
  public void merge(Aggregate aggregate) {
    ExactSum other = (ExactSum) aggregate;
    domain = domain.widen(other.domain);
    other.byScale.values().forEach(term -> add(term, other.domain));
    for (int bin = 0; bin < other.bins.length / 2; bin++) {
      long[] sums = floats();
      addToBin(sums, bin, other.bins[bin]);
      sums[BINS + bin] += other.bins[BINS + bin];
    }
  }

  /** Returns the sum in the widest domain of its terms. A float is rounded here, once. */
  @Override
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

  private static BigInteger joined(long high, int shift, long low) {
    return BigInteger.valueOf(high).shiftLeft(shift).add(BigInteger.valueOf(low));
  }
}
