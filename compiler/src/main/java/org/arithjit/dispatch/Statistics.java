package org.arithjit.dispatch;

import java.util.concurrent.atomic.LongAdder;
import org.arithjit.codegen.exact.Tally;
import org.jspecify.annotations.Nullable;

/** One engine's counters. {@code org.arithjit.Counter} says what each means. */
public final class Statistics {
  public final LongAdder compilations = new LongAdder();
  public final LongAdder hotSites = new LongAdder();
  public final LongAdder sharedSites = new LongAdder();
  public final LongAdder vectorRows = new LongAdder();
  public final LongAdder scalarRows = new LongAdder();
  public final LongAdder exactRows = new LongAdder();
  public final LongAdder trippedBlocks = new LongAdder();
  public final LongAdder predicateCalls = new LongAdder();
  public final LongAdder predicateGiveUps = new LongAdder();
  private volatile @Nullable Tally exactCalls;

  public long exactCalls() {
    Tally tally = exactCalls;
    return tally == null ? 0 : tally.sum();
  }

  /** The first thread to need an exact path is likely to be the one that calls it. */
  synchronized Tally tallyOfExactCalls() {
    Tally tally = exactCalls;
    if (tally == null) {
      tally = new Tally();
      exactCalls = tally;
    }
    return tally;
  }
}
