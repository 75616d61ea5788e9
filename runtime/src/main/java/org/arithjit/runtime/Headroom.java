package org.arithjit.runtime;

/** The room that is left on the stack. */
public final class Headroom {
  /** At 64 bytes or more each these come to 24 KB, which is more than a compilation needs. */
  private static final int FRAMES = 384;

  private Headroom() {}

  /** Finds out by using the room, which takes microseconds, so it is not for a hot path. */
  public static boolean isAmple() {
    try {
      require();
      return true;
    } catch (StackOverflowError e) {
      return false;
    }
  }

  /**
   * Overflows now if a compilation might later. The compiler is full of lambdas, and on JDK 25 an
   * overflow while one is first linked breaks it for good.
   */
  public static void require() {
    descend(FRAMES, 1, 2, 3, 4, 5, 6, 7, 8);
  }

  /**
   * Returns the overflow behind an error, or else the error. JDK 17 wraps an overflow that strikes
   * while it links a lambda, and a host would not think of catching that.
   */
  public static Error unwrap(InternalError error) {
    for (Throwable cause = error; cause != null; cause = cause.getCause()) {
      if (cause instanceof StackOverflowError overflow) {
        return overflow;
      }
    }
    return error;
  }

  /** Every value is needed after the call, so even a compiled frame holds all eight. */
  private static long descend(
      int frames, long a, long b, long c, long d, long e, long f, long g, long h) {
    long below = frames == 0 ? 0 : descend(frames - 1, ~a, ~b, ~c, ~d, ~e, ~f, ~g, ~h);
    return (((below * a + b) * c + d) * e + f) * g + h;
  }
}
