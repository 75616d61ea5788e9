package org.arithjit.lowering;

import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.runtime.Narrow;

/** The integer nearest to a float, which must be from -2^bits up to 2^bits, for at most 49 bits. */
record NearestInteger(PlanBuilder plan, Op x, int bits) {
  /** It has that range whatever the float is, and so needs no check. */
  Op asLong() {
    Op lifted = plan.lowBits(plan.toBits(plan.add(x, lift())), bits + 1);
    return plan.wrapping(Opcode.SUBTRACT, lifted, plan.constant(1L << bits));
  }

  Op asFloat() {
    return plan.subtract(plan.add(x, lift()), lift());
  }

  private Op lift() {
    return plan.real(Narrow.MAGIC + Math.scalb(1.0, bits));
  }
}
