package org.arithjit.batch;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.arithjit.analysis.Shape;
import org.arithjit.runtime.Basic;
import org.arithjit.runtime.Domain;
import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Limits;
import org.arithjit.runtime.Numbers;
import org.jspecify.annotations.Nullable;

/** The exact count, sum and extremes of a column. */
public final class Aggregates {
  private static final int FRACTION_BITS = 52;
  private static final int EXPONENTS = 2047;

  /** A float is its mantissa times 2^(exponent - 1075). */
  private static final int BIAS = 1075;

  private Aggregates() {}

  public static int count(Cells column) {
    int count = 0;
    for (int row = 0; row < column.size(); row++) {
      count += column.isNull(row) ? 0 : 1;
    }
    return count;
  }

  public static Number sum(Cells column) {
    if (column.isPlain() && column.values instanceof long[] longs) {
      BigInteger total = sumLongs(column, longs);
      boolean integer = column.shape.form() == Shape.Form.LONG;
      return integer ? Numbers.integer(total) : new BigDecimal(total, column.shape.scale());
    }
    if (column.isPlain() && column.values instanceof double[] doubles) {
      return Numbers.toFloat(sumDoubles(column, doubles));
    }
    BigDecimal total = BigDecimal.ZERO;
    Domain domain = Domain.INTEGER;
    for (int row = 0; row < column.size(); row++) {
      Number value = column.value(row);
      if (value != null) {
        total = add(total, Numbers.exact(value), row);
        domain = domain.widen(Domain.of(value));
      }
    }
    return switch (domain) {
      case INTEGER -> Numbers.integer(total.toBigInteger());
      case FLOAT -> Numbers.toFloat(total);
      case DECIMAL -> total;
    };
  }

  /** Returns the first least value for a direction of -1, and the first greatest for 1. */
  public static @Nullable Number extreme(Cells column, int direction) {
    if (column.isPlain() && column.values instanceof long[] longs) {
      int best = -1;
      for (int row = 0; row < column.size(); row++) {
        if (!column.isMasked(row)
            && (best < 0
                || Long.compare(longs[column.offset + row], longs[column.offset + best])
                    == direction)) {
          best = row;
        }
      }
      return best < 0 ? null : column.value(best);
    }
    Number best = null;
    for (int row = 0; row < column.size(); row++) {
      Number value = column.value(row);
      if (value != null && (best == null || Integer.signum(compare(value, best)) == direction)) {
        best = value;
      }
    }
    return best;
  }

  /** Only aligning two scales can make a sum much larger than its terms. */
  private static BigDecimal add(BigDecimal total, BigDecimal term, int row) {
    try {
      return total.scale() == term.scale()
          ? total.add(term)
          : (BigDecimal) Basic.ADD.ofDecimals(total, term, Limits.DEFAULT);
    } catch (Fault fault) {
      throw fault.inRow(row);
    }
  }

  private static int compare(Number x, Number y) {
    return x instanceof Double a && y instanceof Double b
        ? a.compareTo(b)
        : Numbers.exact(x).compareTo(Numbers.exact(y));
  }

  /** Fewer than 2^31 halves of 32 bits each cannot overflow a long. */
  private static BigInteger sumLongs(Cells column, long[] values) {
    long high = 0;
    long low = 0;
    for (int row = 0; row < column.size(); row++) {
      long value = column.isMasked(row) ? 0 : values[column.offset + row];
      high += value >> 32;
      low += value & 0xFFFF_FFFFL;
    }
    return joined(high, low);
  }

  /** Sums the mantissas of each exponent apart, in two halves, so that nothing is rounded. */
  private static BigDecimal sumDoubles(Cells column, double[] values) {
    long[] high = new long[EXPONENTS];
    long[] low = new long[EXPONENTS];
    for (int row = 0; row < column.size(); row++) {
      double value = column.isMasked(row) ? 0 : values[column.offset + row];
      if (!Double.isFinite(value)) {
        column.value(row); // raises the error of that row
      }
      long bits = Double.doubleToRawLongBits(Math.abs(value));
      // A subnormal has exponent 1, and no leading bit.
      int exponent = Math.max((int) (bits >>> FRACTION_BITS), 1);
      long magnitude = bits - ((exponent - 1L) << FRACTION_BITS);
      long mantissa = value < 0 ? -magnitude : magnitude;
      high[exponent] += mantissa >> 32;
      low[exponent] += mantissa & 0xFFFF_FFFFL;
    }
    BigInteger total = BigInteger.ZERO;
    for (int exponent = 1; exponent < EXPONENTS; exponent++) {
      if (high[exponent] != 0 || low[exponent] != 0) {
        total = total.add(joined(high[exponent], low[exponent]).shiftLeft(exponent));
      }
    }
    // Dividing by 2^n is multiplying by 5^n at scale n.
    return new BigDecimal(total.multiply(BigInteger.valueOf(5).pow(BIAS)), BIAS);
  }

  private static BigInteger joined(long high, long low) {
    return BigInteger.valueOf(high).shiftLeft(32).add(BigInteger.valueOf(low));
  }
}
