package org.arithjit.codegen.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.ir.Range;

/** Sends wide inputs through spares, since a vector kernel needs an array for each word. */
final class Unpacking {
  private Unpacking() {}

  /** Returns a loop for each wide input that copies it, which is quicker than one for all. */
  static List<Kernel> inputs(Plan plan, Routes routes) {
    Map<Integer, List<Op>> byColumn = new TreeMap<>();
    PlanBuilder builder = new PlanBuilder();
    for (Op op : plan.ops()) {
      if (op.code() == Opcode.INPUT && plan.layout().isWideInput(op.index())) {
        int lane = op.index();
        Op word = builder.input(lane, Op.Sort.LONG, Range.FULL);
        byColumn
            .computeIfAbsent(Layout.columnOf(lane), unused -> new ArrayList<>())
            .add(builder.pure(Opcode.STORE, Op.Sort.NONE, routes.reroute(lane), word));
      }
    }
    List<Kernel> copies = new ArrayList<>();
    for (List<Op> ops : byColumn.values()) {
      copies.add(new StageLoop(LoopEmitter.cut(new Plan(ops, plan.layout()), null), ops));
    }
    return copies;
  }
}
