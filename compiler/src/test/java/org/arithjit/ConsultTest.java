package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arithjit.harness.Engines;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Functions that clauses define, on examples whose answers were worked out apart. */
class ConsultTest {
  private static final String CLAUSES =
      """
      tax(Income, 0) :- Income =< 12000, !.   % a comment
      tax(Income, T) :- T is round((Income - 12000) * 0d0.2, 2).
      rate(0d0.19).
      gross(Net, G) :- G is Net * (1 + rate).
      days(1, 31). days(2, 28). days(4, 30).
      digit(0). digit(1). digit(2). digit(3).
      root(N, R) :- digit(R), R * R >= N.
      first(N, R) :- digit(R), !, R >= N.
      kind(0, 1). kind(0.0, 2). kind(0d0.0, 3). kind(_, 4).
      inverse(X, Y) :- Y is 1 // X.
      unused(X, 1) :- _ is 1 // X.
      late(X, 1) :- X < 1.
      late(X, Y) :- Y is 1 // X.
      linked(X, Y) :- Y = Z, Z = W, W is X + 1.
      loose(_, _).
      early(X, Y) :- Y is loose(X) + days(X).
      sooner(X, Y) :- Y is 1 // X + loose(X).
      blind(X, Y) :- Y is X + Z.

      fib(0, 0).
      fib(1, 1).
      fib(N, F) :- N > 1, F is fib(N - 1) + fib(N - 2).
      fact(N, F) :- F is (N =:= 0 -> 1 ; N * fact(N - 1)).
      even(0, 1).
      even(N, R) :- N > 0, M is N - 1, odd(M, R).
      odd(N, R) :- N > 0, M is N - 1, even(M, R).
      odd(0, 0).
      grow(X, 0, X) :- !.
      grow(X, N, Y) :- X1 is X * 0d1.1, M is N - 1, grow(X1, M, Y).
      upto(I, N, I) :- I =< N.
      upto(I, N, X) :- I < N, J is I + 1, upto(J, N, X).
      factor(N, F) :- upto(2, N, F), N mod F =:= 0.
      least(0, -9223372036854775807) :- !.
      least(N, X) :- M is N - 1, least(M, Y), X is Y - 1.
      sum(0, 0) :- !.
      sum(N, S) :- M is N - 1, sum(M, T), S is T + N.
      forever(X, Y) :- forever(X, Y).
      """;

