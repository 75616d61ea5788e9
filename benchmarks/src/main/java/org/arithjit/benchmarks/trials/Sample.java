package org.arithjit.benchmarks.trials;

import java.util.List;
import java.util.stream.Stream;

/**
 * The figures of one or more forks.
 *
 * @param nanos the time per unit of work in each measured iteration
 * @param bytes the allocation per unit in the fork that allocated most
 */
public record Sample(List<Double> nanos, double bytes, RowCounts rows) {
  /** How many batch rows each path computed in the measured iterations, as the engine counts. */
  public record RowCounts(long vector, long scalar, long exact) {
    public static final RowCounts NONE = new RowCounts(0, 0, 0);

    public long total() {
      return vector + scalar + exact;
    }

    RowCounts plus(RowCounts other) {
      return new RowCounts(vector + other.vector, scalar + other.scalar, exact + other.exact);
    }
  }

  public Sample {
    nanos = nanos.stream().sorted().toList();
  }

  /** Returns the median, which a pause of the machine does not move. */
  public double time() {
    return (nanos.get((nanos.size() - 1) / 2) + nanos.get(nanos.size() / 2)) / 2;
  }

  public Sample plus(Sample other) {
    return new Sample(
        Stream.concat(nanos.stream(), other.nanos.stream()).toList(),
        Math.max(bytes, other.bytes),
        rows.plus(other.rows));
  }
}
