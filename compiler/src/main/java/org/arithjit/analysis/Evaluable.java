package org.arithjit.analysis;

import java.math.RoundingMode;
import java.util.Locale;
import java.util.Objects;
import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Fractional;
import org.arithjit.runtime.Limits;
import org.arithjit.runtime.Operation;
import org.arithjit.runtime.Places;
import org.arithjit.syntax.Tree;
import org.jspecify.annotations.Nullable;

/** A function of the language: all that the stages need to know of it but its lowering. */
public record Evaluable(
    String name, int arity, Operation operation, Typing typing, String description) {

  /** Returns a function that every dialect has. */
  public static Evaluable builtin(String name, int arity) {
    return Objects.requireNonNull(Builtins.ISO.get(indicator(name, arity)));
  }

  static String indicator(String name, int arity) {
    return name + "/" + arity;
  }

  Evaluable withOperation(Operation other) {
    return new Evaluable(name, arity, other, typing, description);
  }

  /** Returns the clauses' function that this calls, if it calls one. */
  @Nullable DefinedFunction defined() {
    return Fractional.plain(operation) instanceof DefinedFunction function ? function : null;
  }

  /** Returns the operation as it runs with no generated code. */
  public Operation interpreted() {
    DefinedFunction function = defined();
    if (function == null) {
      return operation;
    }
    Operation plain = function.interpreted();
    return operation instanceof Fractional ? new Fractional(plain, false) : plain;
  }

  /** Whether the last argument is the word for a rounding mode, and so no operand. */
  boolean takesMode() {
    return (operation instanceof Places.Round && arity == 3)
        || (operation instanceof Places.Divide && arity == 4);
  }

  /** Returns this function with its mode filled in from the last argument. */
  Evaluable withMode(Tree word) {
    Object culprit = word.toString();
    if (word instanceof Tree.Name given) {
      culprit = given.name();
    } else if (word instanceof Tree.Literal literal) {
      culprit = literal.value();
    }
    Operation chosen = new UnknownMode(culprit, word.start(), word.end());
    for (RoundingMode mode : RoundingMode.values()) {
      if (mode != RoundingMode.UNNECESSARY
          && mode.name().toLowerCase(Locale.ROOT).equals(culprit)) {
        chosen =
            operation instanceof Places.Round ? new Places.Round(mode) : new Places.Divide(mode);
      }
    }
    return new Evaluable(name, arity - 1, chosen, typing, description);
  }

  /** Raises its error when it is evaluated, since a branch not taken raises nothing. */
  record UnknownMode(Object word, int start, int end) implements Operation {
    @Override
    public Number apply(Number[] operands, Limits limits) {
      throw fault();
    }

    Fault fault() {
      String modes = "half_up, half_even, half_down, up, down, ceiling or floor";
      return Fault.domain("rounding_mode", word, "a rounding mode is " + modes).at(start, end);
    }
  }
}
