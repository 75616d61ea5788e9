package org.arithjit;

import org.arithjit.host.ReachableClasses;
import org.arithjit.runtime.Headroom;

/**
 * Runs static initializers ahead of need, on a stack of their own. A class whose initializer
 * overflows the stack is lost for the life of the JVM, and a VM does its arithmetic at the bottom
 * of its deepest recursions.
 *
 * <p>This class may itself be met there, so it has no initializer and no lambda.
 */
final class Warmup extends Thread {
  private static final long STACK_BYTES = 1 << 20;

  /** Looking at the stack costs more than a parse does, so only the first few calls look. */
  private static final int FIRST_CALLS = 64;

  private static volatile boolean done;

  // Threads may race on it: a lost count is one more look.
  private static int calls;

  private Warmup() {
    super(null, null, "arithjit-warmup", STACK_BYTES, false);
  }

  /** Warms up unless that has been done. It takes some tenths of a second. */
  static void complete() {
    // The rehearsal is a host too.
    if (!done && !(currentThread() instanceof Warmup)) {
      runOnce();
    }
  }

  /** Costs a program next to nothing, unless it is already near the end of its stack. */
  static void completeIfStackIsShort() {
    if (!done && calls < FIRST_CALLS) {
      if (!Headroom.isAmple()) {
        complete();
      }
      calls++;
    }
  }

  private static synchronized void runOnce() {
    if (done) {
      return;
    }
    Thread thread = new Warmup();
    thread.start();
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      currentThread().interrupt();
    }
  }

  @Override
  public void run() {
    ReachableClasses.initialize(Engine.class);
    Rehearsal.run();
    done = true;
  }
}
