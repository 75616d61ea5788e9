package org.arithjit.codegen.loop;

import org.arithjit.ir.Range;

/**
 * Tests a whole lane at once, so that the loop before it needs no test. Each gathers eight parts of
 * a run in one step, since C2 is slow at each step of a reduction, and vectorizes only parts at
 * constant distances.
 */
final class LaneGuard {
  private static final int RUN = 1024;
  private static final int N = RUN / 8;

  /** An index that is masked by this cannot overflow, so that C2 sees the parts' distances. */
  private static final int LOWER = (1 << 30) - 1;

  private LaneGuard() {}

  /** Passes all rows if their longs are within a range whose size is a power of two, else none. */
  static final class Within extends Kernel {
    private final int lane;
    private final Range range;

    Within(int lane, Range range) {
      this.lane = lane;
      this.range = range;
    }

    @Override
    public int run(Object[] arrays, int[] offsets, int from, int to) {
      long[] x = (long[]) arrays[lane];
      long k = -range.min();
      long any = 0;
      int i = offsets[lane] + from;
      int end = offsets[lane] + to;
      for (; end - i >= RUN && i <= LOWER; i += RUN) {
        any |= k == 0 ? or(x, i) : or(x, i, k);
      }
      for (; i < end; i++) {
        any |= x[i] + k;
      }
      return any >>> range.width() == 0 ? to : from;
    }

    private static long or(long[] x, int first) {
      int from = first & LOWER;
      long any = 0;
      for (int i = from; i < from + N; i++) {
        any |=
            ((x[i] | x[i + N]) | (x[i + 2 * N] | x[i + 3 * N]))
                | ((x[i + 4 * N] | x[i + 5 * N]) | (x[i + 6 * N] | x[i + 7 * N]));
      }
      return any;
    }

    private static long or(long[] x, int first, long k) {
      int from = first & LOWER;
      long any = 0;
      for (int i = from; i < from + N; i++) {
        any |=
            ((x[i] + k) | (x[i + N] + k))
                | ((x[i + 2 * N] + k) | (x[i + 3 * N] + k))
                | (((x[i + 4 * N] + k) | (x[i + 5 * N] + k))
                    | ((x[i + 6 * N] + k) | (x[i + 7 * N] + k)));
      }
      return any;
    }
  }

  /** Stops at the first float that is not finite. A sum is not finite if any term is not. */
  static final class Finite extends Kernel {
    private final int lane;

    Finite(int lane) {
      this.lane = lane;
    }

    @Override
    public int run(Object[] arrays, int[] offsets, int from, int to) {
      double[] x = (double[]) arrays[lane];
      int offset = offsets[lane];
      int row = from;
      while (to - row >= RUN && Double.isFinite(sum(x, offset + row))) {
        row += RUN;
      }
      while (row < to && Double.isFinite(x[offset + row])) {
        row++;
      }
      return row;
    }

    private static double sum(double[] x, int from) {
      double sum = 0;
      for (int i = from; i < from + N; i++) {
        sum +=
            ((x[i] + x[i + N]) + (x[i + 2 * N] + x[i + 3 * N]))
                + ((x[i + 4 * N] + x[i + 5 * N]) + (x[i + 6 * N] + x[i + 7 * N]));
      }
      return sum;
    }
  }
}
