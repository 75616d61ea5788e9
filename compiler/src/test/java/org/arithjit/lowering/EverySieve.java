package org.arithjit.lowering;

import java.util.List;
import org.arithjit.analysis.Graph;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Plan;

/** Makes the passes of each sieve, whether they would pay or not. */
public final class EverySieve {
  private EverySieve() {}

  public static List<Picking> of(Graph graph, Bounds bounds, Layout layout) {
    Lowering lowering = Lowering.of(graph, bounds);
    Plan scalar = lowering.finish(layout);
    return Sieve.of(scalar).stream()
        .map(
            sieve ->
                new Picking(
                    LoopLowering.lower(scalar, null, sieve.first(lowering)),
                    LoopLowering.lower(scalar, null, sieve.second(lowering)),
                    100,
                    true))
        .toList();
  }
}
