package org.arithjit.lowering;

import java.util.List;
import java.util.Set;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;

/**
 * One of the two passes of a {@link Picking}, which takes some flags to be the same in all rows.
 *
 * @param tests for the first pass, those of the {@link Sieve} by which it lists rows
 * @param unused the inputs that its own rows never evaluate. Any other needs its guard even if no
 *     op reads it, since its bounds may have folded those.
 */
record Pass(List<Op> flags, boolean holds, List<Op> tests, Set<Op> unused) {
  static Pass of(Lowering lowering, List<Op> flags, boolean holds, List<Op> tests) {
    Set<Op> unused =
        lowering.inputsOnlyWhere(when -> flags.stream().anyMatch(it -> rulesOut(it, holds, when)));
    return new Pass(flags, holds, tests, unused);
  }

  boolean lists() {
    return !tests.isEmpty();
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
