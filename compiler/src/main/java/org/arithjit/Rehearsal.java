package org.arithjit;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.arithjit.host.ReachableClasses;

/**
 * Does a little of all that a host does, to reach the classes that the JDK uses on our behalf and
 * that we never name: those behind float functions, huge numbers, method handles and messages. It
 * also links the lambdas of all that runs with no check for headroom.
 */
@SuppressWarnings({"ReturnValueIgnored", "CheckReturnValue"}) // Only the classes are wanted.
final class Rehearsal {
  /** Past this many calls the JDK generates code for a method handle. */
  private static final int HANDLE_CALLS = 130;

  /** The JDK changes its algorithms with the size of a number. */
  private static final List<Number> OPERANDS =
      List.of(
          0L,
          0.1,
          Math.nextUp(1e300),
          Long.MAX_VALUE,
          BigInteger.valueOf(3).pow(2000),
          new BigDecimal(Double.MIN_VALUE));

  private interface Quotient {
    Number of(long x, long y);
  }

  private Rehearsal() {}

  static void run() {
    Engine engine =
        Engine.builder()
            .compileThreshold(1)
            .function("same", LongUnaryOperator.class, x -> x)
            .build();
    engine.functions().keySet().forEach(indicator -> interpret(engine, indicator));
    compile(engine);
    callSites(engine);
    solve();
    for (String mistake :
        List.of("1.2345678901234567e-300\n$", "floor(1, 2)", "round(1, 2, a + 1)")) {
      attempt(() -> engine.parse(mistake).interpret());
    }
    useWhatOnlyRareInputsReach();
  }

  private static void interpret(Engine engine, String indicator) {
    int slash = indicator.lastIndexOf('/');
    Term[] arguments = new Term[Integer.parseInt(indicator.substring(slash + 1))];
    for (Number operand : OPERANDS) {
      Arrays.setAll(arguments, i -> Term.of(i == 0 ? operand : 2L));
      Term call = Term.of(indicator.substring(0, slash), arguments);
      attempt(() -> Term.of(engine.expression(call).interpret()).toString());
    }
  }

  private static void compile(Engine engine) {
    Expression formula = engine.parse("(X > 0 -> same(X * Y mod 7) ; round(X / Y, 2))");
    for (int i = 0; i < HANDLE_CALLS; i++) {
      formula.interpret(1, 2);
    }
    attempt(() -> formula.compile().evaluate(0, 0));
    formula.compile(Quotient.class).of(1, 2);
  }

  private static void callSites(Engine engine) {
    Embedding<Term> embedding = engine.embed(new TermHost());
    Term x = Term.variable("X");
    Term y = Term.variable("Y");
    Term goal = Term.of(",", Term.of(">", x, Term.of(0)), Term.of("is", y, Term.of("-", x)));
    Site<Term> site = embedding.site(goal, Term.of("frame", x, y));
    attempt(() -> embedding.site(goal, x));
    embedding.expression(goal).toString();
    for (Term value : List.of(Term.of(1), Term.of("-", Term.of(-1)), Term.of("-", x), goal)) {
      attempt(() -> site.solve(Term.of("frame", value, y)));
    }
  }

  private static void solve() {
    Engine engine =
        Engine.builder().compileThreshold(0).consult("f(X, 1) :- X > 0, !. f(0, 0).").build();
    for (long x = -1; x <= 1; x++) {
      Expression call = engine.expression(Term.of("f", Term.of(x)));
      attempt(call::interpret);
    }
    Term fact = Term.of("p", Term.variable("X"));
    PredicateSite<Term> site =
        engine.embed(new TermHost()).predicate("p", 1, (name, arity) -> List.of(fact, fact));
    site.solve(Term.of("p", Term.of(1)));
    site.report();
  }

  private static void useWhatOnlyRareInputsReach() {
    // Names in other scripts: each plane of Unicode has a class.
    for (int c = 0x100; c <= Character.MAX_CODE_POINT; c += 0x10000) {
      Character.getType(c);
    }
    // Large formulas, whose parts are gathered and sorted.
    Stream.of(2, 1).filter(n -> n > 0).sorted(Comparator.naturalOrder()).toList();
    IntStream.range(0, 1).flatMap(n -> IntStream.empty()).toArray();
    // Tables.
    LongStream.rangeClosed(0, 1).map(n -> n).toArray();
    LongStream.of(2, 1).filter(n -> n > 0).sorted().distinct().toArray();
    // Keys that collide, and threads that meet on a counter.
    ThreadLocalRandom.current();
    for (Class<?> owner : List.of(HashMap.class, LongAdder.class.getSuperclass())) {
      ReachableClasses.initialize(owner.getDeclaredClasses());
    }
  }

  private static void attempt(Runnable work) {
    try {
      work.run();
    } catch (ArithjitException e) {
      e.getMessage();
      e.term().toString();
    }
  }
}
