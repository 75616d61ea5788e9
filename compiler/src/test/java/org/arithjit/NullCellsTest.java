package org.arithjit;

import static org.arithjit.harness.Outcomes.assertRaises;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.arithjit.harness.Engines;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the loops do about the values that lie under nulls. */
class NullCellsTest {
  private static final int ROWS = 5_000;

  private final Random random = new Random(13 + Long.getLong("arithjit.seed", 0));

  /** A null's cell may hold anything, and the loops compute on it. */
  @ParameterizedTest
  @ValueSource(longs = {0, Long.MIN_VALUE})
  void whatLiesUnderANullStopsNoLoop(long hidden) {
    Engine engine = Engine.builder().vectorThreshold(0).build();
    boolean[] nulls = mask(ROWS);
    long[] divisors = IntStream.range(0, ROWS).mapToLong(row -> nulls[row] ? hidden : 4).toArray();
    Column quarters =
        engine
            .parse("100 // X * X * X")
            .compileBatch()
            .evaluate(Column.ofLongs(divisors).withNulls(nulls));
    assertArrayEquals(nulls, quarters.nulls());
    assertEquals(400L * quarters.count(), quarters.sum());
    assertEquals(0, engine.count(Counter.EXACT_ROWS) + engine.count(Counter.TRIPPED_BLOCKS));
  }

  /** The zeros stop the checked loop at a row, and the wide dividends only the kernel's bounds. */
  @Test
  void eachColumnsNullCellsAreFilledInTurn() {
    Engine engine = Engine.builder().vectorThreshold(0).build();
    long[] dividends = new long[ROWS];
    long[] divisors = new long[ROWS];
    boolean[] noDividend = new boolean[ROWS];
    boolean[] noDivisor = new boolean[ROWS];
    long sum = 0;
    for (int row = 0; row < ROWS; row++) {
      noDividend[row] = row % 7 == 3;
      noDivisor[row] = row % 7 == 5;
      dividends[row] = noDividend[row] ? Long.MAX_VALUE : row;
      divisors[row] = noDivisor[row] ? 0 : 3;
      sum += noDividend[row] || noDivisor[row] ? 0 : row / 3;
    }
    Column x = Column.ofLongs(dividends).withNulls(noDividend);
    Column y = Column.ofLongs(divisors).withNulls(noDivisor);
    assertEquals(sum, engine.parse("X div Y").compileBatch().sum(x, y));
    assertEquals(0, engine.count(Counter.EXACT_ROWS) + engine.count(Counter.TRIPPED_BLOCKS));
    assertEquals(Engines.VECTORS, engine.count(Counter.VECTOR_ROWS) > ROWS / 2);
  }

  /** The narrow loops stop at once on such a column, whatever lies under its nulls. */
  @Test
  void nullCellsAreNotFilledWhereThatDoesNotHelp() {
    long[] words = new long[40 * ROWS];
    Arrays.setAll(words, i -> i % 4 < 2 ? 5 : 0);
    boolean[] nulls = new boolean[words.length / 2];
    IntStream.range(0, nulls.length / 2).forEach(row -> nulls[2 * row + 1] = true);
    long[] zeros = new long[1];
    LongUnaryOperator spy =
        x -> {
          zeros[0] += x == 0 ? 1 : 0;
          return x;
        };
    Engine engine = Engine.builder().function("spy", LongUnaryOperator.class, spy).build();
    Column wide = Column.ofWideDecimals(words, 0).withNulls(nulls);
    Number sum = engine.parse("spy(integer(X) * 3 >> 64)").compileBatch().sum(wide);
    assertEquals(15L * nulls.length / 2, sum);
    assertTrue(zeros[0] > nulls.length / 4, zeros[0] + " null cells were read as they lie");
  }

  /** The loops see a 1 for each null of a divisor, where filling would show them only fours. */
  @ParameterizedTest
  @CsvSource({
    "100 // X, 25, true",
    "101 mod (3 * X), 5, true",
    "100 div (X + X * X), 5, true",
    "'integer(divide(100, abs(X), 0))', 25, true",
    "round(100 / X), 25, true",
    "'100 // max(X, 0)', 25, false",
    "(X < 9 -> 100 // X ; 0), 25, false"
  })
  void aDivisorIsMadeOddUnderItsNulls(String text, long value, boolean odd) {
    boolean[] nulls = mask(ROWS);
    long[] fours = IntStream.range(0, ROWS).mapToLong(row -> nulls[row] ? 0 : 4).toArray();
    for (boolean exactDivision : new boolean[] {false, true}) {
      for (Column column : inEachForm(fours)) {
        Set<Long> seen = new HashSet<>();
        Engine engine = spying(seen).exactDivision(exactDivision).build();
        Column out =
            engine
                .parse("spy(integer(X)) + " + text)
                .compileBatch()
                .evaluate(column.withNulls(nulls));
        assertArrayEquals(nulls, out.nulls());
        assertEquals(value * out.count(), out.sum().longValue());
        assertEquals(odd ? Set.of(1L, 4L) : Set.of(0L, 4L), seen);
        assertEquals(0, engine.count(Counter.EXACT_ROWS));
      }
    }
  }

