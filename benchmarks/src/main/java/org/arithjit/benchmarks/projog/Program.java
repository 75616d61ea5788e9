package org.arithjit.benchmarks.projog;

import java.util.Locale;
import org.projog.api.Projog;
import org.projog.api.QueryPlan;

/** The Prolog programs, each with the answer of its {@code run/1}, as computed outside Prolog. */
public enum Program {
  COLLATZ(14_167),
  LCG(34_920),
  CALENDAR(59_210_567_673L),
  MANDELBROT(11_663),
  TAK(5),
  QUEENS(40);

  private final long answer;

  Program(long answer) {
    this.answer = answer;
  }

  /** Consults the program in a VM, checks its answer, and returns the query that gives it. */
  QueryPlan load(Projog projog) {
    projog.consultResource(
        "org/arithjit/benchmarks/projog/" + name().toLowerCase(Locale.ROOT) + ".pl");
    QueryPlan query = projog.createPlan("run(Answer).");
    check(query);
    return query;
  }

  void check(QueryPlan query) {
    long found = query.findFirstAsLong();
    if (found != answer) {
      throw new IllegalStateException(this + " gave " + found + ", not " + answer);
    }
  }
}
