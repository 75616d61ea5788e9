package org.arithjit.lowering;

import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.jspecify.annotations.Nullable;

/** A flag that compares a long with a constant: {@code x < at} if below, else {@code x >= at}. */
record Threshold(Op x, long at, boolean below) {
  /** Returns what a flag compares, or null if it is of another kind. */
  static @Nullable Threshold of(Op flag) {
    boolean negated = flag.code() == Opcode.XOR && flag.operand(1).is(true);
    Op less = negated ? flag.operand(0) : flag;
    if (less.code() != Opcode.LESS || less.operand(0).sort() != Op.Sort.LONG) {
      return null;
    } else if (less.operand(1).isConstant()) {
      return new Threshold(less.operand(0), less.operand(1).value(), !negated);
    }
    // Ranges decide a comparison with either end of long, so there is room for one more.
    return less.operand(0).isConstant()
        ? new Threshold(less.operand(1), less.operand(0).value() + 1, negated)
        : null;
  }
}
