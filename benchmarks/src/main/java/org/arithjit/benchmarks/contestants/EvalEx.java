package org.arithjit.benchmarks.contestants;

import com.ezylang.evalex.EvaluationException;
import com.ezylang.evalex.Expression;
import com.ezylang.evalex.config.ExpressionConfiguration;
import com.ezylang.evalex.parser.ParseException;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Map;

/** An EvalEx expression that is parsed once, with no constants to search and no final trimming. */
final class EvalEx {
  // The precision is the default one. ROUND takes its mode from here.
  private static final ExpressionConfiguration CONFIGURATION =
      ExpressionConfiguration.builder()
          .mathContext(new MathContext(68, RoundingMode.HALF_UP))
          .defaultConstants(Map.of())
          .stripTrailingZeros(false)
          .build();

  private EvalEx() {}

  static Loop compile(String text) {
    Expression expression = new Expression(text, CONFIGURATION);
    String[] names = {"a", "b", "c"};
    return new Loop.OfBoxed(
        row -> {
          for (int i = 0; i < row.length; i++) {
            expression.with(names[i], row[i]);
          }
          try {
            return expression.evaluate().getNumberValue();
          } catch (EvaluationException | ParseException e) {
            throw new IllegalArgumentException(text, e);
          }
        });
  }
}
