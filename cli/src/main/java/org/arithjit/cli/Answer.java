package org.arithjit.cli;

import java.util.Map;
import java.util.stream.Collectors;
import org.arithjit.Evaluator;
import org.arithjit.Expression;
import org.arithjit.Term;
import org.arithjit.cli.message.Diagnosis;

/**
 * What an expression, a condition or a program gave.
 *
 * @param brief the value, "true" or "false"
 * @param results the named results of a program that holds
 */
record Answer(String brief, Map<String, Number> results) {
  static Answer of(Expression expression, Evaluator evaluator, Number[] arguments) {
    if (!expression.isCondition()) {
      return new Answer(Term.of(evaluator.evaluate(arguments)).toString(), Map.of());
    }
    return evaluator
        .run(arguments)
        .map(results -> new Answer("true", results))
        .orElse(new Answer("false", Map.of()));
  }

  /** Returns a line for each named result, if there are any. */
  String full() {
    return results.isEmpty() ? brief : list(results);
  }

  static String list(Map<String, Number> values) {
    return values.entrySet().stream()
        .map(value -> Diagnosis.spell(value.getKey()) + " = " + Term.of(value.getValue()))
        .collect(Collectors.joining("\n"));
  }
}
