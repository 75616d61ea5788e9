package org.arithjit.batch;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import org.arithjit.analysis.Shape;
import org.arithjit.codegen.Stages;
import org.arithjit.codegen.VectorApi;
import org.arithjit.runtime.Code;
import org.arithjit.runtime.Fault;
import org.jspecify.annotations.Nullable;

/** Computes blocks of rows on one thread, each row on the fastest path that takes it. */
final class Worker {
  /** Small enough that a block which is done again is still in the first-level cache. */
  static final int BLOCK = 1024;

  /** After repeated trips, the vector kernel is tried only once in this many blocks. */
  private static final int MAX_PAUSE = 64;

  private final Variant variant;
  private final @Nullable Block block;
  private final @Nullable Number[] arguments;

  // The pause outlives a batch, so that data which always trips does not pay in each one again.
  private int pause;
  private int paused;

  private long vectorRows;
  private long exactRows;
  private long unsuitedRows;

  Worker(Variant variant) {
    this.variant = variant;
    List<Shape> shapes = variant.graph.shapes();
    this.arguments = new Number[shapes.size()];
    this.block =
        variant.plan == null || variant.checked == null
            ? null
            : new Block(variant.plan, shapes, variant.checked.spares());
  }

  void run(Job job, Sink sink, int from, int to) {
    vectorRows = 0;
    exactRows = 0;
    unsuitedRows = 0;
    if (block == null) {
      for (int row = from; row < to; row++) {
        exact(job, sink, row);
      }
    } else {
      try {
        for (int base = from, rows; base < to; base += rows) {
          job.requireNotInterrupted();
          rows = Math.min(block.capacity, to - base);
          block(job, sink, block, base, rows);
        }
      } finally {
        block.release(job.columns);
      }
    }
    count(variant.statistics.vectorRows, vectorRows);
    count(variant.statistics.exactRows, exactRows);
    count(variant.statistics.scalarRows, to - from - vectorRows - exactRows);
    if (unsuitedRows > (to - from) / 2) {
      variant.reportUnsuited();
    }
  }

  private static void count(LongAdder counter, long rows) {
    if (rows > 0) {
      counter.add(rows);
    }
  }

  private void block(Job job, Sink sink, Block lanes, int base, int rows) {
    lanes.load(job.columns, sink, base, rows);
    int row = vector(job, lanes, rows);
    lanes.collect(sink, base - sink.origin, 0, row);
    Variant.Bounded bounded = job.tuning.plain();
    Stages checked = Objects.requireNonNull(variant.checked);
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
        exact(job, sink, base + done);
      }
      row = done + 1;
    }
  }

  /** Returns how many rows the vector kernel did. */
  private int vector(Job job, Block lanes, int rows) {
    Variant.Bounded kernel = job.tuning.vector();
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
      count(variant.statistics.trippedBlocks, done > 0 ? 0 : 1);
    }
    vectorRows += done;
    unsuitedRows += done > 0 ? 0 : rows;
    return done;
  }

  private static int run(Stages stages, Block lanes, int from, int to) {
    lanes.reserve(stages.spares());
    return stages.run(lanes.arrays, lanes.offsets, from, to);
  }

  private void exact(Job job, Sink sink, int row) {
    job.requireNotInterrupted();
    exactRows++;
    for (int c = 0; c < arguments.length; c++) {
      arguments[c] = job.columns[c].raw(row);
    }
    try {
      Object outcome = variant.exact.run(arguments);
      // For an expression, FAILED is a null value, and its row is still selected.
      sink.put(row, outcome, Code.held(outcome) || !variant.graph.formula().isCondition());
    } catch (Fault fault) {
      if (!job.nullOnError) {
        throw fault.inRow(row);
      }
      job.report(fault.inRow(row));
      sink.put(row, Code.FAILED, false);
    }
  }
}
