package org.arithjit.benchmarks.contestants;

import net.objecthunter.exp4j.Expression;
import net.objecthunter.exp4j.ExpressionBuilder;

/** An exp4j expression that is built once. */
final class Exp4j {
  private Exp4j() {}

  static CallLoop compile(String text) {
    Expression expression = new ExpressionBuilder(text).variables("a", "b", "c").build();
    return new CallLoop.OfDoubles(
        (a, b, c) ->
            expression.setVariable("a", a).setVariable("b", b).setVariable("c", c).evaluate());
  }
}
