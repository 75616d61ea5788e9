package org.arithjit.benchmarks.contestants;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleToLongFunction;
import org.arithjit.Engine;
import org.arithjit.Expression;
import org.arithjit.benchmarks.workloads.Workload;
import org.arithjit.benchmarks.workloads.Workload.Signature;

/** arithjit's three ways to evaluate one row. */
public final class ArithjitCalls {
  private static final Engine ENGINE = Engine.create();
  private static final String[] NAMES = Workload.variables(3);
  private static final Map<String, Integer> CENTS = Map.of("A", 2, "B", 2, "C", 2);

  private ArithjitCalls() {}

  public static CallLoop typed(String text, Signature signature) {
    Expression e = ENGINE.parse(text);
    return switch (signature) {
      case LONGS -> new CallLoop.OfLongs(e.compile(CallLoop.Longs.class, NAMES));
      case DOUBLES -> new CallLoop.OfDoubles(e.compile(CallLoop.Doubles.class, NAMES));
      case DOUBLE_TO_LONG -> new CallLoop.OfDoubleToLong(e.compile(DoubleToLongFunction.class));
      case CENTS -> new CallLoop.OfLongs(e.compileScaled(CallLoop.Longs.class, CENTS, NAMES));
      case INTEGERS -> CallLoop.ofIntegers(e.compile(CallLoop.Integers.class, NAMES));
      case DECIMALS -> CallLoop.ofDecimals(e.compile(CallLoop.Decimals.class, NAMES));
    };
  }

  static CallLoop dynamic(String text, int width) {
    return new CallLoop.OfBoxed(parse(text, width).compile()::evaluate);
  }

  static CallLoop interpreted(String text, int width) {
    return new CallLoop.OfBoxed(parse(text, width).interpreter()::evaluate);
  }

  private static Expression parse(String text, int width) {
    Expression e = ENGINE.parse(text);
    String[] names = Workload.variables(width);
    return e.variables().equals(List.of(names)) ? e : e.withVariables(names);
  }
}
