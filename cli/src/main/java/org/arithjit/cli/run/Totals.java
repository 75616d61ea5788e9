package org.arithjit.cli.run;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Objects;
import org.arithjit.ArithjitException;
import org.arithjit.Column;
import org.jspecify.annotations.Nullable;

/** The count, sum, minimum and maximum of one result. */
final class Totals {
  private final RunningSum sum = new RunningSum();
  private long count;
  private boolean anyFloat;
  private boolean anyDecimal;
  private @Nullable Number min;
  private @Nullable Number max;

  // The span of the terms in a unit that the sum has. One within it cannot be a new extreme.
  private int unit = Terms.NO_UNIT;
  private long firstLow;
  private long firstHigh;
  private long lastLow;
  private long lastHigh;

  /** Adds the rows of a column that are not null, told whether floats may be among decimals. */
  void add(Column values, boolean mayMix) {
    Number total = Terms.total(values);
    if (total == null || mayHaveFloats(values, total, mayMix)) {
      // Rounded sums of batches do not add up to the exact one.
      Terms terms = Terms.of(values, total);
      for (int row = 0; row < values.size(); row++) {
        add(terms, row);
      }
      return;
    }
    count += values.count();
    sum.add(exact(total));
    anyDecimal |= total instanceof BigDecimal;
    values.min().ifPresent(this::stretch);
    values.max().ifPresent(this::stretch);
  }

  /** Adds a row unless it is null, and boxes it only if it may be an extreme. */
  void add(Terms terms, int row) {
    if (terms.isNull(row)) {
      return;
    }
    int its = terms.unit(row);
    boolean comparable = its == unit && its != Terms.NO_UNIT;
    if (comparable && !widens(terms.low(row), terms.high(row))) {
      count++;
      terms.addTo(sum, row);
      return;
    }
    Number value = Objects.requireNonNull(terms.get(row));
    add(value);
    if (!comparable && its == Terms.unitOf(value)) {
      unit = its;
      firstLow = terms.low(row);
      firstHigh = terms.high(row);
      lastLow = firstLow;
      lastHigh = firstHigh;
    }
  }

  /** Makes the span hold a term, and returns whether it had to grow. */
  private boolean widens(long low, long high) {
    if (isLess(low, high, firstLow, firstHigh)) {
      firstLow = low;
      firstHigh = high;
    } else if (isLess(lastLow, lastHigh, low, high)) {
      lastLow = low;
      lastHigh = high;
    } else {
      return false;
    }
    return true;
  }

  private void add(Number value) {
    count++;
    if (value instanceof Double real) {
      sum.add(real);
      anyFloat = true;
    } else {
      sum.add(exact(value));
    }
    anyDecimal |= value instanceof BigDecimal;
    stretch(value);
  }

  /** Adds the totals of later rows. */
  void add(Totals later) {
    count += later.count;
    sum.add(later.sum.value());
    anyFloat |= later.anyFloat;
    anyDecimal |= later.anyDecimal;
    if (later.min != null && later.max != null) {
      stretch(later.min);
      stretch(later.max);
    }
  }

  long count() {
    return count;
  }

  /** Returns the sum in the widest domain. A sum of floats is rounded once, if a float holds it. */
  Number sum() {
    BigDecimal exact = sum.value();
    double rounded = anyFloat && !anyDecimal ? Double.parseDouble(exact.toString()) : Double.NaN;
    return Double.isFinite(rounded) ? Double.valueOf(rounded) : exact;
  }

  @Nullable Number min() {
    return min;
  }

  @Nullable Number max() {
    return max;
  }

  private void stretch(Number value) {
    if (min == null || isLess(value, min)) {
      min = value;
    }
    if (max == null || isLess(max, value)) {
      max = value;
    }
  }

  /** Widening a long never reverses an order, and spares making a decimal of a float. */
  private static boolean isLess(Number x, Number y) {
    boolean apart = isPrimitive(x) && isPrimitive(y) && x.doubleValue() != y.doubleValue();
    if (apart || (x instanceof Double && y instanceof Double)) {
      return x.doubleValue() < y.doubleValue();
    }
    return exact(x).compareTo(exact(y)) < 0;
  }

  private static boolean isLess(long low, long high, long otherLow, long otherHigh) {
    return high == otherHigh ? Long.compareUnsigned(low, otherLow) < 0 : high < otherHigh;
  }

  private static boolean isPrimitive(Number x) {
    return x instanceof Long || x instanceof Double;
  }

  private static boolean mayHaveFloats(Column values, Number total, boolean mayMix) {
    try {
      if (mayMix && total instanceof BigDecimal decimal) {
        // This raises an error for a float among the decimals.
        values.toWideDecimals(decimal.scale());
      }
      return total instanceof Double;
    } catch (ArithjitException floatOrTooWide) {
      return true;
    }
  }

  static BigDecimal exact(Number value) {
    if (value instanceof BigDecimal decimal) {
      return decimal;
    }
    if (value instanceof BigInteger integer) {
      return new BigDecimal(integer);
    }
    return value instanceof Double real
        ? new BigDecimal(real)
        : BigDecimal.valueOf(value.longValue());
  }
}
