package org.arithjit.benchmarks.trials;

import org.arithjit.benchmarks.contestants.Way;

/** How long a fork warms up and measures. */
public enum Effort {
  QUICK(100, 3),
  FULL(200, 5);

  private final int millis;
  private final int iterations;

  Effort(int millis, int iterations) {
    this.millis = millis;
    this.iterations = iterations;
  }

  int millis() {
    return millis;
  }

  int iterations() {
    return iterations;
  }

  /** HotSpot needs longer for more code: most for a compiler, least for one inlined formula. */
  int warmUpMillis(Kind kind, Way way) {
    int full =
        switch (kind) {
          case FIRST -> 0;
          case COMPILE, GROWTH -> 4000;
          case BATCH, SUM -> way == Way.BATCH ? 1600 : 600;
          case CALL ->
              switch (way) {
                case JAVA, BRANCH_FREE, CHECKED, TYPED, JANINO -> 400;
                default -> 800;
              };
        };
    return this == FULL ? full : full / 2;
  }
}
