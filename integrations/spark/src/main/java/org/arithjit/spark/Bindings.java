package org.arithjit.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.internal.SQLConf;

/** Gives each name of a formula its expression. */
final class Bindings {
  private Bindings() {}

  /**
   * Returns the formula's node.
   *
   * @param reference makes what Spark's parser would of a name that has no binding
   */
  static Expression bind(
      ColumnFormula formula,
      Map<String, Expression> bindings,
      Function<String, Expression> reference) {
    List<String> unused = new ArrayList<>(bindings.keySet());
    List<Expression> inputs = new ArrayList<>();
    for (String name : formula.names()) {
      // The exact spelling comes first, so that A and a can be bound apart.
      List<String> keys =
          bindings.containsKey(name)
              ? List.of(name)
              : bindings.keySet().stream().filter(key -> same(key, name)).sorted().toList();
      if (keys.size() > 1) {
        throw Mistakes.outside("variable", name, name + " is bound twice, as " + keys);
      }
      unused.removeAll(keys);
      if (!keys.isEmpty()) {
        inputs.add(bindings.get(keys.get(0)));
      } else if (inputs.size() < formula.variables()) {
        inputs.add(reference.apply(name));
      } else {
        inputs.add(NameOrConstant.of(name, reference.apply(name)));
      }
    }
    if (!unused.isEmpty()) {
      String key = unused.get(0);
      boolean again = formula.names().stream().anyMatch(name -> same(key, name));
      String fault = again ? " twice" : ", but the text's names are " + formula.names();
      throw Mistakes.outside("variable", key, key + " is bound" + fault);
    }
    return new FormulaNode(formula, inputs);
  }

  /** Compares by Spark's rule, which {@code spark.sql.caseSensitive} sets. */
  static boolean same(String name, String other) {
    return SQLConf.get().caseSensitiveAnalysis()
        ? name.equals(other)
        : name.equalsIgnoreCase(other);
  }
}
