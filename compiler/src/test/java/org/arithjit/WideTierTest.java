package org.arithjit;

import static java.math.BigInteger.ONE;
import static org.arithjit.harness.Outcomes.assertRaises;
import static org.arithjit.oracle.Values.pick;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.arithjit.harness.Boundary;
import org.arithjit.harness.Engines;
import org.arithjit.harness.PlanWay;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.oracle.Kind;
import org.arithjit.oracle.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Values of several words, which must be right and must not need the exact path. */
class WideTierTest {
  /** The ends of limbs and of words. Products reach the later ones. */
  private static final int[] ENDS = {0, 47, 48, 63, 64, 95, 96, 111, 112, 126};

  private static final Way[] CALLS = {Way.DYNAMIC, Way.TYPED, Way.SCALED, Way.HOT_SITE};

  private final Random random = new Random(23);

  /** Every result fits 128 bits. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{X+Y X-Y min(X,Y) max(X,Y) abs(X)-Y sign(X)*Y -X}",
        "X {=:= < >=} Y",
        "(X > Y -> X - Y ; Y // 3)",
        "{integer truncate floor ceiling round}(X * 0d0.001) + Y * 0",
        "X DIV (abs(Y) + 1) + X DIV (-1 - abs(Y))",
        "(X * Y) {mod rem} {1000003 -281474976710656 18446744073709551617}",
        "(X * Y * X * Y) {// div} (X * X * Y * Y + 1) + X ^ 3 mod (abs(Y) + 1)",
        "integer(X) {/\\ \\/ xor} integer(Y)",
        "\\(integer(X * Y)) /\\ {255 18446744073709551615 79228162514264337593543950335}",
        "integer(X * Y) >> {128 144 191 192 300}",
        "integer(X) << {1 48 65 200} >> 201 + Y * 0"
      })
  void bothSidesOfEachBoundary(String form) {
    for (Boundary boundary : Boundary.expand("w0 w0 : " + form)) {
      Trial trial = new Trial(Engines.EXTENDED, boundary.node(), boundary.kinds());
      trial.crossing(
          boundary.kinds().stream().limit(trial.width()).map(WideTierTest::edges).toList());
      trial.check(Way.DYNAMIC);
      checkInBatches(trial);
    }
  }

  /** At 18 places the constant outgrows a long, which must not decide how results are held. */
  @ParameterizedTest
  @ValueSource(strings = {"(X > 1000 -> X ; 0)", "X < 1000", "X > 1000.5, R is X", "min(X, 1000)"})
  void aThresholdBeyondLong(String text) {
    Trial trial = Trial.of(text, Kind.wide(18)).crossing(0, 63, 69, 70, 100);
    trial.check();
    assertEquals(0, trial.exactRowsInABatch());
  }

  /** The first batch gets loops that read one word, which the others must not trust. */
  @ParameterizedTest
  @ValueSource(strings = {"round(X * Y * 1.19, 2)", "X * Y * 0d1.0000000000000001"})
  void wideColumnsThatNeedOneWordAtFirst(String text) {
    Trial trial = Trial.of(text, Kind.wide(2), Kind.wide(2)).random(random, 64, 10);
    trial
        .nextBatch()
        .random(random, 64, 10)
        .row(new BigDecimal(ONE.shiftLeft(64), 2), new BigDecimal("0.01"));
    trial.nextBatch().random(random, 64, 32, 1).check(Way.SCALAR_BATCH, Way.VECTOR_BATCH);
    assertEquals(0, trial.exactRowsInABatch());
  }

