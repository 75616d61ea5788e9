package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.arithjit.harness.Engines;
import org.arithjit.harness.PlanWay;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.lowering.Lowering;
import org.arithjit.oracle.Clauses;
import org.arithjit.oracle.Kind;
import org.arithjit.oracle.Oracle;
import org.arithjit.oracle.Reader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Chains of tests on one value, and facts, which are both read from tables. */
class TableTest {
  private static final String[] MIXED = {"0d0.19", "0", "0d0.5", "-3", "0.25"};

  /** A stride of 1 or 7 indexes the table, and a longer one bisects it. */
  @ParameterizedTest
  @CsvSource({
    "=:=, 6, 1, 1",
    "=:=, 6, 7, 4",
    "=:=, 9, 1, 5",
    "<, 6, 7, 1",
    "=<, 9, 1, 4",
    "=:=, 63, 100000, 1",
    "=:=, 64, 100000, 5",
    "<, 64, 144115188075855871, 4"
  })
  void aChainOfConstantsIsATable(String test, int rows, long stride, int kinds) {
    LongFunction<String> value = i -> kinds == 1 ? "" + (i * i - 7) : MIXED[(int) i % kinds];
    String chain =
        joined(rows, i -> "X %s %d -> %s ; ".formatted(test, key(i, stride), value.apply(i)));
    Trial trial = besideKeys(Trial.of("(" + chain + "1)", Kind.LONG), rows, stride);
    assertTrue(readsATable(trial));
    trial.check();
    new PlanWay(trial).check();
    assertEquals(0, trial.exactRowsInABatch());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(X =:= 1 ; X =:= 4 ; X =:= 5 ; X =:= 9 ; X > 20), Z is 100 // (X - 2)",
        "(Y > 0 -> (X // Y =:= 1 -> 5 ; X // Y =:= 2 -> 0 ; X // Y =:= 4 -> 6 ; X // Y < 0 -> 1 ; 2)"
            + " ; Y)",
        "Y // (X =:= 1 -> 0 ; X =:= 2 -> 1 ; X =:= 4 -> -1 ; X =:= 5 -> 8 ; 3)",
        "Y // (X =:= 1 -> 2 ; X > 0, X < 2 -> 0 ; X =:= 4 -> 2 ; X > 3, X < 5 -> 0 ; 2)",
        "round(Y * 0d1.2345, (X =:= 1 -> 0 ; X =:= 2 -> 3 ; X =:= 4 -> 0 ; X =:= 5 -> 3 ; 2))"
      })
  void itGoesWithGuardsAndNulls(String text) {
    Trial trial = Trial.of(text, Kind.LONG, Kind.LONG);
    List<Number> values = LongStream.range(-2, 11).mapToObj(x -> (Number) x).toList();
    trial.crossing(List.of(values, values).subList(0, trial.width())).crossing(0, 63);
    assertTrue(readsATable(trial));
    new PlanWay(trial).check();
    trial.nextBatch().row(new Number[trial.width()]).check();
  }

  @Test
  void bandsThatComputeStayAsTheyAre() {
    String bands = joined(8, i -> "X < %d -> X * %d ; ".formatted(10 * i, i + 2));
    assertFalse(readsATable(Trial.of("(" + bands + "0)", Kind.LONG)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(X =:= 0 -> 3 ; X =:= 1 -> 0 ; X =:= 2 -> 9 ; X =:= 4 -> -5 ; X =:= 7 -> 2 ; 1) * X",
        "(X =:= 1 ; X =:= 4 ; X =:= 5 ; X =:= 9 ; X > 20), Z is X // 3",
        "round(X * near(X), 1) + far(X * 100000) // 7",
        "far(X) * 0.5"
      })
  void aKernelReadsTables(String text) {
    Engines engines =
        consult(
            joined(20, i -> "near(%d, 0d0.%d5). ".formatted(i, i % 7))
                + "near(_, 0d0.00). "
                + joined(20, i -> "far(%d, %d). ".formatted(i * 100_000, i * i))
                + "far(_, -1).");
    Trial trial = trial(engines, text, Kind.LONG);
    LongStream.range(0, 64).forEach(x -> trial.row(x % 25 - 2));
    Map<Counter, Long> counts = engines.counting(() -> trial.check(Way.VECTOR_BATCH));
    assertEquals(Engines.VECTORS, counts.get(Counter.VECTOR_ROWS) > 0);
    assertEquals(0, counts.get(Counter.TRIPPED_BLOCKS) + counts.get(Counter.EXACT_ROWS));
    // These trip the guards, which a kernel tests only at the end of a stage.
    trial.nextBatch().crossing(0, 32, 63).check(Way.VECTOR_BATCH);
  }

  @ParameterizedTest
  @CsvSource({"16, 1, 1", "17, 100000, 4", "40, 3, 5", "1500, 1, 4", "1500, 100000, 5"})
  void factsAreATable(int rows, long stride, int kinds) {
    String facts =
        joined(rows, i -> "rate(%d, %s). ".formatted(key(i, stride), MIXED[(int) i % kinds]));
    Engines engines = consult(facts + "rate(_, 0d0.01).");
    Trial trial = besideKeys(trial(engines, "rate(X)", Kind.LONG), rows, stride);
    assertEquals(0, engines.counting(trial::check).get(Counter.PREDICATE_CALLS));
    assertEquals(0, trial.exactRowsInABatch());
    assertTrue(explain(engines, "rate(X)").contains("table"));
  }

  @Test
  void onlyAnIntegerUnifiesWithAKey() {
    Engines engines = consult(joined(20, i -> "f(%d, %d). ".formatted(i, i * i)));
    Trial any = trial(engines, "f(X)", Kind.ANY);
    any.expecting("9", 3L).expecting("9", BigInteger.valueOf(3)).row(BigInteger.TEN.pow(30));
    any.row(3.0).row(new BigDecimal("3")).row(new BigDecimal("0.3")).row(20L).row((Number) null);
    any.check();
    for (String other : List.of("2.0", "0d2", "0d0.20")) {
      Trial trial = trial(engines, "f((X > 5 -> " + other + " ; X))", Kind.LONG);
      LongStream.range(-1, 9).forEach(trial::row);
      trial.check();
      assertEquals(4, trial.exactRowsInABatch());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"zone(X, Y)", "zone(3, Y)", "cost(X, Y)", "dear(X, Y)", "back(X, Y)"})
  void factsMayHaveSeveralKeysAndValues(String text) {
    String grid =
        joined(
            45, i -> "grid(%d, %d, 0d%d.50, %d). ".formatted(i % 7, i / 7 * 2 - 3, i, i % 3 * 900));
    Engines engines =
        consult(
            grid
                + "grid(_, _, 0d0.00, 1). zone(A, B, Z) :- grid(A, B, _, Z)."
                + " cost(A, B, C) :- grid(A, B, P, Z), C is P * Z + A."
                + " dear(A, B, P) :- grid(A, B, P, Z), Z =\\= 900."
                + " back(A, B, K) :- grid(K, B, _, 900), K > A.");
    Trial trial = trial(engines, text, Kind.LONG, Kind.LONG);
    List<Number> values = LongStream.range(-4, 11).mapToObj(x -> (Number) x).toList();
    trial.crossing(List.of(values, values).subList(0, trial.width()));
    assertEquals(0, engines.counting(trial::check).get(Counter.PREDICATE_CALLS));
    assertEquals(!text.startsWith("back"), explain(engines, text).contains("table"));
  }

  @ParameterizedTest
  @CsvSource({"' :- !', error: existence_error(answer", "'', 99"})
  void aFactThatCutsHidesTheDefault(String cut, String answer) {
    String facts = joined(20, i -> "f(%d, %d)%s. ".formatted(i, i * i, cut));
    Engines engines = consult(facts + "f(_, 1). f(_, 99). g(X, Y) :- f(X, Y), Y > 50.");
    Trial trial = trial(engines, "g(X)", Kind.LONG).row(3L).row(9L).row(20L);
    assertTrue(trial.answer(0).startsWith(answer));
    assertTrue(explain(engines, "g(X)").contains("table"));
    trial.check();
  }

  @Test
  void factsThatHoldPlacesKeepTheResultsScaleKnown() {
    String places = joined(20, i -> "places(%d, %d). ".formatted(i, i % 4));
    Engine engine = consult(places + "due(C, X, Y) :- places(C, P), Y is round(X, P).").lazy();
    long[] unscaled = new long[2];
    engine
        .parse("due(C, X)")
        .compileBatch()
        .evaluateInto(
            unscaled,
            Column.ofLongs(new long[] {1, 3}),
            Column.ofDecimals(new long[] {12_345, 12_345}, 4));
    assertEquals(List.of(1_200L, 1_235L), LongStream.of(unscaled).boxed().toList());
  }

  private static long key(long row, long stride) {
    return (row - 3) * stride;
  }

  /** Adds the first and the last keys with their neighbours, and the ends of long. */
  private static Trial besideKeys(Trial trial, int rows, long stride) {
    LongStream.rangeClosed(-1, rows)
        .filter(i -> i < 35 || i > rows - 35)
        .flatMap(i -> LongStream.rangeClosed(key(i, stride) - 1, key(i, stride) + 1))
        .forEach(trial::row);
    return trial.nextBatch().crossing(0, 32, 63);
  }

  private static boolean readsATable(Trial trial) {
    Plan plan = Lowering.checked(new PlanWay(trial).graph(), true);
    return plan.ops().stream().anyMatch(op -> op.code() == Opcode.LOOKUP);
  }

  private static String explain(Engines engines, String text) {
    Expression expression = engines.lazy().parse(text);
    return expression.explain(
        expression.variables().stream().map(any -> NumberType.LONG).toArray(NumberType[]::new));
  }

  private static Trial trial(Engines engines, String text, Kind... kinds) {
    return new Trial(engines, Reader.read(text), List.of(kinds));
  }

  private static Engines consult(String clauses) {
    return Engines.of(Oracle.Rules.EXTENDED, Clauses.read(clauses));
  }

  private static String joined(int count, LongFunction<String> part) {
    return LongStream.range(0, count).mapToObj(part).collect(Collectors.joining());
  }
}
