package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arithjit.analysis.Graph;
import org.arithjit.checker.GeneratedClasses;
import org.arithjit.codegen.exact.ExactCode;
import org.arithjit.codegen.scalar.Parts;
import org.arithjit.harness.Engines;
import org.arithjit.harness.PlanWay;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.ir.Plan;
import org.arithjit.lowering.LoopCost;
import org.arithjit.lowering.Lowering;
import org.arithjit.oracle.Clauses;
import org.arithjit.oracle.Kind;
import org.arithjit.oracle.Oracle;
import org.arithjit.oracle.Reader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In a long formula, a row skips the branches that it does not take. */
class BranchingTest {
  private static final int RULES = 60;
  private static final Way[] WAYS = {Way.DYNAMIC, Way.SCALAR_BATCH};

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "CHAIN | C < N | false",
        "CHAIN | C < N | true",
        "CHAIN | C =:= N, Q > 1 | false",
        "CHAIN | C < N, Q > 1 | true",
        "CHAIN | (C < N ; C * Q =:= 7 * N) | false",
        "C + P * Q > C, R is CHAIN, R =\\= 5 | C < N | false",
        "1000 // (CHAIN + 77) | \\+ C >= N | false"
      })
  void aRowTakesOneRuleOfAChain(String around, String test, boolean nulls) {
    String text = around.replace("CHAIN", chain(i -> test.replace("N", "" + i)));
    Trial trial = eachRule(Trial.of(text, Kind.LONG, Kind.LONG, Kind.LONG), nulls);
    requireSkipping(trial);
    assertTrue(takesParts(trial));
    assertEquals(0, trial.exactRowsInABatch());
    // Rows that leave for the wide tier, for the exact path, and with an error unless filtered.
    for (long code = 0; code < RULES; code += 7) {
      trial.row(code, Long.MAX_VALUE - code, 3L).row(code, 3L, Long.MAX_VALUE).row(code, 0L, 0L);
    }
    trial.check(WAYS);
  }

  @Test
  void aRowTakesOneLeafOfATree() {
    Trial trial = eachRule(Trial.of(tree(0, RULES), Kind.LONG, Kind.LONG, Kind.LONG), false);
    requireSkipping(trial);
    assertTrue(takesParts(trial));
    trial.check();
  }

  @Test
  void aRowTakesOneClause() {
    String clauses =
        join("", i -> "f(C, P, Q, Y) :- C < %d, !, Y is %s. ".formatted(i, rule(i)))
            + "f(_, _, _, 0).";
    Engines engines = Engines.of(Oracle.Rules.EXTENDED, Clauses.read(clauses));
    List<Kind> kinds = List.of(Kind.LONG, Kind.LONG, Kind.LONG);
    Trial trial = eachRule(new Trial(engines, Reader.read("f(C, P, Q)"), kinds), false);
    assertTrue(takesParts(trial));
    trial.check(WAYS);
  }

  /** Each column's lanes, and each kind of result, pass through the frame. */
  @ParameterizedTest
  @ValueSource(strings = {"decimal", "float", "int", "wide", "boxed"})
  void anyKindOfValueGoesThrough(String name) {
    Kind kind =
        switch (name) {
          case "decimal" -> Kind.scaled(2);
          case "float" -> Kind.DOUBLE;
          case "int" -> Kind.INT;
          case "wide" -> Kind.wide(3);
          default -> Kind.INTEGER;
        };
    Trial trial = Trial.of(chain(i -> "C < " + i), Kind.LONG, kind, Kind.LONG);
    Random random = new Random(1);
    for (long code = -1; code <= RULES; code++) {
      trial.row(code, kind.draw(random, 12), 2 + code);
    }
    assertTrue(takesParts(trial));
    for (long code = 0; code < RULES; code += 5) {
      trial.row(code, kind.draw(random, 63), code);
    }
    trial.check(WAYS);
  }

  @Test
  void choicesThatEachRowMeetsAreBlended() {
    String sum = join(" + ", i -> "(C > %d -> %s ; 0)".formatted(i, rule(i)));
    Trial trial = eachRule(Trial.of(sum, Kind.LONG, Kind.LONG, Kind.LONG), false);
    assertFalse(takesParts(trial));
    trial.check(WAYS);
  }

  /** The limit is met only by the value that an earlier method, or another branch, chose. */
  @ParameterizedTest
  @ValueSource(ints = {3, RULES})
  void theExactPathKnowsTheLargestValueOfAChain(int rules) {
    String arms =
        IntStream.range(1, rules)
            .mapToObj(i -> "C =:= %d -> X ; ".formatted(i))
            .collect(Collectors.joining());
    BigInteger x = BigInteger.ONE.shiftLeft(4400).subtract(BigInteger.ONE);
    Engines engines = Engines.of(Engine.builder().maxBits(5 * 4400 - 1));
    String text = "msb((C =:= 0 -> X * X * X * X ; " + arms + "X) * X)";
    new Trial(engines, Reader.read(text), List.of(Kind.LONG, Kind.INTEGER))
        .expecting("error: resource_error(number_size)", 0L, x)
        .expecting("8799", -1L, x)
        .check();
  }

  /** A condition too deep to nest, and one whose steps would enter a deep scope again and again. */
  @ParameterizedTest
  @ValueSource(ints = {200, 1100})
  void codeStaysLinear(int goals) {
    List<String> steps = new ArrayList<>();
    for (int i = 0; i < goals; i++) {
      steps.add("R%d is X // %d, R%d =\\= 7".formatted(i, i + 1, i));
    }
    Trial trial = Trial.of(balanced(steps), Kind.LONG).row(7L).row(7L * goals).row(1L << 40);
    assertTrue(ExactCode.schedule(new PlanWay(trial).graph()).parts() < goals / 4);
    trial.check(WAYS);
  }

  private static String balanced(List<String> goals) {
    int half = goals.size() / 2;
    return half == 0
        ? goals.get(0)
        : "(%s), (%s)"
            .formatted(
                balanced(goals.subList(0, half)), balanced(goals.subList(half, goals.size())));
  }

  private static void requireSkipping(Trial trial) {
    Graph graph = new PlanWay(trial).graph();
    Plan plan = Lowering.checked(graph, true);
    int longest = new Parts(plan).cost(0);
    assertTrue(longest < LoopCost.of(plan, true) * 0.6, "the fast path takes " + longest);
    int all = graph.nodes().stream().mapToInt(LoopCost::of).sum();
    assertTrue(ExactCode.schedule(graph).longest(LoopCost::of, 0) < all / 2);
  }

  private static boolean takesParts(Trial trial) {
    return GeneratedClasses.during(trial::exactRowsInABatch).stream()
        .anyMatch(generated -> generated.name.contains("FastPart"));
  }

  /** Adds a row for each rule, in an order that leaves other rules' values in the frame. */
  private static Trial eachRule(Trial trial, boolean nulls) {
    Random random = new Random(2);
    for (int i = 0; i < 2 * RULES; i++) {
      Number[] row = {i * 37L % (RULES + 2) - 1, random.nextLong(2, 999), random.nextLong(1, 999)};
      if (nulls && i % 4 == 0) {
        row[i % 3] = null;
      }
      trial.row(row);
    }
    return trial;
  }

  private static String chain(IntFunction<String> test) {
    return "(" + join("", i -> test.apply(i) + " -> " + rule(i) + " ; ") + "0)";
  }

  private static String tree(int from, int to) {
    int half = (from + to) / 2;
    return half == from
        ? rule(from)
        : "(C < %d -> %s ; %s)".formatted(half, tree(from, half), tree(half, to));
  }

  /** No three rules have one form. */
  private static String rule(int i) {
    String[] inner = {"P * %d", "(P + %d)", "(%d - P)", "max(P, %d)", "(P // %d)", "(P * P + %d)"};
    String[] outer = {"%s + Q", "%s * Q", "%s // Q", "abs(%s - Q)", "%s * Q - P", "min(%s, Q) * Q"};
    return outer[i / inner.length % outer.length].formatted(
        inner[i % inner.length].formatted(i + 3));
  }

  private static String join(String between, IntFunction<String> each) {
    return IntStream.range(0, RULES).mapToObj(each).collect(Collectors.joining(between));
  }
}
