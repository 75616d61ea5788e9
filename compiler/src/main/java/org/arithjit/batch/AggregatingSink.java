package org.arithjit.batch;

import java.util.Arrays;
import org.arithjit.column.Aggregate;

/** Combines one thread's rows, for each result, and keeps none of them. */
abstract class AggregatingSink implements Sink {
  final Specialization code;
  final Aggregate[] aggregates;

  AggregatingSink(Specialization code) {
    this.code = code;
    this.aggregates = new Aggregate[code.graph.formula().results()];
    Arrays.setAll(aggregates, unused -> code.key.goal().newAggregate());
  }

  static AggregatingSink of(Specialization code) {
    Loops loops = code.loops;
    return loops == null || loops.layout.fold() != null
        ? new FoldingSink(code)
        : new BufferingSink(code);
  }

  @Override
  public void put(int row, Object outcome, boolean holds) {
    for (int r = 0; r < aggregates.length; r++) {
      aggregates[r].add(Sink.result(outcome, r), row);
    }
  }

  /** Returns the aggregates, once all rows are in. */
  Aggregate[] finish() {
    return aggregates;
  }
}
