package org.arithjit.arrow;

import java.util.Arrays;
import org.arithjit.BatchEvaluator;
import org.arithjit.Column;
import org.arithjit.Engine;

/**
 * Makes the columns that no factory of {@link Column} does, as the results of formulas. Those keep
 * a row unboxed if it fits 128 bits, and exact if it does not.
 */
final class Recoding {
  private static final Engine ENGINE = Engine.create();
  private static final BatchEvaluator UNSIGNED = batch("X mod 2^64");
  private static final BatchEvaluator JOINED = batch("Low + (High + Carry) * 2^128");
  private static final BatchEvaluator RAISED = batch("X * 10^Zeros");

  private Recoding() {}

  private static BatchEvaluator batch(String formula) {
    return ENGINE.parse(formula).compileBatch();
  }

  static Column unsigned(long[] values, int rows) {
    long signs = 0;
    for (int row = 0; row < rows; row++) {
      signs |= values[row];
    }
    Column signed = Column.ofLongs(values).slice(0, rows);
    return signs < 0 ? UNSIGNED.evaluate(signed) : signed;
  }

  static Column joined(Decimals256 lower, int rows, int scale) {
    // The lower half is read as signed.
    long[] carry = new long[rows];
    Arrays.setAll(carry, row -> lower.high(row) >>> 63);
    return JOINED.evaluate(
        Column.ofWideDecimals(lower, rows, scale),
        Column.ofWideDecimals(lower.upperHalves(), rows, scale),
        Column.ofDecimals(carry, scale));
  }

  /** Applies a negative scale. */
  static Column raised(Column digits, long zeros) {
    long[] exponents = new long[digits.size()];
    Arrays.fill(exponents, zeros);
    return RAISED.evaluate(digits, Column.ofLongs(exponents));
  }
}
