package org.arithjit.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The variables whose nulls need no thought in each row, because a null only makes results null,
 * rows unselected and steps skipped.
 *
 * <p>A loop may then compute as if such a variable had some value, and apply its mask afterwards.
 * That hides no error: each step that the true row takes is taken too, on the same operands.
 */
public final class Strictness {
  /** The variables whose presence a truth value depends on, and those whose null decides it. */
  private record Flow(BitSet reads, BitSet falseIfNull, BitSet trueIfNull) {}

  private static final BitSet NONE = new BitSet();
  private static final Flow INDEPENDENT = new Flow(NONE, NONE, NONE);

  private final Map<Node, Flow> flows = new HashMap<>();
  private final BitSet strict = new BitSet();
  private final List<Flow> results = new ArrayList<>();
  private Flow outcome = INDEPENDENT;

  public Strictness(Graph graph) {
    for (int i = 0; i < graph.shapes().size(); i++) {
      strict.set(i, graph.shapes().get(i).nullable());
    }
    graph.nodes().forEach(this::take);
  }

  public boolean isStrict(int variable) {
    return strict.get(variable);
  }

  /** Returns the strict variables whose nulls make a result null. */
  public int[] nulling(int result) {
    return both(results.get(result).falseIfNull, strict).stream().toArray();
  }

  /** Returns the strict variables whose nulls keep a row from being selected. */
  public int[] rejecting() {
    return both(outcome.falseIfNull, strict).stream().toArray();
  }

  private void take(Node node) {
    Node when = node.when();
    Flow evaluated = when == null ? INDEPENDENT : flow(when);
    requireFalseIfNull(evaluated, evaluated);
    switch (node.kind()) {
      case PRESENT -> {
        BitSet own = new BitSet();
        own.set(node.index());
        flows.put(node, new Flow(own, own, NONE));
      }
      case NOT -> {
        Flow x = flow(node.operand(0));
        flows.put(node, new Flow(x.reads, x.trueIfNull, x.falseIfNull));
      }
      case AND, OR -> {
        Flow x = flow(node.operand(0));
        Flow y = flow(node.operand(1));
        BitSet reads = either(x.reads, y.reads);
        flows.put(
            node,
            node.kind() == Node.Kind.AND
                ? new Flow(
                    reads, either(x.falseIfNull, y.falseIfNull), both(x.trueIfNull, y.trueIfNull))
                : new Flow(
                    reads, both(x.falseIfNull, y.falseIfNull), either(x.trueIfNull, y.trueIfNull)));
      }
      case SELECT -> requireFalseIfNull(flow(node.operand(0)), evaluated);
      case RESULT -> {
        Flow present = flow(node.operand(1));
        requireFalseIfNull(present, present);
        results.add(present);
      }
      case OUTCOME -> {
        outcome = flow(node.operand(0));
        requireFalseIfNull(outcome, outcome);
      }
      default -> {}
    }
  }

  /** A variable that a truth value reads stays strict only if its null makes the gate false. */
  private void requireFalseIfNull(Flow read, Flow gate) {
    BitSet loose = (BitSet) read.reads.clone();
    loose.andNot(gate.falseIfNull);
    strict.andNot(loose);
  }

  private Flow flow(Node node) {
    return flows.getOrDefault(node, INDEPENDENT);
  }

  private static BitSet either(BitSet x, BitSet y) {
    BitSet union = (BitSet) x.clone();
    union.or(y);
    return union;
  }

  private static BitSet both(BitSet x, BitSet y) {
    BitSet common = (BitSet) x.clone();
    common.and(y);
    return common;
  }
}
