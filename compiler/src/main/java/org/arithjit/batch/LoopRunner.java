package org.arithjit.batch;

import java.util.Objects;
import org.arithjit.codegen.loop.Stages;
import org.arithjit.codegen.loop.VectorApi;
import org.jspecify.annotations.Nullable;

/** Takes one thread's blocks through one tier's loops: a kernel, bounded ones, and the checked. */
final class LoopRunner {
  /** Where the rows of a block go that the loops give up on. */
  interface Next {
    void take(Share share, int from, int to);
  }

  /** HotSpot compiles a method after some hundred calls of about this many turns of its loop. */
  private static final int WARMING_VECTORS = 16;

  /** After this many rows on end have given up, the next ones are not offered to the loops. */
  private static final int LONG_STREAK = 16;

  /** On fewer rows, a race favours the loop that the processor has just been running. */
  private static final int RACED_ROWS = 4 * Block.SHORT;

  private final Loops loops;
  private final Block block;
  private final Next next;
  private final Backoff vectorTries = new Backoff();
  private final Backoff pickingTries = new Backoff();
  private final Backoff boundedTries = new Backoff();

  /** The predicted loop against the other plain ones. The winner meets the kernel. */
  private final Contest predicting = new Contest();

  private Contest contest = new Contest();
  private Loops.@Nullable Bounded contestant;
  private Loops.@Nullable Bounded latest;

  /** How many rows the loops get at once, since their work past a row that gives up is lost. */
  private int window;

  // The rows led since the loops were last told, and those of them that were passed on.
  private int counted;
  private int givenUp;

  // Of the present share: its loops, the rows led, and those of them that left the fastest loops.
  private Loops.@Nullable Tuning tuning;
  private int ledRows;
  private int unsuitedRows;
  private int streak;

  LoopRunner(Loops loops, Block block, Next next) {
    this.loops = loops;
    this.block = block;
    this.next = next;
    this.window = block.capacity;
  }

  /** Loads a block and computes it. Returns whether its rows kept within their bounds. */
  boolean lead(Share share, int base, int longest) {
    Loops.Tuning now = tuning != null ? tuning : retune(share);
    tuning = now;
    int unsuitedBefore = unsuitedRows;
    Loops.Bounded kernel = now.vector();
    Loops.Bounded fastest = kernel != null ? kernel : now.plain();
    boolean few = fastest != null && fastest.stages().wantsFewRows();
    int length = few ? Math.min(longest, Block.SHORT) : longest;
    // These rounds come first, or a kernel that leads would keep the loop from ever getting warm.
    if (predicts(now) && predicting.isTimed()) {
      load(share, base, Math.min(length, RACED_ROWS));
      predicting.start();
      compute(share, now, null, block.rows);
    } else if (kernel != null && loops.contested) {
      contest(share, base, length, now, kernel);
    } else {
      load(share, base, length);
      compute(share, now, kernel, block.rows);
    }
    if (predicts(now)) {
      predicting.stop(block.rows);
    }
    ledRows += block.rows;
    counted += block.rows;
    if (counted >= Block.SHORT) {
      reportGivenUp();
    }
    return unsuitedRows == unsuitedBefore;
  }

  private boolean predicts(Loops.Tuning now) {
    return now.predicted() != null && (now.vector() == null || loops.contested);
  }

  private void reportGivenUp() {
    tuning = loops.reportGivenUp((double) givenUp / counted) ? null : tuning;
    counted = 0;
    givenUp = 0;
  }

  /** New loops owe nothing to the failures of the old. */
  private Loops.Tuning retune(Share share) {
    Loops.Tuning now = loops.tuning(share.batch.columns, share.size());
    if (!Objects.equals(now.plain(), latest)) {
      latest = now.plain();
      streak = 0;
      boundedTries.tried(true);
      vectorTries.tried(true);
    }
    return now;
  }

  /** Computes some rows of a block that another tier leads. */
  void follow(Share share, int from, int to) {
    plain(share, null, from, to);
  }

  /** Ends a share, whose rows may show that other bounds would suit the data better. */
  void finish(Share share) {
    Loops.Tuning used = tuning;
    boolean unsuited = unsuitedRows > ledRows / 4;
    tuning = null;
    ledRows = 0;
    unsuitedRows = 0;
    streak = 0;
    if (used != null && (unsuited || loops.isLacking(used))) {
      loops.reportUnsuited(used, share.batch.columns, share.from, share.to);
    }
  }

  private void load(Share share, int base, int length) {
    block.load(share.batch.columns, base, Math.min(length, share.to - base));
  }

