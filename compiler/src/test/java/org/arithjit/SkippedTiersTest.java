package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.arithjit.harness.Engines;
import org.arithjit.harness.Halvings;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.oracle.Kind;
import org.arithjit.oracle.Reader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Data that a tier keeps giving up on must not pay for it. Each tier calls halve once. */
class SkippedTiersTest {
  private static final int CALLS = 100_000;

  private final Halvings halvings = new Halvings();
  private final Engines engines = halvings.engines;

  /** An lcm needs the exact path and a product the wide tier. The longest run in parts. */
  @ParameterizedTest
  @CsvSource({
    "PRIMITIVE, 4, lcm",
    "PRIMITIVE, 4, *",
    "DYNAMIC, 4, lcm",
    "DYNAMIC, 4, *",
    "HOT_SITE, 4, lcm",
    "HOT_SITE, 4, *",
    "DYNAMIC, 60, lcm",
    "DYNAMIC, 60, *"
  })
  void callsSkipATierUntilTheDataSuitsItAgain(Way way, int terms, String last) {
    Trial trial = trial(terms, last);
    repeat(trial, CALLS, 5L, 1L << 62, 7L);
    repeat(trial, CALLS, 5L, 1L << 20, 7L);
    long exact = engines.counting(() -> trial.check(way)).get(Counter.EXACT_CALLS);
    halvings.assertFewer(2.5 * CALLS);
    assertEquals(last.equals("lcm") ? CALLS : 0, (double) exact, CALLS / 2.0);
  }

  @Test
  void callsSkipAnEstimateThatIsNeverCloseEnough() {
    String text = "round(halve(X) mod 999 * 0d1.01 ^ Y, 18)";
    Trial trial = new Trial(engines, Reader.read(text), List.of(Kind.INT, Kind.INT));
    for (int call = 0; call < CALLS; call++) {
      trial.expecting("0d102.010000000000000000", 200, 2);
    }
    trial.check(Way.PRIMITIVE);
    halvings.assertFewer(1.5 * CALLS);
  }

  @Test
  void aRowThatStopsALateStageWastesTheEarlyOnesOnlyOnce() {
    String text = "halve(X) mod 9" + " + X * Y".repeat(900) + " + 7 // Y";
    long[] divisors = new long[CALLS];
    Arrays.setAll(divisors, row -> row % 300 == 299 ? 0 : 2);
    Column column = Column.ofLongs(divisors);
    BatchResult result =
        engines.lazy().parse(text).compileBatch().withNullOnError().run(column, column);
    assertEquals(CALLS / 300, result.errors().size());
    assertEquals(3604L, result.columns().get(0).get(0));
    halvings.assertFewer(2.5 * CALLS);
  }

  /** Which of the two then gets the blocks rests on their times, but the exact path gets one. */
  @ParameterizedTest
  @CsvSource({"4, true", "16, false"})
  void loopsThatLeaveManyRowsAreTriedAgainstTheExactPath(int period, boolean tried) {
    int rows = 1 << 20;
    long[] values = new long[rows];
    Arrays.setAll(values, row -> row % period == 0 ? 1L << 62 : 3);
    Engine engine = Engine.builder().vectorThreshold(Long.MAX_VALUE).build();
    BatchEvaluator batch = engine.parse("lcm(X, 7)").compileBatch().withThreads(1);
    int large = rows / period;
    BigInteger sum =
        BigInteger.valueOf(7L * large).shiftLeft(62).add(BigInteger.valueOf(21L * (rows - large)));
    assertEquals(sum, batch.sum(Column.ofLongs(values)));
    assertEquals(large, engine.count(Counter.EXACT_ROWS));
    assertEquals(sum, batch.sum(Column.ofLongs(values)));
    assertEquals(tried, engine.count(Counter.EXACT_ROWS) > 2L * large);

    // Data that suits the loops gets them back, whichever led.
    Column small = Column.ofLongs(new long[2 * rows]);
    batch.sum(small);
    long before = engine.count(Counter.EXACT_ROWS);
    batch.sum(small);
    assertEquals(before, engine.count(Counter.EXACT_ROWS));
  }

  @Test
  void aTierThatAnswersNowAndThenIsNeverSkipped() {
    Trial trial = trial(4, "lcm");
    for (int turn = 0; turn < CALLS / 50; turn++) {
      repeat(trial, 49, 5L, 1L << 62, 7L);
      repeat(trial, 1, 5L, 1L << 20, 7L);
    }
    long exact = engines.counting(() -> trial.check(Way.DYNAMIC)).get(Counter.EXACT_CALLS);
    assertEquals(CALLS / 50 * 49, exact);
  }

  @Test
  void aBatchSkipsAWideTierThatPassesItsRowsOn() {
    Trial trial = trial(1, "lcm");
    for (int turn = 0; turn < CALLS / 2; turn++) {
      repeat(trial, 1, 5L, 1L << 62, 7L);
      repeat(trial, 1, 5L, 1L << 20, 7L);
    }
    assertEquals(CALLS / 2, trial.exactRowsInABatch());
    // Half of the rows meet one loop, and half the bounded, the checked and the exact code.
    halvings.assertFewer(2.2 * CALLS);
    trial.check(Way.SCALAR_BATCH);
  }

  /** A quarter of the rows fit no lanes. Loops pay for the rest only if they save much. */
  @ParameterizedTest
  @CsvSource({
    "'X + 1', 2048",
    "'(1 > 2 -> X ; 7)', 2048",
    "'(X > 0 -> X * 3 + X * 5 + X * 7 + X * 9 ; 0)', 2048",
    "'X * 3 + X * 5 + X * 7 + X * 9 + X * 11', 512"
  })
  void aBoxedColumnIsPackedOnlyIfThatPays(String text, int exactRows) {
    Trial trial = Trial.of(text, Kind.ANY);
    Random random = new Random(5);
    for (int row = 0; row < 2_048; row++) {
      BigInteger digits = new BigInteger(row % 4 == 0 ? 200 : 20, random);
      trial.row(new BigDecimal(digits, 2));
    }
    assertEquals(exactRows, trial.exactRowsInABatch());
    trial.check(Way.BOXED_BATCH);
  }

  private Trial trial(int terms, String last) {
    StringBuilder text = new StringBuilder("(halve(X)");
    for (int term = 0; term < terms; term++) {
      text.append(" + X * ").append(term + 3).append(" mod 1001");
    }
    text.append(last.equals("*") ? " + Y * Z" : " + lcm(Y, Z)").append(") mod 1000003");
    return new Trial(
        engines, Reader.read(text.toString()), List.of(Kind.LONG, Kind.LONG, Kind.LONG));
  }

  private static void repeat(Trial trial, int times, Number... row) {
    String answer = trial.row(row).answer(trial.size() - 1);
    for (int i = 1; i < times; i++) {
      trial.expecting(answer, row);
    }
  }
}
