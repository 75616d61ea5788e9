package org.arithjit;

import static java.math.RoundingMode.HALF_UP;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.arithjit.harness.Boundary;
import org.arithjit.harness.Engines;
import org.arithjit.harness.PlanWay;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.lowering.Tier;
import org.arithjit.oracle.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Formulas whose digits the wide tier could hold, but only in code too long to pay. */
class LeanTierTest {
  private static final String CASH_FLOWS =
      "X / (1 + Y) + Z / (1 + Y) ^ 2 + X / (1 + Y) ^ 3 + Z / (1 + Y) ^ 4 + X / (1 + Y) ^ 5";

  private final Random random = new Random(53);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "round(X * (1 + Y) ^ {8 12 16 31} + Z, 2)",
        "round(X * (1 - Y) ^ 24 + Z, 3, {floor up half_even})",
        "round(X * (1 + (Y > 0d0.01 -> Y ; 0)) ^ 12 + Z, 2)",
        "divide(X * Y * (1 + Y) ^ 24, (1 + Y) ^ 24 - 1, Z mod 4)",
        "round(X * 1.19 * (1 + Y) ^ 7 * (1 - Y) ^ 9 * Z, 2)",
        "X * (1 + Y) ^ 24 > Z",
        "X / (1 + Y) ^ 24 + Z",
        "A is X * 3, B is round(A * (1 + Y) ^ 24, 2), C is B - A * Z",
        "exact round(X * Y / (1 - (1 + Y) ^ -{12 24}) + Z, 2)",
        "exact round(X * (1 + Y / 12) ^ 24 + Z, 2)",
        "exact round(" + CASH_FLOWS + ", 2)",
        "exact " + CASH_FLOWS,
        "exact round(X / Z / (1 + Y) / (2 + Y) / (1 - Y) / (3 - Y) / (1 + 3 * Y) / (1 - 2 * Y), 4)"
      })
  void ordinaryRowsNeedNoExactPath(String form) {
    for (Boundary boundary : Boundary.expand(form.replaceFirst("^(exact )?", "$1l : "))) {
      for (Kind[] kinds :
          new Kind[][] {
            {Kind.scaled(2), Kind.scaled(4), Kind.LONG}, {Kind.wide(2), Kind.wide(4), Kind.LONG}
          }) {
        Trial trial = new Trial(boundary.engines(), boundary.node(), List.of(kinds));
        loans(trial, 2, 4);
        trial.check(Way.SCALAR_BATCH, Way.VECTOR_BATCH);
        assertEquals(0, exactCalls(trial, boundary.engines()), trial::toString);
        assertEquals(0, trial.exactRowsInABatch(), trial::toString);
        new PlanWay(trial).check();
      }
    }
  }

  /** The lean plans only hold fewer bits here. */
  @ParameterizedTest
  @ValueSource(strings = {"round(X * (1 + Y) ^ 9, 18)", "(1 + X * Y) ^ 5 mod 7 + 0 * Y"})
  void digitsThatAreNeededAreKeptOnWideColumns(String text) {
    Trial trial = Trial.of(text + " + Z", Kind.wide(2), Kind.wide(4), Kind.LONG);
    loans(trial, 2, 4).check(Way.SCALAR_BATCH, Way.VECTOR_BATCH);
    assertEquals(0, trial.exactRowsInABatch());
  }

  /** With so few places there is a narrow tier, and its rows overflow. */
  @Test
  void leanLoopsStandBehindNarrowOnes() {
    Trial trial = Trial.of("round(X * (1 + Y) ^ 8, 2)", Kind.wide(2), Kind.wide(2));
    for (int percent = 1; percent <= 20; percent++) {
      trial.row(BigDecimal.valueOf(random.nextInt(), 2), BigDecimal.valueOf(percent, 2));
    }
    trial.check(Way.SCALAR_BATCH, Way.VECTOR_BATCH);
    assertEquals(0, trial.exactRowsInABatch());
  }

  @Test
  void whatNoEstimateSettlesGoesToTheWideTier() {
    Trial trial = Trial.of("round(X * (1 + Y) ^ 12, 2, half_even)", Kind.scaled(2), Kind.scaled(4));
    // 1.5^12 is 531441 / 4096, so these are ties.
    trial.expecting("0d2657.20", new BigDecimal("20.48"), new BigDecimal("0.5000"));
    trial.expecting("0d7971.62", new BigDecimal("61.44"), new BigDecimal("0.5000"));
    for (int i = 0; i < 20; i++) {
      trial.row(BigDecimal.valueOf(random.nextLong(), 2), BigDecimal.valueOf(i + 1, 4));
    }
    assertEquals(0, new PlanWay(trial).inLimbs(Tier.LEAN));
    trial.check(Way.SCALAR_BATCH, Way.VECTOR_BATCH);
    assertEquals(0, trial.exactRowsInABatch());
    assertEquals(0, exactCalls(trial, Engines.EXTENDED));
  }

  /** One row in so many has too many digits for an estimate. Few are left to the exact path. */
  @ParameterizedTest
  @CsvSource({"1, true", "30, true", "2000, false"})
  void aBatchTurnsToAllDigitsIfEstimatesLeaveManyRowsOpen(int period, boolean turns) {
    int rows = 8000;
    long[] cents = new long[rows];
    long[] rates = new long[2 * rows];
    BigDecimal[] expected = new BigDecimal[rows];
    for (int row = 0; row < rows; row++) {
      cents[row] = row % period == 0 ? random.nextLong(1L << 61, 1L << 62) : random.nextInt();
      rates[2 * row] = random.nextInt(1, 2000);
      BigDecimal growth = BigDecimal.valueOf(10_000 + rates[2 * row], 4).pow(12);
      expected[row] = BigDecimal.valueOf(cents[row], 2).multiply(growth).setScale(2, HALF_UP);
    }
    Column[] columns = {Column.ofDecimals(cents, 2), Column.ofWideDecimals(rates, 4)};
    for (long threshold : new long[] {0, Long.MAX_VALUE}) {
      Engine engine = Engine.builder().vectorThreshold(threshold).build();
      BatchEvaluator batch = engine.parse("round(X * (1 + Y) ^ 12, 2)").compileBatch();
      for (int turn = 0; turn < 2; turn++) {
        long before = engine.count(Counter.EXACT_ROWS);
        Column grown = batch.evaluate(columns);
        assertArrayEquals(expected, IntStream.range(0, rows).mapToObj(grown::get).toArray());
        long exact = engine.count(Counter.EXACT_ROWS) - before;
        assertTrue(exact <= (turns && turn > 0 ? 0 : 2048 / period + 4), exact + " exact rows");
        assertTrue(turns || exact >= rows / period);
        assertEquals(Arrays.stream(expected).reduce(BigDecimal::add).get(), batch.sum(columns));
        assertEquals(Arrays.stream(expected).max(BigDecimal::compareTo), batch.max(columns));
      }
    }
  }

  @Test
  void aBatchWithAllDigitsStillFollowsItsData() {
    Engine engine = Engine.create();
    BatchEvaluator batch = engine.parse("round(X * (1 + Y) ^ 12, 2)").compileBatch();
    Column amounts = Column.ofDecimals(random.longs(4096, 1L << 50, 1L << 51).toArray(), 2);
    for (long least : new long[] {100, 100_000}) {
      long[] words = new long[2 * 4096];
      Arrays.setAll(words, i -> i % 2 == 0 ? random.nextLong(least, 2 * least) : 0);
      Column rates = Column.ofWideDecimals(words, 4);
      long exact = -1;
      for (int turn = 0; turn < 100 && exact != 0; turn++) {
        long before = engine.count(Counter.EXACT_ROWS);
        BigDecimal growth = BigDecimal.ONE.add((BigDecimal) rates.get(turn)).pow(12);
        assertEquals(
            growth.multiply((BigDecimal) amounts.get(turn)).setScale(2, HALF_UP),
            batch.evaluate(amounts, rates).get(turn));
        exact = engine.count(Counter.EXACT_ROWS) - before;
        assertTrue(turn > 0 || exact > 0, "the first rows of each kind suit no loop");
      }
      assertEquals(0, exact);
    }
  }

  /** X puts the result on 1.005, and then moves it from within the error to far beyond it. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "X * (1 + Y) ^ 19",
        "X * Y / (1 - (1 + Y) ^ -12)",
        "X * (1 / (1 + Y) + 1 / (1 + Y) ^ 2 - 1 / (1 + Y) ^ 3 + 1 / (1 + Y) ^ 4 - 1 / (1 - Y) ^ 5)",
        "X * (1 + Y) * (2 - Y) * (3 + Y) * (1 - Y) * (5 + Y) * (1 + 7 * Y) * (1 - 3 * Y) * (7 - Y)"
      })
  void rowsBesideATieAreRight(String text) {
    Trial trial = Trial.withExactDivision("round(" + text + ", 2)", Kind.wide(18), Kind.wide(6));
    Expression perUnit = Engines.EXACT_DIVISION.lazy().parse("round(" + text + ", 40)");
    for (int i = 0; i < 12; i++) {
      BigDecimal rate = BigDecimal.valueOf(random.nextLong(1, 30_000), 6);
      BigDecimal unit = (BigDecimal) perUnit.interpret(1L, rate);
      BigDecimal onTie = new BigDecimal("1.005").divide(unit, 18, RoundingMode.HALF_EVEN);
      for (long step = 1; step < 1L << 40; step *= 6) {
        trial.row(onTie.add(BigDecimal.valueOf(step, 18)), rate);
        trial.row(onTie.subtract(BigDecimal.valueOf(step - 1, 18)), rate);
      }
    }
    trial.check(Way.SCALAR_BATCH, Way.VECTOR_BATCH, Way.DYNAMIC);
    int settled = new PlanWay(trial).inLimbs(Tier.LEAN);
    assertTrue(trial.size() / 4 < settled && settled < trial.size(), settled + " of " + trial);
  }

  @Test
  void aCallInStagesReadsTwoWords() {
    String more = " + Z / (1 + Y) ^ 6 + X / (1 + Y) ^ 7 + Z / (1 + Y) ^ 8 + X / (1 + Y) ^ 9";
    Trial trial =
        Trial.withExactDivision(
            "round(" + CASH_FLOWS + more + ", 2)", Kind.wide(18), Kind.wide(18), Kind.LONG);
    assertEquals(0, exactCalls(loans(trial, 18, 18), Engines.EXACT_DIVISION));
    trial.row(new BigDecimal("1e22").setScale(18), new BigDecimal("0.1").setScale(18), 1L);
    assertTrue(exactCalls(trial, Engines.EXACT_DIVISION) > 0);
  }

  @Test
  void aCallSkipsStagesThatTakeLongerThanTheExactPath() {
    Trial trial = Trial.of("(X + Y) ^ 12 mod 1000003", Kind.LONG, Kind.LONG).row(300L, 17L);
    assertTrue(exactCalls(trial, Engines.EXTENDED) > 0);
    assertEquals(0, trial.exactRowsInABatch());
  }

  /** Checks the answers of single calls. */
  private static long exactCalls(Trial trial, Engines engines) {
    return engines.counting(() -> trial.check(Way.DYNAMIC)).get(Counter.EXACT_CALLS);
  }

  private Trial loans(Trial trial, int amountScale, int rateScale) {
    for (int i = 0; i < 24; i++) {
      trial.row(
          BigDecimal.valueOf(random.nextLong(-2_000_000, 2_000_000), 2).setScale(amountScale),
          BigDecimal.valueOf(random.nextLong(1, 200), 4).setScale(rateScale),
          random.nextLong(6, 121));
    }
    assertEquals(24, trial.size());
    return trial;
  }
}