  private void contest(Share share, int base, int length, Loops.Tuning now, Loops.Bounded kernel) {
    if (!kernel.equals(contestant)) {
      contestant = kernel;
      contest = new Contest();
    }
    boolean timed = contest.isTimed();
    load(share, base, timed ? Math.min(length, Block.SHORT) : length);
    contest.start();
    int slice = contest.isCold() ? WARMING_VECTORS * VectorApi.LANES : block.rows;
    compute(share, now, contest.isChallengersTurn() ? kernel : null, slice);
    contest.stop(block.rows);
    if (timed) {
      loops.reportContest(kernel, contest.isLost());
    }
  }

  private void compute(Share share, Loops.Tuning now, Loops.@Nullable Bounded kernel, int slice) {
    share.sink.open(block);
    int first = kernel == null ? 0 : vector(share, kernel.stages(), slice);
    Stages predicted = predicts(now) && predicting.isChallengersTurn() ? now.predicted() : null;
    first =
        predicted != null
            ? loop(share, predicted, first, block.nextMisfit(first))
            : inPasses(share, now.picking(), first);
    int passed = plain(share, now.plain(), first, block.rows);
    givenUp += passed;
    unsuitedRows += now.plain() != null && loops.mayTurnToAllDigits() ? passed : 0;
    share.sink.close(block);
  }

  /** Returns how many rows the vector kernel did, a slice at a time. */
  private int vector(Share share, Stages kernel, int slice) {
    int end = block.vectorRows();
    int row = 0;
    if (end > 0 && vectorTries.isDue()) {
      while (row < end) {
        int done = loop(share, kernel, row, Math.min(row + slice, end));
        if (done == row && !block.filling.fillSuspects(loops.checked, row, end)) {
          break;
        }
        row = done;
      }
      vectorTries.tried(row == end);
      share.trippedBlocks += row == end ? 0 : 1;
    }
    share.vectorRows += row;
    unsuitedRows += end - row;
    return row;
  }

  /** Tries two passes, if there are such loops, and returns the first row that is not done. */
  private int inPasses(Share share, @Nullable Stages picking, int from) {
    int to = block.nextMisfit(from);
    if (picking == null || from == to || !pickingTries.isDue()) {
      return from;
    }
    int done = block.run(picking, from, to);
    done = deliver(share, picking, from, done) ? done : from;
    pickingTries.tried(done == to);
    return done;
  }

  /** Computes some rows in plain loops, and returns how many of them they passed on. */
  private int plain(Share share, Loops.@Nullable Bounded bounded, int from, int to) {
    int passed = 0;
    int row = from;
    while (row < to) {
      int misfit = Math.min(block.nextMisfit(row), to);
      if (row == misfit) {
        share.computeExactly(block.base + row, block.base + row + 1);
        row++;
        continue;
      }
      int end = Math.min(misfit, row + window);
      int within = bounded == null ? row : withinBounds(share, bounded.stages(), row, end);
      // A row that has stopped a loop may well stop the next, after its early stages did the rest.
      int probed = within > row ? Math.min(within + 1, end) : within;
      int done = loop(share, loops.checked, within, probed);
      done = done < probed ? done : loop(share, loops.checked, done, end);
      unsuitedRows += bounded == null ? 0 : done - within;
      streak = done > row ? 0 : streak;
      window = done == end ? Math.min(2 * window, block.capacity) : Math.max(2 * (done - row), 1);
      row = done;
      if (done < end && !block.filling.fillAt(done)) {
        row = Math.min(done + 1 + (streak < LONG_STREAK ? 0 : streak / 2), to);
        streak += row - done;
        passed += row - done;
        next.take(share, done, row);
      }
    }
    return passed;
  }

  private int withinBounds(Share share, Stages bounded, int from, int to) {
    if (!boundedTries.isDue()) {
      return from;
    }
    int done = from;
    int start;
    boolean taken = true;
    do {
      start = done;
      done = block.run(bounded, start, to);
      if (!deliver(share, bounded, start, done)) {
        taken = false;
        done = loop(share, loops.checked, start, done);
      }
    } while (done < to && fillsNulls(start, done, to));
    boundedTries.tried(done > from && taken);
    return done;
  }

  /** A guard that trips has done no row, and does not tell which was at fault. */
  private boolean fillsNulls(int start, int done, int to) {
    return done > start
        ? block.filling.fillAt(done)
        : block.filling.fillSuspects(loops.checked, done, to);
  }

  /** Runs loops on some rows of the block, and returns the first that is not done. */
  private int loop(Share share, Stages stages, int from, int to) {
    int done = from == to ? to : block.run(stages, from, to);
    return deliver(share, stages, from, done) ? done : loop(share, loops.checked, from, done);
  }

  private boolean deliver(Share share, Stages stages, int from, int to) {
    return from == to || share.sink.take(block, stages.layout(), from, to);
  }
}
