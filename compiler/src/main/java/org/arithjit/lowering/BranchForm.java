package org.arithjit.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.arithjit.analysis.Node;
import org.arithjit.runtime.Basic;
import org.arithjit.runtime.Division;
import org.arithjit.runtime.Domain;
import org.arithjit.runtime.FloatBinary;
import org.arithjit.runtime.Fractional;
import org.arithjit.runtime.Numbers;
import org.arithjit.runtime.Operation;
import org.arithjit.runtime.Places;
import org.arithjit.runtime.Wide;

/**
 * What branches must have in common to be merged: all but the values of some constants.
 *
 * @param saving what one branch less saves, in sums or products
 */
record BranchForm(Object label, List<BranchForm> operands, int saving) {
  /** Any other step costs about so many sums. */
  private static final int HEAVY = 4;

  /** Returns that of a node, given the steps of its branch. */
  static BranchForm of(Node node, Set<Node> own) {
    if (node.isConstant() || node.kind() == Node.Kind.VARIABLE) {
      return new BranchForm(node.payload(), List.of(), 0);
    } else if (!own.contains(node)) {
      return new BranchForm(node, List.of(), 0);
    }
    Operation plain = Fractional.plain(node.operation());
    List<BranchForm> operands = new ArrayList<>();
    for (Node operand : node.operands()) {
      boolean isValue = operands.size() < 2 && isArithmetic(plain);
      operands.add(isValue && operand.isConstant() ? varying(operand) : of(operand, own));
    }
    int saving = operands.stream().mapToInt(BranchForm::saving).sum();
    return new BranchForm(node.operation(), operands, saving + (isLight(node) ? 1 : HEAVY));
  }

  /** A float that meets a decimal takes several words. */
  private static boolean isLight(Node step) {
    boolean widens =
        step.type().may(Domain.DECIMAL)
            && step.operands().stream().anyMatch(x -> x.type().is(Domain.FLOAT));
    return Fractional.plain(step.operation()) instanceof Basic && !widens;
  }

  /** Counts, such as places and exponents, are better left constant. */
  private static boolean isArithmetic(Operation plain) {
    return plain instanceof Basic
        || plain instanceof Division
        || plain instanceof Places.Divide
        || plain == FloatBinary.DIVIDE;
  }

  /** Constants of one type leave the result's shape as it was. A short float is a plain decimal. */
  private static BranchForm varying(Node constant) {
    if (!(constant.payload() instanceof Double real)) {
      return new BranchForm(constant.type(), List.of(), -1);
    }
    boolean varies = Numbers.exact(real).scale() > Wide.MAX_DIGITS && DyadicRules.isRate(real);
    return varies
        ? new BranchForm(Double.class, List.of(), -1)
        : new BranchForm(real, List.of(), 0);
  }
}
