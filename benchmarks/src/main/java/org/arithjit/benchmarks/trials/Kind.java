package org.arithjit.benchmarks.trials;

import java.util.Locale;

/** What one run of a case does, and what its figures are counted per. */
public enum Kind {
  /** One call for each row. They are too many for a branch predictor to learn. */
  CALL(1 << 14, "call"),
  /** One pass over columns. */
  BATCH(1 << 16, "row"),
  /** One pass and the sum of its results, over enough rows to hide the start of a query. */
  SUM(1 << 21, "row"),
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

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
