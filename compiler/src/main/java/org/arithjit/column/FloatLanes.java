package org.arithjit.column;

import java.util.Arrays;

/**
 * Sums runs of floats in a loop that C2 vectorizes. Each row of a run goes to a lane of its own,
 * which keeps a rounded sum and the sum of its rounding errors. The little that is lost even then
 * goes to the bins.
 */
final class FloatLanes {
  static final int COUNT = 512;

  private static final double[] ZEROS = new double[COUNT];

  /** Each lane's share of the sum is exactly its two floats. */
  private static final class Shares {
    final double[] sums = new double[COUNT];
    final double[] errors = new double[COUNT];
  }

  private final FloatBins bins;
  private final double[] run = new double[COUNT];
  private Shares now = new Shares();

  /** The shares before the last run, which a lane that overflows goes back to. */
  private Shares before = new Shares();

  FloatLanes(FloatBins bins) {
    this.bins = bins;
  }

  /** Adds {@link #COUNT} rows of a column, but for its nulls. */
  void addRun(ColumnData column, double[] values, int from) {
    load(column, values, from);
    Shares next = before;
    before = now;
    now = next;
    spread(run, before.sums, before.errors, now.sums, now.errors);
    for (int lane = nextLost(0); lane < COUNT; lane = nextLost(lane + 1)) {
      if (Double.isFinite(run[lane])) {
        bins.add(run[lane]);
      } else {
        now.sums[lane] = before.sums[lane];
        now.errors[lane] = before.errors[lane];
        bins.add(column, values, from + lane);
      }
    }
  }

  /** Adds the lanes to the bins, which is the last use of them. */
  void spill() {
    for (int lane = 0; lane < COUNT; lane++) {
      bins.add(now.sums[lane]);
      bins.add(now.errors[lane]);
    }
  }

  private void load(ColumnData column, double[] values, int from) {
    int first = column.offset() + from;
    boolean[] mask = column.mask();
    if (mask == null) {
      System.arraycopy(values, first, run, 0, COUNT);
      return;
    }
    int firstFlag = column.maskOffset() + from;
    for (int i = 0; i < COUNT; i++) {
      long presence = (mask[firstFlag + i] ? 1 : 0) - 1L;
      run[i] = Double.longBitsToDouble(Double.doubleToRawLongBits(values[first + i]) & presence);
    }
  }

  /** Adds each term to its lane, and leaves in its place what was lost. */
  private static void spread(
      double[] terms, double[] sums, double[] errors, double[] newSums, double[] newErrors) {
    for (int i = 0; i < COUNT; i++) {
      double term = terms[i];
      double sum = sums[i];
      double errorSum = errors[i];
      double newSum = sum + term;
      double error = roundedOff(sum, term, newSum);
      double newErrorSum = errorSum + error;
      newSums[i] = newSum;
      newErrors[i] = newErrorSum;
      terms[i] = roundedOff(errorSum, error, newErrorSum);
    }
  }

  /** Knuth's TwoSum: exactly {@code x + y - sum}, or not finite if any step is not. */
  private static double roundedOff(double x, double y, double sum) {
    double taken = sum - x;
    return (x - (sum - taken)) + (y - taken);
  }

  private int nextLost(int from) {
    int found = Arrays.mismatch(run, from, COUNT, ZEROS, from, COUNT);
    return found < 0 ? COUNT : from + found;
  }
}
