package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Map;
import java.util.Random;
import org.arithjit.harness.Engines;
import org.arithjit.harness.PlanWay;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.oracle.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Decimals and quotients of more than 53 bits that become floats on the wide tier. */
class NearestFloatTest {
  private final Random random = new Random(31);

  /** With up to 80 bits, the two decimals around a tie are still far enough from it. */
  @ParameterizedTest
  @ValueSource(ints = {0, 2, 18, 22, 23, 38})
  void decimalsBesideATie(int scale) {
    Trial trial = Trial.of("float(X)", Kind.wide(scale));
    BigDecimal unit = BigDecimal.valueOf(1, scale);
    for (int i = 0; i < 200; i++) {
      BigDecimal tie = tie(random.nextInt(56, 80), scale).setScale(scale, RoundingMode.FLOOR);
      trial.row(tie.subtract(unit)).row(tie.add(unit).add(unit)).row(unit.subtract(tie));
    }
    trial.row(BigDecimal.valueOf(0, scale)).row(unit).row(unit.negate());
    assertEquals(0, trial.exactRowsInABatch());
    for (int i = 0; i < 200; i++) {
      BigDecimal tie = tie(random.nextInt(54, 126), scale).setScale(scale, RoundingMode.FLOOR);
      trial.row(tie).row(tie.add(unit)).row(tie.subtract(unit).negate());
    }
    new PlanWay(trial.crossing(0, 47, 48, 53, 54, 63, 64, 96, 101, 126)).check();
    trial.check();
  }

  /** The numerator is the nearest to a tie's, or one off, so the ratio is as close as can be. */
  @Test
  void quotientsBesideATie() {
    Trial trial = Trial.withExactDivision("X / Y", Kind.wide(0), Kind.wide(0));
    for (int i = 0; i < 600; i++) {
      int bits = random.nextInt(2, 124);
      BigDecimal y = new BigDecimal(new BigInteger(bits, random).setBit(bits - 1));
      BigDecimal x = tie(random.nextInt(-bits, 125 - bits), 0).multiply(y);
      x = x.setScale(0, RoundingMode.HALF_UP).add(BigDecimal.valueOf(random.nextInt(-1, 2)));
      trial.row(random.nextBoolean() ? x : x.negate(), random.nextBoolean() ? y : y.negate());
    }
    new PlanWay(trial).check();
    trial.check();
  }

  @ParameterizedTest
  @ValueSource(strings = {"X / Y", "round(X / Y, 4)", "sqrt(abs(X * Y))", "(X * Y) ^ 2 / 3"})
  void wideColumnsNeedNoExactPath(String text) {
    for (Trial trial :
        new Trial[] {
          Trial.of(text, Kind.wide(18), Kind.wide(18)),
          Trial.withExactDivision(text, Kind.wide(18), Kind.wide(18))
        }) {
      for (int i = 0; i < 100; i++) {
        trial.row(decimal(77, 18), decimal(70, 18));
      }
      trial.check();
      assertEquals(0, trial.exactRowsInABatch());
    }
  }

  @Test
  void aDecimalInOneLongGetsItFromEveryCaller() {
    Trial trial = Trial.of("X / 3", Kind.scaled(18));
    for (int i = 0; i < 100; i++) {
      trial.row(decimal(62, 18));
    }
    Map<Counter, Long> counts =
        Engines.EXTENDED.counting(
            () -> trial.check(Way.DYNAMIC, Way.TYPED, Way.SCALED, Way.PRIMITIVE, Way.HOT_SITE));
    assertEquals(0, counts.get(Counter.EXACT_CALLS));
    assertEquals(0, trial.exactRowsInABatch());
  }

  /** Returns what lies halfway between two floats, and has about so many bits at this scale. */
  private BigDecimal tie(int bits, int scale) {
    double below = Math.scalb(random.nextDouble(0.5, 1), bits) / Math.pow(10, scale);
    return new BigDecimal(below).add(new BigDecimal(Math.ulp(below) / 2));
  }

  private BigDecimal decimal(int bits, int scale) {
    BigInteger digits = new BigInteger(bits, random).setBit(bits - 1);
    return new BigDecimal(random.nextBoolean() ? digits : digits.negate(), scale);
  }
}
