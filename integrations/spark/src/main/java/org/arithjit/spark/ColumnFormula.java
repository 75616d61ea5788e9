package org.arithjit.spark;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.arithjit.Expression;

/**
 * What a user wrote, known to parse. This and the columns' types are all that travels to executors.
 *
 * @param names the variables and then the constants, since a column may hide a constant
 * @param variables how many of the names are variables
 */
record ColumnFormula(String text, ColumnOptions options, List<String> names, int variables)
    implements Serializable {

  static ColumnFormula of(String text, ColumnOptions options) {
    Expression parsed = options.engine().parse(text);
    if (!parsed.definitions().isEmpty()) {
      String name = parsed.definitions().get(0);
      throw Mistakes.outside(
          "expression",
          name,
          "a column holds one value, so it cannot define " + name + "; leave out the 'is'");
    }
    if (parsed.isCondition() && options.resultType() != null) {
      throw Mistakes.outside("option", "resultType", "a condition is always a boolean");
    }
    List<String> names =
        Stream.concat(parsed.variables().stream(), parsed.constants().stream()).toList();
    return new ColumnFormula(text, options, names, parsed.variables().size());
  }

  /** Returns the expression that takes one argument for each name. */
  Expression parse() {
    return options.engine().parse(text).withVariables(names.toArray(String[]::new));
  }
}
