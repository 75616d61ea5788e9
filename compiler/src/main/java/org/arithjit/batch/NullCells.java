package org.arithjit.batch;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.arithjit.WideRows;

/**
 * Copies a lane with one of its values in each null cell, or 1 if it has none. The loops compute on
 * whatever lies under a null, and a zero divisor or a NaN there would stop them.
 */
final class NullCells {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final MaskUnion union = new MaskUnion();
  private byte[] bytes = {};
  private int[] nulls = {};

  /** Copies some rows to the start of an array, which for wide ones has two words for each. */
  void fill(Object from, int offset, boolean[] mask, int first, Object to, int rows) {
    int count = find(mask, first, rows);
    int donor = 0;
    while (donor < rows && mask[first + donor]) {
      donor++;
    }
    boolean any = donor < rows;
    if (from instanceof WideRows words) {
      long[] pairs = (long[]) to;
      for (int row = 0; row < rows; row++) {
        pairs[2 * row] = words.low(offset + row);
        pairs[2 * row + 1] = words.high(offset + row);
      }
      for (int i = 0; i < count; i++) {
        pairs[2 * nulls[i]] = any ? pairs[2 * donor] : 1;
        pairs[2 * nulls[i] + 1] = any ? pairs[2 * donor + 1] : 0;
      }
      return;
    }
    System.arraycopy(from, offset, to, 0, rows);
    int[] found = nulls;
    if (to instanceof long[] longs) {
      long value = any ? longs[donor] : 1;
      for (int i = 0; i < count; i++) {
        longs[found[i]] = value;
      }
    } else if (to instanceof int[] ints) {
      int value = any ? ints[donor] : 1;
      for (int i = 0; i < count; i++) {
        ints[found[i]] = value;
      }
    } else if (to instanceof double[] doubles) {
      double value = any ? doubles[donor] : 1;
      for (int i = 0; i < count; i++) {
        doubles[found[i]] = value;
      }
    }
  }

  /** Lists the null rows, in no order, and returns how many there are. */
  private int find(boolean[] mask, int first, int rows) {
    byte[] set = inBytes(mask, first, rows);
    int[] found = nulls;
    int count = 0;
    for (int row = 0; row < rows; row += Long.SIZE) {
      // Bit k of byte j is for the row 8k + j.
      long bits = 0;
      for (int k = 0; k < Byte.SIZE; k++) {
        bits |= (long) WORDS.get(set, row + Long.BYTES * k) << k;
      }
      for (; bits != 0; bits &= bits - 1) {
        int bit = Long.numberOfTrailingZeros(bits);
        found[count++] = row + (bit & 7) * Long.BYTES + (bit >> 3);
      }
    }
    return count;
  }

  /** Only bytes can be read as words, and C2 converts whole vectors only at equal indexes. */
  private byte[] inBytes(boolean[] mask, int first, int rows) {
    if (nulls.length < rows) {
      nulls = new int[Math.max(rows, 2 * nulls.length)];
      bytes = new byte[nulls.length + Long.SIZE];
    }
    boolean[] from = union.copyOf(mask, first, rows);
    byte[] to = bytes;
    for (int row = 0; row < rows; row++) {
      to[row] = (byte) (from[row] ? 1 : 0);
    }
    // The last word is read whole.
    Arrays.fill(to, rows, rows + Long.SIZE, (byte) 0);
    return to;
  }
}
