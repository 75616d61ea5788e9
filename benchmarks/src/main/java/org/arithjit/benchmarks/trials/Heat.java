package org.arithjit.benchmarks.trials;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs several forks in turns, one short iteration each. A machine's speed drifts by the second, by
 * more than most bounds allow, and this way the drift falls on every contestant alike.
 */
final class Heat {
  /** Starting a JVM is mostly serial work, so two at a time nearly halve the wait. */
  private static final int STARTING_AT_ONCE = 2;

  private Heat() {}

  /** Every entry must have the given number of iterations, warm-up included. */
  static List<Sample> run(List<Fork.Entry> entries, int iterations) {
    List<Fork> forks = new ArrayList<>();
    try {
      for (int i = 0; i < entries.size(); i++) {
        while (forks.size() < Math.min(i + STARTING_AT_ONCE, entries.size())) {
          forks.add(new Fork(entries.get(forks.size())));
        }
        forks.get(i).awaitStart();
      }
      for (int i = 0; i < iterations; i++) {
        for (Fork fork : forks) {
          fork.resume();
          fork.awaitRest();
        }
      }
      // Only now may they check their answers and exit.
      for (Fork fork : forks) {
        fork.resume();
      }
      return forks.stream().map(Fork::sample).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      forks.forEach(Fork::close);
    }
  }
}
