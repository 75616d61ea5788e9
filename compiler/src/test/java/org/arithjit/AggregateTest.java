package org.arithjit;

import static org.arithjit.harness.Outcomes.assertRaises;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.arithjit.harness.Engines;
import org.arithjit.harness.Plans;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.oracle.Answers;
import org.arithjit.oracle.Oracle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sums and extremes that are computed in the loop, and the rows that stay unboxed on the way. */
class AggregateTest {
  private static final int ROWS = 5_000;

  private final Random random = new Random(13);

  @ParameterizedTest
  @ValueSource(longs = {0, Long.MAX_VALUE})
  void aFilteredSumWithNulls(long threshold) {
    Engine engine = Engine.builder().vectorThreshold(threshold).build();
    long[] counts = random.longs(ROWS, 1, 50).toArray();
    long[] prices = random.longs(ROWS, -100, 1L << 30).toArray();
    boolean[] noCount = mask();
    boolean[] noPrice = mask();
    List<Long> kept = new ArrayList<>();
    long selected = 0;
    for (int row = 0; row < ROWS; row++) {
      boolean holds = !noCount[row] && counts[row] < 24;
      selected += holds ? 1 : 0;
      if (holds && !noPrice[row]) {
        kept.add(counts[row] * prices[row]);
      }
    }
    Column[] columns = {
      Column.ofLongs(counts).withNulls(noCount), Column.ofDecimals(prices, 2).withNulls(noPrice)
    };
    BatchEvaluator batch =
        engine.parse("Count < 24, Total is Count * Price, N is 1").compileBatch();
    BigDecimal sum = BigDecimal.valueOf(kept.stream().mapToLong(x -> x).sum(), 2);
    assertEquals(sum, batch.sum("Total", columns));
    assertEquals(Map.of("Total", sum, "N", selected), batch.sums(columns));
    assertEquals(
        Optional.of(BigDecimal.valueOf(Collections.min(kept), 2)), batch.min("Total", columns));
    assertEquals(
        Optional.of(BigDecimal.valueOf(Collections.max(kept), 2)), batch.max("Total", columns));
    assertEquals(0, engine.count(Counter.EXACT_ROWS));
    assertEquals(threshold == 0 && Engines.VECTORS, engine.count(Counter.VECTOR_ROWS) > 3 * ROWS);
  }

  /** In a kernel that folds, guards of different widths share one vector. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aSumNoticesEitherColumnAtEachWidth(int column) {
    Engine engine = Engine.builder().vectorThreshold(0).build();
    for (int bits = 1; bits < Long.SIZE; bits++) {
      long[][] values = {
        random.longs(256, 0, 1L << 30).toArray(), random.longs(256, 1, 9).toArray()
      };
      Column[] columns = {Column.ofLongs(values[0]), Column.ofLongs(values[1])};
      BatchEvaluator batch = engine.parse("A * B * B div 7").compileBatch();
      batch.sum(columns);
      values[column][77] = (1L << bits) - 1;
      BigInteger sum = BigInteger.ZERO;
      for (int row = 0; row < values[0].length; row++) {
        BigInteger product =
            BigInteger.valueOf(values[1][row]).pow(2).multiply(BigInteger.valueOf(values[0][row]));
        sum = sum.add(product.divide(BigInteger.valueOf(7)));
      }
      assertEquals(sum.toString(), batch.sum(columns).toString());
    }
    assertEquals(Engines.VECTORS, engine.count(Counter.TRIPPED_BLOCKS) > 0);
  }

  /** The fast loops do not tell such terms from none, which give the integer 0. */
  @ParameterizedTest
  @ValueSource(longs = {0, Long.MAX_VALUE})
  void decimalsThatAddUpToZeroKeepTheirScale(long threshold) {
    Engine engine = Engine.builder().vectorThreshold(threshold).build();
    long[] cents = new long[ROWS];
    Arrays.setAll(cents, row -> row % 2 == 0 ? 7 : -7);
    boolean[] nulls = new boolean[ROWS];
    Arrays.fill(nulls, 0, ROWS - 1000, true);
    Column rows = Column.ofLongs(LongStream.range(0, ROWS).toArray());
    Column prices = Column.ofDecimals(cents, 2).withNulls(nulls);
    String totals = ", Total is round(Price * Price * Price, 3), Whole is integer(Price * Price)";
    assertEquals(
        Map.of("Total", new BigDecimal("0.000"), "Whole", 0L),
        engine.parse("Row >= 0" + totals).compileBatch().sums(rows, prices));
    assertEquals(
        Map.of("Total", 0L, "Whole", 0L),
        engine.parse("Row < " + (ROWS - 1000) + totals).compileBatch().sums(rows, prices));
    BatchEvaluator cubes = engine.parse("Price * Price * Price").compileBatch();
    assertEquals(new BigDecimal("0.000000"), cubes.sum(prices));
    assertEquals(0L, cubes.sum(prices.slice(0, ROWS - 1000)));
    assertEquals(0, engine.count(Counter.EXACT_ROWS));
    assertEquals(threshold == 0 && Engines.VECTORS, engine.count(Counter.VECTOR_ROWS) > 3 * ROWS);
  }

