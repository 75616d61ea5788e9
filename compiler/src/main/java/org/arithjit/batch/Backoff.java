package org.arithjit.batch;

/** Spaces out the tries of something that keeps failing. */
final class Backoff {
  private static final int MAX_PAUSE = 64;

  private int pause;
  private int paused;

  /** Returns whether to try this time. */
  boolean isDue() {
    paused = Math.max(paused - 1, -1);
    return paused < 0;
  }

  /** One failure costs no pause; each further one in a row doubles it. */
  void tried(boolean succeeded) {
    paused = succeeded ? 0 : pause;
    pause = succeeded ? 0 : Math.min(2 * pause + 1, MAX_PAUSE);
  }
}
