package org.arithjit.benchmarks.trials;

import org.arithjit.benchmarks.contestants.Way;

/** How long a fork warms up and measures. */
public enum Effort {
  QUICK(4, 7),
  FULL(8, 21);

  static final int MILLIS = 25;

  /** A default engine must pass its threshold, warm a kernel and adopt it. No effort cuts that. */
  private static final int KERNEL_WARM_UP_MILLIS = 3000;

  /** The earlier build runs its kernel from the first row, and has nothing to decide. */
  private static final int EARLIER_WARM_UP_MILLIS = 1600;

  private final int warmUps;
  private final int iterations;

  Effort(int warmUps, int iterations) {
    this.warmUps = warmUps;
    this.iterations = iterations;
  }

  int warmUps(Kind kind) {
    return kind.runsOnce() ? 0 : warmUps;
  }

  int iterations(Kind kind) {
    return kind.runsOnce() ? 1 : iterations;
  }

  /** HotSpot needs longer for more code: most for a compiler, least for one inlined formula. */
  int warmUpMillis(Kind kind, Way way, Jvm jvm) {
    return switch (kind) {
      case FIRST, COLD -> 0;
      case COMPILE -> 800;
      case GROWTH -> 400;
      case BATCH, EVALUATE, SUM ->
          switch (way) {
            case BATCH -> jvm.hasModule() ? KERNEL_WARM_UP_MILLIS / warmUps : 80;
            case EARLIER -> EARLIER_WARM_UP_MILLIS / warmUps;
            case DUCKDB -> 50;
            default -> 25;
          };
      case CALL ->
          switch (way) {
            case JAVA, TUNED, CHECKED, TYPED, JANINO -> 30;
            default -> 60;
          };
    };
  }
}
