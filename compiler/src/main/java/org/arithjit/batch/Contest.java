package org.arithjit.batch;

/**
 * Decides whether a challenger, such as a vector kernel, takes a block from the plain loops, by
 * timing one block of each now and then. A kernel is hundreds of times slower until HotSpot has
 * compiled it, and a few stay slower, so rounds are spaced out until the loser costs only a small
 * share of the time.
 */
final class Contest {
  /** The time between rounds is this many times what the loser lost in the last. */
  private static final int SPACING = 4;

  // The same, and the fewest rows between rounds, once either has won for good.
  private static final int SETTLED_SPACING = 100;
  private static final long SETTLED_ROWS = 512L * Block.SHORT;

  /** The lead is kept within this, so that it takes a few rounds to turn. */
  private static final int MAX_LEAD = 3;

  /** A challenger that is this many times slower is taken not to be compiled yet. */
  private static final int COLD = 8;

  /**
   * A challenger that is still cold after this many rounds has been compiled, and is simply slow.
   */
  private static final int WARMING_ROUNDS = 2_000;

  private int rounds;
  private int lead = -1;
  private long rowsToRound;
  private double challengerTime = Double.NaN;
  private boolean cold = true;
  private long start;

  /** Whether the next block is part of a round, and must be timed. */
  boolean isTimed() {
    return rowsToRound <= 0;
  }

  boolean isChallengersTurn() {
    return isTimed() ? Double.isNaN(challengerTime) : lead > 0;
  }

  /** Whether the challenger is better called often on few rows, which gets it compiled sooner. */
  boolean isCold() {
    return cold;
  }

  boolean isLost() {
    return !cold && lead == -MAX_LEAD;
  }

  /** Starts the clock, if the next block is timed. */
  void start() {
    start = isTimed() ? System.nanoTime() : 0;
  }

  /** Ends a block, which must have had its {@link #start} if it was timed. */
  void stop(int rows) {
    ran(rows, isTimed() ? System.nanoTime() - start : 0);
  }

  /** Notes that a block ran, and if it was timed, how long it took. */
  void ran(int rows, long nanos) {
    double time = (double) Math.max(nanos, 1) / rows;
    if (!isTimed()) {
      rowsToRound -= rows;
    } else if (Double.isNaN(challengerTime)) {
      challengerTime = time;
    } else {
      lead = Math.max(-MAX_LEAD, Math.min(lead + (challengerTime < time ? 1 : -1), MAX_LEAD));
      rounds = Math.min(rounds + 1, WARMING_ROUNDS);
      // One slow block of a challenger that leads is an interruption.
      cold = challengerTime > COLD * time && lead <= 0 && rounds < WARMING_ROUNDS;
      double loss = lead > 0 ? 0 : (challengerTime - time) / time * rows;
      boolean settled = !cold && Math.abs(lead) == MAX_LEAD;
      rowsToRound =
          (long)
              (settled ? Math.max(SETTLED_SPACING * loss, (double) SETTLED_ROWS) : SPACING * loss);
      challengerTime = Double.NaN;
    }
  }
}
