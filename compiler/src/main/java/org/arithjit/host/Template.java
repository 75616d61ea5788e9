package org.arithjit.host;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.arithjit.Host;
import org.arithjit.analysis.Formula;
import org.arithjit.codegen.entry.Paths;
import org.arithjit.interpreter.Interpreter;
import org.arithjit.syntax.Syntax;
import org.arithjit.syntax.Tree;

/** A site's arithmetic, and where its operands lie in each instance. */
public record Template(Formula formula, Paths paths, Interpreter interpreter) {
  /** Copies a term into a tree whose variables have the host's names, made distinct. */
  public static <T> Tree tree(Host<T> host, Syntax syntax, T term) {
    Map<T, String> names = new HashMap<>();
    Map<String, Integer> uses = new HashMap<>();
    Function<T, String> distinct =
        variable -> {
          String name = host.name(variable);
          while (uses.merge(name, 1, Integer::sum) > 1) {
            name += "_" + uses.get(name);
          }
          return name;
        };
    return new TermReader<>(host, syntax, v -> names.computeIfAbsent(v, distinct)).read(term);
  }

  /** Equal for templates that can share code. */
  Object shape() {
    return List.of(formula.steps(), paths);
  }
}
