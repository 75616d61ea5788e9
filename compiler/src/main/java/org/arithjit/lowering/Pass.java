package org.arithjit.lowering;

import java.util.Set;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;

/**
 * One of the two passes of a {@link Picking}, which takes a flag to be the same in all rows.
 *
 * @param lists whether it also gets the rows where that is not so, and lists them
 * @param unused the inputs that its own rows never evaluate. Any other needs its guard even if no
 *     op reads it, since its bounds may have folded those.
 */
record Pass(Op flag, boolean holds, boolean lists, Set<Op> unused) {
  static Pass of(Lowering lowering, Op flag, boolean holds, boolean lists) {
    return new Pass(flag, holds, lists, lowering.inputsOnlyWhere(it -> rulesOut(flag, holds, it)));
  }

  /** Whether a conjunction is false, given the flag. */
  private static boolean rulesOut(Op flag, boolean holds, Op when) {
    Op rest = when;
    while (!isFalse(flag, holds, rest) && rest.code() == Opcode.AND) {
      rest = rest.operand(isFalse(flag, holds, rest.operand(1)) ? 1 : 0);
    }
    return isFalse(flag, holds, rest);
  }

  private static boolean isFalse(Op flag, boolean holds, Op other) {
    return holds ? other.negates(flag) : other == flag;
  }
}
