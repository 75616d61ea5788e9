package org.arithjit.harness;

import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.arithjit.Engine;
import org.arithjit.Evaluator;
import org.arithjit.Expression;
import org.arithjit.NumberType;
import org.arithjit.Site;
import org.arithjit.oracle.Answers;
import org.arithjit.oracle.Kind;

/** The paths that take one row at a time. */
final class RowWays {
  private static final Signatures SIGNATURES = new Signatures();

  private RowWays() {}

  static void evaluator(Trial trial, Evaluator evaluator) {
    boolean goal = trial.node.isGoal();
    compare(
        trial,
        answer -> answer,
        row ->
            goal
                ? evaluator.run(row).map(Answers::holds).orElse("false")
                : evaluator.evaluate(row));
  }

  static void typed(Trial trial, boolean scaled, boolean narrow) {
    Expression expression = trial.parse(trial.engines.lazy());
    List<Class<?>> parameters = new ArrayList<>();
    Map<String, Integer> scales = new HashMap<>();
    for (int i = 0; i < trial.kinds.size(); i++) {
      Kind kind = trial.kinds.get(i);
      int column = i;
      boolean hasNull = trial.rows.stream().anyMatch(row -> row[column] == null);
      if (hasNull && (kind.type().isPrimitive() || (scaled && kind.isScaled()))) {
        return; // No primitive can hold this row.
      }
      if (scaled && kind.isScaled()) {
        scales.put(trial.names.get(i), kind.scale());
      }
      parameters.add(scaled && kind.isScaled() ? long.class : kind.type());
    }
    boolean goal = trial.node.isGoal();
    NumberType result = narrow && !goal ? trial.resultType(expression, scaled) : NumberType.NUMBER;
    Class<?> returned = goal ? boolean.class : Views.javaType(result);
    Class<?> type = SIGNATURES.of(MethodType.methodType(returned, parameters));
    Object function = scaled ? expression.compileScaled(type, scales) : expression.compile(type);
    compare(
        trial,
        answer -> goal ? Views.truth(answer) : Views.narrowed(answer, result),
        row -> Signatures.call(type, function, arguments(row, parameters)));
  }

  private static Object[] arguments(Number[] row, List<Class<?>> parameters) {
    Object[] arguments = new Object[row.length];
    for (int i = 0; i < row.length; i++) {
      arguments[i] =
          parameters.get(i) == long.class && row[i] instanceof BigDecimal decimal
              ? decimal.unscaledValue().longValueExact()
              : (Object) row[i];
    }
    return arguments;
  }

  static void site(Trial trial, Engine engine) {
    Map<String, Prolog.Var> variables = new HashMap<>();
    Object term = Prolog.term(trial.node, variables);
    Site<Object> site = engine.embed(new Prolog()).site(term);
    boolean goal = trial.node.isGoal();
    List<String> definitions = trial.node.definitions();
    compare(
        trial,
        answer -> answer,
        row -> {
          definitions.forEach(name -> variables.get(name).value = null);
          for (int i = 0; i < row.length; i++) {
            variables.get(trial.names.get(i)).value = row[i];
          }
          if (!goal) {
            return site.evaluate(term);
          }
          if (!site.solve(term)) {
            return "false";
          }
          Map<String, Number> results = new LinkedHashMap<>();
          definitions.forEach(name -> results.put(name, (Number) variables.get(name).value));
          return Answers.holds(results);
        });
  }

  private static void compare(
      Trial trial, UnaryOperator<String> view, Function<Number[], Object> path) {
    trial.compare(
        0, trial.answers(false, view), i -> Outcomes.of(() -> path.apply(trial.rows.get(i))));
  }
}
