package org.arithjit.batch;

import java.util.concurrent.atomic.LongAdder;
import org.arithjit.column.Cursor;
import org.arithjit.runtime.Code;
import org.arithjit.runtime.Fault;
import org.jspecify.annotations.Nullable;

/** The rows that one thread has taken, where they go, and which paths computed them. */
final class Share {
  final BatchRun batch;
  final Sink sink;
  final int from;
  final int to;

  int vectorRows;
  int trippedBlocks;
  int exactRows;

  /** The rows that the wide tier took after a narrower one gave up. */
  int wideRows;

  private final Specialization code;

  /** Made for the first exact row. */
  private @Nullable Cursor cursor;

  Share(BatchRun batch, Specialization code, Sink sink, int from, int to) {
    this.batch = batch;
    this.code = code;
    this.sink = sink;
    this.from = from;
    this.to = to;
  }

  int size() {
    return to - from;
  }

  /** Computes the rows: in blocks if there is a runner, else all on the exact path. */
  void compute(@Nullable BlockRunner runner) {
    if (runner != null) {
      runner.run(this);
    } else {
      computeExactly(from, to);
    }
    count(code.statistics.vectorRows, vectorRows);
    count(code.statistics.trippedBlocks, trippedBlocks);
    count(code.statistics.exactRows, exactRows);
    count(code.statistics.scalarRows, size() - vectorRows - exactRows);
  }

  void computeExactly(int first, int end) {
    Cursor rows = cursor != null ? cursor : new Cursor(batch.columns);
    cursor = rows;
    Code exact = code.exact.target();
    // For an expression, FAILED is a null value, and its row is still selected.
    boolean selectsAll = !code.graph.formula().isCondition();
    exactRows += end - first;
    for (int row = first; row < end; row++) {
      batch.requireNotInterrupted();
      rows.moveTo(row);
      try {
        Object outcome = exact.run(rows);
        sink.put(row, outcome, selectsAll || Code.held(outcome));
      } catch (Fault fault) {
        failed(fault.inRow(row));
      }
    }
  }

  private void failed(Fault fault) {
    if (!batch.nullOnError) {
      throw fault;
    }
    batch.report(fault);
    sink.put(fault.row(), Code.FAILED, false);
  }

  private static void count(LongAdder counter, int amount) {
    if (amount > 0) {
      counter.add(amount);
    }
  }
}
