package org.arithjit.analysis;

import java.util.List;

/** Makes nodes that the analyzer never would. */
public final class Forged {
  private Forged() {}

  /** Returns an expression's result, as if it were never null. */
  public static Node alwaysPresent(Graph graph) {
    Node result = graph.last();
    List<Node> operands = List.of(result.operand(0), graph.nodes().get(0));
    return new Node(
        result.id(), result.kind(), result.payload(), operands, null, null, result.origin());
  }
}
