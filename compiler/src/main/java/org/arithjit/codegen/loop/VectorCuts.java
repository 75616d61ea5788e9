package org.arithjit.codegen.loop;

import java.util.List;
import org.arithjit.codegen.Partition;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;

/** Cuts a vector plan into stages that C2 can inline whole. */
final class VectorCuts {
  /**
   * The API calls in one method. Each inlines into hundreds of nodes, and when C2 runs out of them
   * it boxes the remaining vectors, which is many times slower than scalar code. On JDK 17 that
   * starts at about 145. These also keep a method within the size that HotSpot compiles.
   */
  private static final int CALLS = 120;

  private VectorCuts() {}

  /**
   * Cuts a plan, and adds the copies that its narrow and wide lanes need before and after its
   * loops.
   */
  static Routes cut(Plan plan, List<Kernel> before, List<Kernel> after) {
    Routes routes =
        new Routes(
            plan, new Partition.Costs<>(VectorCuts::calls, op -> crossing(op, plan), CALLS), null);
    before.addAll(Unpacking.inputs(plan, routes));
    for (Op op : plan.ops()) {
      if (routes.isRepeat(op)) {
        continue;
      }
      Class<?> element = routes.lane(op) < 0 ? long.class : routes.element(routes.lane(op));
      if (op.code() == Opcode.INPUT && element == byte.class) {
        before.add(new LaneCopy(op.index(), routes.reroute(op.index())));
      } else if (op.code() == Opcode.STORE && (element == byte.class || element == boolean.class)) {
        after.add(new LaneCopy(routes.reroute(op.index()), op.index()));
      }
    }
    return routes;
  }

  /** Whether an op has no vector form, and so gets a plain loop of its own. */
  static boolean isScalar(Op op) {
    return op.isPut() || op.code() == Opcode.LOOKUP;
  }

  /** The further calls for a value that enters or leaves a stage. Spares hold floats as longs. */
  private static int crossing(Op op, Plan plan) {
    if (!op.isLeaf()) {
      return op.sort() == Op.Sort.DOUBLE ? 3 : 1;
    }
    Class<?> element = op.isConstant() ? long.class : plan.layout().element(op.index());
    return element == boolean.class || element == int.class ? 4 : 0;
  }

  private static int calls(Op op) {
    if (op.code() == Opcode.FOLD && op.operand(0).isConstant()) {
      return 0;
    } else if (isScalar(op)) {
      return CALLS + 1;
    }
    // What is gathered also starts from a constant, and is reduced at the end.
    boolean gathers = VectorEmitter.isGuard(op) || op.code() == Opcode.FOLD;
    return (gathers ? 3 : 1) + (int) op.operands().stream().filter(Op::isLeaf).count();
  }
}
