package org.arithjit.codegen.loop;

import org.arithjit.ir.Fold;
import org.arithjit.ir.Range;

/**
 * Tests a whole lane at once, so that the loop beside it needs no test. Each stops at the first row
 * that fails. They gather eight parts of a block in one step, since C2 is slow at each step of a
 * reduction, and vectorizes only parts at constant distances.
 */
abstract class LaneGuard extends Kernel {
  private static final int BLOCK = 1 << Fold.ROW_BITS;
  private static final int N = BLOCK / 8;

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
      long any = 0;
      if (to - from == BLOCK) {
        any = k == 0 ? or(x, from) : or(x, from, k);
      } else {
        for (int i = from; i < to; i++) {
          any |= x[i] + k;
        }
      }
      return any >>> range.width() == 0;
    }

    private static long or(long[] x, int from) {
      long any = 0;
      for (int i = from; i < from + N; i++) {
        any |=
            ((x[i] | x[i + N]) | (x[i + 2 * N] | x[i + 3 * N]))
                | ((x[i + 4 * N] | x[i + 5 * N]) | (x[i + 6 * N] | x[i + 7 * N]));
      }
      return any;
    }

    private static long or(long[] x, int from, long k) {
      long any = 0;
      for (int i = from; i < from + 2 * N; i++) {
        any |= ((x[i] + k) | (x[i + 2 * N] + k)) | ((x[i + 4 * N] + k) | (x[i + 6 * N] + k));
      }
      return any;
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
      double sum = 0;
      if (to - from == BLOCK) {
        for (int i = from; i < from + N; i++) {
          sum +=
              ((x[i] + x[i + N]) + (x[i + 2 * N] + x[i + 3 * N]))
                  + ((x[i + 4 * N] + x[i + 5 * N]) + (x[i + 6 * N] + x[i + 7 * N]));
        }
      } else {
        for (int i = from; i < to; i++) {
          sum += x[i];
        }
      }
      return Double.isFinite(sum);
    }

    @Override
    boolean passes(Object array, int index) {
      return Double.isFinite(((double[]) array)[index]);
    }
  }
}
