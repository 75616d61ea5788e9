package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arithjit.harness.Engines;
import org.arithjit.oracle.Answers;
import org.arithjit.oracle.Node;
import org.arithjit.oracle.Oracle;
import org.arithjit.oracle.Reader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Blocks grow over the first millions of rows, which no other test has. */
class LongBlockTest {
  private static final int LONGEST = 1 << 14;
  private static final int ROWS = 2 * LONGEST + 1_003;

  /** This many batches are enough for the longest blocks. */
  private static final int GROWING = 300;

  private final Random random = new Random(17);

  @Test
  void aWideRowTripsALongBlockAndTheNextIsShorter() {
    assumeTrue(Engines.VECTORS);
    Engine engine = Engine.builder().vectorThreshold(0).build();
    long[] values = random.longs(2 * LONGEST, 0, 99).toArray();
    BatchEvaluator batch = engine.parse("X * 3").compileBatch();
    grow(() -> batch.sum(Column.ofLongs(values)));
    values[0] = Long.MAX_VALUE;
    values[LONGEST + LONGEST / 2] = Long.MAX_VALUE;
    long before = engine.count(Counter.SCALAR_ROWS);
    assertEquals(sum(values).multiply(BigInteger.valueOf(3)), batch.sum(Column.ofLongs(values)));
    assertEquals(LONGEST + LONGEST / 2, engine.count(Counter.SCALAR_ROWS) - before);
  }

  @ParameterizedTest
  @ValueSource(
      longs = {Long.MAX_VALUE, Long.MIN_VALUE, (1L << 49) - 1, -(1L << 49), (1L << 50) - 1})
  void aBlockOfExtremeValuesCarries(long value) {
    long[] values = new long[ROWS];
    Arrays.fill(values, value);
    for (Engine engine : List.of(Engines.EXTENDED.eager(), Engines.EXTENDED.lazy())) {
      BatchEvaluator batch = engine.parse("X").compileBatch();
      String sum = sum(values).toString();
      grow(() -> assertEquals(sum, batch.sum(Column.ofLongs(values)).toString()));
    }
  }

  /** The formulas have a guard after the loop, filled nulls, own scales, and several stages. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "max(X - 5, 0) + Y * 0",
        "X * X + 100 // Y",
        "(X > 50 -> X * 0d0.9 ; Y)",
        "X * Y mod 3 + X * Y mod 5 + X * Y mod 7 + X * Y mod 9 + X * Y mod 11 + X * Y mod 13"
      })
  void longBlocksGiveTheOraclesAnswers(String text) {
    long[] x = random.longs(ROWS, 0, 99).toArray();
    long[] y = random.longs(ROWS, 1, 9).toArray();
    boolean[] nulls = new boolean[ROWS];
    Column[] columns = {Column.ofLongs(x), Column.ofLongs(y).withNulls(nulls)};
    List<BatchEvaluator> batches =
        Stream.of(Engines.EXTENDED.eager(), Engines.EXTENDED.lazy())
            .map(engine -> engine.parse(text).compileBatch())
            .toList();
    for (BatchEvaluator batch : batches) {
      grow(() -> batch.evaluate(columns));
      grow(() -> batch.sum(columns));
    }
    for (int row : random.ints(20, 0, ROWS).toArray()) {
      nulls[row] = true;
      y[row] = 0;
    }
    x[LONGEST / 2] = Long.MIN_VALUE;
    x[LONGEST + 1] = 1L << 61;
    Node node = Reader.read(text);
    List<String> expected =
        IntStream.range(0, ROWS)
            .mapToObj(row -> new Number[] {x[row], nulls[row] ? null : y[row]})
            .map(row -> Oracle.answer(node, List.of("X", "Y"), row, Oracle.Rules.EXTENDED, true))
            .toList();
    for (BatchEvaluator batch : batches) {
      Column actual = batch.evaluate(columns);
      for (int row = 0; row < ROWS; row++) {
        assertEquals(expected.get(row), Answers.show(actual.get(row)));
      }
      assertEquals(Oracle.sum(expected), Answers.show(batch.sum(columns)));
    }
  }

  /** Blocks grow amid the first batches, and so do the buffers that hold their floats. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void floatsAreSummedInBlocksOfEachLength(boolean nullable) {
    double[] values = random.doubles(ROWS, -9, 9).toArray();
    boolean[] nulls = new boolean[ROWS];
    List<String> terms = new ArrayList<>();
    for (int row = 0; row < ROWS; row++) {
      nulls[row] = nullable && random.nextInt(10) == 0;
      terms.add(nulls[row] ? "null" : Answers.show(values[row] * 0.3));
    }
    Column x = nullable ? Column.ofDoubles(values).withNulls(nulls) : Column.ofDoubles(values);
    String sum = Oracle.sum(terms);
    Engine engine = Engine.create();
    BatchEvaluator batch = engine.parse("X * 0.3").compileBatch();
    grow(() -> assertEquals(sum, Answers.show(batch.sum(x))));
    assertEquals(0, engine.count(Counter.EXACT_ROWS));
  }

  /** The guard is tested after the loop, whose sum is then of rows that did not pass. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1_023, 1_024, LONGEST - 1, ROWS - 1})
  void aGuardAfterTheLoopSeesEveryRow(int wide) {
    Engine engine = Engine.builder().vectorThreshold(Long.MAX_VALUE).build();
    long[] values = random.longs(ROWS, -99, 99).toArray();
    BatchEvaluator batch = engine.parse("X * 3 * 5").compileBatch();
    grow(() -> batch.sum(Column.ofLongs(values)));
    values[wide] = Long.MIN_VALUE;
    assertEquals(sum(values).multiply(BigInteger.valueOf(15)), batch.sum(Column.ofLongs(values)));
    assertEquals(0, engine.count(Counter.EXACT_ROWS));
  }

  private static void grow(Runnable batch) {
    for (int i = 0; i < GROWING; i++) {
      batch.run();
    }
  }

  private static BigInteger sum(long[] values) {
    return Arrays.stream(values)
        .mapToObj(BigInteger::valueOf)
        .reduce(BigInteger.ZERO, BigInteger::add);
  }
}
