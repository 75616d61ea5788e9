package org.arithjit.benchmarks.trials;

import org.arithjit.benchmarks.contestants.CallLoop;
import org.arithjit.benchmarks.workloads.Rows;
import org.openjdk.jmh.infra.Blackhole;

/** Calls a contestant once for each row. */
final class CallTrial implements Trial {
  private final Case c;
  private final Rows rows;
  private final CallLoop loop;

  CallTrial(Case c) {
    this.c = c;
    this.rows = c.rows();
    this.loop = c.way().compile(c.workload(), rows);
  }

  @Override
  public void run(Blackhole sink) {
    loop.run(rows, sink);
  }

  @Override
  public void check() {
    Answers.checkRows(c, rows, row -> c.workload().signature().value(loop.answer(rows, row)));
  }
}
