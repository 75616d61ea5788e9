package org.arithjit.spark;

import java.io.Serializable;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.arithjit.ArithjitException;
import org.arithjit.Expression;

/**
 * What a user wrote, known to parse. This and the columns' types are all that travels to executors.
 *
 * @param names the variables and then the constants, since a column may hide a constant
 * @param variables how many of the names are variables
 * @param coalesces whether it has a default for a null; if not, any null makes the result null
 */
record ColumnFormula(
    String text, ColumnOptions options, List<String> names, int variables, boolean coalesces)
    implements Serializable {
  private static final Pattern QUALIFIED =
      Pattern.compile("(?U)\\b(?:[\\w&&\\D]\\w*+\\.)++([\\w&&\\D]\\w*)");

  static ColumnFormula of(String text, ColumnOptions options) {
    Expression parsed;
    try {
      parsed = options.engine().parse(text);
    } catch (ArithjitException mistake) {
      throw withAdvice(mistake, text);
    }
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
    return new ColumnFormula(
        text,
        options,
        names,
        parsed.variables().size(),
        new FormulaTree(text, options).coalesces());
  }

  /** Returns the expression that takes one argument for each name. */
  Expression parse() {
    return parse(text);
  }

  /** Parses another text over the same names. */
  Expression parse(String other) {
    return options.engine().parse(other).withVariables(names.toArray(String[]::new));
  }

  /** The language has no {@code table.column} or {@code struct.field}, so names the binding. */
  private static ArithjitException withAdvice(ArithjitException mistake, String text) {
    Matcher name = QUALIFIED.matcher(text);
    while (name.find()) {
      if (name.start() < mistake.start() && mistake.start() < name.end()) {
        return new ArithjitException(
            mistake.term(),
            "%1$s cannot stand in the text; write %2$s there, and bind %2$s => %1$s"
                .formatted(name.group(), name.group(1)));
      }
    }
    return mistake;
  }
}
