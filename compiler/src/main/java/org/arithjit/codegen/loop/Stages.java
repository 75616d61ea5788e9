package org.arithjit.codegen.loop;

import java.util.List;
import org.arithjit.codegen.Blueprint;
import org.arithjit.codegen.ClassDefiner;
import org.arithjit.codegen.Partition;
import org.arithjit.ir.Op;
import org.arithjit.ir.Plan;

/**
 * A plan as loops over rows. A large plan is cut into stages, which pass values on through spare
 * {@code long} lanes after the plan's own.
 */
public final class Stages {
  private final Kernel[] kernels;
  private final int spares;

  private Stages(Partition<Op> partition, List<Blueprint> blueprints) {
    kernels = new Kernel[blueprints.size()];
    for (int i = 0; i < kernels.length; i++) {
      kernels[i] = ClassDefiner.instantiate(blueprints.get(i), Kernel.class);
    }
    spares = partition.slots();
  }

  /** Generates plain loops, which stop at the first row that gives up. */
  public static Stages scalar(Plan plan) {
    Partition<Op> partition = LoopEmitter.partition(plan);
    return new Stages(partition, LoopEmitter.generate(plan, partition));
  }

  /**
   * Generates vector loops, which do all rows or, if any gives up, none. They need a multiple of
   * {@link VectorApi#LANES} rows.
   */
  public static Stages vector(Plan plan) {
    Partition<Op> partition = VectorEmitter.partition(plan);
    return new Stages(partition, VectorEmitter.generate(plan, partition));
  }

  public static List<Blueprint> blueprints(Plan plan, boolean vector) {
    return vector
        ? VectorEmitter.generate(plan, VectorEmitter.partition(plan))
        : LoopEmitter.generate(plan, LoopEmitter.partition(plan));
  }

  public int spares() {
    return spares;
  }

  /** Runs as {@link Kernel#run} does. */
  public int run(Object[] arrays, int[] offsets, int from, int to) {
    int done = to;
    for (int i = 0; i < kernels.length && done > from; i++) {
      done = kernels[i].run(arrays, offsets, from, done);
    }
    return done;
  }
}
