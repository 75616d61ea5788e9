package org.arithjit.lowering;

import java.util.LinkedHashSet;
import java.util.Set;
import org.arithjit.ir.Fold;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.jspecify.annotations.Nullable;

/**
 * A loop in two passes, for a filter or a branch that few rows take. The first computes each row as
 * if it did not, and lists those that do. The second computes the listed rows as if all did. So
 * neither does the other's work, and nothing can mispredict.
 *
 * @param percent the most rows in a hundred that may be listed, beyond which one pass is faster
 */
public record Picking(Plan first, Plan second, int percent) {
  /** After so many rows, two more loops may repay the time to make them. Tests lower it. */
  public static volatile long threshold = 1 << 21;

  // In the units of LoopCost: to list a row or not, and to come to one that is listed.
  private static final int LISTING = 7;
  private static final int VISIT = 5;

  /** Less is too small a gain to repay two more loops. */
  private static final int MIN_PERCENT = 10;

  /** Each is lowered twice, so only the last choices are tried, which are the outermost. */
  private static final int MAX_FLAGS = 3;

  /** Returns the passes that save the most, or null if none would pay. */
  static @Nullable Picking of(Lowering lowering, Layout layout, @Nullable Fold fold) {
    Plan scalar = lowering.finish(layout);
    Set<Op> flags = lastFlags(scalar);
    int whole = flags.isEmpty() ? 0 : cost(LoopLowering.lower(scalar, fold));
    Picking best = null;
    for (Op flag : flags) {
      for (boolean rare : new boolean[] {true, false}) {
        Plan first = LoopLowering.lower(scalar, fold, Pass.of(lowering, flag, !rare, true));
        int saved = whole - cost(first) - LISTING;
        if (saved > 0 && (best == null || cost(first) < cost(best.first))) {
          Plan second = LoopLowering.lower(scalar, fold, Pass.of(lowering, flag, rare, false));
          best = new Picking(first, second, 100 * saved / (cost(second) + VISIT));
        }
      }
    }
    return best != null && best.percent >= MIN_PERCENT ? best : null;
  }

  private static int cost(Plan loop) {
    return LoopCost.of(loop, true);
  }

  private static Set<Op> lastFlags(Plan scalar) {
    Set<Op> flags = new LinkedHashSet<>();
    for (int i = scalar.ops().size() - 1; i >= 0 && flags.size() < MAX_FLAGS; i--) {
      Op op = scalar.ops().get(i);
      if (op.code() == Opcode.SELECT) {
        flags.add(op.operand(0));
      }
    }
    return flags;
  }
}
