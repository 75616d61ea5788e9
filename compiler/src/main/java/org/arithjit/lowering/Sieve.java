package org.arithjit.lowering;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;

/**
 * A way to split rows between the passes of a {@link Picking}. The second gets those in which each
 * test has the value {@code holds}. In all others the flag does not have that value.
 *
 * @param tests the flag itself, or one or two of its conjuncts
 * @param isWhole whether it decides a choice, or only narrows down where that may hold
 */
record Sieve(Op flag, boolean holds, List<Op> tests, boolean isWhole) {
  /** Each costs lowerings, so only the last choices are tried, which are the outermost. */
  private static final int MAX_FLAGS = 3;

  private static final int MAX_CONJUNCTS = 12;

  /** Returns the sieves of a scalar plan's choices. */
  static List<Sieve> of(Plan scalar) {
    Set<Op> flags = new LinkedHashSet<>();
    for (int i = scalar.ops().size() - 1; i >= 0 && flags.size() < MAX_FLAGS; i--) {
      Op op = scalar.ops().get(i);
      if (op.code() == Opcode.SELECT) {
        flags.add(op.operand(0));
      }
    }
    Set<Sieve> sieves = new LinkedHashSet<>();
    for (Op flag : flags) {
      sieves.add(new Sieve(flag, true, List.of(flag), true));
      sieves.add(new Sieve(flag, false, List.of(flag), true));
      if (flag.code() == Opcode.AND) {
        addParts(flag, sieves);
      }
    }
    return new ArrayList<>(sieves);
  }

  /** Adds each conjunct, alone and with all before it. */
  private static void addParts(Op conjunction, Set<Sieve> sieves) {
    Op upTo = conjunction;
    for (int i = 0; i < MAX_CONJUNCTS; i++) {
      if (upTo != conjunction) {
        sieves.add(new Sieve(upTo, true, List.of(upTo), false));
      }
      Conjunct last = upTo.code() == Opcode.AND ? Conjunct.lastOf(upTo) : null;
      if (last == null || last.before() == null) {
        return;
      }
      sieves.add(new Sieve(upTo, true, last.flags(), false));
      upTo = last.before();
    }
  }

  Pass first(Lowering lowering) {
    return Pass.of(lowering, List.of(flag), !holds, tests);
  }

  Pass second(Lowering lowering) {
    return Pass.of(lowering, tests, holds, List.of());
  }
}
