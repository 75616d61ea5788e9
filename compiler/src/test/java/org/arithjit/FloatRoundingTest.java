package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.arithjit.harness.Boundary;
import org.arithjit.harness.Engines;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.oracle.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a float meets decimal places, its exact value counts, and not a rounded one. */
class FloatRoundingTest {
  private final Random random = new Random(3);

  /** From 12 places on, the power of ten is split too. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 11, 12, 13, 22})
  void valuesBesideEveryTieAndEveryMultiple(int places) {
    for (Boundary boundary : Boundary.expand("f : round(X, " + places + ", MODE)")) {
      Trial trial = new Trial(Engines.EXTENDED, boundary.node(), boundary.kinds());
      for (int i = 0; i < 120; i++) {
        long halves = random.nextLong() >> random.nextInt(13, Long.SIZE);
        double x = Double.parseDouble(5 * halves + "e-" + (places + 1));
        trial.row(x).row(Math.nextUp(x)).row(Math.nextDown(x)).row(x * 0.7);
      }
      trial.row(-0.0).row(1e-300).row(-Double.MIN_NORMAL);
      trial.check(Way.TYPED, Way.SCALAR_BATCH, Way.VECTOR_BATCH);
      assertEquals(0, trial.exactRowsInABatch());
    }
  }

  @Test
  void eachRowMayHaveItsOwnPlaces() {
    for (Boundary boundary : Boundary.expand("f l : round({X (X>2->X;7)}, Y, MODE)")) {
      Trial trial = new Trial(Engines.EXTENDED, boundary.node(), boundary.kinds());
      for (long places = 0; places < 8; places++) {
        for (double x : besideTies(places, 12)) {
          trial.row(x, places);
        }
      }
      assertEquals(0, trial.exactRowsInABatch());
      trial.row(1.25, -1L).row(1.25, 8L).check(Way.TYPED, Way.SCALAR_BATCH, Way.VECTOR_BATCH);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, -3})
  void placesBeforeThePoint(int places) {
    for (Boundary boundary : Boundary.expand("f : round(X, " + places + ", MODE)")) {
      Trial trial = new Trial(Engines.EXTENDED, boundary.node(), boundary.kinds());
      besideTies(places, 30).forEach(trial::row);
      assertEquals(0, trial.exactRowsInABatch());
      trial.row(-0.0).row(1e-300).row(1e300).check(Way.TYPED, Way.SCALAR_BATCH, Way.VECTOR_BATCH);
    }
  }

  /** The first batch has no negative row, so its loops take no signs. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "round(X / Y)",
        "truncate(X / Y * 0.5 + 1)",
        "round(X / Y * -0.5)",
        "truncate(X / 4 - Y / 2)",
        "round(floor(X / 4) / sqrt(Y * Y))",
        "(X / 4) rem (Y / 2)"
      })
  void aSignMayFollowFromTheBounds(String text) {
    List<Number> natural = List.of(0L, 1L, 2L, 3L, 5L, 10L, 14L);
    List<Number> signed = List.of(-14L, -5L, -3L, -2L, -1L, 0L, 1L, 2L, 4L);
    Trial trial = Trial.of(text, Kind.LONG, Kind.LONG);
    trial.crossing(List.of(natural, natural.subList(1, 7)));
    assertEquals(0, trial.exactRowsInABatch());
    trial.nextBatch().crossing(List.of(signed, signed)).check();
  }

  private List<Double> besideTies(long places, int count) {
    List<Double> values = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      long halves = (random.nextLong() >> random.nextInt(32, Long.SIZE - 1)) * 2 + 1 + i % 2 * 3;
      double x = Double.parseDouble(5 * (halves == 0 ? 2 : halves) + "e" + (-places - 1));
      values.addAll(List.of(x, Math.nextUp(x), Math.nextDown(x), x * 0.7));
    }
    return values;
  }

  @Test
  void itGivesUpWhereHalvesAreTooCoarse() {
    for (Boundary boundary : Boundary.expand("f : round(X, 0, MODE)")) {
      Trial trial = new Trial(Engines.EXTENDED, boundary.node(), boundary.kinds());
      for (double x : new double[] {0x1p51 - 0.5, 0x1p51 - 0.25, 0x1p51, 0x1p51 + 0.5, 1e308}) {
        trial.row(x).row(-x);
      }
      trial.check();
      assertEquals(6, trial.exactRowsInABatch());
    }
  }

  @Test
  void largeValuesOfOneSignStayInTheKernel() {
    Engine engine = Engine.builder().vectorThreshold(0).build();
    double[] values = new double[1024];
    Arrays.fill(values, 0x1p44 + 0.125);
    Column rounded = engine.parse("round(X, 2)").compileBatch().evaluate(Column.ofDoubles(values));
    assertEquals(17592186044416.13, rounded.get(1023));
    assertEquals(Engines.VECTORS ? values.length : 0, engine.count(Counter.VECTOR_ROWS));
  }

  @Test
  void aDecimalNeedsTheExactPathOnlyBesideItsNearestFloat() {
    for (String comparison : new String[] {"<", "=:=", ">="}) {
      Trial trial = Trial.of("X " + comparison + " Y", Kind.scaled(2), Kind.DOUBLE);
      for (int cents = -30; cents < 30; cents++) {
        BigDecimal x = BigDecimal.valueOf(cents, 2);
        trial.row(x, Math.nextUp(cents / 100.0)).row(x, Math.nextDown(cents / 100.0));
      }
      assertEquals(0, trial.exactRowsInABatch());
      for (int cents = -30; cents < 30; cents++) {
        trial.row(BigDecimal.valueOf(cents, 2), cents / 100.0);
      }
      trial.check();
    }
  }
}
