package org.arithjit.dispatch;

import java.util.List;
import org.arithjit.analysis.Analyzer;
import org.arithjit.analysis.Formula;
import org.arithjit.analysis.Shape;
import org.arithjit.codegen.exact.ExactCode;
import org.arithjit.codegen.exact.Inputs;
import org.arithjit.codegen.exact.Tally;
import org.arithjit.runtime.Code;
import org.jspecify.annotations.Nullable;

/** The exact path, generated when it is first needed: most evaluators never need it. */
public final class LazyExact extends LazyCode {
  private final Formula formula;
  private final List<Shape> shapes;
  private final Inputs inputs;
  private final @Nullable Statistics statistics;

  /** Makes one that counts its calls if it is given statistics. */
  public LazyExact(
      Formula formula, List<Shape> shapes, Inputs inputs, @Nullable Statistics statistics) {
    this.formula = formula;
    this.shapes = shapes;
    this.inputs = inputs;
    this.statistics = statistics;
  }

  @Override
  Code make() {
    Tally calls = statistics == null ? null : statistics.tallyOfExactCalls();
    return ExactCode.of(Analyzer.analyze(formula, shapes), inputs, calls);
  }
}