  /** Without a float among the selected rows, the sum is none either. */
  @ParameterizedTest
  @ValueSource(longs = {0, Long.MAX_VALUE})
  void aFilteredSumOfFloats(long threshold) {
    Engine engine = Engine.builder().vectorThreshold(threshold).build();
    double[] values = random.doubles(ROWS, -100, 100).toArray();
    boolean[] nulls = mask();
    Column x = Column.ofDoubles(values).withNulls(nulls);
    BigDecimal sum = BigDecimal.ZERO;
    long kept = 0;
    for (int row = 0; row < ROWS; row++) {
      if (!nulls[row] && values[row] > 0) {
        sum = sum.add(new BigDecimal(values[row] * 0.3));
        kept++;
      }
    }
    String program =
        "X > 0, F is X * 0.3, Z is X * 0, I is (X > 0 -> 1 ; X), D is (X > 0 -> 0d1.5 ; X)";
    assertEquals(
        Map.of(
            "F",
            Double.parseDouble(sum.toString()),
            "Z",
            0.0,
            "I",
            kept,
            "D",
            BigDecimal.valueOf(15 * kept, 1)),
        engine.parse(program).compileBatch().sums(x));
    assertEquals(0L, engine.parse("X > 100, F is X * 0.3").compileBatch().sum(x));
    assertEquals(0, engine.count(Counter.EXACT_ROWS));
    assertEquals(threshold == 0 && Engines.VECTORS, engine.count(Counter.VECTOR_ROWS) > ROWS);
  }

  /** The rows that the filter drops lie beyond both extremes, and a zero has no sign. */
  @ParameterizedTest
  @ValueSource(longs = {0, Long.MAX_VALUE})
  void filteredExtremesOfFloats(long threshold) {
    Engine engine = Engine.builder().vectorThreshold(threshold).build();
    double[] values = random.doubles(ROWS, -100, 100).toArray();
    values[7] = -0.0;
    boolean[] nulls = mask();
    nulls[7] = false;
    Column x = Column.ofDoubles(values).withNulls(nulls);
    for (int[] ends : new int[][] {{-50, -20}, {-50, 0}, {0, 50}, {-9, 9}, {200, 300}}) {
      List<Double> kept =
          IntStream.range(0, ROWS)
              .filter(row -> !nulls[row] && values[row] >= ends[0] && values[row] <= ends[1])
              .mapToObj(row -> values[row] + 0.0)
              .toList();
      String text = "X >= %d, X =< %d, Y is X".formatted(ends[0], ends[1]);
      BatchEvaluator batch = engine.parse(text).compileBatch();
      List<Op> ops =
          Plans.opsMadeBy(
              () -> {
                assertEquals(kept.stream().min(Double::compare), batch.min(x));
                assertEquals(kept.stream().max(Double::compare), batch.max(x));
              });
      assertTrue(ops.stream().anyMatch(op -> op.code() == Opcode.FOLD));
    }
    assertEquals(0, engine.count(Counter.EXACT_ROWS));
    assertEquals(threshold == 0 && Engines.VECTORS, engine.count(Counter.VECTOR_ROWS) > ROWS);
  }

