package org.arithjit.host;

/** The room that is left on the stack. */
public final class Headroom {
  /** At 64 bytes or more each, these come to 48 KB. A first compilation needs about half that. */
  private static final int FRAMES = 768;

  private Headroom() {}

  /** Finds out by using the room, which takes microseconds, so it is not for a hot path. */
  public static boolean isAmple() {
    try {
      descend(FRAMES, 1, 2, 3, 4, 5, 6, 7, 8);
      return true;
    } catch (StackOverflowError e) {
      return false;
    }
  }

  /**
   * Returns the overflow behind an error, or else the error. The JDK wraps an overflow that strikes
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
