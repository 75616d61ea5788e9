package org.arithjit.codegen.loop;

import java.util.stream.Stream;
import org.arithjit.codegen.Blueprint;
import org.jspecify.annotations.Nullable;

/** A loop over rows. */
public abstract class Kernel {
  /** Takes what a loop reads only to get it into the cache, so that C2 keeps those reads. */
  protected long touched;

  /**
   * Computes rows {@code from} up to {@code to}. A row of a lane is at {@code offsets[lane] + row}
   * in the array at {@code arrays[lane]}.
   *
   * @return the first row that is not done, or any less than {@code from} if none is
   */
  public abstract int run(Object[] arrays, int[] offsets, int from, int to);

  /** Returns how many of some rows a {@link RowList} has. */
  protected static int countListed(long[] list, int rows) {
    int listed = 0;
    for (int index = 0; index * Long.SIZE < rows; index++) {
      listed += Long.bitCount(list[index]);
    }
    return listed;
  }

  /** Returns the lanes that must be at one offset for C2 to vectorize the loop, or null. */
  int @Nullable [] lanesToAlign() {
    return null;
  }

  /** Generates the classes that stand behind this one. */
  Stream<Blueprint> blueprints() {
    return Stream.empty();
  }

  /** Returns the sum of some longs, or their OR. A kernel with {@link VectorFolds} calls this. */
  protected static long total(long[] ring, int from, int to, boolean adds) {
    long total = 0;
    for (int i = from; i < to; i++) {
      total = adds ? total + ring[i] : total | ring[i];
    }
    return total;
  }
}
