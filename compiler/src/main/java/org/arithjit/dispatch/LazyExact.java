package org.arithjit.dispatch;

import java.util.List;
import org.arithjit.analysis.Analyzer;
import org.arithjit.analysis.Formula;
import org.arithjit.analysis.Shape;
import org.arithjit.codegen.exact.ExactCode;
import org.arithjit.codegen.exact.Source;
import org.arithjit.codegen.exact.Tally;
import org.arithjit.runtime.Code;
import org.jspecify.annotations.Nullable;

/** The exact path, generated when it is first needed: most evaluators never need it. */
public final class LazyExact extends LazyCode {
  private final Formula formula;
  private final List<Shape> shapes;
  private final Source source;
  private final @Nullable Statistics statistics;

  /** Makes the exact path of single calls, which counts them if it is given statistics. */
  public LazyExact(Formula formula, List<Shape> shapes, @Nullable Statistics statistics) {
    this(formula, shapes, Source.ARGUMENTS, statistics);
  }

  /** Makes the exact path of a batch's rows. */
  public static LazyExact ofRows(Formula formula, List<Shape> shapes) {
    return new LazyExact(formula, shapes, Source.CURSOR, null);
  }

  private LazyExact(
      Formula formula, List<Shape> shapes, Source source, @Nullable Statistics statistics) {
    this.source = source;
    this.formula = formula;
    this.shapes = shapes;
    this.statistics = statistics;
  }

  @Override
  Code make() {
    Tally calls = statistics == null ? null : statistics.tallyOfExactCalls();
    return ExactCode.of(Analyzer.analyze(formula, shapes), source, calls);
  }
}
