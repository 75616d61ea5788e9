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

/** Sends wide values through spares, since a vectorized loop needs an array for each word. */
final class Unpacking {
  private Unpacking() {}

  /** Whether a plan has inputs, and all are wide. */
  static boolean coversInputs(Plan plan) {
    List<Integer> lanes = lanes(plan, Opcode.INPUT);
    return !lanes.isEmpty() && lanes.stream().allMatch(plan.layout()::isWideInput);
  }

  /** Returns a loop for each wide input that copies it, which is quicker than one for all. */
  static List<Kernel> inputs(Plan plan, Routes routes) {
    Map<Integer, List<Op>> byColumn = new TreeMap<>();
    PlanBuilder builder = new PlanBuilder();
    for (int lane : lanes(plan, Opcode.INPUT)) {
      if (plan.layout().isWideInput(lane)) {
        Op word = builder.input(lane, Op.Sort.LONG, Range.FULL);
        byColumn
            .computeIfAbsent(Layout.columnOf(lane), unused -> new ArrayList<>())
            .add(builder.pure(Opcode.STORE, Op.Sort.NONE, routes.reroute(lane), word));
      }
    }
    List<Kernel> copies = new ArrayList<>();
    byColumn
        .values()
        .forEach(ops -> copies.add(new PlainLoop(LoopEmitter.cut(plan.layout(), ops), ops)));
    return copies;
  }

  /**
   * Has longs stored at the offset of the spares, as C2 needs, and returns the copies from there.
   */
  static List<Kernel> results(Plan plan, Routes routes) {
    List<Kernel> copies = new ArrayList<>();
    for (int lane : lanes(plan, Opcode.STORE)) {
      if (!Layout.isUpper(lane) && routes.element(lane) == long.class) {
        copies.add(new LaneCopy(routes.reroute(lane), lane));
      }
    }
    return copies;
  }

  private static List<Integer> lanes(Plan plan, Opcode code) {
    return plan.ops().stream().filter(op -> op.code() == code).map(Op::index).toList();
  }
}
