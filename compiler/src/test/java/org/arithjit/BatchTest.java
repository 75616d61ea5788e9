package org.arithjit;

import static org.arithjit.harness.Outcomes.assertRaises;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The contract of {@link BatchEvaluator}. {@link KernelTest} aims at its generated loops. */
class BatchTest {
  private static final int LARGE = 1 << 19;
  private static final String ZERO_DIVISOR = "evaluation_error(zero_divisor)";

  private final Engine engine = Engine.builder().vectorThreshold(Long.MAX_VALUE).build();

  /** Only where Y may be null does the compiler keep the second branch, and its larger scale. */
  @Test
  void aBranchThatIsNeverTakenLeavesTheScaleOfAnArray() {
    Column y = Column.ofDecimals(new long[] {-8, 0}, 4).withNulls(new boolean[] {false, true});
    Column z = Column.ofLongs(new long[] {-1, 1});
    for (long threshold : new long[] {0, Long.MAX_VALUE}) {
      Engine engine = Engine.builder().vectorThreshold(threshold).build();
      Expression formula = engine.parse("(((Y > 0 -> 1 ; 1) > 0 ; Z > 0) -> -0d0.12 ; Y)");
      assertEquals(
          NumberType.decimal(2), formula.resultType(NumberType.decimal(4), NumberType.LONG));
      long[] cents = new long[2];
      formula.compileBatch().evaluateInto(cents, y, z);
      assertArrayEquals(new long[] {-12, -12}, cents);
      long[] lows = new long[2];
      formula
          .compileBatch()
          .evaluateInto((row, low, high) -> lows[row] = low, new boolean[2], y, z);
      assertArrayEquals(cents, lows);
      assertEquals(0, engine.count(Counter.EXACT_ROWS));
    }
  }

  @Test
  void aProgramGivesSeveralColumnsAndASelection() {
    BatchResult result =
        batch("Y > 0, Q is X div Y, R is X mod Y").run(longs(2, 0, 3), longs(-5, 1, 7));
    assertArrayEquals(new int[] {0, 2}, result.selection());
    assertEquals(Arrays.asList(-3L, null, 2L), values(result.column("Q")));
    assertEquals(Arrays.asList(1L, null, 1L), values(result.columns().get(1)));
    assertRaises("domain_error(definition,'S')", () -> result.column("S"));
    assertThrows(ArithjitException.class, () -> batch("X > 0").evaluate(longs(1)));
  }

  @Test
  void nullsFollowSql() {
    Column x = longs(1, 0, 1).withNulls(new boolean[] {false, true, true});
    Column y = longs(-1, 1, -1);
    assertEquals(Arrays.asList(-1L, null, null), values(batch("Y // X").evaluate(y, x)));
    assertArrayEquals(new int[] {0}, batch("X > 0").run(x).selection());
    assertArrayEquals(new int[0], batch("\\+ X > 0").run(x).selection());
    assertArrayEquals(new int[] {0, 1}, batch("X > 0 ; Y > 0").run(x, y).selection());
    assertArrayEquals(new int[] {0, 2}, batch("\\+ (X > 0, Y > 0)").run(x, y).selection());
    assertEquals(Arrays.asList(7L, null, 7L), values(batch("(Y > 0 -> X ; 7)").evaluate(y, x)));
  }

  @Test
  void columnsMustMatchTheVariables() {
    BatchEvaluator sum = batch("X + Y");
    String reason =
        assertThrows(ArithjitException.class, () -> sum.evaluate(longs(1, 2, 3), longs(1, 2)))
            .reason();
    assertTrue(reason.contains("3") && reason.contains("2") && reason.contains("Y"), reason);
    assertRaises("instantiation_error", () -> sum.evaluate(longs(1)));
    assertEquals(0, sum.evaluate(longs(), longs()).size());
  }

