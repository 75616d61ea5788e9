package org.arithjit.benchmarks.contestants;

import java.util.Arrays;
import java.util.List;
import org.arithjit.BatchEvaluator;
import org.arithjit.Column;
import org.arithjit.Engine;
import org.arithjit.Expression;
import org.arithjit.WideResults;
import org.arithjit.benchmarks.workloads.Query;
import org.arithjit.benchmarks.workloads.Rows;
import org.arithjit.benchmarks.workloads.Workload;

/** arithjit's batch evaluator with the columns that it reads. */
public final class ArithjitBatch {
  private final List<String> definitions;
  private final BatchEvaluator evaluator;
  private final Column[] columns;

  public ArithjitBatch(Engine engine, Query query, Rows rows, int threads) {
    Expression parsed = engine.parse(query.source());
    int width = parsed.variables().size();
    this.definitions = parsed.definitions();
    this.evaluator =
        parsed.withVariables(Workload.variables(width)).compileBatch().withThreads(threads);
    this.columns = Arrays.copyOf(rows.columns(), width);
  }

  public Runnable filling(ResultArray results) {
    if (results.holdsWords()) {
      long[] words = results.longs;
      boolean[] nulls = new boolean[words.length / 2];
      WideResults place =
          (row, low, high) -> {
            words[2 * row] = low;
            words[2 * row + 1] = high;
          };
      return () -> evaluator.evaluateInto(place, nulls, columns);
    }
    return results.holdsFloats()
        ? () -> evaluator.evaluateInto(results.doubles, columns)
        : () -> evaluator.evaluateInto(results.longs, columns);
  }

  public Column evaluate() {
    return evaluator.evaluate(columns);
  }

  /** Returns the sum of each of the query's terms. */
  public List<Number> sums() {
    return switch (definitions.size()) {
      case 0 -> List.of(evaluator.sum(columns));
      case 1 -> List.of(evaluator.sum(definitions.get(0), columns));
      default -> definitions.stream().map(evaluator.sums(columns)::get).toList();
    };
  }
}