  private final Engine engine = Engine.builder().consult(CLAUSES).vectorThreshold(0).build();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tax(X)     | 12000      | 0                                  | inlined
          tax(X)     | 0d20000.55 | 0d1600.11                          | inlined
          gross(X)   | 100        | 0d119.00                           | inlined
          days(X)    | 2          | 28                                 | inlined
          days(X)    | 3          | existence_error(answer,days(3))    | inlined
          days(X)    | 2.0        | existence_error(answer,days(2.0))  | inlined
          root(X)    | 5          | 3                                  | inlined
          first(X)   | 1          | existence_error(answer,first(1))   | inlined
          kind(X)    | 0.0        | 2                                  | inlined
          kind(X)    | 0d0.0      | 3                                  | inlined
          kind(X)    | 0d0.00     | 4                                  | inlined
          unused(X)  | 0          | evaluation_error(zero_divisor)     | inlined
          late(X)    | 0          | 1                                  | inlined
          linked(X)  | 1          | 2                                  | inlined
          loose(X)   | 1          | instantiation_error                | interpreted
          early(X)   | 3          | instantiation_error                | interpreted
          sooner(X)  | 0          | instantiation_error                | interpreted
          blind(X)   | 1          | instantiation_error                | interpreted
          fib(X)     | 20         | 6765                               | compiled
          fib(X)     | -1         | existence_error(answer,fib(-1))    | compiled
          fact(X)    | 20         | 2432902008176640000                | compiled
          fact(X)    | 25         | 15511210043330985984000000         | compiled
          even(X)    | 300001     | 0                                  | compiled
          grow(X, 3) | 10         | 0d13.310                           | compiled
          least(X)   | 1          | -9223372036854775808               | compiled
          least(X)   | 2          | -9223372036854775809               | compiled
          sum(X)     | 1000       | 500500                             | compiled
          factor(X)  | 91         | 7                                  | interpreted
          """)
  void answers(String text, String argument, String expected, String path) {
    Expression call = engine.parse(text);
    Number x = engine.parse(argument).interpret();
    assertEquals(expected, answer(call.interpreter(), x));
    assertEquals(0, engine.count(Counter.COMPILATIONS));
    assertEquals(expected, answer(call.compile(), x));
    assertEquals(path.equals("compiled") ? 1 : 0, engine.count(Counter.PREDICATE_CALLS));
    assertEquals(path.equals("interpreted") ? 1 : 0, engine.count(Counter.PREDICATE_GIVE_UPS));
    if (path.equals("inlined") && !expected.contains("error")) {
      assertEquals(0, engine.count(Counter.EXACT_CALLS));
    }
  }

  @Test
  void aBatchVectorizesAnInlinedFunction() {
    long[] cents = new long[4096];
    boolean[] nulls = new boolean[cents.length];
    long total = 0;
    for (int i = 0; i < cents.length; i++) {
      cents[i] = 1_000_000 + 100L * i;
      nulls[i] = i % 7 == 0;
      total += nulls[i] ? 0 : cents[i] - Math.max(0, cents[i] - 1_200_000) / 5;
    }
    Column net =
        engine
            .parse("G - tax(G)")
            .compileBatch()
            .evaluate(Column.ofDecimals(cents, 2).withNulls(nulls));
    assertEquals(BigDecimal.valueOf(total, 2), net.sum());
    assertEquals(0, engine.count(Counter.EXACT_ROWS));
    assertEquals(Engines.VECTORS, engine.count(Counter.VECTOR_ROWS) > 0);
    assertEquals(2, engine.parse("tax(G)").resultType(NumberType.decimal(2)).scale().orElseThrow());
  }

  @Test
  void anErrorPointsAtTheCallAndNamesIt() {
    for (String function : List.of("days", "fib", "inverse")) {
      Expression call = engine.parse("1 + " + function + "(X)");
      Number x = function.equals("fib") ? -1 : 0;
      for (Evaluator evaluator : List.of(call.interpreter(), call.compile())) {
        ArithjitException e = assertThrows(ArithjitException.class, () -> evaluator.evaluate(x));
        assertEquals(function + "(X)", e.source().substring(e.start(), e.end()));
        assertEquals(
            function.equals("inverse")
                ? "division by zero"
                : function + "(" + x + ") has no answer",
            e.reason());
      }
    }
  }

  @Test
  void stepsAndDepthAreLimitedOnEveryPath() {
    Engine strict = Engine.builder().consult(CLAUSES).maxSteps(10_000).maxDepth(500).build();
    for (boolean compiled : List.of(false, true)) {
      assertEquals("resource_error(steps)", answer(strict, "forever(X)", compiled, 1));
      assertEquals("0", answer(strict, "even(X)", compiled, 9_999));
      assertEquals("resource_error(steps)", answer(strict, "even(X)", compiled, 10_000));
      assertEquals("124750", answer(strict, "sum(X)", compiled, 499));
      assertEquals("resource_error(depth)", answer(strict, "sum(X)", compiled, 500));
    }
  }

  @Test
  void recursionGoesDeeperThanTheStack() throws InterruptedException {
    String[] answers = new String[2];
    Runnable work =
        () -> {
          answers[0] = answer(engine, "sum(X)", true, 99_000);
          answers[1] = answer(engine, "sum(X)", true, 100_000_000);
        };
    Thread thread = new Thread(null, work, "small", 256 << 10);
    thread.start();
    thread.join();
    assertEquals(List.of("4900549500", "resource_error(depth)"), List.of(answers));
  }

  @Test
  void anInterruptStopsALoop() {
    Engine patient = Engine.builder().consult(CLAUSES).maxSteps(Long.MAX_VALUE).build();
    for (boolean compiled : List.of(false, true)) {
      Thread.currentThread().interrupt();
      String answer = answer(patient, "forever(X)", compiled, 1);
      assertTrue(Thread.interrupted());
      assertEquals("system_error(interrupted)", answer);
    }
  }

  @Test
  void whatIsTooLargeToInlineOrCompileStillRuns() {
    String table = lines(3000, "square(%1$d, S) :- S is %1$d * %1$d.");
    String doubling = "d0(X, X).\n" + lines(12, "d%2$d(X, Y) :- Y is d%1$d(X) + d%1$d(X).");
    String chain = "c0(X, X).\n" + lines(3000, "c%2$d(X, Y) :- c%1$d(X, Z), Y is Z + 1.");
    String clause = "steps(X0, Y) :- " + lines(300, "X%2$d is X%1$d + 1,") + "Y = X300.";
    Engine large =
        Engine.builder().consult(table).consult(doubling).consult(chain).consult(clause).build();
    assertEquals("8994001", answer(large, "square(X)", true, 2999));
    assertEquals("3001", answer(large, "c3000(X)", true, 1));
    assertEquals(0, large.count(Counter.PREDICATE_CALLS));
    assertEquals("4096", answer(large, "d12(X)", true, 1));
    assertEquals("301", answer(large, "steps(X)", true, 1));
    assertEquals(2, large.count(Counter.PREDICATE_CALLS));
  }

  @Test
  void aFlatChainAroundACallIsNoNesting() {
    String sum = "same(X, X). sum(X, Y) :- Y is same(X)" + " + X".repeat(5000) + " + same(1).";
    Engine flat = Engine.builder().consult(sum).build();
    assertEquals("10003", answer(flat, "sum(X)", false, 2));
    assertEquals("10003", answer(flat, "sum(X)", true, 2));
  }

  @Test
  void aQuotientIsExactWithinAGoalOnly() {
    Engine exact =
        Engine.builder()
            .exactDivision(true)
            .consult(
                """
                same(X, X).
                half(X, Y) :- Y is round((same(X) > 0 -> X / same(2) ; 0), 2).
                late(X, Y) :- Q is X / 2, Y is round(Q, 2).
                """)
            .build();
    for (boolean compiled : List.of(false, true)) {
      BigDecimal x = new BigDecimal("2.01");
      assertEquals("0d1.01", answer(exact, "half(X)", compiled, x));
      assertEquals("1.0", answer(exact, "late(X)", compiled, x));
      assertEquals("1.0", answer(exact, "round(same(X / 2), 2)", compiled, x));
    }
  }

  @Test
  void clausesUseTheEnginesSettingsAndFunctions() {
    Engine.Builder builder =
        Engine.builder()
            .consult("f(X, Y) :- g(X, Z), Y is Z * 0.10.")
            .consult("g(X, Y) :- Y is twice(X).")
            .function("twice", LongUnaryOperator.class, x -> 2 * x);
    assertEquals(0.2, builder.build().parse("f(1)").interpret());
    Engine decimal = builder.decimalLiterals(true).build();
    assertEquals(new BigDecimal("0.20"), decimal.parse("f(1)").interpret());
    assertTrue(decimal.functions().containsKey("f/1"));
    assertFalse(decimal.functions().containsKey("f/2"));
    assertEquals(
        BigInteger.valueOf(21).multiply(BigInteger.valueOf(2432902008176640000L)),
        engine.parse("fact(21)").compile().evaluate());
    assertEquals(55, engine.parse("fib(N)").compile(LongUnaryOperator.class).applyAsLong(10));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          abs(X, X).                     | permission_error | abs(X, X)
          X is Y :- X = Y.               | permission_error | X is Y
          f(X, Y), Y is X.               | permission_error | f(X, Y), Y is X
          known(_, 2).                   | permission_error | known(_, 2)
          f(X, Y) :- g(X, Y).            | existence_error  | g(X, Y)
          f(X, Y) :- Y is g(X).          | type_error       | g(X)
          f(X, Y) :- Y is x + X.         | type_error       | x
          f(red, 1).                     | type_error       | red
          f(X, Y) :- Y = X + 1.          | type_error       | X + 1
          f(X, Y) :- known(X - 1, Y).    | type_error       | X - 1
          f(X, Y) :- X, Y = 1.           | type_error       | X
          f(X, Y) :- Y is round(X,1,no). | domain_error     | no
          f(X, Y) :- Y is (X > 1).       | type_error       | X > 1
          :- dynamic(f).                 | syntax_error     | :-
          f(1, 2)                        | syntax_error     | )
          f(1, 2).f(2, 3).               | syntax_error     | .
          f(X, Y) :- X <= Y.             | syntax_error     | <=
          F :- true.                     | syntax_error     | F
          """)
  void aFaultyTextIsRefusedWithItsPlace(String text, String kind, String place) {
    Engine.Builder builder = Engine.builder().consult("known(1, 2).").consult(text);
    ArithjitException e = assertThrows(ArithjitException.class, builder::build);
    assertEquals(kind, e.term().name());
    assertEquals(text, e.source());
    assertEquals(place, text.substring(e.start(), e.end()));
  }

  @Test
  void aFormulaStillRefusesTheSyntaxOfClauses() {
    for (String text : List.of("X = 1", "a :- b", "!", "1. 2", "1 % 2")) {
      assertEquals(
          "syntax_error",
          assertThrows(ArithjitException.class, () -> engine.parse(text)).term().name());
    }
  }

  /** Formats a line for each number below a count, with that number and the next. */
  private static String lines(int count, String format) {
    return IntStream.range(0, count)
        .mapToObj(i -> String.format(Locale.ROOT, format, i, i + 1) + "\n")
        .collect(Collectors.joining());
  }

  private static String answer(Engine engine, String text, boolean compiled, Number x) {
    Expression call = engine.parse(text);
    return answer(compiled ? call.compile() : call.interpreter(), x);
  }

  private static String answer(Evaluator evaluator, Number x) {
    try {
      return Term.of(evaluator.evaluate(x)).toString();
    } catch (ArithjitException e) {
      return e.term().toString();
    }
  }
}
