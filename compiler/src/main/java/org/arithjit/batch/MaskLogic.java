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

/**
 * A {@link Presence} as steps that each write a mask for a whole block.
 *
 * @param lacking for each output, the step that is set where a row lacks it, or -1 if the loops
 *     know
 */
record MaskLogic(List<Step> steps, List<Integer> lacking) {
  static final MaskLogic NONE = new MaskLogic(List.of(), List.of());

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

  /** Returns {@link #NONE} if one loop that does it all would be as fast. */
  static MaskLogic of(Presence presence) {
    return new Builder(presence).build();
  }

  private static final class Builder {
    private final Presence presence;
    private final List<Step> steps = new ArrayList<>();
    private final Map<Node, Truth> truths = new HashMap<>();
    private int gain;

    Builder(Presence presence) {
      this.presence = presence;
    }

    MaskLogic build() {
      for (Node node : presence.logic()) {
        Truth truth = take(node);
        if (truth == null || steps.size() > MAX_STEPS) {
          return NONE;
        }
        truths.put(node, truth);
      }
      List<Integer> lacking = new ArrayList<>();
      for (Node output : presence.outputs()) {
        lacking.add(output == null ? -1 : written(truth(output).not()));
      }
      return gain >= 0 ? new MaskLogic(steps, lacking) : NONE;
    }

    private int written(Truth truth) {
      return (truth.inverse ? add(new Both(truth, truth)) : truth).step;
    }

    private @Nullable Truth take(Node node) {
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
      if (scalar == null || !scalar.ops().stream().allMatch(Builder::testsOnlyInputs)) {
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
      return truth(node.operand(index));
    }

    private Truth truth(Node node) {
      return Objects.requireNonNull(truths.get(node));
    }

    private Truth add(Step step) {
      steps.add(step);
      return new Truth(steps.size() - 1, false);
    }
  }
}
