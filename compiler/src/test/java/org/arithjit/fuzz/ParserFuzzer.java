package org.arithjit.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.arithjit.ArithjitException;
import org.arithjit.Dialect;
import org.arithjit.Engine;
import org.arithjit.Evaluator;
import org.arithjit.Expression;
import org.arithjit.checker.Checkers;

/** Parses any text. Only our own errors may escape, and what parses must compile faithfully. */
public final class ParserFuzzer {
  // Small limits keep each input quick, and bring the limits themselves within reach.
  private static final List<Engine> ENGINES =
      List.of(
          small().build(),
          small().decimalLiterals(true).build(),
          small().dialect(Dialect.ISO).build());
  private static final Number[] VALUES = {
    3L, -7L, Long.MIN_VALUE, 2.5, new BigDecimal("-1.25"), 0L, null
  };

  private ParserFuzzer() {}

  public static void fuzzerInitialize() {
    Checkers.install();
  }

  public static void fuzzerTestOneInput(byte[] input) {
    String text = new String(input, StandardCharsets.UTF_8);
    Expression expression;
    try {
      expression = ENGINES.get(input.length % ENGINES.size()).parse(text);
    } catch (ArithjitException e) {
      describe(e);
      return;
    }
    Number[] row =
        IntStream.range(0, expression.variables().size())
            .mapToObj(i -> VALUES[(input.length + i) % VALUES.length])
            .toArray(Number[]::new);
    boolean goal = expression.isCondition();
    assertEquals(
        outcome(expression.interpreter(), goal, row),
        outcome(expression.compile(), goal, row),
        text);
  }

  private static Engine.Builder small() {
    return Engine.builder().maxBits(256).maxScale(60).maxLiteralDigits(100).maxNesting(40);
  }

  private static Object outcome(Evaluator evaluator, boolean goal, Number[] row) {
    try {
      return goal ? evaluator.run(row) : evaluator.evaluate(row);
    } catch (ArithjitException e) {
      return describe(e);
    }
  }

  private static String describe(ArithjitException e) {
    assertTrue(e.start() <= e.end() && e.end() <= e.source().length(), e::getMessage);
    return e.term() + " " + e.getMessage();
  }
}
