package org.arithjit.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sums runs of floats in a loop that C2 vectorizes. Each row of a run goes to a lane of its own,
 * which keeps a rounded sum and the sum of its rounding errors. The little that is lost even then
 * goes to the bins. Terms of very different sizes lose much, which a further level of lanes takes.
 */
final class FloatLanes {
  /** More lanes save little on a row, and each takes time to empty. */
  static final int COUNT = 256;

  /** Taking this many losses of a run to the bins costs as much as a level. */
  private static final int MANY_LOST = COUNT / 16;

  /** Each holds about 100 bits. Terms that need more than these are best left to the bins. */
  private static final int MAX_LEVELS = 3;

  private static final double[] ZEROS = new double[COUNT];

  private final FloatBins bins;
  private final double[] run = new double[COUNT];
  private final List<Level> levels = new ArrayList<>(List.of(new Level()));

  FloatLanes(FloatBins bins) {
    this.bins = bins;
  }

  /** Adds up to {@link #COUNT} rows of a column, but for its nulls. */
  void addRun(ColumnData column, double[] values, int from, int rows) {
    load(column, values, from, rows);
    Arrays.fill(run, rows, COUNT, 0);
    for (Level level : levels) {
      level.take(run);
    }
    int lost = 0;
    for (int lane = nextLost(0); lane < COUNT; lane = nextLost(lane + 1), lost++) {
      if (Double.isFinite(run[lane])) {
        bins.add(run[lane]);
      } else {
        undo(lane);
        bins.add(column, values, from + lane);
      }
    }
    if (lost > MANY_LOST && levels.size() < MAX_LEVELS) {
      levels.add(new Level());
    }
  }

  /** Adds the lanes to the bins, which is the last use of them. */
  void spill() {
    for (Level level : levels) {
      for (int lane = 0; lane < COUNT; lane++) {
        bins.add(level.now.sums[lane]);
        bins.add(level.now.errors[lane]);
      }
    }
  }

  private void load(ColumnData column, double[] values, int from, int rows) {
    int first = column.offset() + from;
    boolean[] mask = column.mask();
    if (mask == null) {
      System.arraycopy(values, first, run, 0, rows);
      return;
    }
    int firstFlag = column.maskOffset() + from;
    for (int i = 0; i < rows; i++) {
      long presence = (mask[firstFlag + i] ? 1 : 0) - 1L;
      run[i] = Double.longBitsToDouble(Double.doubleToRawLongBits(values[first + i]) & presence);
    }
  }

  private void undo(int lane) {
    for (Level level : levels) {
      level.now.sums[lane] = level.before.sums[lane];
      level.now.errors[lane] = level.before.errors[lane];
    }
  }

  private int nextLost(int from) {
    int found = Arrays.mismatch(run, from, COUNT, ZEROS, from, COUNT);
    return found < 0 ? COUNT : from + found;
  }

  /** Each lane's share of the sum is exactly its two floats. */
  private static final class Shares {
    final double[] sums = new double[COUNT];
    final double[] errors = new double[COUNT];
  }

  private static final class Level {
    Shares now = new Shares();

    /** The shares before the last run, which a lane that overflows goes back to. */
    Shares before = new Shares();

    /** Adds each term to its lane, and leaves in its place what was lost. */
    void take(double[] terms) {
      Shares next = before;
      before = now;
      now = next;
      spread(terms, before.sums, before.errors, now.sums, now.errors);
    }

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
  }
}
