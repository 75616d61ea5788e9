package org.arithjit.codegen.loop;

import java.util.stream.Stream;
import org.arithjit.codegen.Blueprint;

/** A loop over rows. */
public abstract class Kernel {
  /**
   * Computes rows {@code from} up to {@code to}. A row of a lane is at {@code offsets[lane] + row}
   * in the array at {@code arrays[lane]}.
   *
   * @return the first row that is not done, or any less than {@code from} if none is
   */
  public abstract int run(Object[] arrays, int[] offsets, int from, int to);

  /** Generates the classes that stand behind this one. */
  Stream<Blueprint> blueprints() {
    return Stream.empty();
  }
}
