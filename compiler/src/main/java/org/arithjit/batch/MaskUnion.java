package org.arithjit.batch;

/** Joins null masks. C2 ORs whole vectors only at equal indexes, so any others are copied first. */
final class MaskUnion {
  private boolean[] flagsCopy = {};
  private boolean[] maskCopy = {};

  /** Returns some rows of a mask from index 0, in an array that the next call uses again. */
  boolean[] copyOf(boolean[] mask, int offset, int rows) {
    maskCopy = copy(mask, offset, rows, maskCopy);
    return maskCopy;
  }

  /** Sets the flags, from index {@code first}, of the rows that a mask has set. */
  void or(boolean[] flags, int first, boolean[] mask, int offset, int rows) {
    if (first == offset) {
      or(flags, mask, first, first + rows);
      return;
    }
    boolean[] more = offset == 0 ? mask : copyOf(mask, offset, rows);
    if (first == 0) {
      or(flags, more, 0, rows);
    } else {
      flagsCopy = copy(flags, first, rows, flagsCopy);
      or(flagsCopy, more, 0, rows);
      System.arraycopy(flagsCopy, 0, flags, first, rows);
    }
  }

  private static void or(boolean[] flags, boolean[] mask, int from, int to) {
    for (int row = from; row < to; row++) {
      flags[row] |= mask[row];
    }
  }

  private static boolean[] copy(boolean[] mask, int offset, int rows, boolean[] used) {
    boolean[] copy = used.length < rows ? new boolean[Math.max(rows, 2 * used.length)] : used;
    System.arraycopy(mask, offset, copy, 0, rows);
    return copy;
  }
}
