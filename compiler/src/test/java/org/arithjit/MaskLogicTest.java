package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.arithjit.analysis.Shape;
import org.arithjit.harness.Plans;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.oracle.Kind;
import org.arithjit.oracle.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Conditionals on columns with nulls, whose plain loops leave the masks to steps of their own. */
class MaskLogicTest {
  private static final List<Number> LONGS = Arrays.asList(null, Long.MIN_VALUE, 0L, 2L, 7L);
  private static final List<Number> FLOATS = Arrays.asList(null, Double.NaN, -0.0, 2.5, 1e308);

  private final Random random = new Random(13 + Long.getLong("arithjit.seed", 0));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(A =:= 2 -> B ; C)",
        "(A > 1 -> B // C ; B)",
        "(A < B -> C * C ; D - 1)",
        "(A > 1, B < 3 -> C ; 0)",
        "((A > 1 ; \\+ B >= 2) -> C div A ; D)",
        "(A > 5 -> B ; A > 1 -> C ; D)",
        "(A > 1 ; B > 1)",
        "(A > 1 ; B > 1), V is C + 1, W is 10 // D",
        "V is (A > 1 -> B ; C), W is D, V2 is (B > 1 -> 0 ; V)"
      })
  void theLoopsReadNoMask(String text) {
    for (Kind kind : List.of(Kind.LONG, Kind.DOUBLE)) {
      Trial trial = crossing(text, kind);
      assertFalse(readsMasks(trial), trial::toString);
      trial.check(Way.SCALAR_BATCH);
    }
  }

  /** A null's cell could keep these from a step that fails, or a default from being taken. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(A > 1, 7 // B > 1 -> C ; D)",
        "((A < 1 ; 7 // B > 1) -> C ; D)",
        "(A > 1, (7 // B > 1 ; true) -> C ; D)",
        "(A > 1, (B > 1 ; true) -> C ; D)",
        "(A > 1 -> coalesce(B, 1) ; C)",
        "coalesce((A > 1 -> 1 ; 1), (7 // B > 1 -> 1 ; 1)) + (C > 1 -> D ; 0)"
      })
  void someFormulasKeepTheirMasks(String text) {
    for (Kind kind : List.of(Kind.LONG, Kind.DOUBLE)) {
      Trial trial = crossing(text, kind);
      assertTrue(readsMasks(trial), trial::toString);
      trial.check(Way.SCALAR_BATCH);
    }
  }

  /** Every other null lies on a NaN. */
  @Test
  void whatLiesUnderANullStopsNoComparison() {
    Trial trial = Trial.of("(A > 1, B < 3 -> C ; 0.5)", Kind.DOUBLE, Kind.DOUBLE, Kind.DOUBLE);
    for (int row = 0; row < 3_000; row++) {
      trial.row(Stream.generate(() -> orNull(Kind.DOUBLE, 3)).limit(3).toArray(Number[]::new));
    }
    assertFalse(readsMasks(trial));
    assertEquals(0, trial.exactRowsInABatch());
    trial.check(Way.SCALAR_BATCH);
  }

  /** The lanes hold nothing of a boxed row, so its comparison must not count. */
  @Test
  void aBoxedRowKeepsItsResult() {
    Column tested = Column.ofNumbers(new Number[] {BigInteger.TWO.pow(200), 1L, 9L});
    Column absent = longs(5, 5, 5).withNulls(new boolean[] {true, true, true});
    assertEquals(18L, batch("(A > 0 -> B ; C)").evaluate(tested, longs(4, 6, 8), absent).sum());
  }

  /** The zero under A's null would decide the condition before B is read. */
  @Test
  void aNullHidesNoErrorInTheSecondHalfOfACondition() {
    Column a = longs(0, 0).withNulls(new boolean[] {false, true});
    Column b = Column.ofDoubles(new double[] {1, Double.NaN}).withNulls(new boolean[2]);
    BatchEvaluator batch = batch("(A > 1, B < 3 -> 1 ; 0)");
    assertEquals(
        1, assertThrows(ArithjitException.class, () -> batch.evaluate(a, b)).row().orElseThrow());
  }

  @Test
  void randomConditionals() {
    int relieved = 0;
    for (int i = 0; i < 150; i++) {
      List<Kind> kinds = Stream.generate(this::kind).limit(4).toList();
      String text = random.nextInt(3) > 0 ? choice(2) : test(2) + ", V is " + value(1);
      Trial trial = Trial.of(text, kinds.toArray(Kind[]::new));
      for (int row = 0; row < 100; row++) {
        int bits = row % 50 == 49 ? 63 : 3;
        trial.row(
            kinds.stream().limit(trial.width()).map(k -> orNull(k, bits)).toArray(Number[]::new));
      }
      relieved += readsMasks(trial) ? 0 : 1;
      trial.check(Way.SCALAR_BATCH);
    }
    assertTrue(relieved > 50, relieved + " formulas had loops with no masks");
  }

  private static Trial crossing(String text, Kind kind) {
    Trial trial = Trial.of(text, kind, kind, kind, kind);
    List<Number> values = kind.equals(Kind.LONG) ? LONGS : FLOATS;
    return trial.crossing(Stream.generate(() -> values).limit(trial.width()).toList());
  }

  private static boolean readsMasks(Trial trial) {
    List<Shape> inputs =
        Plans.madeBy(trial::exactRowsInABatch).stream()
            .flatMap(plan -> plan.layout().inputs().stream())
            .toList();
    return inputs.isEmpty() || inputs.stream().anyMatch(Shape::nullable);
  }

  private Kind kind() {
    return Values.pick(
        random, Kind.LONG, Kind.LONG, Kind.INT, Kind.DOUBLE, Kind.scaled(1), Kind.wide(1));
  }

  private Number orNull(Kind kind, int bits) {
    return random.nextInt(4) == 0 ? null : kind.draw(random, bits);
  }

  private String choice(int depth) {
    return "(%s -> %s ; %s)".formatted(test(depth - 1), value(depth - 1), value(depth - 1));
  }

  private String value(int depth) {
    return switch (random.nextInt(depth > 0 ? 5 : 3)) {
      case 0 -> variable();
      case 1 -> Values.pick(random, "0", "0d0.5", "2.0");
      case 2 -> variable() + Values.pick(random, " * ", " // ", " - ") + variable();
      default -> choice(depth);
    };
  }

  private String test(int depth) {
    return switch (random.nextInt(depth > 0 ? 6 : 1)) {
      case 1 -> "(%s, %s)".formatted(test(depth - 1), test(depth - 1));
      case 2 -> "(%s ; %s)".formatted(test(depth - 1), test(depth - 1));
      case 3 -> "(\\+ %s)".formatted(test(depth - 1));
      default ->
          variable()
              + Values.pick(random, " < ", " >= ", " =:= ", " > ")
              + Values.pick(random, "0", "2", "-1", variable());
    };
  }

  private String variable() {
    return Values.pick(random, "A", "B", "C", "D");
  }

  private static BatchEvaluator batch(String text) {
    return Engine.builder().vectorThreshold(Long.MAX_VALUE).build().parse(text).compileBatch();
  }

  private static Column longs(long... values) {
    return Column.ofLongs(values);
  }
}
