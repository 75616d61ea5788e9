package org.arithjit.projog;

import static org.arithjit.Counter.HOT_SITES;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.projog.api.Projog;
import org.projog.api.QueryResult;
import org.projog.core.ProjogException;

/** A tail recursion over terms gives what Projog's own loop gives. */
class TailLoopTest {
  private static final String SUM =
      "sum([], S, S). sum([X|Xs], A, S) :- B is A + X, sum(Xs, B, S).";

  private final Random random = new Random(Long.getLong("projog.seed", 1));

  @Test
  void itsGoalsGetSitesOfTheirOwn() {
    Projog ours = Answers.compile(Answers.eager(), SUM);
    Projog projogs = Answers.consult(Answers.eager(), SUM);
    for (Projog vm : List.of(ours, projogs)) {
      assertEquals("S=6", Answers.all(vm, "sum([1, 2, 3], 0, S)"));
    }
    assertEquals(1, CompiledProjog.count(ours, HOT_SITES));
    assertEquals(0, CompiledProjog.count(projogs, HOT_SITES));
  }

  @Test
  void aHeadMayHoldALongList() {
    String source =
        "p(0, [%s|_]). p(N, L) :- N > 0, M is N - 1, p(M, L).".formatted("1, ".repeat(50_000) + 1);
    for (Projog vm :
        List.of(Answers.consult(new Projog(), source), Answers.compile(Answers.eager(), source))) {
      assertEquals("no", Answers.all(vm, "p(3, [2])"));
    }
  }

  @Test
  void randomLoopsAgreeWithStockProjog() {
    Projog stock = new Projog();
    Projog vm = Answers.eager();
    int answered = 0;
    int programs = Integer.getInteger("projog.programs", 400);
    for (int i = 0; i < programs; i++) {
      String source = loop("p" + i);
      Answers.consult(stock, source);
      Answers.compile(vm, source);
      for (int turn = 0; turn < 25; turn++) {
        String query = query("p" + i);
        List<String> expected = events(stock, query);
        assertEquals(expected, events(vm, query), () -> source + query);
        answered += expected.stream().anyMatch(event -> event.startsWith("true")) ? 1 : 0;
      }
    }
    assertTrue(answered > 2 * programs, answered + " queries had an answer");
  }

  /** The first argument is a list that gets shorter, and no term can come to hold itself. */
  private String loop(String name) {
    String end =
        "%s(%s, %s, %s)%s.\n"
            .formatted(
                name,
                pick("[]", "[]", "[]", "[H|_]", "[1]", "_"),
                pick("A", "A", "0", "[]", "[A|_]"),
                pick("A", "B", "[]", "1"),
                pick("", "", " :- A \\== 2", " :- number(A), B is A * 2"));
    String body =
        IntStream.range(0, random.nextInt(3))
            .mapToObj(
                i -> pick("H > 0", "C is H + 1", "C is A * H", "H =\\= A - 1", "C = 2", "H = 1"))
            .map(goal -> goal + ", ")
            .collect(Collectors.joining());
    return end
        + "%s(%s, %s, %s) :- %s%s(T, %s, %s).\n"
            .formatted(
                name,
                pick("[H|T]", "[H|T]", "[H|T]", "[H, _|T]", "[1|T]"),
                pick("A", "A", "A", "H", "[A|_]", "2"),
                pick("B", "B", "A", "[C|B]", "[H|B]"),
                body,
                name,
                pick("A", "C", "H", "_"),
                pick("B", "B", "_"));
  }

  private String query(String name) {
    String goal =
        "%s(%s, %s, %s)"
            .formatted(
                name,
                pick(
                    "[]",
                    "[1]",
                    "[1, 2, 3]",
                    "[2, 2.5]",
                    "[1, X]",
                    "[X, 1, X]",
                    "[1|a]",
                    "f(1, [])"),
                pick("0", "1", "2", "Y", "[1, 2]", "1 + 1"),
                pick("Z", "Z", "Z", "1", "[]", "[2|Z]"));
    return pick("%s.", "%s.", "member(X, [1, 2]), %s.", "( %s, fail ; true ).", "dif(Z, 1), %s.")
        .formatted(goal);
  }

  private static List<String> events(Projog vm, String query) {
    List<String> events = new ArrayList<>();
    try {
      for (QueryResult result = vm.executeQuery(query); result.next(); ) {
        events.add("true " + Answers.bindings(vm, result) + " " + result.isExhausted());
      }
    } catch (ProjogException e) {
      events.add(e.getMessage());
    }
    return events;
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
