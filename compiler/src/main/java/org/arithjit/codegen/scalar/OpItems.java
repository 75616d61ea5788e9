package org.arithjit.codegen.scalar;

import java.util.List;
import org.arithjit.codegen.flow.Items;
import org.arithjit.ir.Op;
import org.jspecify.annotations.Nullable;

/** Describes a plan's ops to a schedule. */
public final class OpItems implements Items<Op> {
  @Override
  public Role role(Op op) {
    if (op.isLeaf()) {
      return Role.LEAF;
    } else if (op.hasEffect() || op.when() != null) {
      return Role.EFFECT;
    }
    boolean isFlag = op.sort() == Op.Sort.FLAG;
    return switch (op.code()) {
      case SELECT -> Role.CHOICE;
      case AND -> isFlag ? Role.AND : Role.PURE;
      case OR -> isFlag ? Role.OR : Role.PURE;
      case XOR -> op.operand(1).is(true) ? Role.NOT : Role.PURE;
      default -> Role.PURE;
    };
  }

  @Override
  public List<Op> operands(Op op) {
    return op.operands();
  }

  @Override
  public @Nullable Op when(Op op) {
    return op.when();
  }
}
