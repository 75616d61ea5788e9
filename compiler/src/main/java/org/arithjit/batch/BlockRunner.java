package org.arithjit.batch;

import java.util.List;
import org.arithjit.codegen.loop.Stages;
import org.arithjit.codegen.loop.VectorApi;
import org.arithjit.column.ColumnData;
import org.arithjit.ir.Fold;
import org.jspecify.annotations.Nullable;

/**
 * One thread's scratch space for a specialization, and what it has learned of the data. That
 * outlives a batch, so that the same data does not pay for it again.
 */
final class BlockRunner {
  /** Small enough that a block which is done again is still in the first-level cache. */
  static final int BLOCK = 1 << Fold.ROW_BITS;

  /** HotSpot compiles a method after some hundred calls of about this many turns of its loop. */
  private static final int WARMING_VECTORS = 16;

  /** Once null cells have stopped a loop, this many blocks have theirs filled in advance. */
  private static final int FILLED_BLOCKS = 256;

  /** After this many exact rows on end, the next ones are not offered to the loops first. */
  private static final int LONG_STREAK = 16;

  private final Loops loops;
  private final Block block;
  private final boolean hasNulls;
  private final Backoff vectorTries = new Backoff();
  private final Backoff boundedTries = new Backoff();
  private Contest contest = new Contest();
  private Loops.@Nullable Bounded contestant;
  private int blocksToFill;

  /** How many rows the loops get at once, since their work past a row that gives up is lost. */
  private int window = BLOCK;

  BlockRunner(Loops loops, List<ColumnDescription> columns) {
    this.loops = loops;
    this.block = new Block(loops.layout, columns, loops.checked.spares());
    this.hasNulls = columns.stream().anyMatch(column -> column.lanes().nullable());
  }

  /** Computes a chunk block by block, each row on the fastest path that takes it. */
  void run(Chunk chunk) {
    ColumnData[] columns = chunk.batch.columns;
    Loops.Tuning tuning = loops.tuning(columns, chunk.size());
    try {
      for (int base = chunk.from; base < chunk.to; base += block.rows) {
        chunk.batch.requireNotInterrupted();
        block.load(columns, base, Math.min(block.capacity, chunk.to - base));
        Loops.Bounded kernel = tuning.vector();
        if (kernel != null && loops.contested) {
          contest(chunk, tuning, kernel);
        } else {
          compute(chunk, tuning, kernel, BLOCK);
        }
      }
    } finally {
      block.release();
    }
    if (chunk.unsuitedRows > chunk.size() / 4 || loops.isLacking(tuning)) {
      loops.reportUnsuited(tuning, columns, chunk.from, chunk.to);
    }
  }

  private void contest(Chunk chunk, Loops.Tuning tuning, Loops.Bounded kernel) {
    if (!kernel.equals(contestant)) {
      contestant = kernel;
      contest = new Contest();
    }
    boolean timed = contest.isTimed();
    long start = timed ? System.nanoTime() : 0;
    int slice = contest.isCold() ? WARMING_VECTORS * VectorApi.LANES : BLOCK;
    compute(chunk, tuning, contest.isVectorsTurn() ? kernel : null, slice);
    contest.ran(block.rows, timed ? System.nanoTime() - start : 0);
    if (timed) {
      loops.reportContest(kernel, contest.isLost());
    }
  }

  private void compute(
      Chunk chunk, Loops.Tuning tuning, Loops.@Nullable Bounded kernel, int slice) {
    chunk.sink.open(block);
    if (blocksToFill > 0) {
      block.fillNulls();
    }
    plain(chunk, tuning.plain(), kernel == null ? 0 : vector(chunk, kernel.stages(), slice));
    chunk.sink.close(block);
    blocksToFill = Math.max(blocksToFill - 1, 0);
  }

  /** Returns how many rows the vector kernel did, a slice at a time. */
  private int vector(Chunk chunk, Stages kernel, int slice) {
    int end = block.vectorRows();
    int row = 0;
    if (end > 0 && vectorTries.isDue()) {
      while (row < end) {
        int done = loop(chunk, kernel, row, Math.min(row + slice, end));
        if (done == row && !fillNulls()) {
          break;
        }
        row = done;
      }
      vectorTries.tried(row == end);
      chunk.trippedBlocks += row == end ? 0 : 1;
    }
    chunk.vectorRows += row;
    chunk.unsuitedRows += end - row;
    return row;
  }

  /** Computes the rest of a block in plain loops, and on the exact path what they give up on. */
  private void plain(Chunk chunk, Loops.@Nullable Bounded bounded, int first) {
    int row = first;
    while (row < block.rows) {
      int misfit = block.nextMisfit(row);
      if (row == misfit) {
        chunk.computeExactly(block.base + row++);
        continue;
      }
      int end = Math.min(misfit, row + window);
      int within = bounded == null ? row : withinBounds(chunk, bounded.stages(), row, end);
      int done = loop(chunk, loops.checked, within, end);
      chunk.unsuitedRows += bounded == null ? 0 : done - within;
      chunk.streak = done > row ? 0 : chunk.streak;
      window = done == end ? Math.min(2 * window, BLOCK) : Math.max(2 * (done - row), 1);
      row = done;
      if (done < end && !fillNulls()) {
        int ahead = chunk.streak < LONG_STREAK ? 0 : chunk.streak / 2;
        for (int last = Math.min(row + ahead, block.rows - 1); row <= last; row++) {
          chunk.computeExactly(block.base + row);
        }
      }
    }
  }

  private int withinBounds(Chunk chunk, Stages bounded, int from, int to) {
    if (!boundedTries.isDue()) {
      return from;
    }
    int done = loop(chunk, bounded, from, to);
    if (done < to && fillNulls()) {
      done = loop(chunk, bounded, done, to);
    }
    boundedTries.tried(done > from);
    return done;
  }

  /** Runs loops on some rows of the block, and returns the first that is not done. */
  private int loop(Chunk chunk, Stages stages, int from, int to) {
    int done = block.run(stages, from, to);
    if (done > from) {
      chunk.sink.took(block, from);
    }
    return done;
  }

  /** Fills the block's null cells, and returns whether they were not filled before. */
  private boolean fillNulls() {
    if (!hasNulls || blocksToFill > 0) {
      return false;
    }
    blocksToFill = FILLED_BLOCKS;
    block.fillNulls();
    return true;
  }
}
