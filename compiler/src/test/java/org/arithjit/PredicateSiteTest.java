package org.arithjit;

import static org.arithjit.PredicateSite.Outcome.FAILED;
import static org.arithjit.PredicateSite.Outcome.GAVE_UP;
import static org.arithjit.PredicateSite.Outcome.SUCCEEDED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.arithjit.harness.Prolog;
import org.arithjit.harness.Prolog.Struct;
import org.arithjit.harness.Prolog.Var;
import org.arithjit.syntax.Parser;
import org.arithjit.syntax.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A host's predicates, on examples whose answers were worked out apart. */
class PredicateSiteTest {
  private static final String CLAUSES =
      """
      tak(X, Y, Z, A) :-
          (   X =< Y -> A = Z
          ;   X1 is X - 1, Y1 is Y - 1, Z1 is Z - 1,
              tak(X1, Y, Z, A1), tak(Y1, Z, X, A2), tak(Z1, X, Y, A3), tak(A1, A2, A3, A) ).
      fact(0, 1).
      fact(N, F) :- N > 0, M is N - 1, fact(M, G), F is N * G.
      count(N, Sum, Total) :- N > 0, S is Sum + N, M is N - 1, count(M, S, Total).
      count(N, Total, Total) :- N =< 0.
      ping(0).
      ping(N) :- N > 0, M is N - 1, pong(M).
      pong(N) :- N > 0, M is N - 1, ping(M).
      turn(0, 1, 2.5, 3).
      turn(N, A, B, C) :- N > 0, M is N - 1, turn(M, B, C, A).
      first(0, 0).
      first(N, R) :- N > 0, R is N / 2, M is N - 1, first(M, _).
      halves(0, 0, 0).
      halves(N, A, B) :- N > 0, A is N * 3, M is N - 1, halves(M, B, _).
      spare(0, 7).
      spare(N, R) :- N > 0, M is N - 1, extra(_, M, R).
      extra(N, N, R) :- spare(N, R).
      lost(N, _) :- N > 0, M is N - 1, lost(M, _).
      power(_, 0, _, 1) :- !.
      power(B, E, M, R) :- D is E - 1, power(B, D, M, S), R is S * B mod M.
      divmod(X, Y, Q, R) :- Q is X div Y, R is X mod Y.
      sign(X, S) :- X < 0, S = -1 ; X =:= 0, S = 0 ; X > 0, S = 1.
      even(N) :- N mod 2 =:= 0.
      parity(N, 0) :- even(N).
      parity(N, 1) :- \\+ even(N).
      two(1). two(2).
      big(X) :- two(X), X > 1.
      any(X) :- once(two(X)).
      cut(X) :- two(X), !, X > 1.
      cut(3).
      local(X) :- ( two(X), !, X > 1 -> true ; X = 5 ).
      trap(X, 1) :- X < 1.
      trap(X, 2) :- 1 // X > 0.
      same(X, X).
      deep(0, 0).
      deep(N, D) :- N > 0, M is N - 1, deep(M, E), D is E + 1.
      bottom(0) :- 1 // 0 > 0.
      bottom(N) :- N > 0, M is N - 1, bottom(M), true > 0.
      sink(0) :- 1 // 0 > 0.
      sink(N) :- N > 0, M is N - 1, sink(M).
      spin :- spin.
      shout(X) :- X > 0, loud(X).
      loud(0).
      loud(X) :- write(X).
      colour(red).
      """;

  private final Engine engine = Engine.builder().compileThreshold(0).build();
  private final List<Object> clauses = new ArrayList<>();

