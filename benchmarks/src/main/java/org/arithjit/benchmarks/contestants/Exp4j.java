package org.arithjit.benchmarks.contestants;

import net.objecthunter.exp4j.Expression;
import net.objecthunter.exp4j.ExpressionBuilder;

/** An exp4j expression that is built once and given only the variables that the rows have. */
final class Exp4j {
  private Exp4j() {}

  static Loop compile(String text, int width) {
    Expression expression = new ExpressionBuilder(text).variables("a", "b", "c").build();
    return new Loop.OfDoubles(
        (a, b, c) -> {
          expression.setVariable("a", a);
          if (width > 1) {
            expression.setVariable("b", b);
          }
          if (width > 2) {
            expression.setVariable("c", c);
          }
          return expression.evaluate();
        });
  }
}
