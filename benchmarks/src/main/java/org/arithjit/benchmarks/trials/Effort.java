package org.arithjit.benchmarks.trials;

import org.arithjit.benchmarks.contestants.Way;

/** How long a fork warms up and measures. */
public enum Effort {
  QUICK(4, 7),
  FULL(8, 21);

  static final int MILLIS = 25;

  private final int warmUps;
  private final int iterations;

  Effort(int warmUps, int iterations) {
    this.warmUps = warmUps;
    this.iterations = iterations;
  }

  int warmUps(Kind kind) {
    return kind == Kind.FIRST ? 0 : warmUps;
  }

  int iterations(Kind kind) {
    return kind == Kind.FIRST ? 1 : iterations;
  }

  /** HotSpot needs longer for more code: most for a compiler, least for one inlined formula. */
  int warmUpMillis(Kind kind, Way way) {
    return switch (kind) {
      case FIRST -> 0;
      case COMPILE -> 800;
      case GROWTH -> 400;
      case BATCH, SUM -> way == Way.BATCH ? 150 : 50;
      case CALL ->
          switch (way) {
            case JAVA, BRANCH_FREE, CHECKED, TYPED, JANINO -> 30;
            default -> 60;
          };
    };
  }
}
