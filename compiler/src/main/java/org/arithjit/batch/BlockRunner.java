package org.arithjit.batch;

import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import org.arithjit.codegen.loop.Stages;
import org.arithjit.codegen.loop.VectorApi;
import org.arithjit.column.ColumnData;
import org.arithjit.ir.Fold;
import org.arithjit.runtime.Code;
import org.arithjit.runtime.Fault;
import org.jspecify.annotations.Nullable;

/** Computes blocks of rows on one thread, each row on the fastest path that takes it. */
final class BlockRunner {
  /** Small enough that a block which is done again is still in the first-level cache. */
  static final int BLOCK = 1 << Fold.ROW_BITS;

  /** HotSpot compiles a method after some hundred calls of about this many turns of its loop. */
  private static final int WARMING_VECTORS = 16;

  /** Once null cells have stopped a loop, this many blocks have theirs filled in advance. */
  private static final int FILLED_BLOCKS = 256;

  /** After this many exact rows on end, the next ones are not offered to the loops first. */
  private static final int LONG_STREAK = 16;

  private final Specialization code;
  private final @Nullable Block block;
  private final @Nullable Number[] arguments;
  private final boolean hasNulls;

  // What is learned outlives a batch, so that the same data does not pay for it again.
  private final Backoff vectorTries = new Backoff();
  private final Backoff boundedTries = new Backoff();
  private Contest contest = new Contest();
  private Loops.@Nullable Bounded contestant;
  private int blocksToFill;

  /**
   * How many rows the loops get at once: all of a stage's work past a row that gives up is lost.
   */
  private int window = BLOCK;

  // These count within one chunk.
  private int streak;
  private long vectorRows;
  private long exactRows;
  private long unsuitedRows;

  BlockRunner(Specialization code) {
    this.code = code;
    this.arguments = new Number[code.key.columns().size()];
    this.hasNulls = code.key.columns().stream().anyMatch(column -> column.lanes().nullable());
    Loops loops = code.loops;
    this.block =
        loops == null ? null : new Block(loops.layout, code.key.columns(), loops.checked.spares());
  }

  void run(BatchRun batch, Sink sink, int from, int to) {
    streak = 0;
    vectorRows = 0;
    exactRows = 0;
    unsuitedRows = 0;
    Loops loops = code.loops;
    if (block == null || loops == null) {
      sink.open(null, from, to - from);
      for (int row = from; row < to; row++) {
        exact(batch, sink, row);
      }
    } else {
      Loops.Tuning tuning = loops.tuning(batch.columns, to - from);
      Work work = new Work(batch, sink, block, loops, tuning);
      try {
        for (int base = from; base < to; base += block.rows) {
          batch.requireNotInterrupted();
          block.load(batch.columns, base, Math.min(block.capacity, to - base));
          contested(work);
        }
      } finally {
        block.release();
      }
      if (unsuitedRows > (to - from) / 4 || loops.isLacking(tuning)) {
        loops.reportUnsuited(tuning, batch.columns, from, to);
      }
    }
    count(code.statistics.vectorRows, vectorRows);
    count(code.statistics.exactRows, exactRows);
    count(code.statistics.scalarRows, to - from - vectorRows - exactRows);
  }

  /** Returns whether a kernel computes any of a few blocks, evenly spread. It keeps nothing. */
  boolean passesSomeBlock(Stages kernel, ColumnData[] columns, int rows) {
    Block lanes = Objects.requireNonNull(block);
    int step = Math.max(rows / 8 / lanes.capacity, 1) * lanes.capacity;
    try {
      for (long base = 0; base + VectorApi.LANES <= rows; base += step) {
        lanes.load(columns, (int) base, (int) Math.min(lanes.capacity, rows - base));
        lanes.fillNulls();
        new ColumnSink(code, code.allocate(lanes.rows, false), null, lanes.base)
            .open(lanes, lanes.base, lanes.rows);
        if (lanes.nextMisfit(0) == lanes.rows
            && lanes.run(kernel, 0, lanes.rows - lanes.rows % VectorApi.LANES) > 0) {
          return true;
        }
      }
      return false;
    } finally {
      lanes.release();
    }
  }

