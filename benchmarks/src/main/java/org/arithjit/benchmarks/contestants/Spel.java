package org.arithjit.benchmarks.contestants;

import java.util.Objects;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.spel.SpelCompilerMode;
import org.springframework.expression.spel.SpelParserConfiguration;
import org.springframework.expression.spel.standard.SpelExpression;
import org.springframework.expression.spel.standard.SpelExpressionParser;
import org.springframework.expression.spel.support.StandardEvaluationContext;

/** Compiled SpEL over the public fields of a root object, which it reads without boxing. */
public final class Spel {
  private static final SpelExpressionParser PARSER =
      new SpelExpressionParser(
          new SpelParserConfiguration(SpelCompilerMode.IMMEDIATE, Spel.class.getClassLoader()));
  private static final EvaluationContext CONTEXT = new StandardEvaluationContext();

  public static final class Root {
    public long a = 1;
    public long b = 1;
    public long c = 1;
  }

  private Spel() {}

  static CallLoop compile(String text) {
    Root root = new Root();
    SpelExpression expression = PARSER.parseRaw(text);
    // SpEL learns the types from one interpreted run.
    expression.getValue(CONTEXT, root);
    if (!expression.compileExpression()) {
      throw new IllegalArgumentException("SpEL would only interpret " + text);
    }
    return new CallLoop.OfLongs(
        (a, b, c) -> {
          root.a = a;
          root.b = b;
          root.c = c;
          return (Long) Objects.requireNonNull(expression.getValue(CONTEXT, root));
        });
  }
}
