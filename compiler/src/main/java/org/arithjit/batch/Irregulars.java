package org.arithjit.batch;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rows of a result that its primitive array alone does not tell. */
final class Irregulars {
  /** A block never spans two pages, so only one thread writes to each. */
  private static final int PAGE = Worker.BLOCK;

  final byte @Nullable [] ownScales;
  private final @Nullable Number[] @Nullable [] pages;

  Irregulars(int rows, boolean scalesVary) {
    ownScales = scalesVary ? new byte[rows] : null;
    pages = new Number[rows / PAGE + 1][];
  }

  /** Keeps a value that does not fit the array. */
  void box(int row, Number value) {
    @Nullable Number[] page = pages[row / PAGE];
    if (page == null) {
      page = new Number[PAGE];
      pages[row / PAGE] = page;
    }
    page[row % PAGE] = value;
  }

  @Nullable Number boxed(int row) {
    @Nullable Number[] page = pages[row / PAGE];
    return page == null ? null : page[row % PAGE];
  }

  int ownScale(int row, int regular) {
    return ownScales == null ? regular : ownScales[row];
  }

  boolean isEmpty() {
    return ownScales == null && Arrays.stream(pages).allMatch(Objects::isNull);
  }
}
