package org.arithjit.benchmarks.contestants;

import com.ezylang.evalex.EvaluationException;
import com.ezylang.evalex.Expression;
import com.ezylang.evalex.config.ExpressionConfiguration;
import com.ezylang.evalex.parser.ParseException;
import java.util.Map;

/** An EvalEx expression that is parsed once, with no constants to search and no final trimming. */
final class EvalEx {
  private static final ExpressionConfiguration CONFIGURATION =
      ExpressionConfiguration.builder()
          .defaultConstants(Map.of())
          .stripTrailingZeros(false)
          .build();

  private EvalEx() {}

  static CallLoop compile(String text) {
    Expression expression = new Expression(text, CONFIGURATION);
    String[] names = {"a", "b", "c"};
    return new CallLoop.OfBoxed(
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
