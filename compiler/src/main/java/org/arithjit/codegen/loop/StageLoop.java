package org.arithjit.codegen.loop;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.arithjit.codegen.Blueprint;
import org.arithjit.codegen.ClassDefiner;
import org.arithjit.ir.Op;
import org.jspecify.annotations.Nullable;

/**
 * A stage as a loop, in two forms that are generated on first use. C2 vectorizes a loop only if it
 * indexes all its arrays alike, and each offset takes a register, so columns at one offset get a
 * form of their own.
 */
final class StageLoop extends Kernel {
  /** Generates either form. */
  interface Emitter {
    Blueprint generate(boolean aligned);
  }

  private final Emitter emitter;
  private final int[] columns;
  private final int[] scratch;
  private volatile @Nullable Kernel aligned;
  private volatile @Nullable Kernel general;

  StageLoop(Routes routes, List<Op> stage) {
    this(routes, stage, aligned -> LoopEmitter.generate(routes, stage, aligned));
  }

  StageLoop(Routes routes, List<Op> stage, Emitter emitter) {
    this.emitter = emitter;
    int[] lanes = routes.lanes(stage);
    this.columns = Arrays.stream(lanes).filter(lane -> !routes.isScratch(lane)).toArray();
    this.scratch = Arrays.stream(lanes).filter(routes::isScratch).toArray();
  }

  @Override
  public int run(Object[] arrays, int[] offsets, int from, int to) {
    int shared = columns.length == 0 ? 0 : offsets[columns[0]];
    boolean alike =
        areAt(columns, offsets, shared)
            && areAt(scratch, offsets, 0)
            && to + shared <= RowLoop.MAX_ALIGNED_ROW;
    Kernel kernel = alike ? aligned : general;
    kernel = kernel != null ? kernel : generate(alike);
    int shift = alike && scratch.length == 0 ? shared : 0;
    return kernel.run(arrays, offsets, from + shift, to + shift) - shift;
  }

  @Override
  Stream<Blueprint> blueprints() {
    return Stream.of(emitter.generate(false));
  }

  private static boolean areAt(int[] lanes, int[] offsets, int offset) {
    for (int lane : lanes) {
      if (offsets[lane] != offset) {
        return false;
      }
    }
    return true;
  }

  private synchronized Kernel generate(boolean alike) {
    Kernel kernel = alike ? aligned : general;
    if (kernel == null) {
      kernel = ClassDefiner.instantiate(emitter.generate(alike), Kernel.class);
      if (alike) {
        aligned = kernel;
      } else {
        general = kernel;
      }
    }
    return kernel;
  }
}
