package org.arithjit;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import org.arithjit.harness.Prolog;
import org.arithjit.harness.Prolog.Struct;
import org.arithjit.harness.Prolog.Var;

/**
 * A host that does each of its jobs for the first time at the end of its stack, and again one frame
 * higher after each overflow. The answers must be those that it later gets with room to spare.
 *
 * <p>The property {@code prepared} says what it makes beforehand: {@code nothing}, an {@code
 * engine}, or an {@code embedding} too. With {@code place=top} it does not recurse. It uses little
 * of the JDK, so as to initialize nothing on the library's behalf.
 */
final class DeepHost {
  static final String READY = "the host is ready";
  static final String SITES = "the host turns to sites";
  static final String FINISHED = "the host has finished";

  private static final String TABLES = tables();

  private final boolean deep = !System.getProperty("place").equals("top");
  private final int threshold = Integer.getInteger("threshold", 1);
  private final LongUnaryOperator twice = n -> 2 * n;
  private final Map<Struct, Site<Object>> sites = new HashMap<>();
  private final Var x = new Var();
  private final Var y = new Var();
  private final Var result = new Var();
  private final List<Supplier<Object>> jobs = new ArrayList<>();
  private final List<String> answers = new ArrayList<>();
  private Engine engine;
  private Embedding<Object> embedding;
  private int overflows;

  /** Whether the job calls a site, which never lets the JDK's wrapper of an overflow through. */
  private boolean strict;

  public static void main(String[] arguments) {
    // A real host comes from a jar, so the JDK has read one before it reads ours.
    Objects.requireNonNull(org.junit.jupiter.api.Test.class);
    // The JDK opens each jar on first need, before any code in it could look at the stack.
    ClassLoader.getSystemResource("in no jar");
    DeepHost host = new DeepHost();
    String prepared = System.getProperty("prepared");
    if (!prepared.equals("nothing")) {
      host.engine();
    }
    if (prepared.equals("embedding")) {
      host.embedding();
    }
    System.out.println(READY);
    host.useText();
    System.out.println(SITES);
    host.useEveryFunction(System.getProperty("functions", "").split(" "));
    host.useOddTerms();
    host.useClauses();
    host.check();
    System.out.println(FINISHED);
  }

  private void useText() {
    for (String text : List.of("1 + 0.5", "1 $", "1 // 0", "0d1.5 * 16'ff", "Ω + 𐐀 + 1.1e-300")) {
      run(() -> engine().parse(text).interpret());
    }
    run(() -> engine().parse("X mod Y").compile(LongBinaryOperator.class).applyAsLong(9, 4));
    run(() -> embedding().evaluate(1L));
    strict = true;
  }

  /** Takes each site from the interpreter through its compilations to its exact path and errors. */
  private void useEveryFunction(String[] chosen) {
    Object[] operands = {
      7L,
      0L,
      Long.MIN_VALUE,
      0.5,
      -2.5e200,
      1e-310,
      Double.NaN,
      null,
      new BigDecimal("-12.50"),
      new BigDecimal(BigInteger.ONE.shiftLeft(200), 40),
      BigInteger.ONE.shiftLeft(10_000).subtract(BigInteger.TEN)
    };
    for (String function : chosen[0].isEmpty() ? engine().functions().keySet() : List.of(chosen)) {
      int slash = function.lastIndexOf('/');
      Object[] all = {x, y, 3L, new Struct("up")};
      Object[] arguments = Arrays.copyOf(all, function.charAt(slash + 1) - '0');
      Struct goal = new Struct("is", result, new Struct(function.substring(0, slash), arguments));
      for (Object operand : operands) {
        run(() -> solve(goal, operand, 3L));
        run(() -> solve(goal, operand, operand));
      }
    }
  }

  private void useOddTerms() {
    Object sum = x;
    for (long i = 0; i < 450; i++) {
      sum = new Struct("+", sum, new Struct("*", y, i));
    }
    Struct large = new Struct(",", new Struct(">", x, 0L), new Struct("is", result, sum));
    Var cycle = new Var();
    cycle.value = new Struct("-", cycle);
    for (Object value : List.of(1L, 2L, new Struct("+", 1L, 2L), new Struct("größe"), cycle)) {
      run(() -> solve(large, value, Long.MAX_VALUE));
    }
  }

