package org.arithjit.codegen.loop;

import java.util.List;
import java.util.stream.Stream;
import org.arithjit.codegen.Partition.Costs;
import org.arithjit.codegen.Partition.Group;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.lowering.FloatPhase;

/** Cuts a plan around its {@link FloatPhase}, and that into loops which C2 vectorizes. */
final class FloatCuts {
  // C2 on JDK 17 vectorizes only loops up to a size, in which a step is 1 and a lane 3.
  private static final int MAX_SIZE = 40;
  private static final int LANE = 3;

  private FloatCuts() {}

  /**
   * Cuts a plan, and adds a copy of each column that the phase reads: C2 vectorizes only a loop
   * whose arrays of floats are all at one offset.
   */
  static Routes cut(FloatPhase.Ordered phases, List<Kernel> before) {
    Costs<Op> scalar = LoopEmitter.costs(null);
    Costs<Op> vector = new Costs<>(op -> 1, op -> op.isConstant() ? 0 : LANE, MAX_SIZE);
    // A formula of floats alone has only its inputs before the phase.
    List<Group<Op>> groups =
        Stream.of(
                new Group<>(phases.before(), scalar),
                new Group<>(phases.floats(), vector),
                new Group<>(phases.after(), scalar))
            .filter(group -> !group.items().stream().allMatch(Op::isLeaf))
            .toList();
    Routes routes = Routes.withFloatSpares(phases.plan(), groups);
    phases.floats().stream()
        .flatMap(op -> op.operands().stream())
        .filter(op -> op.code() == Opcode.INPUT)
        .distinct()
        .forEach(input -> before.add(new LaneCopy(input.index(), routes.reroute(input.index()))));
    return routes;
  }
}
