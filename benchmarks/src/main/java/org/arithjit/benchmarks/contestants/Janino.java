package org.arithjit.benchmarks.contestants;

import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.ExpressionEvaluator;

/** Janino's {@code createFastEvaluator}, which implements the same interface as arithjit. */
final class Janino {
  private Janino() {}

  static CallLoop compile(String text) {
    try {
      return new CallLoop.OfLongs(
          new ExpressionEvaluator().createFastEvaluator(text, CallLoop.Longs.class, "a", "b", "c"));
    } catch (CompileException e) {
      throw new IllegalArgumentException(text, e);
    }
  }
}
