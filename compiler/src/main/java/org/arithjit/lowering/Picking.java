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

  /** Whether a scalar plan has a choice at all. */
  public static boolean mayPay(Plan scalar) {
    return !lastFlags(scalar).isEmpty();
  }

  /** Returns the passes that save the most over a loop, or null if none would pay. */
  static @Nullable Picking of(Lowering lowering, Layout layout, @Nullable Fold fold, Plan onePass) {
    Plan scalar = lowering.finish(layout);
    Pass listing = null;
    Plan first = null;
    int least = cost(onePass) - LISTING;
    for (Op flag : lastFlags(scalar)) {
      for (boolean holds : new boolean[] {false, true}) {
        Pass pass = Pass.of(lowering, flag, holds, true);
        Plan plan = LoopLowering.lower(scalar, fold, pass);
        if (cost(plan) < least) {
          listing = pass;
          first = plan;
          least = cost(plan);
        }
      }
    }
    if (listing == null || first == null) {
      return null;
    }
    Pass listed = Pass.of(lowering, listing.flag(), !listing.holds(), false);
    Plan second = LoopLowering.lower(scalar, fold, listed);
    int percent = 100 * (cost(onePass) - LISTING - least) / (cost(second) + VISIT);
    return percent >= MIN_PERCENT ? new Picking(first, second, percent) : null;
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
