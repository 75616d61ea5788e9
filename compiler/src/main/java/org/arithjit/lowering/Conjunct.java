package org.arithjit.lowering;

import java.util.List;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.jspecify.annotations.Nullable;

/**
 * The last part of a conjunction. The two ends of an {@link Interval} count as one.
 *
 * @param before the conjunction of the other parts, if there are any
 */
record Conjunct(@Nullable Op before, List<Op> flags) {
  static Conjunct lastOf(Op conjunction) {
    Op before = conjunction.operand(0);
    Op last = conjunction.operand(1);
    boolean chained = before.code() == Opcode.AND;
    List<Op> ends = List.of(chained ? before.operand(1) : before, last);
    return Interval.of(ends) == null
        ? new Conjunct(before, List.of(last))
        : new Conjunct(chained ? before.operand(0) : null, ends);
  }
}
