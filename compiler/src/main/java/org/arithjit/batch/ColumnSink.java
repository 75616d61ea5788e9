package org.arithjit.batch;

import org.arithjit.column.ColumnWriter;
import org.arithjit.ir.Layout;
import org.jspecify.annotations.Nullable;

/** Has the loops write straight into columns. Threads may share the columns. */
final class ColumnSink implements Sink {
  private final ColumnWriter[] results;

  /** True for each row that is not selected, or null if nobody asks. */
  private final boolean @Nullable [] rejected;

  /** The row that index 0 of the columns stands for. */
  private final int origin;

  ColumnSink(ColumnWriter[] results, boolean @Nullable [] rejected, int origin) {
    this.results = results;
    this.rejected = rejected;
    this.origin = origin;
  }

  @Override
  public void open(Block block) {
    for (int r = 0; r < results.length; r++) {
      int column = block.layout.column(r);
      block.point(column, results[r].storage(), block.base - origin);
      pointFlags(block, Layout.present(column), results[r].mask());
    }
    pointFlags(block, block.layout.holds(), rejected);
  }

  private void pointFlags(Block block, int lane, boolean @Nullable [] flags) {
    if (flags == null) {
      block.own(lane);
    } else {
      block.point(lane, flags, block.base - origin);
    }
  }

  @Override
  public boolean take(Block block, Layout written, int from, int to) {
    for (int r = 0; r < results.length; r++) {
      if (written.results().get(r).isWide()) {
        long[] excess = (long[]) block.own(Layout.upper(written.column(r)));
        results[r].storage().putExcess(excess, from, block.base - origin + from, to - from);
      }
    }
    return true;
  }

  @Override
  public void put(int row, Object outcome, boolean holds) {
    for (int r = 0; r < results.length; r++) {
      results[r].put(row - origin, Sink.result(outcome, r));
    }
    if (rejected != null) {
      rejected[row - origin] = !holds;
    }
  }

  @Override
  public void close(Block block) {
    for (int r = 0; r < results.length; r++) {
      block.nulls.mark(r);
    }
    if (rejected != null) {
      block.nulls.mark(results.length);
    }
  }
}
