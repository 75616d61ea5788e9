package org.arithjit.benchmarks.trials;

import java.util.stream.IntStream;
import org.arithjit.Counter;
import org.arithjit.benchmarks.workloads.Rows;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.Blackhole;

/** Starts an engine, compiles a formula, and fills an array until ten million rows are done. */
final class ColdTrial implements Trial {
  private static final int TOTAL_ROWS = 10_000_000;

  private final Case c;
  private final Rows rows;
  private @Nullable FillTrial started;

  ColdTrial(Case c) {
    this.c = c;
    this.rows = c.rows();
    // Makes the arrays now, without loading any of arithjit.
    IntStream.range(0, rows.width()).forEach(rows::longs);
  }

  @Override
  public void run(Blackhole sink) {
    FillTrial batch = new FillTrial(c, rows);
    for (int done = 0; done < TOTAL_ROWS; done += rows.size()) {
      batch.run(sink);
    }
    started = batch;
  }

  @Override
  public void check() {
    (started == null ? new FillTrial(c, rows) : started).check();
  }

  @Override
  public long count(Counter counter) {
    return started == null ? 0 : started.count(counter);
  }
}
