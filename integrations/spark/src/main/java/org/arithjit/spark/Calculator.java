package org.arithjit.spark;

import java.math.BigDecimal;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.arithjit.ArithjitException;
import org.arithjit.NumberType;
import org.jspecify.annotations.Nullable;

/**
 * Computes one task's rows: set each input, run, get the result. It is public only because Spark's
 * generated code calls it from another package, and is no part of the API.
 *
 * @hidden
 */
@SuppressWarnings("InvalidBlockTag") // Javadoc knows the tag; Error Prone does not.
public final class Calculator {
  /** An overflow of {@code long} costs an exception, so this many rows after one are boxed. */
  static final int BOXED_AFTER_OVERFLOW = 256;

  private static final int LONG_DIGITS = 18;

  private final TypedFormula typed;
  private final @Nullable PrimitiveCall call;
  private final int[] scales;
  private final int precision;
  private final int scale;

  /** The largest unscaled result that a {@code Decimal} holds in a long, or 0 for other types. */
  private final long largest;

  // An input is in `row`, unless it is null or a decimal too long for that.
  private final long[] row;
  private final @Nullable BigDecimal[] longDecimals;
  private final boolean[] nulls;
  private int rowsToBox;

  // So is the result in `bits`, unless it is a decimal that came boxed.
  private long bits;
  private @Nullable Decimal decimal;

  Calculator(TypedFormula typed) {
    this.typed = typed;
    call = typed.call();
    scales = typed.inputs().stream().mapToInt(type -> type.scale().orElse(-1)).toArray();
    row = new long[scales.length];
    longDecimals = new BigDecimal[scales.length];
    nulls = new boolean[scales.length];
    precision = typed.type() instanceof DecimalType type ? type.precision() : 0;
    scale = typed.type() instanceof DecimalType type ? type.scale() : 0;
    largest = Decimal.POW_10()[Math.min(precision, LONG_DIGITS)] - 1;
  }

  /** Sets an integral input. */
  public void set(int index, long value) {
    nulls[index] = false;
    row[index] = value;
  }

  /** Sets a float or double input. */
  public void set(int index, double value) {
    set(index, Double.doubleToRawLongBits(value));
  }

  /** Sets a decimal input. */
  public void set(int index, Decimal value) {
    nulls[index] = false;
    // A Decimal's own precision is its column's, so a wide column's values are measured.
    if (value.scale() == scales[index]
        && (value.precision() <= LONG_DIGITS
            || value.toJavaBigDecimal().precision() <= LONG_DIGITS)) {
      row[index] = value.toUnscaledLong();
      longDecimals[index] = null;
    } else {
      longDecimals[index] = typed.input(index, value);
      rowsToBox = Math.max(rowsToBox, 1);
    }
  }

  /** Sets an input to null. */
  public void setNull(int index) {
    nulls[index] = true;
    rowsToBox = Math.max(rowsToBox, 1);
  }

  /** Computes the row, and returns false if the result is null. */
  public boolean run() {
    if (rowsToBox > 0 || call == null) {
      return runBoxed();
    }
    Number boxed;
    try {
      if (call.boxesResult()) {
        boxed = call.number(row);
      } else {
        bits = call.bits(row);
        if (largest == 0 || (-largest <= bits && bits <= largest)) {
          return true;
        }
        boxed = BigDecimal.valueOf(bits, scale);
      }
    } catch (ArithjitException error) {
      return recover(error);
    }
    return keep(typed.fit(boxed));
  }

  /** Returns a {@code bigint} result. */
  public long getLong() {
    return bits;
  }

  /** Returns a {@code double} result. */
  public double getDouble() {
    return Double.longBitsToDouble(bits);
  }

  /** Returns a {@code boolean} result. */
  public boolean getBoolean() {
    return bits != 0;
  }

  /** Returns a {@code decimal} result. Call it once for each run. */
  public Decimal getDecimal() {
    Decimal boxed = decimal;
    if (boxed == null) {
      return Decimal.createUnsafe(bits, precision, scale);
    }
    decimal = null;
    return boxed;
  }

  private boolean recover(ArithjitException error) {
    if (error.term().name().equals("representation_error")) {
      rowsToBox = BOXED_AFTER_OVERFLOW;
      return runBoxed();
    }
    typed.raiseUnlessNull(error);
    return false;
  }

  private boolean runBoxed() {
    rowsToBox = Math.max(rowsToBox - 1, 0);
    Number[] arguments = new Number[row.length];
    for (int i = 0; i < row.length; i++) {
      arguments[i] = nulls[i] ? null : boxedInput(i);
    }
    return keep(typed.evaluate(arguments));
  }

  private Number boxedInput(int index) {
    if (scales[index] >= 0) {
      BigDecimal whole = longDecimals[index];
      return whole != null ? whole : BigDecimal.valueOf(row[index], scales[index]);
    }
    if (typed.inputs().get(index).equals(NumberType.DOUBLE)) {
      return Double.longBitsToDouble(row[index]);
    }
    return row[index];
  }

  private boolean keep(@Nullable Object result) {
    if (result instanceof Decimal value) {
      decimal = value;
    } else if (result instanceof Long value) {
      bits = value;
    } else if (result instanceof Double value) {
      bits = Double.doubleToRawLongBits(value);
    } else if (result instanceof Boolean value) {
      bits = value ? 1 : 0;
    }
    return result != null;
  }
}
