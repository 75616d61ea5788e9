package org.arithjit.batch;

import java.util.concurrent.atomic.LongAdder;
import org.arithjit.codegen.loop.Stages;
import org.arithjit.codegen.loop.VectorApi;
import org.arithjit.column.ColumnWriter;
import org.arithjit.runtime.Code;
import org.arithjit.runtime.Fault;
import org.jspecify.annotations.Nullable;

/** Computes blocks of rows on one thread, each row on the fastest path that takes it. */
final class BlockRunner {
  /** Small enough that a block which is done again is still in the first-level cache. */
  static final int BLOCK = ColumnWriter.STRIPE;

  /** After repeated trips, the vector kernel is tried only once in this many blocks. */
  private static final int MAX_PAUSE = 64;

  private final Specialization code;
  private final @Nullable Block block;
  private final @Nullable Number[] arguments;

  // The pause outlives a batch, so that data which always trips does not pay in each one again.
  private int pause;
  private int paused;

  private long vectorRows;
  private long exactRows;
  private long unsuitedRows;

  BlockRunner(Specialization code) {
    this.code = code;
    this.arguments = new Number[code.graph.shapes().size()];
    this.block =
        code.loops == null ? null : new Block(code.loops.layout, code.loops.checked.spares());
  }

  void run(BatchRun batch, Sink sink, int from, int to) {
    vectorRows = 0;
    exactRows = 0;
    unsuitedRows = 0;
    Loops loops = code.loops;
    if (block == null || loops == null) {
      for (int row = from; row < to; row++) {
        exact(batch, sink, row);
      }
    } else {
      try {
        for (int base = from, rows; base < to; base += rows) {
          batch.requireNotInterrupted();
          rows = Math.min(block.capacity, to - base);
          block(batch, sink, block, loops.checked, base, rows);
        }
      } finally {
        block.release(batch.columns);
      }
    }
    count(code.statistics.vectorRows, vectorRows);
    count(code.statistics.exactRows, exactRows);
    count(code.statistics.scalarRows, to - from - vectorRows - exactRows);
    if (loops != null && unsuitedRows > (to - from) / 2) {
      loops.reportUnsuited();
    }
  }

  private static void count(LongAdder counter, long rows) {
    if (rows > 0) {
      counter.add(rows);
    }
  }

  private void block(BatchRun batch, Sink sink, Block lanes, Stages checked, int base, int rows) {
    lanes.load(batch.columns, sink, base, rows);
    int row = vector(batch, lanes, rows);
    lanes.collect(sink, base - sink.origin, 0, row);
    Loops.Bounded bounded = batch.tuning.plain();
    while (row < rows) {
      int misfit = lanes.nextMisfit(row, rows);
      int done = bounded == null ? row : run(bounded.stages(), lanes, row, misfit);
      if (bounded != null && done == row && done < misfit) {
        // It made no headway, so the rest of the block is likely beyond its bounds too.
        bounded = null;
        unsuitedRows += rows - row;
      }
      done = run(checked, lanes, done, misfit);
      lanes.collect(sink, base - sink.origin, row, done);
      if (done < rows) {
        exact(batch, sink, base + done);
      }
      row = done + 1;
    }
  }

  /** Returns how many rows the vector kernel did. */
  private int vector(BatchRun batch, Block lanes, int rows) {
    Loops.Bounded kernel = batch.tuning.vector();
    if (kernel == null || rows < VectorApi.LANES || lanes.nextMisfit(0, rows) < rows) {
      return 0;
    }
    int done = 0;
    if (paused > 0) {
      paused--;
    } else {
      done = run(kernel.stages(), lanes, 0, rows - rows % VectorApi.LANES);
      // One trip costs no pause; each further one in a row doubles it.
      paused = done > 0 ? 0 : pause;
      pause = done > 0 ? 0 : Math.min(2 * pause + 1, MAX_PAUSE);
      count(code.statistics.trippedBlocks, done > 0 ? 0 : 1);
    }
    vectorRows += done;
    unsuitedRows += done > 0 ? 0 : rows;
    return done;
  }

  private static int run(Stages stages, Block lanes, int from, int to) {
    lanes.reserve(stages.spares());
    return stages.run(lanes.arrays, lanes.offsets, from, to);
  }

  private void exact(BatchRun batch, Sink sink, int row) {
    batch.requireNotInterrupted();
    exactRows++;
    for (int c = 0; c < arguments.length; c++) {
      arguments[c] = batch.columns[c].raw(row);
    }
    try {
      Object outcome = code.exact.run(arguments);
      // For an expression, FAILED is a null value, and its row is still selected.
      sink.put(row, outcome, Code.held(outcome) || !code.graph.formula().isCondition());
    } catch (Fault fault) {
      if (!batch.nullOnError) {
        throw fault.inRow(row);
      }
      batch.report(fault.inRow(row));
      sink.put(row, Code.FAILED, false);
    }
  }
}