  /** Zeros that come later are filled instead. */
  @Test
  void aDivisorThatFirstHidesOtherValuesIsReadAsItLies() {
    boolean[] nulls = mask(ROWS);
    Set<Long> seen = new HashSet<>();
    Engine engine = spying(seen).build();
    BatchEvaluator batch = engine.parse("spy(X) + 100 // X").compileBatch();
    for (long hidden : new long[] {6, 0}) {
      long[] values = IntStream.range(0, ROWS).mapToLong(row -> nulls[row] ? hidden : 4).toArray();
      Column out = batch.evaluate(Column.ofLongs(values).withNulls(nulls));
      assertEquals(25L * out.count(), out.sum());
    }
    assertEquals(Set.of(0L, 4L, 6L), seen);
    assertEquals(0, engine.count(Counter.EXACT_ROWS));
  }

  @ParameterizedTest
  @ValueSource(longs = {0, Long.MAX_VALUE})
  void aZeroBesideNullsIsStillAnError(long threshold) {
    boolean[] nulls = mask(ROWS);
    nulls[4000] = false;
    long[] divisors =
        IntStream.range(0, ROWS).mapToLong(row -> nulls[row] || row == 4000 ? 0 : 6).toArray();
    BatchEvaluator batch =
        Engine.builder().vectorThreshold(threshold).build().parse("100 div X").compileBatch();
    for (Column column : inEachForm(divisors)) {
      ArithjitException error =
          assertRaises("evaluation_error(zero_divisor)", () -> batch.sum(column.withNulls(nulls)));
      assertEquals(4000, error.row().orElseThrow());
    }
  }

  /** A cell that is missed takes the exact path, and a value that is hit changes its result. */
  @ParameterizedTest
  @ValueSource(ints = {7, 63, 64, 65, 1023, 1025, 3000})
  void justTheNullCellsAreFilled(int rows) {
    boolean[] nulls = mask(rows + 3);
    nulls[rows + 2] = true;
    nulls[4] = false;
    double[] values = new double[nulls.length];
    Arrays.setAll(values, row -> nulls[row] ? Double.NaN : row);
    Engine engine = Engine.create();
    Column out =
        engine
            .parse("X * 2")
            .compileBatch()
            .evaluate(Column.ofDoubles(values).withNulls(nulls).slice(3, rows + 3));
    for (int row = 0; row < rows; row++) {
      assertEquals(nulls[row + 3] ? null : 2.0 * (row + 3), out.get(row));
    }
    assertEquals(0, engine.count(Counter.EXACT_ROWS));
  }

  @Test
  void aNullHidesNoErrorOfAnotherColumn() {
    Column zero = Column.ofLongs(new long[1]);
    Column unknown = Column.ofLongs(new long[] {-1}).withNulls(new boolean[] {true});
    for (String text : List.of("Y + 1 // X", "((Y > 0, 1 // X > 0) -> 1 ; 2)")) {
      BatchEvaluator batch = Engine.create().parse(text).compileBatch();
      assertRaises("evaluation_error(zero_divisor)", () -> batch.evaluate(unknown, zero));
    }
  }

  /** Has {@code spy(X)} note its operands, and give 0. */
  private static Engine.Builder spying(Set<Long> seen) {
    LongUnaryOperator spy =
        x -> {
          seen.add(x);
          return 0;
        };
    return Engine.builder().function("spy", LongUnaryOperator.class, spy);
  }

  private static List<Column> inEachForm(long[] naturals) {
    long[] words = new long[2 * naturals.length];
    Arrays.setAll(words, i -> i % 2 == 0 ? naturals[i / 2] : 0);
    return List.of(
        Column.ofLongs(naturals),
        Column.ofInts(Arrays.stream(naturals).mapToInt(Math::toIntExact).toArray()),
        Column.ofDecimals(naturals, 0),
        Column.ofWideDecimals(words, 0));
  }

  private boolean[] mask(int rows) {
    boolean[] nulls = new boolean[rows];
    for (int row = 0; row < rows; row++) {
      nulls[row] = random.nextInt(10) == 0;
    }
    return nulls;
  }
}
