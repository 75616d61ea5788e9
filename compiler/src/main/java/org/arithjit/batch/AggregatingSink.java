package org.arithjit.batch;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.arithjit.column.Aggregate;
import org.arithjit.column.ColumnWriter;
import org.arithjit.column.ExactSum;
import org.arithjit.column.LongSum;
import org.arithjit.ir.Fold;
import org.arithjit.ir.Layout;
import org.arithjit.runtime.Scaled;
import org.arithjit.runtime.Wide;
import org.jspecify.annotations.Nullable;

/** Combines one thread's rows, for each result, and keeps none of them. */
abstract class AggregatingSink implements Sink {
  final Specialization code;
  final Aggregate[] aggregates;

  private AggregatingSink(Specialization code) {
    this.code = code;
    this.aggregates = new Aggregate[code.nulling.length];
    Arrays.setAll(aggregates, unused -> code.key.goal().newAggregate());
  }

  static AggregatingSink of(Specialization code) {
    Loops loops = code.loops;
    return loops == null || loops.layout.fold() != null ? new Folded(code) : new Buffered(code);
  }

  @Override
  public void put(int row, Object outcome, boolean holds) {
    for (int r = 0; r < aggregates.length; r++) {
      aggregates[r].add(Sink.result(outcome, r), row);
    }
  }

  /** Returns the aggregates, once all rows are in. */
  Aggregate[] finish() {
    return aggregates;
  }

  /** Takes the totals of loops that fold their rows, if there are loops, and single rows. */
  private static final class Folded extends AggregatingSink {
    /** The sums so far, of the low words and of the upper ones. */
    private final LongSum[] lows;

    private final LongSum[] uppers;
    private final int[] ownScales;

    Folded(Specialization code) {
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
        if (code.nulling[r].length > 0) {
          block.gatherNulls(code.nulling[r], Layout.present(block.layout.column(r)));
        }
        if (block.layout.results().get(r).mayHoldFloats() || code.key.goal() != Goal.SUM) {
          block.own(Layout.value(block.layout.column(r)));
        }
      }
    }

    /**
     * A hasty sum of zero may have had no term, which shows until another has given the scale. So
     * may bare terms, until one is surely a float.
     */
    @Override
    public boolean doubts(Block block, Layout written, int from, int to) {
      Fold fold = written.fold();
      if (fold == null) {
        return !IntStream.range(0, aggregates.length).allMatch(r -> hasFloat(block, r, from, to));
      }
      long[] totals = block.totals();
      for (int r = 0, first = 0; r < aggregates.length; r++, first += Fold.SLOTS) {
        if (ownScales[r] < 0
            && totals[first + Fold.ANY] != 0
            && totals[first + Fold.VALUE] == 0
            && fold.overlooksMask(r, written.results().get(r))) {
          return true;
        }
      }
      return false;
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

    @Override
    public void took(Block block, Layout written, int from, int to) {
      if (written.fold() == null) {
        for (int r = 0; r < aggregates.length; r++) {
          ((ExactSum) aggregates[r]).add(floats(block, r), from, to, true);
        }
        return;
      }
      long[] totals = block.totals();
      for (int r = 0, first = 0; r < aggregates.length; r++, first += Fold.SLOTS) {
        if (totals[first + Fold.ANY] == 0) {
          continue;
        }
        long value = totals[first + Fold.VALUE];
        int ownScale = (int) totals[first + Fold.OWN_SCALE];
        if (aggregates[r] instanceof ExactSum sum) {
          lows[r].add(value, totals[first + Fold.HIGH]);
          uppers[r].add(totals[first + Fold.UPPER], totals[first + Fold.UPPER + Fold.HIGH]);
          ownScales[r] = Math.max(ownScales[r], ownScale);
          if (written.results().get(r).mayHoldFloats()) {
            sum.add(floats(block, r), from, to, totals[first + Fold.ANY_FLOAT] != 0);
          }
        } else {
          long excess = 0;
          if (written.results().get(r).isWide()) {
            long[] words = (long[]) block.own(Layout.value(written.column(r)));
            long[] more = (long[]) block.own(Layout.upper(written.column(r)));
            int row = extreme(words, more, from, to);
            value = words[row];
            excess = more[row];
          }
          Number extreme = Wide.box(value, excess, Math.max(ownScale, 0), ownScale);
          aggregates[r].add(extreme, block.base + from);
        }
      }
    }

    /** Returns the least or greatest of the rows that {@link Fold#storesWords}. */
    private int extreme(long[] words, long[] excess, int from, int to) {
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

  /** Has the loops store each block, and combines it while it is still in a cache. */
  private static final class Buffered extends AggregatingSink {
    /** Shorter blocks show the cost of each, and longer ones that of their buffers. */
    private static final int ROWS = 4 * Block.SHORT;

    /** As long as the longest block so far, since many batches are short. */
    private ColumnWriter[] buffers = {};

    private int room;

    /** Null between blocks. */
    private @Nullable ColumnSink rows;

    Buffered(Specialization code) {
      super(code);
    }

    @Override
    public int longestBlock() {
      return ROWS;
    }

    @Override
    public void open(Block block) {
      if (block.rows > room) {
        room = block.rows;
        buffers = code.allocate(room, false);
      } else {
        Arrays.setAll(buffers, r -> buffers[r].reused(block.rows));
      }
      rows = new ColumnSink(code, buffers, null, block.base);
      rows.open(block);
    }

    @Override
    public void took(Block block, Layout written, int from, int to) {
      Objects.requireNonNull(rows).took(block, written, from, to);
    }

    @Override
    public void put(int row, Object outcome, boolean holds) {
      if (rows == null) {
        super.put(row, outcome, holds);
      } else {
        rows.put(row, outcome, holds);
      }
    }

    @Override
    public void close(Block block) {
      Objects.requireNonNull(rows).close(block);
      rows = null;
      for (int r = 0; r < buffers.length; r++) {
        aggregates[r].add(buffers[r].finish(), block.base);
      }
    }
  }
}
