package org.arithjit.lowering;

import java.util.List;
import java.util.OptionalDouble;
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
 * @param likely whether the sample has no more than those
 */
public record Picking(Plan first, Plan second, int percent, boolean likely) {
  /** After so many rows, two more loops may repay the time to make them. Tests lower it. */
  public static volatile long threshold = 1 << 21;

  // In the units of LoopCost: to list a row or not, and to come to one that is listed.
  private static final int LISTING = 5;
  private static final int VISIT = 12;

  /** Less is too small a gain to repay two more loops. */
  private static final int MIN_PERCENT = 20;

  /** A part of a condition that more of the rows pass is not worth lowering. */
  private static final double MOST_PASSING = 0.5;

  /** Whether a scalar plan has a choice at all. */
  public static boolean mayPay(Plan scalar) {
    return scalar.ops().stream().anyMatch(op -> op.code() == Opcode.SELECT);
  }

  /** Returns the passes that save the most over a loop of some cost, or null if none would pay. */
  static @Nullable Picking of(
      Lowering lowering, Layout layout, @Nullable Fold fold, int onePass, Shares.Lanes sample) {
    Plan scalar = lowering.finish(layout);
    List<Sieve> sieves = Sieve.of(scalar);
    Shares shares = new Shares(scalar, sieves, sample);
    Picking best = null;
    double most = Double.NEGATIVE_INFINITY;
    for (Sieve sieve : sieves) {
      OptionalDouble share = shares.of(sieve);
      // Only the data can speak for a part of a condition.
      if (!sieve.isWhole() && share.orElse(1) > MOST_PASSING) {
        continue;
      }
      Plan first = LoopLowering.lower(scalar, fold, sieve.first(lowering));
      int saved = onePass - LISTING - cost(first);
      if (saved <= Math.max(most, 0)) {
        continue;
      }
      Plan second = LoopLowering.lower(scalar, fold, sieve.second(lowering));
      int spent = cost(second) + VISIT;
      // An unknown share is taken as half of what would still pay.
      double gain = share.isPresent() ? saved - share.getAsDouble() * spent : saved / 2.0;
      if (100 * saved / spent >= MIN_PERCENT && gain > most) {
        best = new Picking(first, second, 100 * saved / spent, gain > 0);
        most = gain;
      }
    }
    return best;
  }

  /** Whether most rows neither multiply nor divide, nor are added up. */
  public boolean leavesMostRowsIdle() {
    return likely && first.ops().stream().noneMatch(Picking::gainsByBounds);
  }

  private static boolean gainsByBounds(Op op) {
    return switch (op.code()) {
      case MULTIPLY, DIVIDE, FOLD -> true;
      default -> op.dividesLongs();
    };
  }

  private static int cost(Plan loop) {
    return LoopCost.of(loop, true);
  }
}
