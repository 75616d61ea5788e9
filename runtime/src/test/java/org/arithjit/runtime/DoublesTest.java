package org.arithjit.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Rounding a float to places must round its exact value, not its product with a power of ten. */
class DoublesTest {
  @Test
  void valuesBesideEveryTieAndEveryMultiple() {
    SplittableRandom random = new SplittableRandom(3);
    for (int i = 0; i < 3_000; i++) {
      int places = random.nextInt(23);
      long halves = random.nextLong() >> random.nextInt(13, 64);
      double x = BigDecimal.valueOf(5 * halves, places + 1).doubleValue();
      check(x, places);
      check(Math.nextUp(x), places);
      check(Math.nextDown(x), places);
      check(x * 0.7, places);
    }
  }

  @Test
  void givesUpWhereHalvesAreTooCoarse() {
    check(Math.nextDown(0x1p51), 0);
    check(-Math.nextDown(0x1p51), 0);
    for (double x : new double[] {0x1p51, -0x1p51, Double.MAX_VALUE, Double.NaN}) {
      assertEquals(Double.NaN, Doubles.round(x, 1, RoundingMode.HALF_UP));
    }
  }

  private static void check(double x, int places) {
    for (RoundingMode mode : Edges.MODES) {
      double exact = Double.parseDouble(new BigDecimal(x).setScale(places, mode).toString());
      double unit = Double.parseDouble("1e" + places);
      assertEquals(exact, Doubles.round(x, unit, mode), () -> x + " " + places + " " + mode);
    }
  }
}
