package org.arithjit.batch;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.arithjit.codegen.loop.Stages;

/** Learns which columns stop the loops by what lies under their nulls, and has those filled. */
final class NullFilling {
  /** Once filling null cells has helped a loop, this many blocks have theirs filled. */
  private static final int FILLED_BLOCKS = 256;

  private final Block block;
  private final List<ColumnDescription> described;

  /** The columns whose null cells are filled in this block. */
  private final BitSet filled = new BitSet();

  /** Those for which that has helped, and for how many more blocks it goes on. */
  private final BitSet toFill = new BitSet();

  private int blocksToFill;

  NullFilling(Block block, List<ColumnDescription> described) {
    this.block = block;
    this.described = described;
  }

  /** Fills a block that was just loaded, as far as that has helped before. */
  void nextBlock() {
    blocksToFill = Math.max(blocksToFill - 1, 0);
    if (blocksToFill == 0) {
      toFill.clear();
    }
    filled.clear();
    filled.or(toFill);
    for (int c = filled.nextSetBit(0); c >= 0; c = filled.nextSetBit(c + 1)) {
      block.fillNulls(c);
    }
  }

  /**
   * Fills the columns that may have stopped a loop. Returns whether there were any that were not
   * filled before.
   *
   * @param row where it stopped, or -1 if that is not known
   */
  boolean fillAt(int row) {
    boolean more = false;
    for (int c = 0; c < described.size(); c++) {
      if (isUnfilled(c) && (row < 0 || block.isNull(c, row))) {
        filled.set(c);
        block.fillNulls(c);
        more = true;
      }
    }
    return more;
  }

  /**
   * As {@link #fillAt}, after a guard that names no row. A filled column may cost more than the
   * loop, so the checked loops look for a row first, as one with a zero divisor.
   */
  boolean fillSuspects(Stages checked, int from, int to) {
    if (IntStream.range(0, described.size()).noneMatch(this::isUnfilled)) {
      return false;
    }
    int row = block.run(checked, from, to);
    return (row < to && fillAt(row)) || fillAt(-1);
  }

  /** Has the next blocks fill what this one did, since its rows then kept to the fastest loop. */
  void keepOn() {
    if (!filled.equals(toFill)) {
      toFill.or(filled);
      blocksToFill = FILLED_BLOCKS;
    }
  }

  private boolean isUnfilled(int c) {
    return described.get(c).lanes().nullable() && !filled.get(c);
  }
}
