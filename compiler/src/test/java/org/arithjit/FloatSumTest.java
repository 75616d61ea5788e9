package org.arithjit;

import static org.arithjit.harness.Outcomes.assertRaises;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sums of columns of floats that are long enough to go through the lanes. */
class FloatSumTest {
  private static final int ROWS = 4_000;

  private final Random random = new Random(19);

  /** With a decimal among the terms the sum is a decimal, which shows every digit. */
  @ParameterizedTest
  @CsvSource({
    "0, 1",
    "-30, 30",
    "-60, 60",
    "-130, 130",
    "-1074, -1000",
    "-1074, 1023",
    "1020, 1023"
  })
  void noBitIsLost(int least, int most) {
    double[] values = new double[ROWS];
    boolean[] nulls = new boolean[ROWS];
    BigDecimal sum = BigDecimal.ZERO;
    for (int row = 2; row < ROWS; row++) {
      nulls[row] = random.nextInt(10) == 0;
      double value = Math.scalb(random.nextDouble(-2, 2), random.nextInt(least, most + 1));
      values[row] = nulls[row] ? Double.NaN : value;
      sum = nulls[row] ? sum : sum.add(new BigDecimal(value));
    }
    Column column = Column.ofDoubles(values).withNulls(nulls).slice(1, ROWS);
    Column numbers = Column.ofInts(IntStream.range(1, ROWS).toArray());
    Engine engine = Engine.create();
    BatchEvaluator terms = engine.parse("(Row =:= 1 -> 0d0 ; X)").compileBatch();
    assertEquals(0, sum.compareTo((BigDecimal) terms.sum(numbers, column)));
    assertEquals(0, sum.compareTo((BigDecimal) terms.evaluate(numbers, column).sum()));
    assertEquals(0, engine.count(Counter.EXACT_ROWS));
    if (most < 1023) {
      assertEquals(Double.parseDouble(sum.toString()), column.sum());
      assertEquals(column.sum(), engine.parse("X * 1").compileBatch().sum(column));
    }
  }

  /** The largest mantissa at each place in a digit, often enough to overflow it without carries. */
  @ParameterizedTest
  @ValueSource(doubles = {Double.MAX_VALUE, -Double.MAX_VALUE, -Double.MIN_NORMAL})
  void singleTermsCarry(double term) {
    BatchEvaluator terms = Engine.create().parse("X").compileBatch();
    for (int shift = 0; shift < 33; shift++) {
      Number[] values = new Number[2 * ROWS];
      double scaled = Math.scalb(term, -shift);
      Arrays.fill(values, scaled);
      values[0] = BigDecimal.ZERO;
      BigDecimal sum = new BigDecimal(scaled).multiply(BigDecimal.valueOf(values.length - 1));
      assertEquals(0, sum.compareTo((BigDecimal) terms.sum(Column.ofNumbers(values))));
    }
  }

  @Test
  void aLaneThatOverflowsKeepsWhatItHad() {
    double[] values = new double[1 << 12];
    Arrays.fill(values, 0, 1 << 9, Double.MIN_VALUE);
    Arrays.fill(values, 1 << 10, 2 << 10, Double.MAX_VALUE);
    Arrays.fill(values, 2 << 10, 3 << 10, -Double.MAX_VALUE);
    assertEquals((1 << 9) * Double.MIN_VALUE, Column.ofDoubles(values).sum());
  }

  @Test
  void anOverflowSpoilsNoLevel() {
    double[] values = Arrays.copyOf(cancelling(4097), 4097 + (2 << 10));
    Arrays.fill(values, 4097, 4097 + (1 << 10), Double.MAX_VALUE);
    Arrays.fill(values, 4097 + (1 << 10), values.length, -Double.MAX_VALUE);
    assertEquals(Double.MIN_VALUE, Column.ofDoubles(values).sum());
  }

  /** A short last run must take neither what the one before it lost, nor rows past the slice. */
  @Test
  void theLastRunHasAnyLength() {
    for (int rows = 501; rows < 1100; rows += 6) {
      double[] values = Arrays.copyOf(cancelling(rows), rows + 1);
      values[rows] = 1;
      Column column = Column.ofDoubles(values);
      assertEquals(Double.MIN_VALUE, column.slice(0, rows).sum());
      assertEquals(Double.MIN_VALUE, column.withNulls(new boolean[rows + 1]).slice(0, rows).sum());
    }
  }

  /** Returns an odd number of terms of far apart sizes, which add up to the least float. */
  private double[] cancelling(int rows) {
    double[] values = new double[rows];
    for (int row = 0; row < rows / 2; row++) {
      values[row] = Math.scalb(random.nextDouble(-1, 1), random.nextInt(-200, 200));
      values[rows - 1 - row] = -values[row];
    }
    values[rows / 2] = Double.MIN_VALUE;
    return values;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 255, 256, ROWS - 2})
  void theFirstRowThatIsNotFiniteRaises(int row) {
    double[] values = random.doubles(ROWS).toArray();
    values[row] = Double.NEGATIVE_INFINITY;
    values[ROWS - 1] = Double.NaN;
    ArithjitException error =
        assertRaises("evaluation_error(undefined)", Column.ofDoubles(values)::sum);
    assertEquals(row, error.row().orElseThrow());
  }
}