  /** A predicate gives up when the stack is short, so its job ends in a site, as a host's would. */
  private void useClauses() {
    Struct square = new Struct("is", result, new Struct("*", x, y));
    Struct clause = new Struct(":-", new Struct("p", x, y, result), square);
    BiFunction<String, Integer, List<Object>> clauses = (name, arity) -> List.of(clause);
    for (Object value : List.of(3L, 0.5, Long.MAX_VALUE, 1e300)) {
      run(
          () -> {
            x.value = null;
            y.value = null;
            result.value = null;
            PredicateSite<Object> p = embedding().predicate("p", 3, clauses);
            for (int i = 0; i <= Math.min(threshold, 1); i++) {
              if (p.solve(new Struct("p", value, value, result))
                  == PredicateSite.Outcome.SUCCEEDED) {
                return result.value;
              }
            }
            return solve(square, value, value);
          });
    }
    Struct factorial = new Struct("is", result, new Struct("fact", x));
    for (long n : new long[] {3, 3, 30, -1}) {
      run(() -> solve(factorial, n, 0L));
    }
    Struct tables =
        new Struct("is", result, new Struct("+", new Struct("far", x), new Struct("tax", x)));
    for (long key : new long[] {0, 0, 1}) {
      run(() -> solve(tables, key, 0L));
    }
  }

  /** Does every job again with the engine that overflowed, and then with a new one. */
  private void check() {
    if (deep && overflows < jobs.size()) {
      throw new AssertionError("only " + overflows + " overflows");
    }
    for (int round = 0; deep && round < 2; round++) {
      for (int i = 0; i < jobs.size(); i++) {
        String answer = answer(jobs.get(i));
        if (!answer.equals(answers.get(i))) {
          throw new AssertionError("job " + i + " gave " + answers.get(i) + ", then " + answer);
        }
      }
      engine = null;
      embedding = null;
      sites.clear();
    }
  }

  private Object solve(Struct goal, Object first, Object second) {
    x.value = null;
    y.value = null;
    result.value = null;
    if (!sites.containsKey(goal)) {
      sites.put(goal, embedding().site(goal));
    }
    x.value = first;
    y.value = second;
    sites.get(goal).solve(goal);
    return result.value;
  }

  private Engine engine() {
    if (engine == null) {
      engine = Engine.builder().compileThreshold(threshold).build();
    }
    return engine;
  }

  private Embedding<Object> embedding() {
    if (embedding == null) {
      Engine.Builder custom = Engine.builder().function("twice", LongUnaryOperator.class, twice);
      custom.consult("fact(0, 1). fact(N, F) :- N > 0, F is N * fact(N - 1).");
      custom.consult(TABLES);
      embedding = custom.compileThreshold(threshold).build().embed(new Prolog());
    }
    return embedding;
  }

  /** Facts, and branches to merge. It uses no stream, since that would rehearse for the library. */
  private static String tables() {
    StringBuilder facts = new StringBuilder();
    StringBuilder cases = new StringBuilder("tax(X, Y) :- Y is (");
    for (int i = 0; i < 16; i++) {
      facts.append("far(").append(i * 9999).append(", 0d0.5). ");
      cases
          .append("X =:= ")
          .append(i)
          .append(" -> round(decimal(X) * 0.")
          .append(i)
          .append("1, 2) ; ");
    }
    return facts.append(cases).append("0).").toString();
  }

  private void run(Supplier<Object> job) {
    jobs.add(job);
    answers.add(deep ? answerAtTheBottom(job) : answer(job));
  }

  private String answerAtTheBottom(Supplier<Object> job) {
    try {
      return answerAtTheBottom(job);
    } catch (StackOverflowError e) {
      overflows++;
    } catch (InternalError e) {
      if (strict || !(e.getCause() instanceof StackOverflowError)) {
        throw e;
      }
    }
    return answer(job);
  }

  private static String answer(Supplier<Object> job) {
    try {
      return Term.of((Number) job.get()).toString();
    } catch (ArithjitException e) {
      return e.getMessage().concat(e.term().toString());
    }
  }
}
