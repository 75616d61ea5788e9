package org.arithjit.codegen.loop;

import org.arithjit.ir.Range;

/**
 * Tests a whole lane at once, so that the loop beside it needs no test. Each stops at the first row
 * that fails. They gather eight parts of the lane in one step, since C2 is slow at each step of a
 * reduction.
 */
abstract class LaneGuard extends Kernel {
  private static final int PARTS = 8;

  final int lane;

  private LaneGuard(int lane) {
    this.lane = lane;
  }

  /** Whether all elements from {@code from} up to {@code to} pass. It may err toward false. */
  abstract boolean allPass(Object array, int from, int to);

  abstract boolean passes(Object array, int index);

  @Override
  public final int run(Object[] arrays, int[] offsets, int from, int to) {
    Object array = arrays[lane];
    int offset = offsets[lane];
    if (allPass(array, offset + from, offset + to)) {
      return to;
    }
    int row = from;
    while (row < to && passes(array, offset + row)) {
      row++;
    }
    return row;
  }

  /** Passes longs within a range whose size is a power of two. */
  static final class Within extends LaneGuard {
    private final Range range;

    Within(int lane, Range range) {
      super(lane);
      this.range = range;
    }

    @Override
    boolean allPass(Object array, int from, int to) {
      long[] x = (long[]) array;
      long k = -range.min();
      int n = (to - from) / PARTS;
      long any = 0;
      for (int i = from; i < from + n; i++) {
        any |=
            (x[i] + k)
                | (x[i + n] + k)
                | (x[i + 2 * n] + k)
                | (x[i + 3 * n] + k)
                | (x[i + 4 * n] + k)
                | (x[i + 5 * n] + k)
                | (x[i + 6 * n] + k)
                | (x[i + 7 * n] + k);
      }
      for (int i = from + PARTS * n; i < to; i++) {
        any |= x[i] + k;
      }
      return any >>> range.width() == 0;
    }

    @Override
    boolean passes(Object array, int index) {
      return range.contains(((long[]) array)[index]);
    }
  }

  /** Passes finite floats. A sum is not finite if any term is not. */
  static final class Finite extends LaneGuard {
    Finite(int lane) {
      super(lane);
    }

    @Override
    boolean allPass(Object array, int from, int to) {
      double[] x = (double[]) array;
      int n = (to - from) / PARTS;
      double sum = 0;
      for (int i = from; i < from + n; i++) {
        sum +=
            ((x[i] + x[i + n]) + (x[i + 2 * n] + x[i + 3 * n]))
                + ((x[i + 4 * n] + x[i + 5 * n]) + (x[i + 6 * n] + x[i + 7 * n]));
      }
      for (int i = from + PARTS * n; i < to; i++) {
        sum += x[i];
      }
      return Double.isFinite(sum);
    }

    @Override
    boolean passes(Object array, int index) {
      return Double.isFinite(((double[]) array)[index]);
    }
  }
}
