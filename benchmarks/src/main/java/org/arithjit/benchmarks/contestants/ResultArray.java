package org.arithjit.benchmarks.contestants;

import java.util.Arrays;
import org.arithjit.benchmarks.workloads.Workload.Signature;

/** The array that a loop or a batch fills with its results. */
public final class ResultArray {
  // The one that the signature does not call for is empty.
  final long[] longs;
  final double[] doubles;

  private final Signature signature;

  public ResultArray(Signature signature, int size) {
    this.signature = signature;
    this.longs = new long[holdsFloats() ? 0 : size];
    this.doubles = new double[holdsFloats() ? size : 0];
  }

  boolean holdsFloats() {
    return signature == Signature.DOUBLES;
  }

  public Number get(int row) {
    return holdsFloats() ? Double.valueOf(doubles[row]) : signature.value(longs[row]);
  }

  /** Overwrites the results, so that those of an earlier run cannot pass for the next one's. */
  public void spoil() {
    Arrays.fill(longs, Long.MIN_VALUE);
    Arrays.fill(doubles, -Double.MAX_VALUE);
  }
}
