package org.arithjit.batch;

import java.util.ArrayList;
import java.util.List;
import org.arithjit.codegen.loop.Stages;
import org.jspecify.annotations.Nullable;

/** The arrays that pass a block's values from stage to stage. All its loops share them. */
final class Spares {
  /**
   * A load waits for an earlier store whose address is alike in its last 12 bits. That can make a
   * short loop on floats three times slower, so each array is nine cache lines longer than a block.
   */
  private static final int STAGGER = 70;

  private final List<long[]> longs = new ArrayList<>();
  private final List<double[]> floats = new ArrayList<>();
  private final int rows;
  private @Nullable Stages served;

  Spares(int rows) {
    this.rows = rows;
  }

  /** Points the lanes from {@code first} on at arrays of the types that these loops take. */
  void serve(Stages stages, Object[] arrays, int first) {
    if (stages.equals(served)) {
      return;
    }
    served = stages;
    int longSpares = stages.spares() - stages.floatSpares();
    while (longs.size() < longSpares) {
      longs.add(new long[rows]);
    }
    while (floats.size() < stages.floatSpares()) {
      floats.add(new double[rows + STAGGER]);
    }
    for (int i = 0; i < stages.spares(); i++) {
      arrays[first + i] = i < longSpares ? longs.get(i) : floats.get(i - longSpares);
    }
  }
}
