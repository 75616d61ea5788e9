package org.arithjit.column;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The exact sum of floats: long runs of rows go through lanes, and single terms to the bins. */
final class FloatSum {
  /** Fewer rows take less time in the bins than a run does. */
  private static final int SHORTEST_RUN = FloatLanes.COUNT / 8;

  private final FloatBins bins = new FloatBins();

  /** Made only for many rows, since they cost more than a short sum. */
  private @Nullable FloatLanes lanes;

  /** Adds a finite float. */
  void add(double value) {
    bins.add(value);
  }

  /**
   * Adds the rows of a column of floats that are not null, and raises for one that is not finite.
   */
  void add(ColumnData column, double[] values, int from, int to) {
    if (lanes == null && to - from >= 2 * FloatLanes.COUNT) {
      lanes = new FloatLanes(bins);
    }
    int row = from;
    while (lanes != null && to - row >= SHORTEST_RUN) {
      int rows = Math.min(to - row, FloatLanes.COUNT);
      lanes.addRun(column, values, row, rows);
      row += rows;
    }
    for (; row < to; row++) {
      bins.add(column, values, row);
    }
  }

  void merge(FloatSum other) {
    bins.merge(other.emptied());
  }

  /** Returns the sum at the smallest scale that holds it. */
  BigDecimal value() {
    return emptied().value();
  }

  /** Moves the lanes into the bins, and returns those. */
  private FloatBins emptied() {
    if (lanes != null) {
      lanes.spill();
      lanes = null;
    }
    return bins;
  }
}
