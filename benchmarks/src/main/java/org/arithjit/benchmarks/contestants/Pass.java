package org.arithjit.benchmarks.contestants;

import org.arithjit.benchmarks.workloads.Rows;
import org.arithjit.benchmarks.workloads.Workload;

/** A contestant that computes a whole column at once. */
public interface Pass {
  void run();

  /** Returns a row's result from the last run. */
  Number answer(int row);

  /** Throws if the runs so far took another path than the benchmark means to measure. */
  default void checkPath() {}

  static Pass of(Way way, Workload workload, Rows rows, int threads) {
    return way == Way.BATCH
        ? new ArithjitPass(workload, rows, threads)
        : HandWrittenPasses.of(way, workload, rows);
  }
}
