package org.arithjit.ir;

import java.lang.invoke.MethodHandle;
import java.util.List;
import org.arithjit.runtime.Wide;

/**
 * A fast path: ops in order, with every guard before the first store. A result's own scale and
 * presence, and {@code holds}, are stored only if they are not constant.
 *
 * @param holds -1 where the conditions hold, else 0
 */
public record Plan(List<Op> ops, Lanes lanes, List<Result> results, Op holds) {
  /** A result: a {@code double}, or a {@code long} at {@code scale}. */
  public record Result(Op value, int scale, Op ownScale, Op present) {
    public boolean isFloat() {
      return value.sort() == Op.Sort.DOUBLE;
    }
  }

  /** Counts the checks that narrower inputs could remove; a 128-bit form counts as several. */
  public int overflowChecks() {
    int checks = 0;
    for (Op op : ops) {
      checks += op.mayOverflow() ? 1 : isWide(op) ? 2 : 0;
    }
    return checks;
  }

  /** Whether it gives up when a custom function's {@code Number} is no {@code Long}. */
  public boolean expectsLongs() {
    for (Op op : ops) {
      if (op.isChecked() && calls(op, MethodHandle.class)) {
        return true;
      }
    }
    return false;
  }

  public static boolean isWide(Op op) {
    return calls(op, Wide.class);
  }

  private static boolean calls(Op op, Class<?> owner) {
    return op.payload() instanceof Op.Callee callee && callee.owner() == owner;
  }
}
