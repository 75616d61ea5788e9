package org.arithjit.benchmarks.trials;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.arithjit.benchmarks.workloads.Rows;

/** Compares answers by exact value, since the contestants return them in different types. */
final class Answers {
  private Answers() {}

  /** Compares every row, or as many as are distinct, spread over the whole length. */
  static void check(Case c, Rows rows, IntFunction<Number> actual) {
    IntFunction<Number> expected = c.workload().answers(rows);
    int step = (rows.size() / Rows.DISTINCT) | 1;
    for (int row = 0; row < rows.size(); row += step) {
      Number wanted = expected.apply(row);
      Number got = actual.apply(row);
      if (!agree(wanted, got)) {
        throw new WrongAnswer(c + " on " + Arrays.toString(rows.boxed(row)), wanted, got);
      }
    }
  }

  static boolean agree(Number expected, Number actual) {
    if (expected.equals(actual)) {
      return true;
    }
    // EvalEx has no floats. It computes in decimals, so it does not round at each step.
    if (expected instanceof Double && actual instanceof BigDecimal) {
      return close(expected.doubleValue(), actual.doubleValue());
    }
    return exact(expected).compareTo(exact(actual)) == 0;
  }

  static boolean close(double expected, double actual) {
    return Math.abs(expected - actual) <= 1e-10 * Math.max(1, Math.abs(expected));
  }

  static BigDecimal exact(Number number) {
    return number instanceof Double value
        ? new BigDecimal(value)
        : new BigDecimal(number.toString());
  }
}
