package org.arithjit.benchmarks.contestants;

import java.math.BigDecimal;
import java.util.Objects;
import org.arithjit.BatchEvaluator;
import org.arithjit.BatchEvaluator.Path;
import org.arithjit.Column;
import org.arithjit.Counter;
import org.arithjit.Engine;
import org.arithjit.benchmarks.workloads.Rows;
import org.arithjit.benchmarks.workloads.Workload;
import org.arithjit.benchmarks.workloads.Workload.Signature;

/** arithjit's batch evaluator, with vector kernels from the first row. */
public final class ArithjitPass implements Pass {
  private final Engine engine = Engine.builder().vectorThreshold(0).build();
  private final Workload workload;
  private final BatchEvaluator evaluator;
  private final Column[] columns;
  private final long[] longs;
  private final double[] doubles;
  private Column results;

  public ArithjitPass(Workload workload, Rows rows, int threads) {
    this.workload = workload;
    this.evaluator =
        engine
            .parse(workload.source())
            .withVariables(Workload.variables(rows.width()))
            .compileBatch()
            .withThreads(threads);
    this.columns = rows.columns();
    boolean floats = workload.signature() == Signature.DOUBLES;
    this.longs = new long[floats ? 0 : rows.size()];
    this.doubles = new double[floats ? rows.size() : 0];
    this.results = floats ? Column.ofDoubles(doubles) : Column.ofLongs(longs);
  }

  @Override
  public void run() {
    if (workload == Workload.LINEAR_1_IN_1000) {
      // Some of its results outgrow a long.
      results = evaluator.evaluate(columns);
    } else if (doubles.length > 0) {
      evaluator.evaluateInto(doubles, columns);
    } else {
      evaluator.evaluateInto(longs, columns);
    }
  }

  /** Money is summed in cents, as its rows are compared. */
  public Number sum() {
    Number sum = evaluator.sum(columns);
    return sum instanceof BigDecimal decimal ? decimal.unscaledValue() : sum;
  }

  @Override
  public Number answer(int row) {
    return Objects.requireNonNull(results.get(row));
  }

  @Override
  public void checkPath() {
    Path path = evaluator.path(columns);
    long vector = engine.count(Counter.VECTOR_ROWS);
    long scalar = engine.count(Counter.SCALAR_ROWS);
    long exact = engine.count(Counter.EXACT_ROWS);
    boolean asMeant =
        switch (workload) {
          case LINEAR_1_IN_1000, MOD_DIV_1_IN_1000, FULL_RANGE -> exact * 100 < vector + scalar;
          default ->
              exact == 0
                  && (hasVectors()
                      ? path == Path.VECTOR && vector > 100 * scalar
                      : path == Path.SCALAR && vector == 0);
        };
    if (!asMeant) {
      throw new IllegalStateException(
          "%s took the path %s, with %d vector, %d scalar and %d exact rows"
              .formatted(workload, path, vector, scalar, exact));
    }
  }

  /** The JVM may lack the module, or the processor may lack wide enough vectors. */
  private boolean hasVectors() {
    return engine.parse("A + 1").compileBatch().path(Column.ofLongs(new long[1])) == Path.VECTOR;
  }
}
