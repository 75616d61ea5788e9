package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.arithjit.checker.GeneratedClasses;
import org.arithjit.harness.PlanWay;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.oracle.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plain loops whose float arithmetic has loops of its own. */
class FloatPhaseTest {
  private static final List<Number> COUNTS = List.of(1L, 2L, 3L, 8L, 40L, -4L, 200L);

  private final Random random = new Random(15 + Long.getLong("arithjit.seed", 0));

  /** Many of these quotients are ties, or the floats beside them. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "round(X / Y, 2)",
        "round(X / Y, 1, half_even)",
        "round(X / Y, 2, half_down) + round(X * 0.125, 2, floor)",
        "integer(round(X / Y, 2, up) * 100) + X // Y",
        "round((Y > 2 -> X / Y ; X * 0.5), 2, ceiling)",
        "(Y =\\= 3 -> round(X / (Y - 3), 2) ; 0)",
        "X mod Y =\\= 1, R is round(X / Y, 1), S is R * R - X, T is X * Y",
        "round(round(round(X / 7, 3) * 1.19, 2) / Y - round(Y / 3, 2), 1) + sqrt(abs(X / Y))"
      })
  void integersThatAreDividedAsFloats(String text) {
    for (Kind kind : List.of(Kind.LONG, Kind.INT)) {
      List<Number> amounts =
          IntStream.range(-20, 21)
              .mapToObj(x -> kind.equals(Kind.INT) ? (Number) (x * 7) : (Number) (x * 7L))
              .toList();
      Trial trial =
          text.indexOf('Y') < text.indexOf('X')
              ? Trial.of(text, Kind.LONG, kind).crossing(List.of(COUNTS, amounts))
              : Trial.of(text, kind, Kind.LONG).crossing(List.of(amounts, COUNTS));
      requireInPhases(trial);
      // The first batch has set the bounds, which these pass. Some divide by zero or are null.
      trial.nextBatch().crossing(0, 31, 53, 63).nextBatch().random(random, 50, 20);
      trial.check(Way.SCALAR_BATCH, Way.BOXED_BATCH);
      trial.row(new Number[2]).check(Way.SCALAR_BATCH);
    }
  }

  @Test
  void aDecimalOverACount() {
    List<Number> prices =
        LongStream.range(-30, 31).mapToObj(x -> (Number) BigDecimal.valueOf(x * 67, 2)).toList();
    requireInPhases(
        Trial.of("round(P / Q, 2)", Kind.scaled(2), Kind.LONG).crossing(List.of(prices, COUNTS)));
  }

  /** Longs this wide are divided by an instruction that traps. */
  @Test
  void aZeroDivisorIsNoticedBeforeThePhase() {
    Trial trial = Trial.of("round(X // Y / 1.0e15, 2) + round(Y / 3, 1)", Kind.LONG, Kind.LONG);
    trial.crossing(List.of(List.of(1L << 60, -(1L << 59) - 77), COUNTS));
    requireInPhases(trial);
    trial.row(1L << 60, 0L).row(1L << 60, 5L).check(Way.SCALAR_BATCH);
  }

  /** Each term has a guard, and only their sum is tested. */
  @ParameterizedTest
  @ValueSource(
      doubles = {Double.NaN, Double.NEGATIVE_INFINITY, Double.MAX_VALUE, 1e14, 1e300, -0.0, 5e-324})
  void oneOddFloatIsNoticedInAnyTerm(double odd) {
    for (int column = 0; column < 2; column++) {
      Trial trial =
          Trial.of(
              "round(X * 1.19, 2) + round(Y * 0.07, 2) - 1 / (X * X + 1)",
              Kind.DOUBLE,
              Kind.DOUBLE);
      IntStream.range(-40, 40).forEach(i -> trial.row(i * 0.25, i * 1.5));
      requireInPhases(trial);
      trial.row(column == 0 ? odd : 2.5, column == 0 ? 2.5 : odd);
      IntStream.range(0, 9).forEach(i -> trial.row(i * 0.005, i * -0.5));
      trial.check(Way.SCALAR_BATCH);
    }
  }

  /** The sum of two guards may overflow where neither does, which only costs time. */
  @Test
  void resultsNearTheLargestFloatNeedNoExactPath() {
    Trial trial =
        Trial.of(
            "R is X / Y / 0.5 / Y, S is X / Y / Y / 0.5, T is round(Y / 3, 2)",
            Kind.DOUBLE,
            Kind.LONG);
    IntStream.range(0, 20).forEach(i -> trial.row(i % 2 == 0 ? Double.MAX_VALUE / 2 : i, 1L));
    requireInPhases(trial);
  }

  @ParameterizedTest
  @ValueSource(strings = {"X / Y", "X * 0.5 + Y", "round(X / Y, 2) + sin(X)", "divide(X, Y, 2)"})
  void littleFloatWorkStaysInOneLoop(String text) {
    assertEquals(0, phased(Trial.of(text, Kind.LONG, Kind.LONG).crossing(List.of(COUNTS, COUNTS))));
  }

  private static void requireInPhases(Trial trial) {
    assertTrue(phased(trial) >= 2, trial::toString);
    new PlanWay(trial).check();
    trial.check(Way.SCALAR_BATCH);
  }

  /** Counts the loops of a batch in phases, of which no row may take the exact path. */
  private static long phased(Trial trial) {
    return GeneratedClasses.during(() -> assertEquals(0, trial.exactRowsInABatch())).stream()
        .filter(type -> type.name.endsWith("Phased"))
        .count();
  }
}
