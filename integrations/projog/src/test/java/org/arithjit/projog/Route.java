package org.arithjit.projog;

import java.util.concurrent.atomic.AtomicInteger;
import org.projog.api.Projog;

/** The ways in which a goal can reach the engine. The goal may bind X. */
enum Route {
  /** Not preprocessed, so the site is found by shape. */
  QUERY(""),
  /** Preprocessed into a site of its own. */
  CLAUSE("%s :- %s."),
  /** Preprocessed among other arithmetic goals. */
  RUN("%s :- 1 < 1 + 1, %s, true.");

  private static final AtomicInteger CLAUSES = new AtomicInteger();

  private final String clause;

  Route(String clause) {
    this.clause = clause;
  }

  /** Returns the value of X, or {@code yes} or {@code no}. */
  String solve(Projog vm, String goal) {
    String query = goal;
    if (this != QUERY) {
      query = "goal" + CLAUSES.incrementAndGet() + (goal.contains("X") ? "(X)" : "");
      Answers.consult(vm, clause.formatted(query, goal));
    }
    return Answers.all(vm, query).replace("X=", "");
  }
}
