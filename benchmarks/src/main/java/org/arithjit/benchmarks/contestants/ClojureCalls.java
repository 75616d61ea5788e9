package org.arithjit.benchmarks.contestants;

import clojure.java.api.Clojure;
import clojure.lang.IFn;

/** A compiled Clojure function with the promoting operators and primitive hints. */
final class ClojureCalls {
  private static final IFn EVAL = Clojure.var("clojure.core", "eval");

  private ClojureCalls() {}

  static CallLoop compile(String text) {
    String function = "(fn ^long [^long a ^long b ^long c] (long " + text + "))";
    return new CallLoop.OfLongs(((IFn.LLLL) EVAL.invoke(Clojure.read(function)))::invokePrim);
  }
}
