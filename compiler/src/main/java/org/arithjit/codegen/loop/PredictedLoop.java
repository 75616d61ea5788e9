package org.arithjit.codegen.loop;

import java.util.List;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Node;
import org.arithjit.codegen.Blueprint;
import org.arithjit.codegen.ClassBuilder;
import org.arithjit.codegen.flow.Schedule;
import org.arithjit.codegen.scalar.OpItems;
import org.arithjit.codegen.scalar.OpWriter;
import org.arithjit.ir.Fold;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.lowering.LoopLowering;
import org.arithjit.lowering.Picking;
import org.jspecify.annotations.Nullable;

/**
 * A loop that branches at each conditional, as one written by hand does. It beats blending only on
 * data whose branches the processor predicts, which only a race can tell.
 */
public final class PredictedLoop {
  /** After so many rows, another loop may repay the time to make it. Tests lower it. */
  public static volatile long threshold = 1 << 24;

  /** A longer turn hides the cost of turning. C2 counts a rare branch too, and so unrolls none. */
  private static final int SHORT = 30;

  private PredictedLoop() {}

  /** Whether there is a conditional. A filter alone gains nothing over two passes. */
  public static boolean suits(Graph graph, Plan scalar) {
    return graph.nodes().stream().anyMatch(node -> node.kind() == Node.Kind.SELECT)
        && Picking.mayPay(scalar);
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
    int budget =
        (ClassBuilder.METHOD_BUDGET - LoopEmitter.LANE_SIZE * routes.lanes(ops).length) / rows;
    Schedule<Op> schedule =
        new Schedule<>(ops, new OpItems(), LoopEmitter.costs(null).own(), budget);
    return schedule.parts() > 1
        ? null
        : Stages.single(
            plan.layout(), routes, aligned -> generate(routes, schedule, rows, aligned));
  }

  private static Blueprint generate(
      Routes routes, Schedule<Op> schedule, int rows, boolean aligned) {
    List<Op> ops = routes.stages().get(0);
    RowLoop loop = new RowLoop("RowLoop$Predicted", routes, ops, aligned);
    if (rows == 2) {
      loop.leaveOddRow();
    }
    return LoopEmitter.generate(
        loop,
        ops,
        aligned,
        emitter -> {
          for (int row = 0; row < rows; row++) {
            if (row > 0) {
              emitter.nextRow();
            }
            loop.code.push(0);
            schedule.write(0, loop.code, new Writer(emitter));
          }
        });
  }

  /** Reads a lane only in the branches that need it. */
  private static final class Writer extends OpWriter {
    private final LoopEmitter loop;

    Writer(LoopEmitter loop) {
      super(loop.ops);
      this.loop = loop;
    }

    @Override
    protected void read(Op op, int slot) {
      loop.read(op);
    }

    @Override
    public void compute(Op op) {
      if (op.isOutput() || op.code() == Opcode.REQUIRE_RANGE) {
        loop.emit(op);
      } else {
        ops.emitAlways(op);
      }
    }

    @Override
    public void pass(Op op, int slot) {
      throw new IllegalStateException("one part has no slots");
    }
  }
}
