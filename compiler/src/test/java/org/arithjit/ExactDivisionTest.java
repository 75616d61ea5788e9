package org.arithjit;

import static org.arithjit.harness.Outcomes.assertRaises;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arithjit.checker.GeneratedClasses;
import org.arithjit.harness.Engines;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.oracle.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.tree.AbstractInsnNode;

/** Quotients that stay exact until they are rounded. */
class ExactDivisionTest {
  private final Engine engine = Engine.builder().exactDivision(true).build();

  /** X is the integer 1, so that no path can fold the formula. The answers are not the oracle's. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          round(0d2.01 / (2 * X), 2)                  | 0d1.01
          4 / (2 * X)                                 | 2.0
          X / 10 + 2 / 10                             | 0.3
          X / 3 * 3 =:= 1                             | true
          X / 10 + 0.2                                | 0.30000000000000004
          X / 10 =:= 0.1                              | true
          floor(-7 * X / 2)                           | -4
          round(-7 * X / 2)                           | -4
          round(1250 * X / 1, -2, half_even)          | 0d1200
          divide(X / 3, 0.5, 3)                       | 0d0.667
          (7 * X / 2) // (1 / 3)                      | 10
          (7 * X / 2) mod (-2 / 3)                    | -0.5
          max(X / 2, 3)                               | 3.0
          (X > 0 -> 3 ; 1 / 2)                        | 3
          sign(-X / 3)                                | -1.0
          (2 * X) ^ -2                                | 0.25
          round((0d1.5 * X) ^ -1, 3)                  | 0d0.667
          X ^ -1                                      | 1.0
          (4 * X) ^ (1 / 2)                           | 2.0
          float_integer_part(7 * X / 2)               | 3.0
          decimal(X / 4)                              | 0d0.25
          integer(10 ^ 400 * X / 10 ^ 399)            | 10
          7 * X / 2 ^ 1075                            | 2.0E-323
          X / 2 ^ 1075                                | 0.0
          (2 ^ 53 + X) / 1                            | 9.007199254740992E15
          (2 ^ 54 + 3 * X) / 2                        | 9.007199254740994E15
          Q is X / 3, R is round(Q * 3, 20)           | true Q=0.3333333333333333 R=0d1.00000000000000000000
          X / 0                                       | error: evaluation_error(zero_divisor)
          (X - 1) ^ -1                                | error: evaluation_error(undefined)
          10 ^ 400 / X                                | error: evaluation_error(float_overflow)
          (4 * X / 2) >> 1                            | error: type_error(integer,2.0)
          """)
  void theRules(String text, String answer) {
    Trial known = Trial.withExactDivision(text, Kind.LONG).expecting(answer, 1L);
    known.check();
    assertEquals(answer, Trial.withExactDivision(text, Kind.LONG).row(1L).answer(0));
  }

  @ParameterizedTest
  @CsvSource({"12, 0.0050, 17213.29", "360, 0.0050, 1199.10"})
  void aLoansPayment(int months, BigDecimal rate, String payment) {
    String text = "round(P * R / (1 - (1 + R) ^ -" + months + "), 2)";
    Trial trial = Trial.withExactDivision(text, Kind.scaled(2), Kind.scaled(4));
    trial.expecting("0d" + payment, new BigDecimal("200000.00"), rate);
    new Random(29)
        .ints(40, 1, 2_000)
        .forEach(i -> trial.row(BigDecimal.valueOf(i * 99_991L, 2), BigDecimal.valueOf(i, 4)));
    trial.check();
    if (months == 12) {
      Map<Counter, Long> counts =
          Engines.EXACT_DIVISION.counting(() -> trial.check(Way.SCALED, Way.SCALAR_BATCH));
      assertEquals(0, counts.get(Counter.EXACT_CALLS) + counts.get(Counter.EXACT_ROWS));
    }
  }

  @Test
  void aRoundedQuotientHasTheTypeOfDivide() {
    NumberType cents = NumberType.decimal(2);
    assertEquals(cents, engine.parse("round(A / B, 2)").resultType(cents, NumberType.LONG));
    assertEquals(NumberType.DOUBLE, engine.parse("A / B").resultType(cents, NumberType.LONG));
    assertEquals(NumberType.INTEGER, engine.parse("floor(A / B)").resultType(cents, cents));
  }

  @Test
  void aRoundedQuotientHasTheCodeOfDivide() {
    assertEquals(loopsOf("divide(A, B, 2)"), loopsOf("round(A / B, 2)"));
  }

  private List<List<Integer>> loopsOf(String text) {
    Column cents = Column.ofDecimals(new long[] {201, 19_999}, 2);
    Column counts = Column.ofLongs(new long[] {2, 50});
    return GeneratedClasses.during(() -> engine.parse(text).compileBatch().evaluate(cents, counts))
        .stream()
        .flatMap(type -> type.methods.stream())
        .map(m -> Stream.of(m.instructions.toArray()).map(AbstractInsnNode::getOpcode).toList())
        .toList();
  }

  @Test
  void limitsApplyToLowestTerms() {
    Engine small = Engine.builder().exactDivision(true).maxBits(128).build();
    BigInteger x = BigInteger.ONE.shiftLeft(100);
    assertEquals(1L, small.parse("integer(X / 3 * (3 / X) * (X / X))").compile().evaluate(x));
    for (String text : new String[] {"X / 3 * X > 0", "3 / X / X > 0", "(3 / X) ^ 2 > 0"}) {
      assertRaises("resource_error(number_size)", () -> small.parse(text).compile().run(x));
    }
    assertRaises("resource_error(number_size)", () -> engine.parse("3 ^ -(10 ^ 9)").interpret());
  }

  /** Short powers are left unreduced, and long ones are not, so the terms span both. */
  @Test
  void aLoanOfAnyTermIsRightToTheCent() {
    Trial trial =
        Trial.withExactDivision(
            "round(X * Y / (1 - (1 + Y) ^ -Z), 2)", Kind.scaled(2), Kind.scaled(6), Kind.LONG);
    for (long term : new long[] {-3, 0, 1, 12, 60, 190, 200, 210, 360}) {
      for (String rate :
          new String[] {"0.004321", "0.005000", "0.000000", "-1.000000", "-2.500000"}) {
        trial.row(new BigDecimal("250000.00"), new BigDecimal(rate), term);
      }
    }
    trial.check();
  }

  /** Unreduced, the denominator would double in length at each step. */
  @Test
  void aLongScheduleStaysSmall() {
    String steps =
        IntStream.range(0, 60)
            .mapToObj(i -> "B" + (i + 1) + " is B" + i + " + B" + i + " / 100")
            .collect(Collectors.joining(", "));
    Expression schedule = engine.parse(steps + ", End is round(B60, 2)");
    assertEquals(new BigDecimal("1816.70"), schedule.compile().run(1_000).orElseThrow().get("End"));
  }

  @Test
  void itIsAnOptionOfTheExtendedDialect() {
    assertEquals(1.0, Engine.create().parse("round(0d2.01 / 2, 2)").interpret());
    assertTrue(engine.functions().get("//2").contains("exact"));
    assertRaises(
        "domain_error(setting,exact_division)",
        () -> Engine.builder().dialect(Dialect.ISO).exactDivision(true).build());
  }
}
