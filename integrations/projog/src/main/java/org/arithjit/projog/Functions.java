package org.arithjit.projog;

import static java.util.Map.entry;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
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
  /** The pure operators of Projog's bootstrap script, each with its class there. */
  private static final Map<String, String> STOCK =
      Map.ofEntries(
          entry("+/2", "Add"),
          entry("-/1", "Minus"),
          entry("-/2", "Subtract"),
          entry("*/2", "Multiply"),
          entry("//2", "Divide"),
          entry("///2", "IntegerDivide"),
          entry("mod/2", "Modulo"),
          entry("rem/2", "Remainder"),
          entry("**/2", "Power"),
          entry("^/2", "Power"),
          entry("/\\/2", "BitwiseAnd"),
          entry("\\//2", "BitwiseOr"),
          entry("xor/2", "BitwiseXor"),
          entry("<</2", "ShiftLeft"),
          entry(">>/2", "ShiftRight"),
          entry("min/2", "Min"),
          entry("max/2", "Max"),
          entry("abs/1", "Abs"),
          entry("integer/1", "Round"));

  private static final String STOCK_PACKAGE = "org.projog.core.math.builtin.";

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
      known.put(key, new Function(key, STOCK.get(indicator)));
    }
    known.remove(new PredicateKey(ProjogDialect.ORDER, 2));
    // Projog has no null, and an unbound variable must stay an error.
    known.remove(new PredicateKey("coalesce", 2));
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
    private final @Nullable String stockClass;
    private final Term sample;
    private @Nullable Evaluator evaluator;

    /** Whether Projog's own operator has been seen under this name. Nothing can then replace it. */
    boolean stock;

    private Function(PredicateKey key, @Nullable String stockClass) {
      this.key = key;
      this.stockClass = stockClass;
      Term[] arguments = new Term[key.getNumArgs()];
      Arrays.setAll(arguments, i -> new Variable());
      this.sample = StructureFactory.createStructure(key.getName(), arguments);
    }

    /** Returns whether the user has added an operator of this name, which can happen any time. */
    boolean isReplaced() {
      if (stock
          || operators.placeholder().equals(operators.getPreprocessedArithmeticOperator(sample))) {
        return false;
      }
      // A bootstrap script of the user's may give even + another class.
      String found = operators.getArithmeticOperator(key).getClass().getName();
      stock = stockClass != null && found.equals(STOCK_PACKAGE + stockClass);
      return !stock;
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
