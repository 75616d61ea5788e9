package org.arithjit.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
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

  /**
   * Returns this graph with some variables made not nullable. Most columns have zeros under their
   * nulls, so a divisor is made odd there.
   *
   * @param hidesDigits tells the variables that seem to have something else there
   */
  public Graph relieved(IntPredicate variables, IntPredicate hidesDigits) {
    List<Shape> relieved = new ArrayList<>(shapes);
    BitSet divisors = Divisors.of(this);
    for (int i = 0; i < shapes.size(); i++) {
      Shape shape = shapes.get(i);
      if (shape.nullable() && variables.test(i)) {
        boolean odd =
            divisors.get(i) && !shape.isMixed() && !shape.mayHoldFloats() && !hidesDigits.test(i);
        relieved.set(i, shape.with(odd ? Shape.Nulls.ODD : Shape.Nulls.UNSEEN));
      }
    }
    return relieved.equals(shapes) ? this : Analyzer.analyze(formula, relieved);
  }

  /** An expression's result, or a program's outcome. */
  public Node last() {
    return nodes.get(nodes.size() - 1);
  }
}
