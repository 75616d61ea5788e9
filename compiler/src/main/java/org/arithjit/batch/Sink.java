package org.arithjit.batch;

import org.arithjit.column.ColumnWriter;
import org.jspecify.annotations.Nullable;

/** Where a thread puts its rows. This one is the whole result, which all threads share. */
class Sink {
  final ColumnWriter[] results;

  /** Null if every row is selected. */
  final boolean @Nullable [] selected;

  /** The row that index 0 stands for. */
  int origin;

  Sink(ColumnWriter[] results, boolean @Nullable [] selected) {
    this.results = results;
    this.selected = selected;
  }

  /** Prepares for a chunk of rows. */
  void open(int from, int to) {}

  /** Takes the chunk, which is complete. */
  void close() {}

  /** Writes what the exact path gave for a row. */
  final void put(int row, Object outcome, boolean holds) {
    for (int r = 0; r < results.length; r++) {
      Object value = outcome instanceof Number[] values ? values[r] : outcome;
      results[r].put(row - origin, value instanceof Number number ? number : null);
    }
    if (selected != null) {
      selected[row - origin] = holds;
    }
  }
}
