package org.arithjit.batch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Node;
import org.arithjit.analysis.Presence;
import org.arithjit.codegen.loop.Stages;
import org.arithjit.ir.Op;
import org.arithjit.ir.Plan;
import org.arithjit.lowering.Bounds;
import org.arithjit.lowering.LoopCost;
import org.arithjit.lowering.LoopLowering;
import org.arithjit.lowering.Lowering;
import org.arithjit.lowering.Tier;
import org.jspecify.annotations.Nullable;

/** A {@link Presence} as steps that each write a mask for a whole block. */
final class MaskLogic {
  /** A truth value: the mask of a step, or its inverse. */
  record Truth(int step, boolean inverse) {
    Truth not() {
      return new Truth(step, !inverse);
    }
  }

  sealed interface Step {}

  /** Set where a column is null. */
  record Nulls(int column) implements Step {}

  /** Set where a comparison fails. */
  record Fails(Stages loop) implements Step {}

  record Both(Truth x, Truth y) implements Step {}

  /** Each holds a block's mask. */
  private static final int MAX_STEPS = 64;

  /** In the units of {@link LoopCost}: what a loop saves by not reading a mask. */
  private static final int SPARED = 8;

  final List<Step> steps = new ArrayList<>();
  private final Map<Node, Truth> truths = new HashMap<>();
  private final List<@Nullable Node> outputs;
  private int gain;

  private MaskLogic(Presence presence) {
    outputs = presence.outputs();
  }

  /** Returns null if one loop that does it all would be as fast. */
  static @Nullable MaskLogic of(Presence presence) {
    MaskLogic logic = new MaskLogic(presence);
    for (Node node : presence.logic()) {
      Truth truth = logic.take(node, presence);
      if (truth == null || logic.steps.size() > MAX_STEPS) {
        return null;
      }
      logic.truths.put(node, truth);
    }
    return logic.gain >= 0 ? logic : null;
  }

  /** Returns where a row has an output, or null if the loops know that. */
  @Nullable Truth output(int output) {
    return output < outputs.size() ? truths.get(outputs.get(output)) : null;
  }

  private @Nullable Truth take(Node node, Presence presence) {
    return switch (node.kind()) {
      case PRESENT -> {
        gain += SPARED;
        yield add(new Nulls(node.index())).not();
      }
      case COMPARE -> compare(presence.alone(node));
      case NOT -> operand(node, 0).not();
      case AND -> add(new Both(operand(node, 0), operand(node, 1)));
      case OR -> add(new Both(operand(node, 0).not(), operand(node, 1).not())).not();
      default -> null;
    };
  }

  /** It takes every row, so only an input may stop it. On the wide tier few steps can. */
  private @Nullable Truth compare(@Nullable Graph graph) {
    Plan scalar =
        graph == null ? null : Lowering.checked(graph, Bounds.none(graph).on(Tier.WIDE), true);
    if (scalar == null || !scalar.ops().stream().allMatch(MaskLogic::testsOnlyInputs)) {
      return null;
    }
    Plan plan = LoopLowering.lower(scalar, null);
    gain -= LoopCost.of(plan, true);
    Stages loop = Stages.plain(plan);
    // Spares would lie in the lanes of the block's results.
    return loop.spares() > 0 ? null : add(new Fails(loop)).not();
  }

  private static boolean testsOnlyInputs(Op op) {
    return op.isOutput()
        || !op.hasEffect()
        || (op.operands().size() == 1 && op.operand(0).isLeaf());
  }

  private Truth operand(Node node, int index) {
    return Objects.requireNonNull(truths.get(node.operand(index)));
  }

  private Truth add(Step step) {
    steps.add(step);
    return new Truth(steps.size() - 1, false);
  }
}
