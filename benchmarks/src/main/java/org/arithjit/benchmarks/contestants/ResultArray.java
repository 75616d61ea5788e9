package org.arithjit.benchmarks.contestants;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import org.arithjit.benchmarks.workloads.Workload.Signature;

/** The array that a loop or a batch fills with its results. */
public final class ResultArray {
  /** Decimals that are not cents are DECIMAL(38,18), in two words each. */
  private static final int WIDE_SCALE = 18;

  // The one that the signature does not call for is empty.
  final long[] longs;
  final double[] doubles;

  private final Signature signature;

  public ResultArray(Signature signature, int size) {
    this.signature = signature;
    this.longs = new long[holdsFloats() ? 0 : holdsWords() ? 2 * size : size];
    this.doubles = new double[holdsFloats() ? size : 0];
  }

  boolean holdsFloats() {
    return signature == Signature.DOUBLES;
  }

  boolean holdsWords() {
    return signature == Signature.DECIMALS;
  }

  public Number get(int row) {
    if (holdsWords()) {
      BigInteger low = new BigInteger(Long.toUnsignedString(longs[2 * row]));
      BigInteger high = BigInteger.valueOf(longs[2 * row + 1]);
      return new BigDecimal(high.shiftLeft(Long.SIZE).add(low), WIDE_SCALE);
    }
    return holdsFloats() ? Double.valueOf(doubles[row]) : signature.value(longs[row]);
  }

  /** Overwrites the results, so that those of an earlier run cannot pass for the next one's. */
  public void spoil() {
    Arrays.fill(longs, Long.MIN_VALUE);
    Arrays.fill(doubles, -Double.MAX_VALUE);
  }
}
