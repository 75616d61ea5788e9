package org.arithjit.oracle;

import static org.arithjit.oracle.Node.call;

import java.util.ArrayList;
import java.util.List;

/** Lists every expression of one or two operators over a small alphabet. */
public final class SmallTrees {
  private static final List<Node> LEAVES = read("X, Y, 0, -7, 4611686018427387904, 0d0.50, 0.5");
  private static final List<String> UNARY =
      List.of("-", "abs", "sign", "round", "integer", "float", "decimal");
  private static final List<String> BINARY =
      List.of("+", "-", "*", "/", "//", "mod", "max", "coalesce");

  /** One that the data decides, one that ranges do, and one that only narrow bounds do. */
  private static final List<Node> CONDITIONS = read("Y > 0, max(Y, 1) > 0, abs(Y) < 1099511627776");

  private SmallTrees() {}

  public static List<Node> ofOneOperator() {
    return combined(LEAVES, true);
  }

  public static List<Node> ofTwoOperators() {
    return combined(ofOneOperator(), false);
  }

  /** Puts each inner tree under each operator, on either side of each leaf. */
  private static List<Node> combined(List<Node> inner, boolean areLeaves) {
    List<Node> trees = new ArrayList<>();
    for (Node x : inner) {
      UNARY.forEach(name -> trees.add(call(name, x)));
      for (Node leaf : LEAVES) {
        addPairs(trees, x, leaf);
        if (!areLeaves) {
          addPairs(trees, leaf, x);
        }
      }
    }
    // Constants alone are folded by the interpreter's own code.
    trees.removeIf(tree -> tree.variables().isEmpty());
    return trees;
  }

  private static void addPairs(List<Node> trees, Node x, Node y) {
    BINARY.forEach(name -> trees.add(call(name, x, y)));
    CONDITIONS.forEach(condition -> trees.add(call(";", call("->", condition, x), y)));
  }

  private static List<Node> read(String list) {
    return ((Node.Call) Reader.read("list(" + list + ")")).arguments();
  }
}
