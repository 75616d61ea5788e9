package org.arithjit.benchmarks.trials;

import org.arithjit.benchmarks.workloads.Rows;
import org.openjdk.jmh.infra.Blackhole;

/** Takes a contestant from the text to its answer for each row. */
final class CompileTrial implements Trial {
  private final Case c;
  private final Rows rows;

  CompileTrial(Case c) {
    this.c = c;
    this.rows = c.rows();
  }

  @Override
  public void run(Blackhole sink) {
    c.way().compile(c.workload(), rows).run(rows, sink);
  }

  @Override
  public void check() {
    new CallTrial(c).check();
  }
}
