package org.arithjit.spark;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.NamedArgumentExpression;
import org.apache.spark.sql.catalyst.expressions.UnresolvedNamedLambdaVariable;
import org.apache.spark.sql.catalyst.util.MapData;
import org.apache.spark.sql.catalyst.util.QuotingUtils;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.unsafe.types.UTF8String;
import org.arithjit.ArithjitException;

/** Reads and writes a call of the SQL function. */
final class SqlCall {
  static final String NAME = "arithjit";
  static final String USAGE = NAME + "(text[, options][, variable => value]...)";

  private SqlCall() {}

  static Expression read(List<Expression> arguments) {
    List<Expression> positional = new ArrayList<>();
    Map<String, Expression> bindings = new LinkedHashMap<>();
    for (Expression argument : arguments) {
      if (!(argument instanceof NamedArgumentExpression named)) {
        positional.add(argument);
      } else if (bindings.put(named.key(), named.value()) != null) {
        throw misuse(named.key() + " is bound twice");
      }
    }
    if (positional.isEmpty() || positional.size() > 2) {
      throw misuse("there are " + positional.size() + " arguments with no name");
    }
    String text = text(positional.get(0));
    Map<String, String> options = positional.size() == 2 ? options(positional.get(1)) : Map.of();
    // Spark's parser makes this of a name in a lambda. If no lambda has it, it becomes a column.
    return Bindings.bind(
        ColumnFormula.of(text, ColumnOptions.of(options)),
        bindings,
        name -> new UnresolvedNamedLambdaVariable(Catalyst.seq(List.of(name))));
  }

  /** Returns the call that reads back as this formula. It leaves out columns found by name. */
  static String write(
      ColumnFormula formula, List<Expression> inputs, Function<Expression, String> show) {
    List<String> arguments = new ArrayList<>(List.of(quote(formula.text())));
    Map<String, String> options = formula.options().changed();
    if (!options.isEmpty()) {
      arguments.add(
          options.entrySet().stream()
              .flatMap(option -> Stream.of(quote(option.getKey()), quote(option.getValue())))
              .collect(joining(", ", "map(", ")")));
    }
    List<String> names = formula.names();
    List<String> bound =
        IntStream.range(0, names.size())
            .filter(
                i ->
                    !(inputs.get(i) instanceof Attribute column
                        && column.name().equals(names.get(i))))
            .mapToObj(names::get)
            .toList();
    for (int i = 0; i < inputs.size(); i++) {
      String name = names.get(i);
      // A column A that was left out would take the binding of a.
      if (bound.stream().anyMatch(key -> Bindings.same(key, name))) {
        arguments.add(QuotingUtils.quoteIfNeeded(name) + " => " + show.apply(inputs.get(i)));
      }
    }
    return NAME + "(" + String.join(", ", arguments) + ")";
  }

  private static String text(Expression argument) {
    if (argument.foldable() && argument.eval(null) instanceof UTF8String text) {
      return text.toString();
    }
    throw misuse("the text must be a constant string, not " + argument.sql());
  }

  private static Map<String, String> options(Expression argument) {
    if (!(argument.foldable()
        && argument.dataType() instanceof MapType type
        && argument.eval(null) instanceof MapData map)) {
      throw misuse("the options must be a constant map, not " + argument.sql());
    }
    Object[] keys = map.keyArray().toObjectArray(type.keyType());
    Object[] values = map.valueArray().toObjectArray(type.valueType());
    Map<String, String> options = new LinkedHashMap<>();
    for (int i = 0; i < keys.length; i++) {
      options.put(String.valueOf(keys[i]), String.valueOf(values[i]));
    }
    return options;
  }

  private static String quote(String text) {
    return new Literal(UTF8String.fromString(text), DataTypes.StringType).sql();
  }

  private static ArithjitException misuse(String reason) {
    return Mistakes.outside("arguments", NAME, reason + "; write " + USAGE);
  }
}
