package org.arithjit.projog;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.arithjit.Engine;
import org.arithjit.Evaluator;
import org.jspecify.annotations.Nullable;
import org.projog.core.math.ArithmeticOperators;
import org.projog.core.predicate.PredicateKey;
import org.projog.core.term.StructureFactory;
import org.projog.core.term.Term;
import org.projog.core.term.TermType;
import org.projog.core.term.Variable;

/**
 * Knows which functions are the engine's to compute. The rest are left to Projog: {@code random},
 * and each operator that the user adds, even under a name that the engine knows.
 */
final class Functions {
  /** The pure operators of Projog's bootstrap script, which no program can replace. */
  private static final Set<String> STOCK =
      Set.of(
          "+/2",
          "-/1",
          "-/2",
          "*/2",
          "//2",
          "///2",
          "mod/2",
          "rem/2",
          "**/2",
          "^/2",
          "/\\/2",
          "\\//2",
          "xor/2",
          "<</2",
          ">>/2",
          "min/2",
          "max/2",
          "abs/1",
          "integer/1");

  private final Engine engine;
  private final ArithmeticOperators operators;
  private final Map<PredicateKey, Function> known = new HashMap<>();

  Functions(Engine engine, ArithmeticOperators operators) {
    this.engine = engine;
    this.operators = operators;
    for (String indicator : engine.functions().keySet()) {
      int slash = indicator.lastIndexOf('/');
      int arity = Integer.parseInt(indicator.substring(slash + 1));
      PredicateKey key = new PredicateKey(indicator.substring(0, slash), arity);
      known.put(key, new Function(key, STOCK.contains(indicator)));
    }
    known.remove(new PredicateKey(ProjogDialect.ORDER, 2));
  }

  /** Returns the function that a term calls, or null if it calls none of the engine's. */
  @Nullable Function find(Term term) {
    TermType type = term.getType();
    if (type != TermType.STRUCTURE && type != TermType.ATOM) {
      return null;
    }
    Function function = known.get(new PredicateKey(term.getName(), term.getNumberOfArguments()));
    return function == null || function.isReplaced() ? null : function;
  }

  /** One function of the engine. */
  final class Function {
    final PredicateKey key;
    final boolean stock;
    private final Term sample;
    private @Nullable Evaluator evaluator;

    private Function(PredicateKey key, boolean stock) {
      this.key = key;
      this.stock = stock;
      Term[] arguments = new Term[key.getNumArgs()];
      Arrays.setAll(arguments, i -> new Variable());
      this.sample = StructureFactory.createStructure(key.getName(), arguments);
    }

    /** Returns whether the user has added an operator of this name, which can happen any time. */
    boolean isReplaced() {
      return !stock
          && !operators.placeholder().equals(operators.getPreprocessedArithmeticOperator(sample));
    }

    Number apply(Number[] operands) {
      Evaluator compiled = evaluator;
      if (compiled == null) {
        var parameters = new org.arithjit.Term[operands.length];
        Arrays.setAll(parameters, i -> org.arithjit.Term.variable("X" + i));
        compiled = engine.expression(org.arithjit.Term.of(key.getName(), parameters)).compile();
        evaluator = compiled;
      }
      return compiled.evaluate(operands);
    }
  }
}
