package org.arithjit.batch;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

/** Plays contests on made-up times. */
class ContestTest {
  private static final int ROWS = Block.SHORT;
  private static final long PLAIN = 1_000;

  private final Contest contest = new Contest();

  @Test
  void aColdKernelCostsASmallShareAndIsStillCalled() {
    long total = play(20_000, 300 * PLAIN);
    assertTrue(total < 20_000 * PLAIN * 1.3 && total > 20_000 * PLAIN * 1.1, total + " ns");
    assertTrue(contest.isCold());
    assertFalse(contest.isLost());
  }

  @Test
  void aKernelTakesOverOnceItIsFaster() {
    play(5_000, 300 * PLAIN);
    play(5_000, PLAIN / 2);
    assertTrue(play(20_000, PLAIN / 2) < 20_000 * PLAIN * 0.51);
    assertFalse(contest.isCold());
  }

  @Test
  void aKernelThatStaysSlowerIsDropped() {
    assertTrue(play(20_000, 2 * PLAIN) < 20_000 * PLAIN * 1.01);
    assertTrue(contest.isLost());
  }

  @Test
  void aKernelThatNeverWarmsUpIsDroppedInTheEnd() {
    play(200_000, 20 * PLAIN);
    assertTrue(contest.isLost());
    assertTrue(play(200_000, 20 * PLAIN) < 200_000 * PLAIN * 1.02);
  }

  /** Returns the time for some blocks. */
  private long play(int blocks, long vector) {
    long total = 0;
    for (int i = 0; i < blocks; i++) {
      long time = contest.isChallengersTurn() ? vector : PLAIN;
      contest.ran(ROWS, time);
      total += time;
    }
    return total;
  }
}
