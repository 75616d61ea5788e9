package org.arithjit.codegen.loop;

import java.util.List;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Node;
import org.arithjit.analysis.Shape;
import org.arithjit.ir.Fold;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Op;
import org.arithjit.ir.Plan;
import org.arithjit.lowering.LoopLowering;
import org.arithjit.lowering.Picking;
import org.jspecify.annotations.Nullable;

/**
 * A checked loop that branches at each conditional, as one written by hand does. It beats blending
 * only on data whose branches the processor predicts, which only a race can tell.
 */
public final class PredictedLoop {
  /** After so many rows, another loop may repay the time to make it. Tests lower it. */
  public static volatile long threshold = 1 << 24;

  /** A longer turn hides the cost of turning. C2 counts a rare branch too, and so unrolls none. */
  private static final int SHORT = 30;

  private PredictedLoop() {}

  /** Whether it has a conditional, and each row its results: a filter is better left to picking. */
  public static boolean suits(Graph graph, Plan scalar) {
    Layout layout = scalar.layout();
    return graph.nodes().stream().anyMatch(node -> node.kind() == Node.Kind.SELECT)
        && Picking.mayPay(scalar)
        && !layout.filters()
        && layout.results().stream().noneMatch(Shape::nullable);
  }

  /** Returns null if it needs several methods. The loop may leave an odd last row undone. */
  public static @Nullable Stages of(Plan scalar, @Nullable Fold fold) {
    Plan plan = LoopLowering.keepingBranches(scalar, fold);
    Routes routes = LoopEmitter.cut(plan, null);
    if (routes.stages().size() > 1) {
      return null;
    }
    List<Op> ops = routes.stages().get(0);
    int rows = ops.size() <= SHORT ? 2 : 1;
    return Stages.single(
        plan.layout(),
        new StageLoop(
            routes,
            ops,
            aligned ->
                LoopEmitter.generate(
                    new RowLoop("RowLoop$Predicted", routes, ops, aligned), ops, aligned, rows)));
  }
}
