package org.arithjit.fuzz;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.arithjit.checker.Checkers;
import org.arithjit.harness.HotLoops;
import org.arithjit.harness.RandomTrials;

/**
 * Checks random trials for some seconds, from a fresh seed or a given one. With {@code -Dhot=true}
 * they are {@link HotLoops}, which need that class's flags.
 */
public final class Soak {
  private static final int MAX_FAILURES = Integer.getInteger("failures", 10);

  private Soak() {}

  public static void main(String[] arguments) {
    Checkers.install();
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(Long.parseLong(arguments[0]));
    long first = arguments.length > 1 ? Long.parseLong(arguments[1]) : new Random().nextLong();
    Consumer<RandomGenerator> check =
        Boolean.getBoolean("hot") ? HotLoops::checkAny : RandomTrials::checkAny;
    long seed = first;
    int failures = 0;
    do {
      try {
        check.accept(new SplittableRandom(seed));
      } catch (RuntimeException | AssertionError e) {
        System.out.println("seed " + seed + ": " + e);
        failures++;
      }
      seed++;
    } while (System.nanoTime() < end && failures < MAX_FAILURES);
    System.out.println(seed - first + " trials from seed " + first + ", " + failures + " failed");
    System.exit(failures == 0 ? 0 : 1);
  }
}
