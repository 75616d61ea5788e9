package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Random;
import org.arithjit.harness.Boundary;
import org.arithjit.harness.Engines;
import org.arithjit.harness.PlanWay;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.oracle.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rounding to places that a row gives, which needs no exact path from 0 to 7. */
class VaryingPlacesTest {
  private final Random random = new Random(31);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "8 l : round(X, Y, MODE)",
        "8 l : divide(X, {0d0.4 -3 X+1}, Y, {half_even down})",
        "8 l : round(X * {X 1.19 0.5}, Y, {half_up half_down})",
        "8 l : round((X > 0 -> X ; {Y 7}), Y) {+ *} 0d0.5",
        "8 l : round((X > 0 -> X * 0.1 ; 7), Y)",
        "8 l : round(X, (Y > 3 -> 2 ; 0)) - round(X, 7 - Y)",
        "8 l : round(round(X, Y), 3) + round(Y * 15, Y)",
        "exact 8 l : round(X / {3 -8 (Y+1)}, Y, {half_up ceiling})"
      })
  void eachRowHasItsOwn(String form) {
    for (Boundary boundary : Boundary.expand(form)) {
      Trial trial = nearTies(new Trial(boundary.engines(), boundary.node(), boundary.kinds()));
      trial.check(Way.SCALAR_BATCH, Way.VECTOR_BATCH);
      new PlanWay(trial).check();
      assertEquals(0, trial.exactRowsInABatch(), trial::toString);
    }
  }

  @Test
  void everyCallerGetsIt() {
    Trial trial = nearTies(Trial.of("round(X, Y, half_even)", Kind.scaled(8), Kind.LONG));
    Map<Counter, Long> counts =
        Engines.EXTENDED.counting(() -> trial.check(Way.DYNAMIC, Way.TYPED, Way.HOT_SITE));
    assertEquals(0, counts.get(Counter.EXACT_CALLS));
  }

  @Test
  void otherCountsTakeTheExactPath() {
    Trial trial = Trial.of("round(X, Y)", Kind.scaled(2), Kind.LONG);
    BigDecimal amount = new BigDecimal("-1234.55");
    for (long places : new long[] {0, 7, -1, 8, 18}) {
      trial.row(amount, places);
    }
    trial.expecting("0d0", amount, Long.MIN_VALUE);
    trial.expecting("error: resource_error(number_size)", amount, (1L << 32) + 2);
    trial.check();
    assertEquals(5, trial.exactRowsInABatch());
  }

  @Test
  void aCountInABranchThatIsNotTakenDoesNotMatter() {
    Trial trial = Trial.of("(Y < 8, Y >= 0 -> round(X, Y) ; X)", Kind.LONG, Kind.scaled(2));
    for (long places = -9; places < 20; places++) {
      trial.row(places, new BigDecimal("12.35"));
    }
    trial.check();
    assertEquals(0, trial.exactRowsInABatch());
  }

  @Test
  void amountsThatOverflowAtSevenPlacesTakeTheWideTier() {
    Trial trial = Trial.of("round(X, Y)", Kind.scaled(2), Kind.LONG);
    for (long places = 0; places < 8; places++) {
      trial.row(BigDecimal.valueOf(Long.MAX_VALUE, 2), places);
      trial.row(BigDecimal.valueOf(-Long.MAX_VALUE, 2), places);
    }
    trial.check();
    assertEquals(0, trial.exactRowsInABatch());
  }

  /** Adds amounts of eight places that are on a tie for each count, or beside one. */
  private Trial nearTies(Trial trial) {
    for (int places = 0; places < 8; places++) {
      for (int off = -1; off <= 1; off++) {
        for (int sign : new int[] {1, -1}) {
          BigDecimal tie = BigDecimal.valueOf(random.nextInt(1, 999) * 10L + 5, places + 1);
          BigDecimal amount = tie.add(BigDecimal.valueOf(off, 8));
          trial.row(amount.multiply(BigDecimal.valueOf(sign)), (long) places);
        }
      }
    }
    return trial;
  }
}