  PredicateSiteTest() {
    Parser.parseClauses(CLAUSES, engine.syntax).forEach(c -> clauses.add(term(c, new HashMap<>())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tak(18, 12, 6, A)                     | 7
          tak(18, 12, 6, 7)                     | yes
          tak(18, 12, 6, 7.0)                   | FAILED
          tak(3.0, 2, 1, A)                     | 2
          fact(30, F)                           | 265252859812191058636308480000000
          fact(-1, F)                           | FAILED
          fact(N, 2)                            | GAVE_UP
          count(100000000, 0, T)                | 5000000050000000
          count(3, 0.5, T)                      | 6.5
          count(3, 0d0.50, T)                   | 0d6.50
          ping(100000000)                       | yes
          turn(10000000, A, B, C)               | 3 1 2.5
          turn(10000001, A, B, C)               | 2.5 3 1
          first(10000001, R)                    | 5000000.5
          halves(10000000, A, B)                | 30000000 29999997
          spare(10000000, R)                    | 7
          lost(10000000, R)                     | FAILED
          ping(7)                               | FAILED
          power(4294967311, 3, 9223372036854775783, R) | 3113851295225
          divmod(-7, 2, Q, R)                   | -4 1
          divmod(4, 2, Q, Q)                    | GAVE_UP
          divmod(1, 0, Q, R)                    | GAVE_UP
          divmod(1 + 1, 2, Q, R)                | GAVE_UP
          sign(-5, S)                           | -1
          sign(0, S)                            | 0
          parity(4, P)                          | 0
          two(1)                                | yes
          two(X)                                | GAVE_UP
          big(X)                                | GAVE_UP
          any(X)                                | 1
          cut(X)                                | FAILED
          local(X)                              | 5
          trap(-1, X)                           | 1
          trap(0, X)                            | GAVE_UP
          same(1.5, X)                          | 1.5
          same(X, Y)                            | GAVE_UP
          same(0.0, 0.0)                        | GAVE_UP
          same(0d1.0, 0d1.00)                   | GAVE_UP
          deep(10000000, D)                     | GAVE_UP
          """)
  void answers(String goal, String expected) {
    Map<String, Var> variables = new LinkedHashMap<>();
    Struct call = (Struct) term(Parser.parse(goal, engine.syntax), variables);
    PredicateSite.Outcome outcome = site(call.name(), call.arguments().length).solve(call);
    StringJoiner answer = new StringJoiner(" ").setEmptyValue("yes");
    for (Var variable : variables.values()) {
      if (outcome == SUCCEEDED) {
        answer.add(Term.of((Number) variable.value).toString());
      } else {
        assertNull(variable.value);
      }
    }
    assertEquals(expected, outcome == SUCCEEDED ? answer.toString() : outcome.name());
    assertEquals(outcome == GAVE_UP ? 0 : 1, engine.count(Counter.PREDICATE_CALLS));
  }

  @Test
  void integersStayOutOfBoxesUntilTheyOutgrowALong() {
    PredicateSite<Object> fact = site("fact", 2);
    assertEquals(SUCCEEDED, fact.solve(new Struct("fact", 20L, new Var())));
    assertEquals(1, engine.count(Counter.COMPILATIONS));
    assertEquals(SUCCEEDED, fact.solve(new Struct("fact", 21L, new Var())));
    long compilations = engine.count(Counter.COMPILATIONS);
    assertTrue(compilations > 1);
    assertEquals(SUCCEEDED, fact.solve(new Struct("fact", 21L, new Var())));
    assertEquals(compilations, engine.count(Counter.COMPILATIONS));
  }

  @Test
  void whatTheHostCannotHoldIsLeftToIt() {
    Prolog bounded =
        new Prolog() {
          @Override
          public Object ofNumber(Number value) {
            throw new IllegalStateException("too large");
          }
        };
    Object hidden = term("wide(X, Y) :- Z is X * X, Y is Z // X.");
    PredicateSite<Object> wide =
        engine.embed(bounded).predicate("wide", 2, (n, a) -> List.of(hidden));
    assertEquals(SUCCEEDED, wide.solve(new Struct("wide", 3L, new Var())));
    assertEquals(GAVE_UP, wide.solve(new Struct("wide", 1L << 40, new Var())));
    assertEquals(SUCCEEDED, site("wide", 2, hidden).solve(new Struct("wide", 1L << 40, new Var())));
  }

  @Test
  void aNumberThatWeWouldChangeIsLeftToTheHost() {
    for (double odd : List.of(-0.0, Double.NaN, Double.POSITIVE_INFINITY)) {
      assertEquals(GAVE_UP, site("same", 2).solve(new Struct("same", odd, new Var())));
      assertFalse(site("odd", 1, new Struct("odd", odd)).qualifies());
    }
  }

  @Test
  void givingUpAtEachLevelIsNotQuadratic() {
    PredicateSite<Object> sink = site("sink", 1);
    for (long level = 100_000; level >= 0; level--) {
      assertEquals(GAVE_UP, sink.solve(new Struct("sink", level)));
    }
    long tries = engine.count(Counter.PREDICATE_GIVE_UPS);
    assertTrue(tries > 1 && tries < 40, tries + " tries");
  }

  @Test
  void oneLongRunThatGaveUpCostsFewLaterCalls() {
    PredicateSite<Object> sink = site("sink", 1);
    assertEquals(GAVE_UP, sink.solve(new Struct("sink", 10_000_000L)));
    int rested = 0;
    while (sink.solve(new Struct("sink", -1L)) != FAILED) {
      assertTrue(++rested < 100);
    }
  }

  @Test
  void anInterruptStopsALoopThatNeverEnds() throws InterruptedException {
    PredicateSite<Object> spin = site("spin", 0);
    List<String> seen = new ArrayList<>();
    Thread thread =
        new Thread(
            () -> {
              Struct goal = new Struct("spin");
              seen.add(assertThrows(ArithjitException.class, () -> spin.solve(goal)).term() + "");
              seen.add("" + Thread.currentThread().isInterrupted());
            });
    thread.start();
    while (!spin.report().contains("compiled for")) {
      Thread.onSpinWait();
    }
    thread.interrupt();
    thread.join();
    assertEquals(List.of("system_error(interrupted)", "true"), seen);
  }

  @Test
  void onlyRecursionCompilesAtOnce() {
    Embedding<Object> patient = Engine.builder().compileThreshold(2).build().embed(new Prolog());
    PredicateSite<Object> even = patient.predicate("even", 1, this::clauses);
    Struct goal = new Struct("even", 2L);
    assertEquals(
        List.of(GAVE_UP, GAVE_UP, SUCCEEDED),
        List.of(even.solve(goal), even.solve(goal), even.solve(goal)));
    assertEquals(
        SUCCEEDED, patient.predicate("ping", 1, this::clauses).solve(new Struct("ping", 2L)));
    assertThrows(ArithjitException.class, () -> even.solve(new Struct("even", 1L, 2L)));
  }

  @Test
  void theReportNamesTheModesOrTheClauseAndTheReason() {
    PredicateSite<Object> count = site("count", 3);
    assertEquals("count/3: qualifies, but is not compiled yet", count.report());
    count.solve(new Struct("count", 1L, 0.5, new Var()));
    assertEquals("count/3: compiled for (+integer, +float, -)", count.report());
    count.solve(new Struct("count", new Var(), 0L, 0L));
    assertTrue(count.report().endsWith("(-, +integer, +integer); gave up on 1 call"));
    assertEquals(
        "shout/1: not compiled: clause 2 of loud/1: write/1 is neither arithmetic nor defined by"
            + " the given clauses",
        site("shout", 1).report());
    assertEquals(
        "colour/1: not compiled: clause 1 of colour/1: red is neither a number nor a variable",
        site("colour", 1).report());
    assertTrue(site("bottom", 1).report().contains("clause 2 of bottom/1"));
    assertFalse(site("absent", 0).qualifies());
    assertEquals(GAVE_UP, site("colour", 1).solve(new Struct("colour", new Var())));
  }

  @Test
  void aCyclicClauseOrAHugeTableDoesNotQualify() {
    Struct cycle = new Struct(",", new Struct("true"), null);
    cycle.arguments()[1] = cycle;
    assertFalse(site("p", 0, new Struct(":-", new Struct("p"), cycle)).qualifies());
    Object[] facts = Collections.nCopies(100_000, new Struct("p", 1L)).toArray();
    assertEquals(
        "p/1: not compiled: it reaches more than 1000 clauses", site("p", 1, facts).report());
  }

  private PredicateSite<Object> site(String name, int arity, Object... more) {
    clauses.addAll(List.of(more));
    return engine.embed(new Prolog()).predicate(name, arity, this::clauses);
  }

  private List<Object> clauses(String name, int arity) {
    List<Object> found = new ArrayList<>();
    for (Object each : clauses) {
      Struct clause = (Struct) each;
      Struct head = clause.name().equals(":-") ? (Struct) clause.arguments()[0] : clause;
      if (head.name().equals(name) && head.arguments().length == arity) {
        found.add(clause);
      }
    }
    return found;
  }

  private Object term(String clause) {
    return term(Parser.parseClauses(clause, engine.syntax).get(0), new HashMap<>());
  }

  private static Object term(Tree tree, Map<String, Var> variables) {
    if (tree instanceof Tree.Literal literal) {
      return literal.value();
    } else if (tree instanceof Tree.Name name && name.variable()) {
      return name.name().equals("_")
          ? new Var()
          : variables.computeIfAbsent(name.name(), unused -> new Var());
    }
    return new Struct(
        tree.functor(), tree.arguments().stream().map(part -> term(part, variables)).toArray());
  }
}
