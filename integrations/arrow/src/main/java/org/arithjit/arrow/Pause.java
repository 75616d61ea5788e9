package org.arithjit.arrow;

/**
 * Keeps batches from a way of computing that has failed, since a failure costs an exception. Each
 * pause is twice as long as the last. Threads may race on it: any numbers are right.
 */
final class Pause {
  private static final int SHORTEST = 8;
  private static final int LONGEST = 512;

  private int left;
  private int next = SHORTEST;

  /** Counts a batch, and returns whether it may try. */
  boolean isOver() {
    if (left <= 0) {
      return true;
    }
    left--;
    return false;
  }

  void tried(boolean worked) {
    left = worked ? 0 : next;
    next = worked ? SHORTEST : Math.min(2 * next, LONGEST);
  }
}
