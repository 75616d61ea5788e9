package org.arithjit.codegen.loop;

import org.arithjit.codegen.scalar.Parts;
import org.arithjit.ir.Fold;
import org.arithjit.ir.Plan;
import org.arithjit.lowering.LoopCost;
import org.arithjit.lowering.LoopLowering;
import org.arithjit.lowering.Picking;
import org.jspecify.annotations.Nullable;

/**
 * The loops of a checked plan. They compute all branches and blend them, unless a row that goes its
 * longest way {@link RowByRow} costs less.
 *
 * @param blended the plan in the form of a loop, whichever is used
 * @param branching what a row costs if they branch, else the largest int
 * @param passed how many values pass from one method to another
 */
public record CheckedLoops(Plan blended, Stages stages, int branching, int passed) {
  // In the units of LoopCost: to take a row through a frame, and to guess a branch wrong at times.
  private static final int ROW = 95;
  private static final int GUESS = 25;

  public static CheckedLoops of(Plan scalar, @Nullable Fold fold) {
    Plan blended = LoopLowering.lower(scalar, fold);
    int all = LoopCost.of(blended, true);
    if (all > ROW + GUESS && Picking.mayPay(scalar)) {
      Parts parts = new Parts(scalar);
      int cost = ROW + parts.cost(GUESS);
      // Blends take more steps than the choices that they replace, and that alone is no reason.
      if (cost < Math.min(all, LoopCost.of(scalar, true))) {
        Stages stages = Stages.branching(new RowByRow(scalar, parts), fold);
        return new CheckedLoops(blended, stages, cost, parts.slots());
      }
    }
    Stages stages = Stages.plain(blended);
    return new CheckedLoops(blended, stages, Integer.MAX_VALUE, stages.spares());
  }

  /** Whether they are faster even than some other loop. */
  public boolean beat(Plan loop) {
    return branching < LoopCost.of(loop, true);
  }
}
