package org.arithjit.column;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import org.arithjit.runtime.Basic;
import org.arithjit.runtime.Domain;
import org.arithjit.runtime.Limits;
import org.arithjit.runtime.Numbers;
import org.arithjit.runtime.Scaled;
import org.arithjit.runtime.Wide;
import org.jspecify.annotations.Nullable;

/** An exact sum, which depends neither on the order of its terms nor on how they are grouped. */
public final class ExactSum extends Aggregate {
  private Domain domain = Domain.INTEGER;

  /** The sum of the terms of each scale. They are joined last, since joining can pass a limit. */
  private final Map<Integer, BigDecimal> byScale = new TreeMap<>();

  /** The sum of the latest terms of one scale, which saves a look-up for each. */
  private @Nullable BigDecimal latest;

  private @Nullable FloatSum floats;

  @Override
  public void add(@Nullable Number value, int row) {
    if (value instanceof Double real) {
      domain = domain.widen(Domain.FLOAT);
      floats().add(real);
    } else if (value != null) {
      add(Numbers.exact(value), Domain.of(value));
    }
  }

  /** Adds {@code unscaled * 10^-scale}, whose terms have at most this own scale. */
  public void add(BigInteger unscaled, int scale, int ownScale) {
    add(
        new BigDecimal(unscaled, scale).setScale(Math.max(ownScale, 0)),
        ownScale == Scaled.INTEGER ? Domain.INTEGER : Domain.DECIMAL);
  }

  /** Adds some finite floats, which may all stand for integers. */
  public void add(double[] terms, int from, int to, boolean anyFloat) {
    // A filter on sorted rows leaves whole blocks of zeros.
    int first = from;
    while (first < to && terms[first] == 0) {
      first++;
    }
    add(ColumnData.ofDoubles(terms), terms, first, to, anyFloat);
  }

  /** Whether the sum is a float so far. */
  public boolean hasFloat() {
    return domain == Domain.FLOAT;
  }

  private void add(ColumnData column, double[] terms, int from, int to, boolean anyFloat) {
    domain = domain.widen(anyFloat ? Domain.FLOAT : Domain.INTEGER);
    floats().add(column, terms, from, to);
  }

  @Override
  void addUnboxed(ColumnData column, int from, int to, int first) {
    Storage storage = column.storage();
    // With no term, the column's domain must not widen the sum.
    int ownScale = column.largestOwnScale(from, to);
    if (ownScale < Scaled.INTEGER) {
      return;
    }
    if (storage.values() instanceof double[] doubles) {
      add(column, doubles, from, to, ownScale != Scaled.INTEGER);
      return;
    }
    // Fewer than 2^31 halves of 32 bits cannot overflow, and the wrapped sum gives the low halves'.
    long wrapped = 0;
    long high = 0;
    for (int row = from; row < to; row++) {
      long value = storage.unscaled(column.offset() + row) & column.presence(row);
      wrapped += value;
      high += value >> 32;
    }
    BigInteger sum = LongSum.of(wrapped, high);
    if (storage.shape().isWide()) {
      sum = sum.add(excess(column, from, to).shiftLeft(Long.SIZE));
    }
    add(sum, storage.shape().scale(), ownScale);
  }

  /** Sums the high words and the carries apart, since the largest excess does not fit a long. */
  private static BigInteger excess(ColumnData column, int from, int to) {
    long wrapped = 0;
    long halves = 0;
    long carries = 0;
    for (int row = from; row < to; row++) {
      long low = column.storage().unscaled(column.offset() + row) & column.presence(row);
      long high =
          Wide.high(low, column.storage().excess(column.offset() + row) & column.presence(row));
      wrapped += high;
      halves += high >> 32;
      carries += low >>> 63;
    }
    return LongSum.of(wrapped, halves).add(BigInteger.valueOf(carries));
  }

  @Override
  public void merge(Aggregate aggregate) {
    ExactSum other = (ExactSum) aggregate;
    domain = domain.widen(other.domain);
    other.parts().forEach(term -> add(term, other.domain));
    if (other.floats != null) {
      floats().merge(other.floats);
    }
  }

  /** Returns the sum in the widest domain of its terms. A float is rounded here, once. */
  @Override
  public Number value() {
    // Only aligning two scales can make a sum much larger than its terms.
    BigDecimal exact =
        parts().stream()
            .reduce((sum, part) -> (BigDecimal) Basic.ADD.ofDecimals(sum, part, Limits.DEFAULT))
            .orElse(BigDecimal.ZERO);
    BigDecimal all = floats == null ? exact : exact.add(floats.value());
    return switch (domain) {
      case INTEGER -> Numbers.integer(all.toBigInteger());
      case FLOAT -> Numbers.toFloat(all);
      case DECIMAL -> all;
    };
  }

  private void add(BigDecimal term, Domain its) {
    domain = domain.widen(its);
    if (latest != null && term.scale() == latest.scale()) {
      latest = latest.add(term);
    } else {
      parts();
      latest = term;
    }
  }

  private Collection<BigDecimal> parts() {
    if (latest != null) {
      byScale.merge(latest.scale(), latest, BigDecimal::add);
      latest = null;
    }
    return byScale.values();
  }

  private FloatSum floats() {
    floats = floats == null ? new FloatSum() : floats;
    return floats;
  }
}
