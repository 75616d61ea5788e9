package org.arithjit.batch;

import java.util.Arrays;
import java.util.Objects;
import org.arithjit.column.ColumnWriter;
import org.arithjit.ir.Layout;
import org.jspecify.annotations.Nullable;

/** Has the loops store each block, and combines it while it is still in a cache. */
final class BufferingSink extends AggregatingSink {
  /** Shorter blocks show the cost of each, and longer ones that of their buffers. */
  private static final int ROWS = 4 * Block.SHORT;

  /** As long as the longest block so far, since many batches are short. */
  private ColumnWriter[] buffers = {};

  private int room;

  /** Null between blocks. */
  private @Nullable ColumnSink rows;

  BufferingSink(Specialization code) {
    super(code);
  }

  @Override
  public int longestBlock() {
    return ROWS;
  }

  @Override
  public void open(Block block) {
    if (block.rows > room) {
      room = block.rows;
      buffers = code.allocate(room, false);
    } else {
      Arrays.setAll(buffers, r -> buffers[r].reused(block.rows));
    }
    rows = new ColumnSink(buffers, null, block.base);
    rows.open(block);
  }

  @Override
  public boolean take(Block block, Layout written, int from, int to) {
    return Objects.requireNonNull(rows).take(block, written, from, to);
  }

  @Override
  public void put(int row, Object outcome, boolean holds) {
    if (rows == null) {
      super.put(row, outcome, holds);
    } else {
      rows.put(row, outcome, holds);
    }
  }

  @Override
  public void close(Block block) {
    Objects.requireNonNull(rows).close(block);
    rows = null;
    for (int r = 0; r < buffers.length; r++) {
      aggregates[r].add(buffers[r].finish(), block.base);
    }
  }
}
