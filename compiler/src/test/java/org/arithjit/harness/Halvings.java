package org.arithjit.harness;

import java.util.function.LongUnaryOperator;
import org.arithjit.Engine;

/** Engines whose {@code halve} counts its calls, which shows how often a row was begun. */
public final class Halvings {
  public final Engines engines =
      Engines.of(Engine.builder().function("halve", LongUnaryOperator.class, this::halve));

  private long calls;

  private long halve(long x) {
    calls++;
    return x >> 1;
  }

  /** Returns the calls since this was last asked. */
  public long take() {
    long taken = calls;
    calls = 0;
    return taken;
  }

  /** Fails unless the calls since the last asking are fewer than this. */
  public void assertFewer(double limit) {
    long taken = take();
    if (taken >= limit) {
      throw new AssertionError(taken + " calls of halve, which is not below " + limit);
    }
  }
}
