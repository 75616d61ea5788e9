package org.arithjit.benchmarks.contestants;

import java.math.BigDecimal;
import java.util.Objects;
import org.arithjit.benchmarks.workloads.Workload.Signature;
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

  public static final class LongRoot {
    public long a = 1;
    public long b = 1;
    public long c = 1;
  }

  public static final class DoubleRoot {
    public double a = 1;
  }

  public static final class DecimalRoot {
    public BigDecimal a = BigDecimal.ONE;
    public BigDecimal b = BigDecimal.ONE;
    public BigDecimal c = BigDecimal.ONE;
  }

  private Spel() {}

  static Loop compile(String text, Signature signature) {
    return switch (signature) {
      case LONGS, CENTS -> longs(text);
      case DOUBLES, DOUBLE_TO_LONG -> doubles(text);
      case DECIMALS -> decimals(text);
      case INTEGERS -> throw new IllegalArgumentException("no root for " + signature);
    };
  }

  private static Loop longs(String text) {
    LongRoot root = new LongRoot();
    SpelExpression expression = compiled(text, root);
    return new Loop.OfLongs(
        (a, b, c) -> {
          root.a = a;
          root.b = b;
          root.c = c;
          return value(expression, root).longValue();
        });
  }

  private static Loop doubles(String text) {
    DoubleRoot root = new DoubleRoot();
    SpelExpression expression = compiled(text, root);
    return new Loop.OfDoubles(
        (a, b, c) -> {
          root.a = a;
          return value(expression, root).doubleValue();
        });
  }

  private static Loop decimals(String text) {
    DecimalRoot root = new DecimalRoot();
    SpelExpression expression = compiled(text, root);
    return Loop.ofDecimals(
        (a, b, c) -> {
          root.a = a;
          root.b = b;
          root.c = c;
          return (BigDecimal) value(expression, root);
        });
  }

  private static SpelExpression compiled(String text, Object root) {
    SpelExpression expression = PARSER.parseRaw(text);
    // SpEL learns the types from one interpreted run.
    expression.getValue(CONTEXT, root);
    if (!expression.compileExpression()) {
      throw new IllegalArgumentException("SpEL would only interpret " + text);
    }
    return expression;
  }

  private static Number value(SpelExpression expression, Object root) {
    return (Number) Objects.requireNonNull(expression.getValue(CONTEXT, root));
  }
}
