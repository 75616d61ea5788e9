package org.arithjit.lowering;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Node;
import org.arithjit.analysis.Shape;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Op;
import org.arithjit.ir.Op.Sort;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.ir.Range;
import org.arithjit.runtime.Scaled;

/** Reads a graph's variables from their lanes, within their bounds. */
final class Variables {
  /** An op cannot be cut in two methods, so it must stay small. */
  private static final int GUARD_GROUP = 16;

  private final Graph graph;
  private final Bounds bounds;
  private final PlanBuilder plan;
  private final Rules rules;

  Variables(Graph graph, Bounds bounds, PlanBuilder plan, Rules rules) {
    this.graph = graph;
    this.bounds = bounds;
    this.plan = plan;
    this.rules = rules;
  }

  /** Tests the bounds on entry. Inputs of one range share a guard, since one OR tests them all. */
  void guard() {
    Map<Range, List<Op>> groups = new LinkedHashMap<>();
    BitSet guarded = new BitSet();
    for (Node node : graph.nodes()) {
      if (node.kind() == Node.Kind.VARIABLE
          && bounds.narrows(node.index())
          && !guarded.get(node.index())) {
        guarded.set(node.index());
        Op input = bounded(node.index());
        groups.computeIfAbsent(input.range(), unused -> new ArrayList<>()).add(input);
      }
    }
    groups.forEach(
        (range, inputs) -> {
          for (int i = 0; i < inputs.size(); i += GUARD_GROUP) {
            plan.requireRange(inputs.subList(i, Math.min(i + GUARD_GROUP, inputs.size())), range);
          }
        });
    // A high word that is tested here takes no flag, and no second test in another branch.
    guarded.stream()
        .filter(this::isOneOfTwoWords)
        .forEach(index -> rules.integers.inOneWord(bounded(index), highWord(index)));
  }

  /** Returns the inputs that {@link #guard} reads for a variable that has bounds. */
  List<Op> guarded(int index) {
    return isOneOfTwoWords(index)
        ? List.of(bounded(index), highWord(index))
        : List.of(bounded(index));
  }

  Value value(int index) {
    Shape shape = graph.shapes().get(index);
    return switch (shape.form()) {
      case INT, LONG, BIG_INTEGER -> rules.exacts.integer(digits(index));
      case SCALED -> rules.exacts.decimal(digits(index), shape.scale());
      case MIXED -> rules.exacts.exact(digits(index), shape.scale(), ownScale(index));
      case DOUBLE -> rules.real(floatInput(index));
      case LONG_OR_DOUBLE ->
          new Value.Real(floatInput(index), plan.not(plan.less(ownScale(index), plan.constant(0))));
      case MIXED_OR_DOUBLE -> either(index, shape.scale());
      case BIG_DECIMAL, ANY ->
          throw new Unsupported(
              "the scale or domain of "
                  + graph.formula().variables().get(index)
                  + " is known only once there is a value");
    };
  }

  private Value either(int index, int scale) {
    Op lane = plan.input(Layout.value(index), Sort.LONG, Range.FULL);
    Op ownScale = plan.input(Layout.ownScale(index), Sort.LONG, new Range(Scaled.FLOAT, scale));
    Op integer = plan.constant(Scaled.INTEGER);
    Op isFloat = plan.less(ownScale, integer);
    return new Value.Either(
        isFloat,
        plan.fromBits(lane),
        rules.exacts.exact(Words.of(lane), scale, plan.select(isFloat, integer, ownScale)));
  }

  /** An input that is not nullable reaches a plan only if it has a value. */
  Op present(int index) {
    return graph.shapes().get(index).nullable()
        ? plan.less(mask(index), plan.constant(0))
        : plan.flag(true);
  }

  private Op mask(int index) {
    return plan.input(Layout.present(index), Sort.LONG, new Range(-1, 0));
  }

  private Op ownScale(int index) {
    Range scales = new Range(Scaled.INTEGER, graph.shapes().get(index).scale());
    return plan.input(Layout.ownScale(index), Sort.LONG, scales);
  }

  private Op floatInput(int index) {
    return rules.floats.mustBeFinite(plan.input(Layout.value(index), Sort.DOUBLE, Range.FULL));
  }

  private Words digits(int index) {
    if (bounds.boundsHighWord(index)) {
      return rules.integers.of(lowWord(index), bounded(index));
    }
    return isOneOfTwoWords(index) && !bounds.narrows(index)
        ? rules.integers.inOneWord(lowWord(index), highWord(index))
        : Words.of(lowWord(index));
  }

  /** Whether a wide variable is taken only where it fits a long. */
  private boolean isOneOfTwoWords(int index) {
    return graph.shapes().get(index).isWide() && !bounds.boundsHighWord(index);
  }

  private Op highWord(int index) {
    return plan.input(Layout.upper(index), Sort.LONG, Range.FULL);
  }

  private Op lowWord(int index) {
    Op word =
        bounds.boundsHighWord(index)
            ? plan.input(Layout.value(index), Sort.LONG, Range.FULL)
            : bounded(index);
    return graph.shapes().get(index).nulls() == Shape.Nulls.ODD
        ? plan.or(word, plan.wrapping(Opcode.ADD, mask(index), plan.constant(1)))
        : word;
  }

  /** Reads the lane that a variable's bounds are for. */
  private Op bounded(int index) {
    int lane = bounds.boundsHighWord(index) ? Layout.upper(index) : Layout.value(index);
    return plan.input(lane, Sort.LONG, bounds.range(index));
  }
}