  /** Lanes for one scale are chosen from a sample, which the odd rows are too few to be in. */
  @Test
  void boxedDecimalsOfNearlyOneScale() {
    Engine engine = Engine.create();
    Number[] prices = new Number[ROWS];
    Arrays.setAll(prices, row -> BigDecimal.valueOf(random.nextInt(), 2));
    prices[1] = 7L;
    prices[2] = new BigDecimal("0.5");
    prices[3] = BigDecimal.valueOf(Long.MIN_VALUE, 2);
    Expression reduced = engine.parse("round(P * 0.9, 2)");
    Column results = reduced.compileBatch().evaluate(Column.ofNumbers(prices));
    for (int row = 0; row < ROWS; row++) {
      assertEquals(reduced.interpret(prices[row]), results.get(row));
    }
    assertEquals(3, engine.count(Counter.EXACT_ROWS));
  }

  @Test
  void aProgramMustSayWhichResult() {
    Engine engine = Engine.create();
    Column x = Column.ofInts(new int[] {1, 2, 3});
    assertEquals(10L, engine.parse("X > 1, Y is 2 * X").compileBatch().sum(x));
    BatchEvaluator two = engine.parse("X > 5, Y is X, Z is -X").compileBatch();
    assertRaises("domain_error(expression,condition)", () -> two.sum(x));
    assertRaises("domain_error(definition,'W')", () -> two.sum("W", x));
    assertRaises(
        "domain_error(condition,expression)", () -> engine.parse("X").compileBatch().sums(x));
    assertEquals(0L, two.sum("Y", x));
    assertEquals(Optional.empty(), two.max("Z", x));
  }

