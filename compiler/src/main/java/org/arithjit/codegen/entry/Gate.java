package org.arithjit.codegen.entry;

import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Keeps single calls out of a tier that gives up on all of them. A call reads {@link #misses} once,
 * and where that is 0 and the tier answers, it does no more.
 *
 * <p>Threads share a gate, so calls are drawn by lot and not counted: one that wrote each time
 * would make the others wait for the cache line. A race only opens or shuts it at another call. A
 * lot costs as much as a short tier, so of shut gates in a row only the first draws.
 */
public final class Gate {
  /** A short run meets no lot, so its counters are the same each time. */
  private static final int PATIENCE = 1 << 14;

  /** One miss in so many starts a count of misses, and one call in so many passes a shut gate. */
  private static final int ODDS = 1 << 10;

  /** So many misses on end shut it. */
  private static final int SHUT = 64;

  private final @Nullable Gate earlier;
  private @Nullable Gate later;
  private int patience = PATIENCE;
  private int misses;

  /** Makes one that calls come to after another, if there is one. */
  public Gate(@Nullable Gate earlier) {
    this.earlier = earlier;
    if (earlier != null) {
      earlier.later = this;
    }
  }

  /** The calls on end that the tier gave up on, while they are being counted. */
  public int misses() {
    return misses;
  }

  /** Whether a call that has read this many misses must skip the tier. */
  public boolean turnsAway(int before) {
    return before == SHUT && ((earlier != null && earlier.misses == SHUT) || !letsOneIn());
  }

  /** A call that is drawn finds the shut gates behind this one a miss short of it. */
  private boolean letsOneIn() {
    if (!isDrawn()) {
      return false;
    }
    for (Gate gate = later; gate != null && gate.misses == SHUT; gate = gate.later) {
      gate.misses = SHUT - 1;
    }
    return true;
  }

  public void answered() {
    misses = 0;
  }

  /** Notes that the tier gave up on a call that had read this many misses. */
  public void missed(int before) {
    if (patience > 0) {
      patience--;
    } else if (before == 0 ? isDrawn() : before < SHUT) {
      misses = before + 1;
    }
  }

  private static boolean isDrawn() {
    return (ThreadLocalRandom.current().nextInt() & (ODDS - 1)) == 0;
  }
}