  @Test
  void onlyTheRowsThatOutgrowTwoWordsReachTheExactPath() {
    long[] values = LongStream.range(0, 5_000).map(i -> i % 1_000 == 999 ? 1L << 50 : i).toArray();
    values[7] = 1L << 40;
    Column cubes = batch("X * X * X").evaluate(Column.ofLongs(values));
    assertEquals(BigInteger.ONE.shiftLeft(120), cubes.get(7));
    assertEquals(BigInteger.ONE.shiftLeft(150), cubes.get(1_999));
    assertEquals(8_000_000_000L, cubes.get(2_000));
    assertEquals(5, engine.count(Counter.EXACT_ROWS));
    assertEquals(4_995, engine.count(Counter.SCALAR_ROWS));
  }

  @Test
  void numbersThatFitALongRunOnTheFastPathAndKeepTheirScales() {
    Number[] prices = {1, new BigDecimal("2.5"), null, new BigDecimal("-0.25")};
    Column doubled = batch("X * 2").evaluate(Column.ofNumbers(prices));
    assertEquals(
        Arrays.asList(2L, new BigDecimal("5.0"), null, new BigDecimal("-0.50")), values(doubled));
    assertEquals(0, engine.count(Counter.EXACT_ROWS));
  }

  @Test
  void evaluateIntoFillsTheStartOfAnArray() {
    long[] cents = {7, 7, 7};
    batch("max(P, 0)").evaluateInto(cents, Column.ofDecimals(new long[] {-5, 150}, 2));
    assertArrayEquals(new long[] {0, 150, 7}, cents);
    double[] floats = new double[2];
    batch("X * X").evaluateInto(floats, longs(3, 1L << 40));
    assertArrayEquals(new double[] {9, 0x1p80}, floats);
  }

  @Test
  void evaluateIntoRefusesWhatAnArrayCannotHold() {
    long[] out = new long[2];
    Column withNull = longs(1, 2).withNulls(new boolean[] {false, true});
    assertEquals(
        1,
        row(
            "representation_error(long)",
            () -> batch("X * X").evaluateInto(out, longs(1, 1L << 32))));
    assertEquals(
        0, row("type_error(integer,0.5)", () -> batch("X / 2").evaluateInto(out, longs(1, 2))));
    assertEquals(1, row("instantiation_error", () -> batch("X").evaluateInto(out, withNull)));
    assertEquals(
        1,
        row(ZERO_DIVISOR, () -> batch("1 // X").withNullOnError().evaluateInto(out, longs(1, 0))));
    assertThrows(ArithjitException.class, () -> batch("X").evaluateInto(out, longs(1, 2, 3)));
  }

  @Test
  void evaluateIntoMarksNullsInAnArrayOfTheirOwn() {
    boolean[] mask = {false, true};
    Column x = longs(6, 0).withNulls(mask);
    long[] out = new long[3];
    boolean[] nulls = {true, false, true};
    batch("12 // X").evaluateInto(out, nulls, x);
    assertEquals(2, out[0]);
    assertArrayEquals(new boolean[] {false, true, true}, nulls);
    assertEquals(0, engine.count(Counter.EXACT_ROWS));
    assertThrows(ArithjitException.class, () -> batch("X").evaluateInto(out, new boolean[1], x));
    assertThrows(ArithjitException.class, () -> batch("X").evaluateInto(out, mask, x));
    assertArrayEquals(new boolean[] {false, true}, mask);
  }

