package org.arithjit.dispatch;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.arithjit.analysis.Analyzer;
import org.arithjit.analysis.Formula;
import org.arithjit.analysis.Shape;
import org.arithjit.codegen.exact.ExactCode;
import org.arithjit.runtime.Code;
import org.jspecify.annotations.Nullable;

/** The exact path, generated when it is first needed: most evaluators never need it. */
public final class LazyExact extends LazyCode {
  private final Formula formula;
  private final List<Shape> shapes;
  private final @Nullable LongAdder calls;

  /** Makes an exact path that counts its calls, if it is given a counter. */
  public LazyExact(Formula formula, List<Shape> shapes, @Nullable LongAdder calls) {
    this.formula = formula;
    this.shapes = shapes;
    this.calls = calls;
  }

  @Override
  Code make() {
    return ExactCode.of(Analyzer.analyze(formula, shapes), calls);
  }
}
