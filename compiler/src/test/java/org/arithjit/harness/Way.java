package org.arithjit.harness;

import java.util.function.Consumer;
import org.arithjit.codegen.loop.PredictedLoop;

/** The execution paths. Each checks a trial's rows against their answers. */
public enum Way {
  INTERPRETER(trial -> RowWays.evaluator(trial, trial.parse(trial.engines.lazy()).interpreter())),
  /** {@code compile()}. */
  DYNAMIC(trial -> RowWays.evaluator(trial, trial.parse(trial.engines.lazy()).compile())),
  /** An interface that returns {@code Number}, with {@code BigDecimal} for any decimal. */
  TYPED(trial -> RowWays.typed(trial, false, false)),
  /** {@code compileScaled}, returning {@code Number}. */
  SCALED(trial -> RowWays.typed(trial, true, false)),
  /** {@code compileScaled}, returning the narrowest type, primitive where there is one. */
  PRIMITIVE(trial -> RowWays.typed(trial, true, true)),
  COLD_SITE(trial -> RowWays.site(trial, trial.engines.lazy())),
  HOT_SITE(trial -> RowWays.site(trial, trial.engines.eager())),
  SCALAR_BATCH(trial -> BatchWays.check(trial, trial.engines.lazy(), false)),
  /** The first block of each goal takes a loop with real branches, if it has one. */
  PREDICTED_BATCH(Way::predicted),
  VECTOR_BATCH(trial -> BatchWays.check(trial, trial.engines.eager(), false)),
  /** A batch over columns of {@code Number}s. */
  BOXED_BATCH(trial -> BatchWays.check(trial, trial.engines.eager(), true));

  private final Consumer<Trial> check;

  Way(Consumer<Trial> check) {
    this.check = check;
  }

  private static void predicted(Trial trial) {
    if (trial.node.toString().contains("->")) {
      predicting(() -> SCALAR_BATCH.check(trial));
    }
  }

  /** Runs an action whose batches get a {@link PredictedLoop} at once. */
  public static void predicting(Runnable action) {
    long threshold = PredictedLoop.threshold;
    PredictedLoop.threshold = 0;
    try {
      action.run();
    } finally {
      PredictedLoop.threshold = threshold;
    }
  }

  void check(Trial trial) {
    check.accept(trial);
  }
}