  @Test
  void anOutputThatIsAlsoAnInputIsRefusedUntouched() {
    long[] values = {1, 2, 3};
    double[] floats = {1, 2};
    Column shifted = Column.ofDecimals(values, 1).slice(1, 3);
    assertThrows(ArithjitException.class, () -> batch("X + 1").evaluateInto(values, shifted));
    assertThrows(
        ArithjitException.class,
        () -> batch("X + 1").evaluateInto(floats, Column.ofDoubles(floats)));
    assertArrayEquals(new long[] {1, 2, 3}, values);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 8})
  void theLowestFailingRowIsNamedWhateverTheThreads(int threads) {
    long[] divisors = new long[LARGE];
    Arrays.fill(divisors, 3);
    int[] failing = {LARGE / 2 - 1, LARGE / 2, LARGE / 2 + 1024, LARGE - 1};
    Arrays.stream(failing).forEach(row -> divisors[row] = 0);
    Column column = Column.ofLongs(divisors);
    BatchEvaluator batch =
        batch("7 // X").withThreads(threads).withPool(task -> new Thread(task).start());
    assertEquals(failing[0], row(ZERO_DIVISOR, () -> batch.evaluate(column)));
    assertEquals(failing[0], row(ZERO_DIVISOR, () -> batch.evaluateInto(new long[LARGE], column)));

    assertEquals(failing[0], row(ZERO_DIVISOR, () -> batch.withNullOnError().sum(column)));

    BatchResult result = batch.withNullOnError().run(column);
    assertArrayEquals(
        failing, result.errors().stream().mapToInt(e -> e.row().orElseThrow()).toArray());
    assertNull(result.columns().get(0).get(failing[1]));
    assertEquals(2L * (LARGE - failing.length), result.columns().get(0).sum());
  }

  @Test
  void threadsKeepEveryRowInItsPlace() {
    long[] values = LongStream.range(0, LARGE + 77).map(i -> i % 999 == 0 ? i << 33 : -i).toArray();
    boolean[] nulls = new boolean[values.length];
    IntStream.range(0, nulls.length).forEach(i -> nulls[i] = i % 1001 == 0);
    BatchResult result =
        batch("X mod 3 > 0 ; X > 0").withThreads(4).run(Column.ofLongs(values).withNulls(nulls));
    int[] selected =
        IntStream.range(0, values.length)
            .filter(i -> !nulls[i] && (values[i] % 3 != 0 || values[i] > 0))
            .toArray();
    assertArrayEquals(selected, result.selection());
    Column squares =
        batch("X * X").withThreads(4).evaluate(Column.ofLongs(values).withNulls(nulls));
    BigInteger sum = BigInteger.ZERO;
    for (int i = 0; i < values.length; i++) {
      String square = nulls[i] ? "null" : BigInteger.valueOf(values[i]).pow(2).toString();
      assertEquals(square, String.valueOf(squares.get(i)));
      sum = nulls[i] ? sum : sum.add(new BigInteger(square));
    }
    assertEquals(sum, squares.sum());
    assertEquals(sum, batch("X * X").withThreads(4).sum(Column.ofLongs(values).withNulls(nulls)));
  }

  @Test
  void onlyLargeBatchesUseThePool() {
    AtomicInteger tasks = new AtomicInteger();
    Executor pool =
        task -> {
          tasks.incrementAndGet();
          new Thread(task).start();
        };
    BatchEvaluator batch = batch("X + 1").withThreads(3).withPool(pool);
    assertEquals(10_000L, batch.evaluate(Column.ofLongs(new long[10_000])).sum());
    assertEquals(0, tasks.get());
    assertEquals((long) LARGE, batch.evaluate(Column.ofLongs(new long[LARGE])).sum());
    assertEquals(2, tasks.get());
    assertRaises("domain_error(setting,threads)", () -> batch.withThreads(0));
  }

  @Test
  void aPoolThatIsFullOrStuckDoesNotStopTheBatch() {
    Executor full =
        task -> {
          throw new RejectedExecutionException();
        };
    for (Executor pool : List.<Executor>of(full, task -> {}, Runnable::run)) {
      Column ones =
          batch("X + 1").withThreads(2).withPool(pool).evaluate(Column.ofLongs(new long[LARGE]));
      assertEquals((long) LARGE, ones.sum());
    }
  }

  private BatchEvaluator batch(String text) {
    return engine.parse(text).compileBatch();
  }

  private static Column longs(long... values) {
    return Column.ofLongs(values);
  }

  private static List<Number> values(Column column) {
    return IntStream.range(0, column.size()).mapToObj(column::get).toList();
  }

  private static int row(String term, Runnable action) {
    return assertRaises(term, action::run).row().orElseThrow();
  }
}
