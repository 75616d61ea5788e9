package org.arithjit.benchmarks.trials;

import org.openjdk.jmh.infra.Blackhole;

/** A case that is ready to run. */
public interface Trial extends AutoCloseable {
  void run(Blackhole sink);

  /**
   * Computes again and compares with the interpreter.
   *
   * @throws WrongAnswer for the first answer that differs
   */
  void check();

  @Override
  default void close() {}

  static Trial of(Case c) {
    return switch (c.kind()) {
      case CALL -> new Trials.Calls(c);
      case BATCH -> new Trials.Passes(c);
      case SUM -> new SumTrial(c);
      case COMPILE, FIRST -> new Trials.Compilations(c);
      case GROWTH -> new GrowthTrial(c);
    };
  }

  static void check(Case c) {
    try (Trial trial = of(c)) {
      trial.check();
    }
  }
}
