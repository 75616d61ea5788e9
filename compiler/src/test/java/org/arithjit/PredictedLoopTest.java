package org.arithjit;

import static org.arithjit.harness.Outcomes.assertRaises;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.arithjit.checker.GeneratedClasses;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.oracle.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** Loops with real branches. A loop's class is made when it first runs. */
class PredictedLoopTest {
  private static final String UNIT_PRICE = "(Q > 49 -> P // (Q - 51) ; P)";

  private final Random random = new Random(13 + Long.getLong("arithjit.seed", 0));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(Q > 9 -> divide(P, Q, 2) ; P)",
        "(Q > 9 -> P // Q ; 0)",
        "(Q > 9 -> P * P mod 7 ; Q < -9 -> P * 0d0.5 ; 1)",
        "(Q > 9, P < Q -> float(P) / Q ; Q)",
        "(Q =:= 0 -> 0.5 ; P rem Q)",
        "(Q > 9 -> round(P * 10 ^ 20 // Q, 1) ; P)",
        "T is (Q > 9 -> P // Q ; 3), U is (T > P -> T * Q ; 0d0.1)",
        "Q > 0, T is (P > 9 -> P // Q ; 0), U is T * Q, V is 1",
        "(Q =:= 1 -> P // 3 ; Q =:= 2 -> P * P ; Q =:= 3 -> 7 // P ; Q > 9 -> P mod Q ; 0d0.5 * P)",
        "(Q > 9 -> coalesce(P, 1) // Q ; P)"
      })
  void aConditionalIsRightOnBothSides(String text) {
    for (Kind price : List.of(Kind.LONG, Kind.scaled(2), Kind.wide(2))) {
      for (int rows : new int[] {2, 63, 64}) {
        Trial trial = Trial.of(text, Kind.LONG, price).random(random, rows, 5, 20);
        assertTrue(branches(() -> trial.check(Way.PREDICTED_BATCH)), trial::toString);
        trial.random(random, 9, 63).check(Way.PREDICTED_BATCH);
        trial.row(12L, null).row(1L, null).row(null, price.draw(random, 9)).row(null, null);
        assertTrue(branches(() -> trial.check(Way.PREDICTED_BATCH)), trial::toString);
      }
    }
  }

  /**
   * A turn of a short loop takes two rows, and a sum must have just those before the one to stop.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 5, 6})
  void eitherRowOfATurnMayGiveUp(int row) {
    Engine engine = Engine.create();
    long[] counts = new long[7];
    long[] prices = LongStream.rangeClosed(1, counts.length).toArray();
    Column[] columns = {Column.ofLongs(counts), Column.ofLongs(prices)};
    Way.predicting(
        () -> {
          counts[row] = 51;
          BatchEvaluator failing = engine.parse(UNIT_PRICE).compileBatch();
          ArithjitException error =
              assertRaises("evaluation_error(zero_divisor)", () -> failing.evaluate(columns));
          assertEquals(row, error.row().orElseThrow());

          counts[row] = 50;
          prices[row] = Long.MIN_VALUE;
          BatchEvaluator batch = engine.parse(UNIT_PRICE + " - 1").compileBatch();
          Number sum = engine.parse("2 ^ 63 + 28 - (R + 1) - 7").interpret(row);
          assertTrue(branches(() -> assertEquals(sum, batch.sum(columns))));
        });
  }

  /** The first batch sets the bounds, so only the guards can notice the wide row of a later one. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(Q > 0 -> round(P * Q * 0d0.07, 1) ; 0)",
        "(Q > 0 -> P * P // Q ; P < 0 -> 1 ; 2)",
        "(Q > 0 -> (P + 2 ^ 55) mod Q * P ; 7)"
      })
  void itReliesOnBoundsWhereMostRowsCompute(String text) {
    Trial trial = Trial.of(text, Kind.LONG, Kind.LONG);
    LongStream.range(0, 64).forEach(row -> trial.row(row, 3 * row));
    assertTrue(hasGuardedLoop(trial));
    for (long odd : new long[] {-1, 1L << 61, Long.MIN_VALUE}) {
      for (long count : new long[] {0, 9}) {
        trial.nextBatch().row(1L, 2L).row(count, odd).row(3L, 4L).row(odd, count);
        trial.nextBatch().row(count, odd).row(1L, 2L);
      }
    }
    trial.check(Way.PREDICTED_BATCH);
  }

  @Test
  void butNotForARareBranchAlone() {
    Trial trial = Trial.of(UNIT_PRICE, Kind.LONG, Kind.LONG);
    LongStream.range(0, 51).forEach(row -> trial.row(row, 3 * row));
    assertFalse(hasGuardedLoop(trial));
  }

  /** Of these formulas' steps, only the test of the guards shifts without a sign. */
  private static boolean hasGuardedLoop(Trial trial) {
    List<ClassNode> loops =
        GeneratedClasses.during(() -> Way.predicting(trial::exactRowsInABatch)).stream()
            .filter(type -> type.name.contains("Predicted"))
            .toList();
    assertEquals(1, loops.size());
    return loops.get(0).methods.stream()
        .flatMap(method -> Arrays.stream(method.instructions.toArray()))
        .anyMatch(instruction -> instruction.getOpcode() == Opcodes.LUSHR);
  }

  @Test
  void aRowThatTheLanesCannotHoldIsLeftToTheExactPath() {
    Column counts = Column.ofNumbers(new Number[] {1L, 50L, BigInteger.TWO.pow(200), 2L});
    Column prices = Column.ofLongs(new long[] {1, 20, 300, 4000});
    BatchEvaluator batch = Engine.create().parse(UNIT_PRICE).compileBatch();
    Runnable sum = () -> assertEquals(1L - 20 + 4000, batch.sum(counts, prices));
    assertTrue(branches(() -> Way.predicting(sum)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"P // Q", "max(P // Q, 3)", "Q > 9, T is P // Q"})
  void formulasWithNoConditionalGetNone(String text) {
    Trial trial = Trial.of(text, Kind.LONG, Kind.LONG).random(random, 64, 5);
    assertFalse(branches(() -> Way.predicting(() -> trial.check(Way.SCALAR_BATCH))));
  }

  /** The race goes on over many blocks and batches, whoever wins it. */
  @Test
  void byDefaultOnlyALongJobGetsOne() {
    long[] counts = random.longs(1 << 20, 0, 51).toArray();
    long[] prices = random.longs(counts.length, 0, 9999).toArray();
    long[] each = new long[counts.length];
    Arrays.setAll(each, row -> counts[row] == 50 ? -prices[row] : prices[row]);
    long sum = LongStream.of(each).sum();
    BatchEvaluator batch = Engine.create().parse(UNIT_PRICE).compileBatch();
    Runnable tenMillionRows =
        () -> {
          for (int i = 0; i < 10; i++) {
            assertEquals(sum, batch.sum(Column.ofLongs(counts), Column.ofLongs(prices)));
          }
        };
    assertFalse(branches(tenMillionRows));
    assertTrue(branches(tenMillionRows));
  }

  private static boolean branches(Runnable action) {
    return GeneratedClasses.during(action).stream().anyMatch(it -> it.name.contains("Predicted"));
  }
}
