package org.arithjit.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The logic on masks and comparisons that says which outputs a row has. An output is a result or,
 * after the last of those, that the row is selected.
 *
 * <p>With no {@code coalesce}, an output that a row has stays the same if each null is replaced by
 * any value. So a loop may compute on whatever lies under the nulls, and leave them to this logic.
 * That takes each step that the true row takes, on the same operands, unless the first half of an
 * and or an or now decides it. The steps of all second halves are therefore among the comparisons.
 *
 * @param logic the truth values in order; a comparison counts only where it is evaluated
 * @param outputs the truth value of each, or null if it rests on no mask
 */
public record Presence(Graph graph, List<Node> logic, List<@Nullable Node> outputs) {
  /** Returns null if no output rests on a mask, or if the loops need the masks themselves. */
  public static @Nullable Presence of(Graph graph) {
    if (graph.formula().steps().stream().anyMatch(step -> step.kind() == Step.Kind.COALESCE)) {
      return null;
    }
    List<@Nullable Node> outputs = outputs(graph);
    BitSet computed = new BitSet();
    for (Node output : outputs) {
      if (output != null) {
        computed.set(output.id());
      }
    }
    if (computed.isEmpty()) {
      return null;
    }
    for (int id = computed.length() - 1; id >= 0; id = computed.previousSetBit(id - 1)) {
      graph.nodes().get(id).operands().forEach(operand -> computed.set(operand.id()));
    }
    Set<Step> skippable = secondHalves(graph.formula());
    List<Node> logic = new ArrayList<>();
    for (Node node : graph.nodes()) {
      if (!computed.get(node.id())) {
        if (node.when() != null && skippable.contains(node.origin())) {
          return null;
        }
      } else if (!node.isNumber()) {
        logic.add(node);
      }
    }
    return new Presence(graph, logic, outputs);
  }

  private static List<@Nullable Node> outputs(Graph graph) {
    BitSet masked = new BitSet();
    List<@Nullable Node> outputs = new ArrayList<>();
    for (Node node : graph.nodes()) {
      switch (node.kind()) {
        case PRESENT -> masked.set(node.id());
        case AND, OR, NOT ->
            masked.set(node.id(), node.operands().stream().anyMatch(x -> masked.get(x.id())));
        case RESULT, OUTCOME -> {
          Node truth = node.operand(node.operands().size() - 1);
          outputs.add(masked.get(truth.id()) ? truth : null);
        }
        default -> {}
      }
    }
    return outputs;
  }

  private static Set<Step> secondHalves(Formula formula) {
    Set<Step> inside = new HashSet<>();
    int depth = 0;
    for (Step step : formula.steps()) {
      switch (step.kind()) {
        case AND, OR -> depth++;
        case END_AND, END_OR -> depth--;
        default -> {
          if (depth > 0) {
            inside.add(step);
          }
        }
      }
    }
    return inside;
  }

  /** Returns a comparison as a condition on columns with no nulls, or null if it computes. */
  public @Nullable Graph alone(Node comparison) {
    List<Step> steps = new ArrayList<>();
    for (Node operand : comparison.operands()) {
      if (operand.kind() == Node.Kind.VARIABLE) {
        steps.add(new Step(Step.Kind.VARIABLE, operand.index(), operand.payload(), -1, -1));
      } else if (operand.isConstant()) {
        steps.add(new Step(Step.Kind.CONSTANT, 0, operand.payload(), -1, -1));
      } else {
        return null;
      }
    }
    steps.add(new Step(Step.Kind.COMPARE, 0, comparison.payload(), -1, -1));
    steps.add(new Step(Step.Kind.REQUIRE, 0, Step.Kind.REQUIRE, -1, -1));
    Formula whole = graph.formula();
    return Analyzer.analyze(
        new Formula(steps, whole.variables(), List.of(), List.of(), true, whole.limits()),
        graph.shapes().stream().map(Shape::notNull).toList());
  }
}
