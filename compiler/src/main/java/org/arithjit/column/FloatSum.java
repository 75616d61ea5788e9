package org.arithjit.column;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The exact sum of floats: long runs of rows go through lanes, and single terms to the bins. */
final class FloatSum {
  private final FloatBins bins = new FloatBins();

  /** Made for the first run, since they cost more than a short sum. */
  private @Nullable FloatLanes lanes;

  /** Adds a finite float. */
  void add(double value) {
    bins.add(value);
  }

  /**
   * Adds the rows of a column of floats that are not null, and raises for one that is not finite.
   */
  void add(ColumnData column, double[] values, int from, int to) {
    int row = from;
    for (; to - row >= FloatLanes.COUNT; row += FloatLanes.COUNT) {
      lanes = lanes == null ? new FloatLanes(bins) : lanes;
      lanes.addRun(column, values, row);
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
