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
public final class LazyExact extends Code {
  private final Formula formula;
  private final List<Shape> shapes;
  private final @Nullable LongAdder calls;
  private volatile @Nullable ExactCode code;

  /** Makes an exact path that counts its calls, if it is given a counter. */
  public LazyExact(Formula formula, List<Shape> shapes, @Nullable LongAdder calls) {
    this.formula = formula;
    this.shapes = shapes;
    this.calls = calls;
  }

  @Override
  public Object run(Object input) {
    if (calls != null) {
      calls.increment();
    }
    ExactCode generated = code;
    return (generated != null ? generated : generate()).run(input);
  }

  private synchronized ExactCode generate() {
    ExactCode generated = code;
    if (generated == null) {
      generated = new ExactCode(Analyzer.analyze(formula, shapes));
      code = generated;
    }
    return generated;
  }
}
