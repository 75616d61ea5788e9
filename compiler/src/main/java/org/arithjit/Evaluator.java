package org.arithjit;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.arithjit.analysis.Formula;
import org.arithjit.runtime.Code;
import org.arithjit.runtime.Fault;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates on any numbers, given in the order of {@link Expression#variables()}.
 *
 * <pre>{@code
 * Evaluator divmod = engine.parse("Y > 0, Q is X div Y, R is X mod Y").compile();
 * divmod.run(2, -5); // Optional[{Q=-3, R=1}]
 * }</pre>
 *
 * <p>A result is a {@code Long} if it is an integer that fits, else a {@code BigInteger}, {@code
 * Double} or {@code BigDecimal}. Every error is an {@link ArithjitException}.
 */
@SuppressWarnings("exports") // Users need no JSpecify to compile against its annotations.
public final class Evaluator {
  private final Formula formula;
  private final String source;
  private final Code code;

  // Copied from the formula, since the hot path reads them on every call.
  private final int arity;
  private final boolean condition;

  Evaluator(Formula formula, String source, Code code) {
    this.formula = formula;
    this.source = source;
    this.code = code;
    this.arity = formula.variables().size();
    this.condition = formula.isCondition();
  }

  /** Returns the value of an expression. */
  public Number evaluate(@Nullable Number... arguments) {
    return (Number) call(false, arguments);
  }

  /** Returns whether a condition or program holds. */
  public boolean test(@Nullable Number... arguments) {
    return call(true, arguments) != Code.FAILED;
  }

  /** Returns a program's results by name, in order of definition, or nothing if it fails. */
  public Optional<Map<String, Number>> run(@Nullable Number... arguments) {
    if (!(call(true, arguments) instanceof Number[] values)) {
      return Optional.empty();
    }
    Map<String, Number> results = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      results.put(formula.definitions().get(i), values[i]);
    }
    return Optional.of(Collections.unmodifiableMap(results));
  }

  private Object call(boolean wantsCondition, @Nullable Number[] arguments) {
    try {
      if (condition != wantsCondition) {
        throw formula.wrongKind();
      }
      if (arguments.length != arity) {
        formula.requireArguments(arguments.length);
      }
      return code.run(arguments);
    } catch (Fault fault) {
      throw new ArithjitException(fault, source);
    }
  }
}
