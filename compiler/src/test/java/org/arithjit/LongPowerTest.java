package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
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

/** Powers with too many digits for any tier, which are estimated where that settles the answer. */
class LongPowerTest {
  private static final String LOAN = "round(X * Y / (1 - (1 + Y) ^ -Z), 2)";
  private static final Kind[] TERMS = {Kind.scaled(2), Kind.scaled(4), Kind.LONG};

  private final Random random = new Random(47);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2 4 l : round(X * (1 + Y) ^ Z, 2, MODE)",
        "2 4 l : {integer truncate floor ceiling round}(X * (1 - Y) ^ Z)",
        "2 4 l : round(X * (1 + Y) ^ {32 180} {+ -} Z, {0 3})",
        "2 4 l : divide(X * Y * (1 + Y) ^ Z, (1 + Y) ^ Z - 1, Z mod 4)",
        "2 4 l : X * (-1 - Y) ^ Z {// div} 7",
        "2 4 l : X * (1 + Y) ^ Z {< =:= >=} {5000 -0.1}",
        "2 4 l : round({min max}(X, {- abs}((1 + Y) ^ Z * 999)) * {0.85317 (Z*0.0713)}, 2)",
        "2 4 l : round(X * (1 + Y * 0.3) ^ (Z // 5), 2)",
        "2 4 l : round((X > 0 -> X * (1 + Y) ^ Z ; {0 X 0.5}), 2, {half_up floor})",
        "2 4 l : round((X > 0 -> (1 + Y) ^ Z ; (1 - Y) ^ Z) ^ 2 * X, 3)",
        "2 4 l : round(X * Y * 0d1.005 ^ 360 + Z, 2)",
        "2 4 l : round(X * (1 + (Y > 0d0.01 -> Y ; 0)) ^ Z, 2)",
        "exact 2 4 l : round(X * Y / (1 - (1 + Y) ^ -Z), 2, {half_even up})",
        "exact 2 4 l : round(X * (1 + Y / 12) ^ {Z -Z 240 -240} + Z, 2)",
        "exact 2 4 l : {floor round integer}(X * (1 + Y) ^ (Z - 50))",
        "exact 2 4 l : round((X < 0 -> X / Z ; Y > 0d0.01 -> X / (1 + Y) ^ Z ; 0) * 3, 2)",
        "exact 2 4 l : (X < 0 -> X * (1 + Y) ^ -Z ; X / 3) > 1 / Z",
        "2 4 l : X / (1 + Y) ^ {Z 40 180} + 0 * Z",
        "2 4 l : round(X * Y * (1 + Y) ^ Z / ((1 + Y) ^ Z - 1), 2)",
        "2 4 l : X / {float sqrt log}({abs +}((1 - Y) ^ Z * {0.85317 (Z*0.0713)}))",
        "2 4 l : X / ((1 + Y) ^ Z) {^ **} {0.5 0d0.5 (1/Z) ((1-Y)^Z)}",
        "2 4 l : (X > 0 -> {min max}(X, (1 + Y) ^ Z * 999) ; {0 X 0.5}) / 3",
        "exact 2 4 l : X {/ *} (1 + Y / 12) ^ {Z -Z}",
        "exact 2 4 l : X * (1 + Y) ^ -Z",
        "exact 2 4 l : X / (1 + Y) ^ Z {+ // mod < =:=} {0.5 (Z*1.0)}",
        "exact 2 4 l : {sqrt float_integer_part}(abs(X) / (1 + Y) ^ Z)",
        "exact 2 4 l : X / ((1 + Y) ^ Z) ^ (1 / 12)"
      })
  void ordinaryRowsNeedNoExactPath(String form) {
    for (Boundary boundary : Boundary.expand(form)) {
      Trial trial = loans(new Trial(boundary.engines(), boundary.node(), boundary.kinds()));
      trial.check(Way.SCALAR_BATCH, Way.VECTOR_BATCH, Way.DYNAMIC);
      new PlanWay(trial).check();
      assertEquals(0, trial.exactRowsInABatch(), trial::toString);
    }
  }

  @Test
  void everyCallerGetsIt() {
    Trial trial = loans(Trial.withExactDivision(LOAN, TERMS));
    trial.expecting("0d1199.10", new BigDecimal("200000.00"), new BigDecimal("0.0050"), 360L);
    Map<Counter, Long> counts =
        Engines.EXACT_DIVISION.counting(() -> trial.check(Way.DYNAMIC, Way.TYPED, Way.HOT_SITE));
    assertEquals(0, counts.get(Counter.EXACT_CALLS));
  }

  /**
   * X is chosen to put the result on 1.005, to 15 places, and then moved by steps from far within
   * the estimate's error to far beyond it.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "round(X * (1 + Y) ^ Z, {2,half_up 2,half_even 3,floor 3,up})",
        "round(X * (-1 - Y) ^ Z, 3, {ceiling down})",
        "round(X * (1 + Y / 12) ^ -Z, 2)",
        "round(X * (1 + Y) ^ 240 + 0 * Z, 2)",
        "round(X * Y / (1 - (1 + Y) ^ -Z), 2)",
        "round(X * ((1 + Y) ^ Z - 1) / Y, 2)",
        "round(X * (((1 + Y) ^ Z - 1) / Y) ^ 2, 2)",
        "round(X * max((1 + Y) ^ Z - 1, 0) * 1000, 2)"
      })
  void rowsBesideATieAreRight(String form) {
    for (Boundary boundary : Boundary.expand("exact 15 6 l : " + form)) {
      String factor = form.replaceFirst(", [{23].*", ", 40)");
      Trial trial = new Trial(boundary.engines(), boundary.node(), boundary.kinds());
      Expression perUnit = boundary.engines().lazy().parse(factor);
      for (int i = 0; i < 12; i++) {
        BigDecimal rate = BigDecimal.valueOf(random.nextLong(1, 3000), 6);
        long term = 1 + random.nextInt(1 << random.nextInt(1, 8));
        BigDecimal unit = (BigDecimal) perUnit.interpret(1L, rate, term);
        BigDecimal onTie = new BigDecimal("1.005").divide(unit, 15, RoundingMode.HALF_EVEN);
        for (long step = 1; step < 1L << 32; step *= 6) {
          trial.row(onTie.add(BigDecimal.valueOf(step, 15)), rate, term);
          trial.row(onTie.subtract(BigDecimal.valueOf(step - 1, 15)), rate, term);
        }
      }
      assertEquals(12 * 26, trial.size());
      trial.check(Way.SCALAR_BATCH, Way.VECTOR_BATCH, Way.DYNAMIC);
      long open = trial.exactRowsInABatch();
      assertTrue(0 < open && open < trial.size() * 3 / 4, open + " rows of " + trial);
    }
  }

  /** As above, for the point halfway between two floats, to 30 places. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "X * (1 + Y) ^ {Z 240} + 0 * Z",
        "X * (-1 - Y / 12) ^ -Z",
        "X * Y / (1 - (1 + Y) ^ -Z)",
        "X * (((1 + Y) ^ Z - 1) / Y) ^ 2",
        "X * abs(1 - (1 + Y) ^ Z) * 1000",
        "X * {min max}((1 + Y) ^ Z, (1 + Y) ^ Z {+ -} 0d0.00000000000000000001)"
      })
  void rowsBesideATieOfFloatsAreRight(String form) {
    BigDecimal tie = BigDecimal.ONE.add(new BigDecimal(Math.ulp(1.0) / 2));
    for (Boundary boundary : Boundary.expand("exact 15 6 l : " + form)) {
      String text = boundary.node().toString();
      Trial trial =
          Trial.withExactDivision("float(" + text + ")", Kind.wide(30), Kind.scaled(6), Kind.LONG);
      Expression perUnit = boundary.engines().lazy().parse("round(" + text + ", 60)");
      for (int i = 0; i < 12; i++) {
        BigDecimal rate = BigDecimal.valueOf(random.nextLong(1, 3000), 6);
        long term = 1 + random.nextInt(1 << random.nextInt(1, 8));
        BigDecimal unit = (BigDecimal) perUnit.interpret(1L, rate, term);
        BigDecimal onTie = tie.divide(unit, 30, RoundingMode.HALF_EVEN);
        for (long step = 1; step < 1L << 50; step *= 16) {
          trial.row(onTie.add(BigDecimal.valueOf(step, 30)), rate, term);
          trial.row(onTie.subtract(BigDecimal.valueOf(step - 1, 30)), rate, term);
        }
      }
      assertEquals(12 * 26, trial.size());
      trial.check(Way.SCALAR_BATCH, Way.VECTOR_BATCH, Way.DYNAMIC);
      long open = trial.exactRowsInABatch();
      assertTrue(0 < open && open < trial.size(), open + " rows of " + trial);
    }
  }

  @Test
  void tiesAndEqualsTakeTheExactPath() {
    BigDecimal rate = new BigDecimal("0.5000");
    Trial tie = Trial.of("round(X * (1 + Y) ^ Z, 2, half_even)", TERMS);
    tie.expecting("0d0.04", new BigDecimal("0.02"), rate, 2L);
    tie.expecting("-0d0.14", new BigDecimal("-0.04"), rate, 3L).check();
    assertEquals(2, tie.exactRowsInABatch());
    Trial equal = Trial.of("X =:= (1 + Y) ^ Z", TERMS).row(new BigDecimal("2.25"), rate, 2L);
    equal.check();
    assertEquals(1, equal.exactRowsInABatch());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2 4 l : round(X * (1 + Y) ^ Z, 2)",
        "2 4 l : divide(X, (1 + Y) ^ Z - 1, 2)",
        "2 4 l : X + (1 + Y) ^ Z > 0",
        "2 4 l : X / (1 + Y) ^ Z",
        "2 4 l : float({min max}(X, (1 + Y) ^ Z))",
        "exact 2 4 l : X {* /} (1 + Y) ^ Z",
        "exact 2 4 l : floor(X * (1 + Y) ^ Z {* +} {1 0.3})",
        "exact 2 4 l : X + (1 + Y) ^ Z > {0 0.1}",
        "exact 2 4 l : round(X * Y / (1 - (1 + Y) ^ -Z), 2)"
      })
  void zerosAndExtremesGiveWhatTheExactPathGives(String form) {
    for (Boundary boundary : Boundary.expand(form)) {
      Trial trial = new Trial(boundary.engines(), boundary.node(), boundary.kinds());
      for (String rate : "0 -1 -2 -0.9999 0.0001 -0.5 99999".split(" ")) {
        for (long term : new long[] {0, 1, -1, 2, 90, -90, 399, -399, Long.MIN_VALUE}) {
          trial.row(new BigDecimal("12.34"), new BigDecimal(rate).setScale(4), term);
          trial.row(new BigDecimal("0.00"), new BigDecimal(rate).setScale(4), term);
        }
      }
      trial.check();
    }
  }

  /** The rest of a float above 2^996 overflows, and a minimum must not hide that. */
  @Test
  void powersAtBothEndsOfTheFloats() {
    String form = "1 1 l : float({min max}(X * Y ^ Z, (X {+ -} 0d0.0000000000000001) * Y ^ Z))";
    for (Boundary boundary : Boundary.expand(form)) {
      Trial trial = new Trial(boundary.engines(), boundary.node(), boundary.kinds());
      for (long term : new long[] {100, 118, 120, 122, 290, 298, 300, 302, 308, 310, 320, 330}) {
        for (String base : List.of("0.1", "9.9", "-10.0")) {
          trial.row(new BigDecimal("1.7"), new BigDecimal(base), term);
        }
      }
      assertEquals(36, trial.size());
      trial.check();
    }
  }

  /** Beside a float a quotient becomes one, which here loses its last term. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "100 + 1 / (1 + Y) ^ Z > (X > 0 -> 100 ; 100.0)",
        "100 + 1 / (1 + Y) ^ Z - (X > 0 -> 100 ; 100.0)",
        "(3 * (1 + Y) ^ Z / (1 + Y) ^ Z) ^ (X > 0 -> -35 ; -35.0)"
      })
  void aQuotientStaysExactBesideAFloatThatIsAtTimesAnInteger(String text) {
    Trial trial = Trial.withExactDivision(text, Kind.scaled(1), Kind.LONG, Kind.LONG);
    trial.row(new BigDecimal("1.0"), 90L, 1L).row(new BigDecimal("1.0"), 90L, 0L).check();
    assertEquals(2, trial.size());
  }

  @Test
  void aResultThatIsNotRoundedIsFastWhereItIsNoLongPower() {
    Trial trial = Trial.of("(X > 0 -> X ; 0d1.5) ^ Y + 1", Kind.LONG, Kind.LONG);
    trial.row(3L, 7L).row(0L, 7L).row(2L, 40L).check();
    assertEquals(1, trial.exactRowsInABatch());
  }

  @Test
  void anExponentMayBeUpTo16383() {
    Trial trial = Trial.of("round(X * (1 + Y) ^ Z, 2)", TERMS);
    BigDecimal debt = new BigDecimal("1000.00");
    BigDecimal rate = new BigDecimal("0.0001");
    for (int days : new int[] {360, 10_950, 16_383, 16_384, 16_385}) {
      BigDecimal grown = debt.multiply(BigDecimal.ONE.add(rate).pow(days));
      trial.expecting("0d" + grown.setScale(2, RoundingMode.HALF_UP), debt, rate, (long) days);
    }
    trial.check(Way.SCALAR_BATCH, Way.DYNAMIC);
    assertEquals(2, trial.exactRowsInABatch());
  }

  @Test
  void theLimitsHoldForDigitsThatAreNeverComputed() {
    BigDecimal rate = new BigDecimal("0.0001");
    for (Engine.Builder builder :
        List.of(Engine.builder().maxScale(1000), Engine.builder().maxBits(3330))) {
      Evaluator grown = builder.build().parse("round((1 + R) ^ N, 2)").compile();
      for (long term = 0; term <= 250; term++) {
        assertEquals(1, grown.evaluate(rate, term).intValue());
      }
      assertThrows(ArithjitException.class, () -> grown.evaluate(rate, 251L));
    }
  }

  private Trial loans(Trial trial) {
    for (int i = 0; i < 24; i++) {
      trial.row(
          BigDecimal.valueOf(random.nextLong(-2_000_000, 2_000_000), 2),
          BigDecimal.valueOf(random.nextLong(1, 200), 4),
          random.nextLong(6, 121));
    }
    assertEquals(24, trial.size(), "the oracle leaves out rows with very long numbers");
    return trial;
  }
}
