package org.arithjit.codegen.loop;

import java.util.List;
import org.arithjit.codegen.ClassDefiner;
import org.arithjit.ir.Op;
import org.jspecify.annotations.Nullable;

/**
 * A stage as a plain loop, in two forms that are generated on first use. C2 vectorizes a loop only
 * if it indexes all its arrays alike, so lanes at one offset get a form of their own.
 */
final class PlainLoop extends Kernel {
  private final Routes routes;
  private final List<Op> stage;
  private final int[] lanes;
  private volatile @Nullable Kernel aligned;
  private volatile @Nullable Kernel general;

  PlainLoop(Routes routes, List<Op> stage) {
    this.routes = routes;
    this.stage = stage;
    this.lanes = routes.lanes(stage);
  }

  @Override
  public int run(Object[] arrays, int[] offsets, int from, int to) {
    int shared = lanes.length == 0 ? 0 : offsets[lanes[0]];
    // Spare lanes start at 0, which a column does only in its first block.
    boolean alike = routes.spares() == 0;
    for (int i = 1; alike && i < lanes.length; i++) {
      alike = offsets[lanes[i]] == shared;
    }
    Kernel kernel = alike ? aligned : general;
    kernel = kernel != null ? kernel : generate(alike);
    return alike
        ? kernel.run(arrays, offsets, from + shared, to + shared) - shared
        : kernel.run(arrays, offsets, from, to);
  }

  private synchronized Kernel generate(boolean alike) {
    Kernel kernel = alike ? aligned : general;
    if (kernel == null) {
      kernel = ClassDefiner.instantiate(LoopEmitter.generate(routes, stage, alike), Kernel.class);
      if (alike) {
        aligned = kernel;
      } else {
        general = kernel;
      }
    }
    return kernel;
  }
}
