package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.arithjit.harness.Engines;
import org.arithjit.harness.PlanWay;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.lowering.Bounds;
import org.arithjit.lowering.Lowering;
import org.arithjit.lowering.Tier;
import org.arithjit.oracle.Clauses;
import org.arithjit.oracle.Kind;
import org.arithjit.oracle.Oracle;
import org.arithjit.oracle.Reader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Branches that differ only in constants take their steps once. */
class MergingTest {
  private static final List<Number> CODES =
      LongStream.range(-1, 9).mapToObj(code -> (Number) code).toList();
  private static final List<Number> AMOUNTS =
      Arrays.stream("0.00 0.50 -12.50 1234.57 -99999.99".split(" "))
          .map(text -> (Number) new BigDecimal(text))
          .toList();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "round(P * K, 2) | 0d0.19 0d0.07 0d0.21 0d0.00 | 0 | 1",
        "round(P * K, 2) | 0d0.19 0d0.075 0d0.07 0d0.125 0d0.21 0d0.001 | P | 2",
        "round(P * K, 2) | 0d0.19 0d0.5 0d0.07 0d0.21 | 1.5 | 2",
        "round((P - K) * P, 1) | 3 -7 100 | round((P - 9) * P, 1) | 1",
        "divide(P, K, 2) | 3 -7 100 | 0 | 1",
        "round(P * 0d0.125, K) | 0 1 2 | 0 | 3"
      })
  void eachFormIsComputedOnce(String form, String constants, String otherwise, int divisions) {
    Trial trial = trial(form, constants, otherwise);
    assertEquals(divisions, divisions(trial));
    assertEquals(0, trial.exactRowsInABatch());
    trial.nextBatch().crossing(List.of(CODES, Kind.scaled(2).edges(32, 63)));
    trial.nextBatch().row(1L, null).row(8L, null);
    assertEquals(divisions, divisions(trial));
    new PlanWay(trial).check();
    trial.row(null, AMOUNTS.get(1)).check();
  }

  @Test
  void aStepThatANullDoesNotSkipStillRaises() {
    trial("100 // (C - K) + P", "1 1 1 1", "0").row(1L, null).row(2L, null).check();
    String shared = "A is 7 // C, B is (C > 0 -> A ; C < -5 -> 8 // C ; C < -2 -> 9 // C ; 6 // C)";
    Trial.of(shared, Kind.LONG).crossing(List.of(CODES)).check();
  }

  private static long divisions(Trial trial) {
    Plan plan = Lowering.checked(new PlanWay(trial).graph(), true);
    return plan.ops().stream().filter(Op::dividesLongs).count();
  }

  @Test
  void floatRatesBecomeDecimalsBeforeTheyAreChosen() {
    Trial merged = trial("round(P * K, 2)", "0.19 0.07 -0.001 1234.56", "0");
    Trial chosen =
        rows("round((C =:= 0 -> 0.19 ; C =:= 1 -> 0.5 ; C =:= 2 -> 2.0e9 ; 1.0e-9) * P, 2)");
    for (Trial trial : List.of(merged, chosen)) {
      PlanWay way = new PlanWay(trial);
      Plan plan = Lowering.checked(way.graph(), Bounds.none(way.graph()).on(Tier.WIDE), true);
      assertTrue(plan.ops().stream().noneMatch(op -> op.code() == Opcode.ABS));
      assertEquals(0, trial.exactRowsInABatch());
      way.check();
      trial.check();
    }
  }

  @Test
  void anErrorKeepsItsBranch() {
    String text = "(C =:= 0 -> P // 3 ; C =:= 1 -> P // 0 ; C =:= 2 -> P // 7 ; P // 9)";
    Trial trial = rows(text);
    trial.check();
    assertEquals(AMOUNTS.size(), trial.exactRowsInABatch());
  }

  @ParameterizedTest
  @ValueSource(strings = {"C =:= N, !, Y is", "C < N, !, Y is", "C = N, Y is"})
  void clausesAreMergedToo(String body) {
    String clauses =
        IntStream.range(0, 5)
            .mapToObj(
                i ->
                    "f(C, P, Y) :- %s round(P * 0d0.%d1, 2). "
                        .formatted(body.replace("N", "" + i), i))
            .collect(Collectors.joining());
    Engines engines = Engines.of(Oracle.Rules.EXTENDED, Clauses.read(clauses));
    new Trial(engines, Reader.read("f(C, P)"), List.of(Kind.LONG, Kind.scaled(2)))
        .crossing(List.of(CODES, AMOUNTS))
        .check();
    String outline =
        engines.lazy().parse("f(C, P)").explain(NumberType.LONG, NumberType.decimal(2));
    // Merged steps have no range or check of their own.
    assertTrue(outline.lines().noneMatch(line -> line.matches(" *\\*.* check.*")), outline);
    assertEquals(5, outline.lines().filter(line -> line.strip().startsWith("*")).count());
  }

  @Test
  void aBranchThatIsEvaluatedButNotChosenStillRaises() {
    String clauses =
        "f(C, P, Y) :- Y is P // 0, C =:= 1, !. f(C, P, Y) :- Y is P // 2, C =:= 2, !."
            + " f(C, P, Y) :- Y is P // 3, C =:= 3, !. f(_, P, Y) :- Y is P // 4.";
    Engines engines = Engines.of(Oracle.Rules.EXTENDED, Clauses.read(clauses));
    new Trial(engines, Reader.read("f(C, P)"), List.of(Kind.LONG, Kind.LONG))
        .expecting("error: evaluation_error(zero_divisor)", 4L, 8L)
        .check();
  }

  @Test
  void branchesOfManyFormsNeedNoExactPathInACall() {
    String arms =
        IntStream.range(0, 60)
            .mapToObj(
                i ->
                    "C =:= %d -> round(P * %d.5 + %s, %d) ; "
                        .formatted(i - 20, i, i % 2 == 0 ? "C" : "P", i % 7 - 2))
            .collect(Collectors.joining());
    Trial trial = rows("(" + arms + "0.25)");
    Map<Counter, Long> counts =
        Engines.EXTENDED.counting(() -> trial.check(Way.DYNAMIC, Way.SCALED, Way.HOT_SITE));
    assertEquals(0, counts.get(Counter.EXACT_CALLS));
  }

  private static Trial trial(String form, String constants, String otherwise) {
    String[] each = constants.split(" ");
    String arms =
        IntStream.range(0, each.length)
            .mapToObj(i -> "C =:= " + i + " -> " + form.replace("K", "(" + each[i] + ")") + " ; ")
            .collect(Collectors.joining());
    return rows("(" + arms + otherwise + ")");
  }

  private static Trial rows(String text) {
    return Trial.of(text, Kind.LONG, Kind.scaled(2)).crossing(List.of(CODES, AMOUNTS));
  }
}
