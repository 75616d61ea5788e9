package org.arithjit.batch;

import org.arithjit.WideRows;

/** Copies a lane with one of its values in each null cell, and no branch on the mask. */
final class NullCells {
  private NullCells() {}

  static void fill(
      Object from, int offset, boolean[] mask, int first, Object to, int rows, int donor) {
    if (from instanceof long[] longs) {
      long[] filled = (long[]) to;
      long value = longs[offset + donor];
      for (int row = 0; row < rows; row++) {
        filled[row] = blend(longs[offset + row], value, mask[first + row]);
      }
    } else if (from instanceof WideRows words) {
      long[] filled = (long[]) to;
      for (int row = 0; row < rows; row++) {
        int source = offset + (int) blend(row, donor, mask[first + row]);
        filled[2 * row] = words.low(source);
        filled[2 * row + 1] = words.high(source);
      }
    } else if (from instanceof int[] ints) {
      int[] filled = (int[]) to;
      int value = ints[offset + donor];
      for (int row = 0; row < rows; row++) {
        filled[row] = (int) blend(ints[offset + row], value, mask[first + row]);
      }
    } else {
      double[] doubles = (double[]) from;
      double[] filled = (double[]) to;
      long value = Double.doubleToRawLongBits(doubles[offset + donor]);
      for (int row = 0; row < rows; row++) {
        long bits = Double.doubleToRawLongBits(doubles[offset + row]);
        filled[row] = Double.longBitsToDouble(blend(bits, value, mask[first + row]));
      }
    }
  }

  private static long blend(long cell, long value, boolean isNull) {
    return cell ^ ((cell ^ value) & -(isNull ? 1 : 0));
  }
}