  /** Well within two words, sums and choices are computed on those, with the low words' carry. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "w0 w0 : {X+Y X-Y X-Y-X+Y+Y min(X,Y) max(X-1,0)+Y X-18446744073709551617-Y}",
        "w0 l : {X+Y Y-X}",
        "w0 w0 : X {< >=} Y"
      })
  void everyCarryOfTheLowWords(String line) {
    for (Boundary boundary : Boundary.expand(line)) {
      Trial trial = new Trial(Engines.EXTENDED, boundary.node(), boundary.kinds());
      new PlanWay(trial.crossing(0, 62, 63, 64, 65, 100)).check();
      checkInBatches(trial);
    }
  }

  private static List<Number> edges(Kind kind) {
    return kind.edges(ENDS).stream()
        .filter(edge -> ((BigDecimal) edge).unscaledValue().bitLength() < 126)
        .toList();
  }

  /** Digits of all ones or zeros, and rests beside 0, a half and 1, reach every correction. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 30, 47, 48, 49, 62, 63, 64, 65, 96, 97, 125})
  void divisionAtEachStep(int divisorBits) {
    for (Boundary boundary : Boundary.expand("w0 w0 w0 : divide(Q * B + R, B, 0, MODE)")) {
      Trial trial = new Trial(Engines.EXTENDED, boundary.node(), boundary.kinds());
      for (int row = 0; row < 150; row++) {
        BigInteger b = Values.wide(random, divisorBits);
        b = b.signum() == 0 ? ONE : b;
        BigInteger rest =
            pick(random, BigInteger.ZERO, b.shiftRight(1), b, b.shiftRight(1).negate())
                .add(BigInteger.valueOf(random.nextInt(-1, 2)));
        BigInteger q = Values.wide(random, pick(random, 1, 47, 48, 49, 50, 96, 97, 98, 125));
        trial.row(Stream.of(q, b, rest).map(BigDecimal::new).toArray(Number[]::new));
      }
      assertEquals(trial.size(), new PlanWay(trial).check().wide());
      if (divisorBits % 48 == 0) {
        checkInBatches(trial);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "l l l : (X * Y {+ -} 7) {mod rem} (Z \\/ 1)",
        "l l : X * Y {+ - // div} 3",
        "l l l : X * Y {// div} (Z \\/ 1)",
        "l : (X * 6364136223846793005 + 1442695040888963407) mod 2^64 >> {0 33}",
        "l : ((X mod 2^64) xor (X mod 2^64 >> 30)) * 13787848793156543929 /\\ (2^64 - 1)",
        "l : X {+ *} 9223372036854775808 - (X << 62)",
        "4 8 : round(X * Y * 0d0.997501, 2, MODE)",
        "2 l : round(X * (1 + (Y mod 2000) * 0d0.0001) ^ 12, 2)",
        "18 18 : divide(X, abs(Y) + 0d0.000000000000000001, 18)",
        "2 : round(X * 0.9, 2)",
        "2 : round((X > 0 -> X ; 0) * 0.9, 2)",
        "l 2 : Z is X * X, Z > Y, R is (X > 0 -> Z ; Y)"
      })
  void everyCallerGetsIt(String line) {
    for (Boundary boundary : Boundary.expand(line)) {
      Trial trial = new Trial(Engines.EXTENDED, boundary.node(), boundary.kinds());
      trial.random(random, 60, line.contains("R is") ? 58 : 62).random(random, 20, 10);
      Map<Counter, Long> counts = Engines.EXTENDED.counting(() -> trial.check(CALLS));
      assertEquals(0, counts.get(Counter.EXACT_CALLS), boundary::toString);
      trial.check(Way.PRIMITIVE, Way.SCALAR_BATCH, Way.BOXED_BATCH);
      checkInBatches(trial);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"round(X * Y, 18)", "X * 3 + Y * 2", "(X - Y) * 0d1.19 + Y"})
  void aCallReadsTwoWordsOfABoxedInputIfThatPays(String text) {
    Trial trial = Trial.of(text, Kind.wide(18), Kind.wide(18)).random(random, 99, 40);
    assertEquals(0, Engines.EXTENDED.counting(() -> trial.check(CALLS)).get(Counter.EXACT_CALLS));
    Trial sum = Trial.of("X + Y", Kind.wide(18), Kind.wide(18)).crossing(64, 126, 127);
    assertTrue(Engines.EXTENDED.counting(() -> sum.check(CALLS)).get(Counter.EXACT_CALLS) > 0);
  }

  @Test
  void whatOutgrowsItIsStillRight() {
    Trial.of("X * Y", Kind.wide(0), Kind.wide(3)).crossing(0, 63, 64, 126, 127).check();
    Trial.of("X + Y", Kind.wide(0), Kind.wide(0)).crossing(0, 63, 126, 127).check();
    Trial.of("X * Y", Kind.wide(0), Kind.wide(0))
        .row(new BigDecimal("-18446744073709551615"), new BigDecimal("9223372036854775809"))
        .check();
    Trial.of("X", Kind.wide(2)).crossing(0, 63, 64, 127).check();
    Trial.of("X ^ 9 mod 1000003", Kind.LONG).crossing(55, 56, 57, 58).check();
  }

  @Test
  void theLimitOnBitsHoldsOnItToo() {
    Expression cube = Engine.builder().maxBits(150).build().parse("X * X * X >> 100");
    assertEquals(1L << 47, cube.compile().evaluate(1L << 49));
    assertRaises("resource_error(number_size)", () -> cube.compile().evaluate(1L << 50));
  }

  @Test
  void wideResultsFeedAnotherBatchUnboxed() {
    Engine engine = Engine.create();
    Column x =
        Column.ofLongs(LongStream.range(0, 5_000).map(i -> i % 999 == 1 ? i << 40 : i).toArray());
    Column squares = engine.parse("X * X").compileBatch().evaluate(x);
    Column roots = engine.parse("S // max(X, 1)").compileBatch().evaluate(squares, x);
    assertArrayEquals(x.toLongs(), roots.toLongs());
    assertEquals(Optional.of(BigInteger.valueOf(4996L << 40).pow(2)), squares.max());
    assertArrayEquals(new long[] {0, 0, 0, 1 << 16, 4, 0}, squares.slice(0, 3).toWideDecimals(0));
    assertEquals(0, engine.count(Counter.EXACT_ROWS));
  }

  @Test
  void smallValuesInWideColumnsTakeTheKernels() {
    Engine engine = Engine.builder().vectorThreshold(0).build();
    long[] words = LongStream.range(0, 2_048).map(i -> i % 2 == 0 ? -i - 1 : -1).toArray();
    Number sum = engine.parse("X * 2").compileBatch().sum(Column.ofWideDecimals(words, 2));
    assertEquals(BigDecimal.valueOf(-2 * 1_024 * 1_024, 2), sum);
    assertEquals(Engines.VECTORS ? 1_024 : 0, engine.count(Counter.VECTOR_ROWS));
  }

  @Test
  void wordsGoInAndOut() {
    long[] words = {-1, Long.MAX_VALUE, 0, Long.MIN_VALUE, 7, 7, -5, -1};
    Column column =
        Column.ofWideDecimals(words, 2).withNulls(new boolean[] {false, false, true, false});
    assertEquals(new BigDecimal(ONE.shiftLeft(127).subtract(ONE), 2), column.get(0));
    assertEquals(new BigDecimal("-0.06"), column.sum());
    assertEquals(Optional.of(new BigDecimal(ONE.shiftLeft(127).negate(), 2)), column.min());
    assertArrayEquals(
        new long[] {0, Long.MIN_VALUE, 0, 0, -5, -1}, column.slice(1, 4).toWideDecimals(2));
    assertArrayEquals(new long[] {0, 0, -50, -1}, column.slice(2, 4).toWideDecimals(3));
    assertArrayEquals(new long[] {0, -5}, column.slice(2, 4).toDecimals(2));
    assertRaises("representation_error(decimal128)", () -> column.toWideDecimals(3));
    assertRaises("representation_error(scale)", () -> column.toWideDecimals(1));
    assertRaises("representation_error(long)", () -> column.toDecimals(2));
    assertRaises("domain_error(column_length,3)", () -> Column.ofWideDecimals(new long[3], 0));
  }

  @Test
  void aResultJustBeyondTwoWordsIsNotWrapped() {
    List<Number> ends = new ArrayList<>();
    for (BigInteger end : List.of(ONE.shiftLeft(127).negate(), ONE.shiftLeft(127).subtract(ONE))) {
      ends.add(new BigDecimal(end));
      ends.add(
          new BigDecimal(
              end.subtract(ONE.shiftLeft(63).multiply(BigInteger.valueOf(end.signum())))));
    }
    for (Boundary boundary : Boundary.expand("w0 w0 : X {+ -} Y")) {
      Trial trial = new Trial(Engines.EXTENDED, boundary.node(), boundary.kinds());
      trial.crossing(List.of(ends, boundary.kinds().get(1).edges(0, 63, 64))).check();
    }
  }

  @Test
  void rowsMayLieAnywhere() {
    WideRows steps =
        new WideRows() {
          @Override
          public long low(int row) {
            return 1;
          }

          @Override
          public long high(int row) {
            return row;
          }
        };
    Engine engine = Engine.create();
    Column column = Column.ofWideDecimals(steps, 5_000, 0);
    BigDecimal sum =
        new BigDecimal(BigInteger.valueOf(4_999 * 2_500).shiftLeft(64)).add(new BigDecimal(5_000));
    assertEquals(sum, column.sum());
    assertEquals(sum.add(sum), engine.parse("X + Y").compileBatch().evaluate(column, column).sum());
    assertEquals(sum.negate(), engine.parse("-X").compileBatch().sum(column));
    assertEquals(0, engine.count(Counter.EXACT_ROWS));
    assertRaises("domain_error(column_length,-1)", () -> Column.ofWideDecimals(steps, -1, 0));
  }

  @Test
  void resultsArePutByTheLoops() {
    Engine engine = Engine.builder().vectorThreshold(0).build();
    long[] values = LongStream.range(-512, 512).toArray();
    long[] words = new long[2 * values.length];
    boolean[] nulls = new boolean[values.length];
    WideResults place =
        (row, low, high) -> {
          words[2 * row] = low;
          words[2 * row + 1] = high;
        };
    Column cents = Column.ofDecimals(values, 2);
    engine.parse("X * 3").compileBatch().evaluateInto(place, nulls, cents);
    assertArrayEquals(new long[] {-1_536, -1, -1_533, -1}, Arrays.copyOf(words, 4));
    assertEquals(Engines.VECTORS ? values.length : 0, engine.count(Counter.VECTOR_ROWS));
    engine.parse("X * 2^100").compileBatch().evaluateInto(place, nulls, cents);
    assertArrayEquals(new long[] {0, -512L << 36, 0, -511L << 36}, Arrays.copyOf(words, 4));
    assertEquals(0, engine.count(Counter.EXACT_ROWS));

    BatchEvaluator huge = engine.parse("X * 2^119").compileBatch();
    assertRaises("representation_error(decimal128)", () -> huge.evaluateInto(place, nulls, cents));
    BatchEvaluator floats = engine.parse("float(X)").compileBatch();
    assertRaises("type_error(integer,-5.12)", () -> floats.evaluateInto(place, nulls, cents));
    assertRaises(
        "domain_error(column_length,3)", () -> huge.evaluateInto(place, new boolean[3], cents));
  }

  private static void checkInBatches(Trial trial) {
    trial.check(Way.VECTOR_BATCH);
    assertEquals(0, trial.exactRowsInABatch(), trial::toString);
  }
}
