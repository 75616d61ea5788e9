package org.arithjit.batch;

import org.arithjit.ir.Layout;
import org.jspecify.annotations.Nullable;

/**
 * Where a thread puts its rows: each block is opened, filled by loops and single rows, and closed.
 * Single rows may also come between blocks.
 */
interface Sink {
  /** The most rows that a block should have. */
  default int longestBlock() {
    return Integer.MAX_VALUE;
  }

  /** Points the lanes of the results. */
  default void open(Block block) {}

  /**
   * Takes the rows of the block that loops of a layout have just computed. Returns false, with none
   * taken, if what they left is too vague and the checked loops must run.
   */
  default boolean take(Block block, Layout written, int from, int to) {
    return true;
  }

  /** Takes what the exact path gave for a row. */
  void put(int row, Object outcome, boolean holds);

  default void close(Block block) {}

  /** Returns one result of what the exact path gave, or null. */
  static @Nullable Number result(Object outcome, int index) {
    return (outcome instanceof Number[] values ? values[index] : outcome) instanceof Number value
        ? value
        : null;
  }
}
