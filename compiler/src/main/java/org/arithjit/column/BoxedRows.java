package org.arithjit.column;

import org.jspecify.annotations.Nullable;

/** The rows of a result that its primitive array cannot hold. */
final class BoxedRows {
  private static final int PAGE = ColumnWriter.STRIPE;

  private final @Nullable Number[] @Nullable [] pages;

  BoxedRows(int rows) {
    pages = new Number[rows / PAGE + 1][];
  }

  void put(int row, Number value) {
    @Nullable Number[] page = pages[row / PAGE];
    if (page == null) {
      page = new Number[PAGE];
      pages[row / PAGE] = page;
    }
    page[row % PAGE] = value;
  }

  @Nullable Number get(int row) {
    @Nullable Number[] page = pages[row / PAGE];
    return page == null ? null : page[row % PAGE];
  }

  /** Returns the first boxed row from {@code from} on, or {@code to} if none comes before it. */
  int next(int from, int to) {
    long row = from;
    while (row < to && get((int) row) == null) {
      row += pages[(int) row / PAGE] == null ? PAGE - row % PAGE : 1;
    }
    return (int) Math.min(row, to);
  }
}
