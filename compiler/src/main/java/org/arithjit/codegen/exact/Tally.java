package org.arithjit.codegen.exact;

import java.util.concurrent.atomic.LongAdder;

/**
 * Counts calls of exact paths. An atomic step would be a tenth of a short one, so one thread has a
 * cell that no other writes. As a record it folds into the code that calls it.
 *
 * @param owner that thread's id, since the thread itself would keep its class loader alive
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Tally(long owner, long[] own, LongAdder others) {
  /** The cell's index in an array that keeps all else off its cache line. */
  private static final int CELL = 8;

  /** Makes one that the current thread owns. */
  public Tally() {
    this(Thread.currentThread().getId(), new long[2 * CELL], new LongAdder());
  }

  public void increment() {
    if (Thread.currentThread().getId() == owner) {
      own[CELL]++;
    } else {
      others.increment();
    }
  }

  public long sum() {
    return own[CELL] + others.sum();
  }
}
