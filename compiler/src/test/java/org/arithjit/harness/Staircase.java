package org.arithjit.harness;

import static org.arithjit.oracle.Values.pick;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Random;
import org.arithjit.oracle.Kind;
import org.arithjit.oracle.Values;

/**
 * Fills a trial with one batch for each width from 1 to 63 bits. Every guard is a bound on widths,
 * so whichever the compiler chose, one batch holds the last values inside it and the next the first
 * outside.
 */
public final class Staircase {
  private static final int ROWS = 16;

  private final Trial trial;
  private final long divisor;
  private final Random random;

  private Staircase(Trial trial, long divisor) {
    this.trial = trial;
    this.divisor = divisor;
    this.random = new Random(trial.node.toString().hashCode() + Long.getLong("arithjit.seed", 0));
  }

  /**
   * Adds the rows. In half of them the first variable is at or beside a multiple, or a tie.
   *
   * @param divisor what the first variable is divided by, unscaled, or 0 for the last variable
   */
  public static Trial climb(Trial trial, long divisor) {
    Staircase stairs = new Staircase(trial, divisor);
    for (int bits = 1; bits <= 63; bits++) {
      for (int row = 0; row < ROWS; row++) {
        stairs.add(bits, row);
      }
      trial.nextBatch();
    }
    // Zeros come last, since a zero divisor takes its whole block off the kernel.
    return trial.kinds.size() > 2
        ? trial.random(stairs.random, 64, 1, 63, 1)
        : trial.crossing(0, 63);
  }

  private void add(int bits, int row) {
    long[] values = new long[trial.kinds.size()];
    long max = (1L << bits) - 1;
    for (int i = 0; i < values.length; i++) {
      int width = Math.min(bits, pick(random, bits, bits, 64 - bits, 63 - bits, bits / 2, 3));
      long corner = (row >> i & 1) == 0 ? max : ~max;
      values[i] =
          row < Math.min(1 << values.length, ROWS / 2)
              ? corner
              : Values.integer(random, i == 0 ? bits : width);
      values[i] = values[i] == 0 && i > 0 ? 1 : values[i];
    }
    long unit = divisor != 0 ? divisor : values[values.length - 1];
    if (row >= ROWS / 2 && unit != 0) {
      long near =
          values[0]
              - values[0] % unit
              + pick(random, 0L, unit / 2, -unit / 2)
              + pick(random, 0, 0, -1, 1);
      values[0] = ~max <= near && near <= max ? near : values[0];
    }
    Number[] numbers = new Number[values.length];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = number(trial.kinds.get(i), values[i]);
    }
    trial.row(numbers);
  }

  private Number number(Kind kind, long value) {
    if (kind.equals(Kind.DOUBLE)) {
      double half = value / 2.0;
      return pick(random, (double) value, half, half, Math.nextUp(half), Math.nextDown(half));
    }
    if (kind.isScaled()) {
      return BigDecimal.valueOf(value, kind.scale());
    }
    if (kind.equals(Kind.INTEGER)) {
      return BigInteger.valueOf(value);
    }
    if (kind.equals(Kind.ANY)) {
      // Integers and decimals of several scales, which one boxed column packs together.
      return random.nextBoolean() ? (Number) value : BigDecimal.valueOf(value, random.nextInt(3));
    }
    return kind.equals(Kind.INT) ? (Number) (int) value : (Number) value;
  }
}
