package org.arithjit.batch;

import java.math.BigInteger;
import java.util.Arrays;
import org.arithjit.column.Aggregate;
import org.arithjit.column.ExactSum;
import org.arithjit.column.LongSum;
import org.arithjit.ir.Fold;
import org.arithjit.ir.Layout;
import org.arithjit.runtime.Scaled;
import org.arithjit.runtime.Wide;

/** Takes the totals of loops that fold their rows, if there are loops, and single rows. */
final class FoldingSink extends AggregatingSink {
  /** The sums so far, of the low words and of the upper ones. */
  private final LongSum[] lows;

  private final LongSum[] uppers;
  private final int[] ownScales;

  FoldingSink(Specialization code) {
    super(code);
    lows = new LongSum[aggregates.length];
    uppers = new LongSum[aggregates.length];
    Arrays.setAll(lows, unused -> new LongSum());
    Arrays.setAll(uppers, unused -> new LongSum());
    ownScales = new int[aggregates.length];
    Arrays.fill(ownScales, Integer.MIN_VALUE);
  }

  @Override
  public void open(Block block) {
    for (int r = 0; r < aggregates.length; r++) {
      block.nulls.gather(r);
      if (block.layout.results().get(r).mayHoldFloats() || code.key.goal() != Goal.SUM) {
        block.own(Layout.value(block.layout.column(r)));
      }
    }
  }

  @Override
  public boolean take(Block block, Layout written, int from, int to) {
    Fold fold = written.fold();
    if (fold == null) {
      return takeTerms(block, from, to);
    } else if (mayLackTerms(block.totals(), written, fold)) {
      return false;
    }
    for (int r = 0; r < aggregates.length; r++) {
      if (total(block.totals(), r, Fold.ANY) == 0) {
        continue;
      }
      if (aggregates[r] instanceof ExactSum sum) {
        takeSum(block, written, r, sum, from, to);
      } else {
        aggregates[r].add(extreme(block, written, r, from, to), block.base + from);
      }
    }
    return true;
  }

  /** Bare terms do not say if they are integers, so each sum must surely have a float. */
  private boolean takeTerms(Block block, int from, int to) {
    for (int r = 0; r < aggregates.length; r++) {
      if (!hasFloat(block, r, from, to)) {
        return false;
      }
    }
    for (int r = 0; r < aggregates.length; r++) {
      ((ExactSum) aggregates[r]).add(floats(block, r), from, to, true);
    }
    return true;
  }

  private boolean hasFloat(Block block, int r, int from, int to) {
    double[] terms = floats(block, r);
    boolean mixed = block.layout.results().get(r).isMixed();
    boolean found = ((ExactSum) aggregates[r]).hasFloat();
    for (int row = from; row < to && !found; row++) {
      found = terms[row] != (mixed ? Math.rint(terms[row]) : 0);
    }
    return found;
  }

  private static double[] floats(Block block, int r) {
    return (double[]) block.own(Layout.value(block.layout.column(r)));
  }

  /** A hasty sum of zero may have had no term, which shows until another has given the scale. */
  private boolean mayLackTerms(long[] totals, Layout written, Fold fold) {
    for (int r = 0; r < aggregates.length; r++) {
      if (ownScales[r] < 0
          && total(totals, r, Fold.ANY) != 0
          && total(totals, r, Fold.VALUE) == 0
          && fold.overlooksMask(r, written.results().get(r))) {
        return true;
      }
    }
    return false;
  }

  private void takeSum(Block block, Layout written, int r, ExactSum sum, int from, int to) {
    long[] totals = block.totals();
    lows[r].add(total(totals, r, Fold.VALUE), total(totals, r, Fold.HIGH));
    uppers[r].add(total(totals, r, Fold.UPPER), total(totals, r, Fold.UPPER + Fold.HIGH));
    int ownScale =
        total(totals, r, Fold.ANY_AT_SCALE) != 0
            ? written.results().get(r).scale()
            : (int) total(totals, r, Fold.OWN_SCALE);
    ownScales[r] = Math.max(ownScales[r], ownScale);
    if (written.results().get(r).mayHoldFloats()) {
      sum.add(floats(block, r), from, to, total(totals, r, Fold.ANY_FLOAT) != 0);
    }
  }

  private Number extreme(Block block, Layout written, int r, int from, int to) {
    int ownScale = (int) total(block.totals(), r, Fold.OWN_SCALE);
    long value = total(block.totals(), r, Fold.VALUE);
    if (written.results().get(r).isHeldAsDouble()) {
      return Fold.toFloat(value);
    } else if (!written.results().get(r).isWide()) {
      return Scaled.box(value, Math.max(ownScale, 0), ownScale);
    }
    long[] words = (long[]) block.own(Layout.value(written.column(r)));
    long[] excess = (long[]) block.own(Layout.upper(written.column(r)));
    int row = extremeRow(words, excess, from, to);
    return Wide.box(words[row], excess[row], Math.max(ownScale, 0), ownScale);
  }

  /** Returns the least or greatest of the rows that {@link Fold#storesWords}. */
  private int extremeRow(long[] words, long[] excess, int from, int to) {
    // The complement reverses the order.
    long turn = code.key.goal() == Goal.MIN ? -1 : 0;
    int found = from;
    for (int row = from + 1; row < to; row++) {
      long ours = excess[row] ^ turn;
      long best = excess[found] ^ turn;
      if (ours >= best && (ours > best || (words[row] ^ turn) > (words[found] ^ turn))) {
        found = row;
      }
    }
    return found;
  }

  private static long total(long[] totals, int r, int slot) {
    return totals[r * Fold.SLOTS + slot];
  }

  @Override
  Aggregate[] finish() {
    Loops loops = code.loops;
    for (int r = 0; loops != null && r < aggregates.length; r++) {
      if (ownScales[r] >= Scaled.INTEGER && aggregates[r] instanceof ExactSum sum) {
        BigInteger unscaled = uppers[r].value().shiftLeft(Long.SIZE).add(lows[r].value());
        sum.add(unscaled, loops.layout.results().get(r).scale(), ownScales[r]);
      }
    }
    return aggregates;
  }
}
