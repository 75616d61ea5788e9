package org.arithjit.benchmarks.trials;

import java.util.Locale;

/** What one run of a case does, and what its figures are counted per. */
public enum Kind {
  /** One call for each row. They are too many for most branch predictors to learn. */
  CALL(1 << 14, "call"),
  /** One pass over columns that fills an array, as {@code evaluateInto} does. */
  BATCH(1 << 16, "row"),
  /** One pass that returns a new column. */
  EVALUATE(1 << 16, "row"),
  /** One pass that adds its results up. */
  SUM(1 << 16, "row"),
  /** Parsing, compiling and batches of ten million rows in all, once, in a new JVM. */
  COLD(1 << 16, "run"),
  /** Parsing and compiling, then one call for each row, in a warm JVM. */
  COMPILE(1, "expression"),
  /** As {@link #COMPILE}, but once, in a JVM that has not yet loaded the contestant. */
  FIRST(1, "expression"),
  /** Parsing, compiling and one call, where the size is that of the expression. */
  GROWTH(1000, "node");

  private final int size;
  private final String unit;

  Kind(int size, String unit) {
    this.size = size;
    this.unit = unit;
  }

  public int defaultSize() {
    return size;
  }

  public String unit() {
    return unit;
  }

  boolean readsColumns() {
    return this == BATCH || this == EVALUATE || this == SUM || this == COLD;
  }

  boolean runsOnce() {
    return this == COLD || this == FIRST;
  }

  /** Returns how many forks a full run needs. A cold start gives only one figure for each. */
  public int forks() {
    return this == COLD ? 5 : this == FIRST ? 3 : 1;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
