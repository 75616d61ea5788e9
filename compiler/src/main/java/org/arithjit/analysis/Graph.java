package org.arithjit.analysis;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A formula for given shapes, as one flat list in evaluation order. Branches are predicates on the
 * nodes, not structure, so the list can be cut anywhere and no later stage recurses.
 */
public record Graph(Formula formula, List<Shape> shapes, List<Node> nodes) {
  /** Lets tests see every graph. */
  public static volatile @Nullable Consumer<Graph> observer;

  /** The type of an expression's value. */
  public Type resultType() {
    return last().operand(0).type();
  }

  /** The type of an expression's value, or of each definition of a program. */
  public List<Type> resultTypes() {
    return nodes.stream()
        .filter(node -> node.kind() == Node.Kind.RESULT)
        .map(node -> node.operand(0).type())
        .toList();
  }

  /** Whether a row can fail a condition. */
  public boolean filters() {
    return formula.isCondition() && !last().operand(0).isTrue();
  }

  /** Whether a row can lack a result. */
  public boolean skips() {
    return nodes.stream()
        .anyMatch(node -> node.kind() == Node.Kind.RESULT && !node.operand(1).isTrue());
  }

  /** An expression's result, or a program's outcome. */
  public Node last() {
    return nodes.get(nodes.size() - 1);
  }
}
