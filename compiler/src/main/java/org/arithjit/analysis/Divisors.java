package org.arithjit.analysis;

import java.util.BitSet;
import org.arithjit.runtime.Basic;
import org.arithjit.runtime.Division;
import org.arithjit.runtime.FloatBinary;
import org.arithjit.runtime.Fractional;
import org.arithjit.runtime.IsoDivision;
import org.arithjit.runtime.Operation;
import org.arithjit.runtime.Places;

/** Guesses which variables make a divisor zero if they are. A wrong guess costs only time. */
final class Divisors {
  private Divisors() {}

  static BitSet of(Graph graph) {
    BitSet variables = new BitSet();
    BitSet compared = new BitSet();
    BitSet nodes = new BitSet();
    for (int id = graph.nodes().size() - 1; id >= 0; id--) {
      Node node = graph.nodes().get(id);
      if (node.kind() == Node.Kind.VARIABLE && nodes.get(id)) {
        variables.set(node.index());
      } else if (node.kind() == Node.Kind.COMPARE) {
        node.operands().stream()
            .filter(operand -> operand.kind() == Node.Kind.VARIABLE)
            .forEach(variable -> compared.set(variable.index()));
      } else if (node.kind() == Node.Kind.APPLY) {
        if (divides(Fractional.plain(node.operation()))) {
          nodes.set(node.operand(1).id());
        }
        if (nodes.get(id) && keepsZeros(node)) {
          node.operands().forEach(operand -> nodes.set(operand.id()));
        }
      }
    }
    // Such a test is most often there to keep zeros from the division.
    variables.andNot(compared);
    return variables;
  }

  private static boolean divides(Operation operation) {
    return operation instanceof Division
        || operation instanceof IsoDivision
        || operation instanceof Places.Divide
        || operation == FloatBinary.DIVIDE;
  }

  /** A constant is how users keep a divisor off zero, as in {@code N + 1} or {@code max(N, 1)}. */
  private static boolean keepsZeros(Node call) {
    return call.applies(Basic.MULTIPLY) || call.operands().stream().noneMatch(Node::isConstant);
  }
}
