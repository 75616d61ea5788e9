package org.arithjit.harness;

import java.util.function.Consumer;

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
  VECTOR_BATCH(trial -> BatchWays.check(trial, trial.engines.eager(), false)),
  /** A batch over columns of {@code Number}s. */
  BOXED_BATCH(trial -> BatchWays.check(trial, trial.engines.eager(), true));

  private final Consumer<Trial> check;

  Way(Consumer<Trial> check) {
    this.check = check;
  }

  void check(Trial trial) {
    check.accept(trial);
  }
}