  @Test
  void theFirstOfEqualExtremesWinsOnAnyThread() {
    Number[] values = new Number[1 << 19];
    Arrays.fill(values, new BigDecimal("1.0"));
    values[0] = 2L;
    values[1] = 1L;
    assertEquals(
        Optional.of(1L),
        Engine.create().parse("X").compileBatch().withThreads(2).min(Column.ofNumbers(values)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "max(P - 5000, 0)",
        "(P > 5000 -> P * 0d0.9 ; 0)",
        "(P > 5000 -> P * 1.0e0 ; 0)",
        "(P > 5000 -> P / 3 ; P)",
        "(P > 5000 -> P / 3 ; P > 100 -> P ; 0)"
      })
  void mixedResultsStayOffTheExactPath(String text) {
    Engine engine = Engine.builder().vectorThreshold(0).build();
    Column prices =
        text.contains("e0")
            ? Column.ofDoubles(random.doubles(ROWS, 0, 10_000).toArray())
            : Column.ofDecimals(random.longs(ROWS, 0, 1_000_000).toArray(), 2);
    Expression first = engine.parse(text);
    Expression second = engine.parse("round(abs(X * 2 - 1), 1)");
    Column mixed = first.compileBatch().evaluate(prices);
    Column fed = second.compileBatch().evaluate(mixed);
    for (int row = 0; row < ROWS; row++) {
      assertEquals(second.interpret(first.interpret(prices.get(row))), fed.get(row));
    }
    List<String> values =
        IntStream.range(0, ROWS).mapToObj(row -> Answers.show(mixed.get(row))).toList();
    assertEquals(Oracle.sum(values), Answers.show(mixed.sum()));
    assertEquals(Oracle.extreme(values, 1), Answers.show(mixed.max().orElseThrow()));
    assertEquals(mixed.sum(), first.compileBatch().sum(prices));
    assertEquals(0, engine.count(Counter.EXACT_ROWS));
  }

  @ParameterizedTest
  @ValueSource(longs = {0, Long.MAX_VALUE})
  void extremesOfTwoWordsStayInTheLoops(long threshold) {
    Engine engine = Engine.builder().vectorThreshold(threshold).build();
    BatchEvaluator cubes = engine.parse("X > -7000000, C is X * X * X + Y").compileBatch();
    long[] bases = random.longs(ROWS, -8, 8).map(x -> x * 1_000_000).toArray();
    long[] terms = random.longs(ROWS).toArray();
    boolean[] nulls = mask();
    List<BigInteger> kept =
        IntStream.range(0, ROWS)
            .filter(row -> !nulls[row] && bases[row] > -7_000_000)
            .mapToObj(
                row -> BigInteger.valueOf(bases[row]).pow(3).add(BigInteger.valueOf(terms[row])))
            .toList();
    Column[] columns = {Column.ofLongs(bases), Column.ofLongs(terms).withNulls(nulls)};
    assertEquals(Optional.of(Collections.min(kept)), cubes.min("C", columns));
    assertEquals(Optional.of(Collections.max(kept)), cubes.max("C", columns));
    assertEquals(0, engine.count(Counter.EXACT_ROWS));
  }

  @Test
  void rowsComeOutInBulk() {
    Column prices =
        Column.ofDecimals(new long[] {9, -150, 7, 250}, 2)
            .withNulls(new boolean[] {false, false, true, false})
            .slice(1, 4);
    Column clipped = Engine.create().parse("max(P, 0)").compileBatch().evaluate(prices);
    assertArrayEquals(new long[] {0, 0, 250}, clipped.toDecimals(2));
    assertArrayEquals(new long[] {-1500, 0, 2500}, prices.toDecimals(3));
    assertArrayEquals(new boolean[] {false, true, false}, prices.nulls());
    assertEquals(
        2,
        assertRaises("representation_error(scale)", () -> clipped.toDecimals(1))
            .row()
            .orElseThrow());
    assertRaises("type_error(integer,-0d1.50)", prices::toLongs);
    assertRaises("type_error(float,-0d1.50)", prices::toDoubles);

    Column squares =
        Engine.create()
            .parse("X * X")
            .compileBatch()
            .evaluate(Column.ofLongs(new long[] {3, 1L << 40}));
    assertArrayEquals(new double[] {9, 0x1p80}, squares.toDoubles());
    assertArrayEquals(new long[] {9}, squares.slice(0, 1).toLongs());
    assertEquals(
        1, assertRaises("representation_error(long)", squares::toLongs).row().orElseThrow());
    assertArrayEquals(new long[] {-1, 0}, Column.ofNumbers(new Number[] {-1, null}).toLongs());
    assertArrayEquals(new long[] {-70}, Column.ofInts(new int[] {-7}).toDecimals(1));
    assertArrayEquals(
        new double[] {0, 0.5}, Column.ofDoubles(new double[] {-0.0, 0.5}).toDoubles());
    assertRaises(
        "evaluation_error(undefined)", Column.ofDoubles(new double[] {Double.NaN})::toDoubles);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 18, 19})
  void rowsComeOutAtALargerScale(int zeros) {
    long[] digits = {Long.MIN_VALUE, 0, -1, 0, Long.MAX_VALUE, Long.MIN_VALUE};
    boolean[] nulls = {true, false, false, false, false, false};
    Column column = Column.ofDecimals(digits, 2).withNulls(nulls);
    long[] words = column.toWideDecimals(2 + zeros);
    for (int row = 0; row < digits.length; row++) {
      BigInteger expected =
          BigInteger.valueOf(nulls[row] ? 0 : digits[row]).multiply(BigInteger.TEN.pow(zeros));
      assertEquals(expected.longValue(), words[2 * row]);
      assertEquals(expected.shiftRight(Long.SIZE).longValueExact(), words[2 * row + 1]);
    }
    if (zeros < 19) {
      long unit = BigInteger.TEN.pow(zeros).longValueExact();
      assertArrayEquals(new long[] {0, 0, -unit, 0}, column.slice(0, 4).toDecimals(2 + zeros));
    }
    if (zeros > 0) {
      ArithjitException tooWide =
          assertRaises("representation_error(long)", () -> column.toDecimals(2 + zeros));
      assertEquals(zeros < 19 ? 4 : 2, tooWide.row().orElseThrow());
    }
  }

  @Test
  void nullsAndLongsComeOutAsFloats() {
    boolean[] nulls = {false, true, false};
    long[] longs = {(1L << 53) + 1, 5, Long.MIN_VALUE};
    assertArrayEquals(
        new double[] {0x1p53, 0, -0x1p63}, Column.ofLongs(longs).withNulls(nulls).toDoubles());
    double[] floats = {-0.0, Double.NaN, 0.5};
    assertArrayEquals(
        new double[] {0, 0.5}, Column.ofDoubles(floats).withNulls(nulls).slice(1, 3).toDoubles());
  }

  private boolean[] mask() {
    boolean[] nulls = new boolean[ROWS];
    for (int row = 0; row < ROWS; row++) {
      nulls[row] = random.nextInt(10) == 0;
    }
    return nulls;
  }
}
