package org.arithjit.benchmarks.contestants;

import java.util.function.DoubleToLongFunction;
import org.arithjit.benchmarks.workloads.Workload.Signature;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.ExpressionEvaluator;

/** Janino's {@code createFastEvaluator}, which implements the same interfaces as arithjit. */
final class Janino {
  private Janino() {}

  static Loop compile(String text, Signature signature) {
    return switch (signature) {
      case LONGS, CENTS -> new Loop.OfLongs(implement(text, Loop.Longs.class, "a", "b", "c"));
      case DOUBLES -> new Loop.OfDoubles(implement(text, Loop.Doubles.class, "a", "b", "c"));
      case DOUBLE_TO_LONG ->
          new Loop.OfDoubleToLong(implement(text, DoubleToLongFunction.class, "a"));
      case INTEGERS -> Loop.ofIntegers(implement(text, Loop.Integers.class, "a", "b", "c"));
      case DECIMALS -> Loop.ofDecimals(implement(text, Loop.Decimals.class, "a", "b", "c"));
    };
  }

  private static <F> F implement(String text, Class<F> type, String... names) {
    ExpressionEvaluator evaluator = new ExpressionEvaluator();
    // An import slows every name lookup, so the texts that need none get none.
    if (text.contains("Big")) {
      evaluator.setDefaultImports("java.math.*");
    }
    try {
      return evaluator.createFastEvaluator(text, type, names);
    } catch (CompileException e) {
      throw new IllegalArgumentException(text, e);
    }
  }
}
