package org.arithjit.batch;

import org.arithjit.WideRows;

/**
 * Copies a lane with one of its values in each null cell. The loops compute on whatever lies under
 * a null, and a zero divisor or a NaN there would stop them.
 */
final class NullCells {
  private int[] nulls = {};

  /** Copies some rows to the start of an array, which for wide ones has two words for each. */
  void fill(Object from, int offset, boolean[] mask, int first, Object to, int rows) {
    int count = find(mask, first, rows);
    int donor = 0;
    while (donor < rows - 1 && mask[first + donor]) {
      donor++;
    }
    if (from instanceof WideRows words) {
      long[] pairs = (long[]) to;
      for (int row = 0; row < rows; row++) {
        pairs[2 * row] = words.low(offset + row);
        pairs[2 * row + 1] = words.high(offset + row);
      }
      for (int i = 0; i < count; i++) {
        pairs[2 * nulls[i]] = pairs[2 * donor];
        pairs[2 * nulls[i] + 1] = pairs[2 * donor + 1];
      }
      return;
    }
    System.arraycopy(from, offset, to, 0, rows);
    for (int i = 0; i < count; i++) {
      if (to instanceof long[] longs) {
        longs[nulls[i]] = longs[donor];
      } else if (to instanceof int[] ints) {
        ints[nulls[i]] = ints[donor];
      } else if (to instanceof double[] doubles) {
        doubles[nulls[i]] = doubles[donor];
      }
    }
  }

  /** Lists the null rows with no branch on the mask, and returns how many there are. */
  private int find(boolean[] mask, int first, int rows) {
    int[] found = nulls.length < rows ? new int[Math.max(rows, 2 * nulls.length)] : nulls;
    nulls = found;
    int count = 0;
    for (int row = 0; row < rows; row++) {
      found[count] = row;
      count += mask[first + row] ? 1 : 0;
    }
    return count;
  }
}
