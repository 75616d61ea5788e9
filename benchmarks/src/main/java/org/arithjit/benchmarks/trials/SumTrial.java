package org.arithjit.benchmarks.trials;

import java.math.BigDecimal;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.arithjit.benchmarks.contestants.ArithjitPass;
import org.arithjit.benchmarks.contestants.DuckDb;
import org.arithjit.benchmarks.contestants.Way;
import org.arithjit.benchmarks.workloads.Rows;
import org.arithjit.benchmarks.workloads.Workload.Signature;
import org.openjdk.jmh.infra.Blackhole;

/** Sums a formula over all rows, in arithjit or in DuckDB. */
final class SumTrial implements Trial {
  private final Case c;
  private final Rows rows;
  private final Supplier<Number> sum;
  private final Runnable finish;

  SumTrial(Case c) {
    this.c = c;
    this.rows = c.workload().rows(c.size());
    if (c.way() == Way.DUCKDB) {
      DuckDb database = new DuckDb(c.workload(), rows, c.threads());
      sum = database::sum;
      finish = database::close;
    } else {
      ArithjitPass pass = new ArithjitPass(c.workload(), rows, c.threads());
      sum = pass::sum;
      finish = pass::checkPath;
    }
  }

  @Override
  public void run(Blackhole sink) {
    sink.consume(sum.get());
  }

  @Override
  public void check() {
    IntFunction<Number> answers = c.workload().answers(rows);
    BigDecimal expected = BigDecimal.ZERO;
    for (int row = 0; row < Math.min(rows.size(), Rows.DISTINCT); row++) {
      int repeats = (rows.size() - 1 - row) / Rows.DISTINCT + 1;
      expected = expected.add(Answers.exact(answers.apply(row)).multiply(new BigDecimal(repeats)));
    }
    Number actual = sum.get();
    // DuckDB rounds a sum of floats at every row.
    boolean right =
        c.workload().signature() == Signature.DOUBLES
            ? Answers.close(expected.doubleValue(), actual.doubleValue())
            : Answers.agree(expected, actual);
    if (!right) {
      throw new WrongAnswer(c.toString(), expected, actual);
    }
  }

  @Override
  public void close() {
    finish.run();
  }
}