  private static void count(LongAdder counter, long rows) {
    if (rows > 0) {
      counter.add(rows);
    }
  }

  /** A block that is loaded, with the loops for it and the place for its rows. */
  private record Work(BatchRun batch, Sink sink, Block block, Loops loops, Loops.Tuning tuning) {
    /** Runs loops on some rows, and returns the first that is not done. */
    int run(Stages stages, int from, int to) {
      int done = block.run(stages, from, to);
      if (done > from) {
        sink.took(block, from);
      }
      return done;
    }
  }

  private void contested(Work work) {
    Loops.Bounded kernel = work.tuning.vector();
    if (kernel == null || !work.loops.contested) {
      compute(work, kernel, BLOCK);
      return;
    }
    if (!kernel.equals(contestant)) {
      contestant = kernel;
      contest = new Contest();
    }
    boolean timed = contest.isTimed();
    long start = timed ? System.nanoTime() : 0;
    compute(
        work,
        contest.isVectorsTurn() ? kernel : null,
        contest.isCold() ? WARMING_VECTORS * VectorApi.LANES : BLOCK);
    contest.ran(work.block.rows, timed ? System.nanoTime() - start : 0);
    if (timed) {
      work.loops.reportContest(kernel, contest.isLost());
    }
  }

  private void compute(Work work, Loops.@Nullable Bounded kernel, int slice) {
    Block lanes = work.block;
    work.sink.open(lanes, lanes.base, lanes.rows);
    if (blocksToFill > 0) {
      lanes.fillNulls();
    }
    plain(work, kernel == null ? 0 : vector(work, kernel.stages(), slice));
    work.sink.close(lanes);
    blocksToFill = Math.max(blocksToFill - 1, 0);
  }

  /** Returns how many rows the vector kernel did. */
  private int vector(Work work, Stages kernel, int slice) {
    Block lanes = work.block;
    int end = lanes.rows - lanes.rows % VectorApi.LANES;
    if (end == 0 || lanes.nextMisfit(0) < lanes.rows) {
      return 0;
    }
    int row = 0;
    if (vectorTries.isDue()) {
      while (row < end) {
        int done = work.run(kernel, row, Math.min(row + slice, end));
        if (done == row && !fillNulls(lanes)) {
          break;
        }
        row = done;
      }
      vectorTries.tried(row == end);
      count(code.statistics.trippedBlocks, row == end ? 0 : 1);
    }
    vectorRows += row;
    unsuitedRows += end - row;
    return row;
  }

  /** Computes the rest of a block in plain loops, and on the exact path what they give up on. */
  private void plain(Work work, int first) {
    Block lanes = work.block;
    Loops.Bounded bounded = work.tuning.plain();
    for (int row = first; row < lanes.rows; ) {
      int misfit = lanes.nextMisfit(row);
      int end = Math.min(misfit, row + window);
      int within = row;
      if (bounded != null && row < end && boundedTries.isDue()) {
        within = work.run(bounded.stages(), row, end);
        if (within < end && fillNulls(lanes)) {
          row = within;
          continue;
        }
        boundedTries.tried(within > row);
      }
      int done = work.run(work.loops.checked, within, end);
      unsuitedRows += bounded == null ? 0 : done - within;
      streak = done > row ? 0 : streak;
      window = done == end ? Math.min(2 * window, BLOCK) : Math.max(2 * (done - row), 1);
      row = done;
      if (done == end ? end == misfit : !fillNulls(lanes)) {
        int last =
            Math.min(
                row + 1 + (streak < LONG_STREAK || row == misfit ? 0 : streak / 2), lanes.rows);
        for (; row < last; row++, streak++) {
          exact(work.batch, work.sink, lanes.base + row);
        }
      }
    }
  }

  /** Fills the block's null cells, and returns whether they were not filled before. */
  private boolean fillNulls(Block lanes) {
    if (!hasNulls || blocksToFill > 0) {
      return false;
    }
    blocksToFill = FILLED_BLOCKS;
    lanes.fillNulls();
    return true;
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
