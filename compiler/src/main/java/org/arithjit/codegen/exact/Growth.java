package org.arithjit.codegen.exact;

import java.util.HashMap;
import java.util.Map;
import org.arithjit.analysis.Node;
import org.arithjit.runtime.Bitwise;
import org.arithjit.runtime.Conversion;
import org.arithjit.runtime.Domain;
import org.arithjit.runtime.Integral;
import org.arithjit.runtime.Limits;
import org.arithjit.runtime.Operation;
import org.arithjit.runtime.Places;
import org.arithjit.runtime.Rounding;
import org.arithjit.runtime.Sign;

/**
 * Finds the nodes that cannot reach a limit while the inputs are {@linkplain Limits#isOrdinary
 * ordinary}. A sum, a product, a quotient, a rounding or a short shift has at most the sizes of its
 * operands together, and one more. Sizes are counted in ordinary ones.
 */
final class Growth {
  private final int room;
  private final Map<Node, Integer> sizes = new HashMap<>();

  Growth(Limits limits) {
    this.room = limits.ordinaryRoom();
  }

  /** Takes the next node of a method, and returns whether it is within the limits. */
  boolean take(Node node) {
    int size = 1;
    if (node.kind() == Node.Kind.SELECT) {
      size = Math.max(size(node.operand(1)), size(node.operand(2)));
    } else if (node.kind() == Node.Kind.APPLY && growsSlowly(node)) {
      for (Node operand : node.operands()) {
        size += size(operand);
      }
    } else if (node.kind() != Node.Kind.VARIABLE) {
      return false;
    }
    sizes.put(node, Math.min(size, room + 1));
    return size <= room;
  }

  /** Takes one of the values of a chain of conditionals. */
  void choose(Node chain, Node value) {
    sizes.merge(chain, size(value), Math::max);
  }

  /** Takes a value that another method may have made. */
  void forget(Node node) {
    sizes.remove(node);
  }

  private int size(Node node) {
    boolean ordinary =
        node.isConstant()
            ? Limits.isOrdinary((Number) node.payload())
            : node.type().is(Domain.FLOAT);
    return ordinary ? 1 : sizes.getOrDefault(node, room + 1);
  }

  private static boolean growsSlowly(Node node) {
    Operation operation = node.operation();
    if (operation instanceof Places.Round
        || operation instanceof Places.Divide
        || operation == Bitwise.SHIFT_LEFT
        || operation == Bitwise.SHIFT_RIGHT) {
      Node last = node.operand(node.operands().size() - 1);
      return last.isConstant()
          && last.payload() instanceof Long count
          && Limits.isOrdinaryScale(count);
    }
    return operation instanceof Integral
        || operation instanceof Sign
        || operation instanceof Rounding
        || operation instanceof Conversion;
  }
}
