package org.arithjit.benchmarks.contestants;

import clojure.java.api.Clojure;
import clojure.lang.IFn;
import org.arithjit.benchmarks.workloads.Workload.Signature;

/** A compiled Clojure function with the promoting operators, on primitives or on boxed numbers. */
final class ClojureCalls {
  private static final IFn EVAL = Clojure.var("clojure.core", "eval");

  private ClojureCalls() {}

  static Loop hinted(String text, Signature signature) {
    if (signature == Signature.LONGS) {
      IFn.LLLL f = (IFn.LLLL) function("^long [^long a ^long b ^long c]", "(long " + text + ")");
      return new Loop.OfLongs(f::invokePrim);
    }
    IFn.DD f = (IFn.DD) function("^double [^double a]", "(double " + text + ")");
    return new Loop.OfDoubles((a, b, c) -> f.invokePrim(a));
  }

  static Loop boxed(String text, int width) {
    if (width == 1) {
      IFn f = function("[a]", text);
      return new Loop.OfBoxed(row -> (Number) f.invoke(row[0]));
    }
    IFn f = function("[a b c]", text);
    return new Loop.OfBoxed(row -> (Number) f.invoke(row[0], row[1], row[2]));
  }

  private static IFn function(String parameters, String body) {
    return (IFn) EVAL.invoke(Clojure.read("(fn " + parameters + " " + body + ")"));
  }
}
