package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Random;
import org.arithjit.harness.Boundary;
import org.arithjit.harness.Engines;
import org.arithjit.harness.Outcomes;
import org.arithjit.harness.PlanWay;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.oracle.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Floats that meet decimals: every bit counts, and the exact path is not needed. */
class FloatAsDecimalTest {
  private static final Way[] CALLS = {Way.DYNAMIC, Way.TYPED, Way.SCALED, Way.HOT_SITE};

  private final Random random = new Random(29);

  /** Eighths make exact ties, hundredths miss them by a hair, and so do their neighbours. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "round(X * Y, 2, MODE)",
        "round(X + Y, {-1 1 5}, {half_even floor})",
        "{integer truncate floor ceiling round sign}(X * Y)",
        "round({max(X,Y) min(X,Y) abs(X-Y) -(X*Y) X*Y*Y (X-Y)^3 X*Y*1.19+0.3 X*decimal(Y)}, 3)",
        "divide(X * Y, {3 Y X*Y*Y+1}, 4, half_down)",
        "X {// div} Y",
        "round(X * Y {mod rem} 0d0.05, 20, up)",
        "X * Y {< =:= >=} {X Y}",
        "round((X > 0 -> X * Y ; {0 1250 0d0.5}), {-2 2})",
        "round((X > 0 -> X ; 0) * Y, 2)",
        "round((X > 0 -> X * Y ; Y) * 3, 2)",
        "round(X * {1.19 0.1 1.0e-20} + Y * 0, 2, {half_up half_down up})",
        "round(X * (1 + Y / 100), 2)",
        "X * 0d0.05 * {floor ceiling round truncate}(Y)"
      })
  void rounded(String form) {
    for (Boundary boundary : Boundary.expand("2 f : " + form)) {
      Trial trial = rates(new Trial(Engines.EXTENDED, boundary.node(), boundary.kinds()));
      trial.check(Way.SCALAR_BATCH, Way.VECTOR_BATCH);
      new PlanWay(trial).check();
      assertEquals(0, trial.exactRowsInABatch(), trial::toString);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"round(X * Y, 2)", "integer(X - Y)", "X * ceiling(Y)", "sqrt(X * X * Y * Y)"})
  void everyCallerGetsIt(String text) {
    Trial trial = rates(Trial.of(text, Kind.scaled(2), Kind.DOUBLE));
    Map<Counter, Long> counts = Engines.EXTENDED.counting(() -> trial.check(CALLS));
    assertEquals(0, counts.get(Counter.EXACT_CALLS));
  }

  @ParameterizedTest
  @ValueSource(strings = {"round(X * Y / 12, 2)", "X * Y / 1009", "round(X / 3 + X * Y, 2)"})
  void withExactDivision(String text) {
    Trial trial = rates(Trial.withExactDivision(text, Kind.scaled(2), Kind.DOUBLE));
    trial.check();
    assertEquals(0, trial.exactRowsInABatch());
  }

  @Test
  void itGivesUpBeyondItsLimbs() {
    Trial trial = Trial.of("round(X * Y, 30, up)", Kind.scaled(2), Kind.DOUBLE);
    BigDecimal cent = new BigDecimal("0.01");
    for (double y : new double[] {0, 0x1p-96, Math.nextUp(0x1p-44), 0x1p-49, 0.5, 0x1p-48}) {
      trial.row(cent, y).row(cent, -y);
    }
    assertEquals(0, trial.exactRowsInABatch());
    for (double y : new double[] {0x1p-97, Math.nextDown(0x1p-44), Double.MIN_VALUE, Double.NaN}) {
      trial.row(cent, y).row(cent, -y);
    }
    trial.check();
    assertEquals(8, trial.exactRowsInABatch());

    Trial large = Trial.of("integer(X * Y)", Kind.scaled(2), Kind.DOUBLE);
    for (double y : new double[] {Math.nextDown(0x1p48), 0x1p48, 0x1p51, 0x1p63, 1e300}) {
      large.row(cent, y).row(cent, -y);
    }
    large.check();
    assertEquals(8, large.exactRowsInABatch());
  }

  /** In the rows where the conditional gives an integer, the sum is a float. */
  @Test
  void anIntegerBesideAFloatStaysAFloat() {
    Trial trial =
        rates(Trial.of("round((X > 0 -> X * Y ; 3) + Y, 2)", Kind.scaled(2), Kind.DOUBLE));
    trial.check();
    assertTrue(trial.exactRowsInABatch() < trial.size());
  }

  @Test
  void aLowLimitOnPlacesStillHolds() {
    Expression charge = Engine.builder().maxScale(40).build().parse("round(X * Y, 2)");
    Column cents = Column.ofDecimals(new long[] {100}, 2);
    Outcomes.assertRaises(
        "resource_error(number_size)",
        () -> charge.compileBatch().evaluate(cents, Column.ofDoubles(new double[] {0.1})));
  }

  private Trial rates(Trial trial) {
    for (int i = 0; i < 40; i++) {
      BigDecimal x = BigDecimal.valueOf(random.nextInt(-2_000, 2_000) * (i % 2 == 0 ? 25 : 1), 2);
      double y =
          (random.nextBoolean() ? 1 : -1) * random.nextInt(1, 300) / (i % 3 == 0 ? 8. : 100.);
      trial.row(x, y).row(x, Math.nextUp(y)).row(x, Math.nextDown(y));
    }
    return trial;
  }
}
