package org.arithjit;

import static org.arithjit.harness.Outcomes.assertRaises;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;
import org.arithjit.harness.Engines;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.oracle.Kind;
import org.arithjit.oracle.Reader;
import org.junit.jupiter.api.Test;

class CustomFunctionTest {
  private static final RuntimeException BROKEN = new IllegalStateException("broken");
  private static final Engines ENGINES =
      Engines.of(
          Engine.builder()
              .function("answer", LongSupplier.class, () -> 42)
              .function("same", LongUnaryOperator.class, x -> x)
              .function("flip", IntUnaryOperator.class, Integer::reverseBytes)
              .function("inverse", DoubleUnaryOperator.class, x -> 1 / x)
              .function("minus", DoubleUnaryOperator.class, x -> -x)
              .function("/", LongBinaryOperator.class, (x, y) -> x / y)
              .function("/", DoubleBinaryOperator.class, (x, y) -> x / y)
              .function("square", Integers.class, x -> x.multiply(x))
              .function("hundreds", Decimals.class, x -> x.scaleByPowerOfTen(2))
              .function(
                  "narrow", Numbers.class, x -> x instanceof Long n ? (Number) n.intValue() : x)
              .function(
                  "half", Boxing.class, x -> x % 2 == 0 ? (Number) (x / 2) : (Number) (x / 2.0))
              .function("finite", DoubleUnaryOperator.class, CustomFunctionTest::finite)
              .function("positive", LongUnaryOperator.class, CustomFunctionTest::positive));

  interface Integers {
    BigInteger apply(BigInteger x);
  }

  interface Decimals {
    BigDecimal apply(BigDecimal x);
  }

  interface Boxing {
    Number apply(long x);
  }

  interface Numbers {
    Number apply(Number x);
  }

  @Test
  void primitiveSignaturesStayOnTheFastPath() {
    Trial trial =
        trial("same(X) + flip(1) + answer + inverse(4)", 1L).expecting("1.677725925E7", 1L);
    assertEquals(
        0,
        ENGINES.counting(() -> trial.check(Way.PRIMITIVE, Way.HOT_SITE)).get(Counter.EXACT_CALLS));
    trial.check();
  }

  @Test
  void operandsAreNeverNarrowed() {
    check("-9223372036854775808", "same(X)", Long.MIN_VALUE);
    check("error: representation_error(long)", "same(X + 1)", Long.MAX_VALUE);
    check("error: representation_error(int)", "flip(X)", 1L << 31);
    check("error: type_error(integer,1.0)", "same(X)", 1.0);
    check("0.25", "inverse(X)", new BigDecimal("4.00"));
  }

  @Test
  void resultsAreMadeCanonical() {
    check("0.0", "minus(X)", 0.0);
    check("error: evaluation_error(float_overflow)", "1 // inverse(X)", 0.0);
    check("error: evaluation_error(undefined)", "X / X", 0.0);
    check("9", "square(X)", 3L);
    check("18446744073709551616", "square(X)", 1L << 32);
    check("0d300", "hundreds(X)", 3L);
    check("4", "narrow(X) + 1", 3L);
    check("4.5", "narrow(X) + 1", 3.5);
    check("3", "half(X) + 1", 4L);
    check("3.5", "half(X) + 1", 5L);
    check("4.5", "half(X) + half(X + 1)", 4L);
  }

  @Test
  void aBuiltInCanBeReplacedByOverloads() {
    check("3", "X / 2", 7L);
    check("3.5", "X / 2", 7.0);
    check("3", "(X > 0 -> X ; 0.5) / 2", 7L);
    check("0.25", "(X > 0 -> X ; 0.5) / 2", -7L);
    check("9.223372036854776E18", "(X + X + 2) / 2", Long.MAX_VALUE);
    assertEquals(3.5, Engine.create().parse("7 / 2").interpret());
  }

  @Test
  void aFunctionsOwnErrorGetsItsPlace() {
    check("error: domain_error(positive,0)", "1 + positive(X)", 0L);
    check("error: evaluation_error(zero_divisor)", "1 // X + positive(X)", 0L);
    check("error: domain_error(positive,0)", "positive(X) /\\ 0", 0L);
    Evaluator f = ENGINES.lazy().parse("1 + positive(X)").compile();
    assertEquals(4, assertThrows(ArithjitException.class, () -> f.evaluate(0L)).start());
  }

  @Test
  void aFunctionIsNotCalledWhereTheInterpreterWouldNotCallIt() {
    check("0", "(X > 0 -> positive(X) ; 0)", -1L);
    check("0", "(X > 0 -> positive(-1) ; 0)", -1L);
    check("9223372036854775807", "positive(max(X + 1, -1) - 1)", Long.MAX_VALUE);
    check("error: evaluation_error(float_overflow)", "integer(X * X * 0) + positive(-1)", 1e200);
  }

  @Test
  void floatsAreCheckedBeforeACallWhicheverBranchEitherIsIn() {
    String overflow = "error: evaluation_error(float_overflow)";
    check(overflow, "finite(X * X)", 1e200);
    check(overflow, "min(X * X, 1) + (X < 0 -> finite(X) ; 0.0)", 1e200);
    check("3.0", "(X < 0 -> X * X ; 1.0) + finite(2)", 3.0);
  }

  @Test
  void anyOtherExceptionReachesTheCaller() {
    Expression e = ENGINES.eager().parse("positive(X)");
    Column column = Column.ofLongs(new long[] {1, -1});
    assertSame(BROKEN, assertThrows(RuntimeException.class, () -> e.interpret(-1)));
    assertSame(BROKEN, assertThrows(RuntimeException.class, () -> e.compile().evaluate(-1)));
    assertSame(
        BROKEN, assertThrows(RuntimeException.class, () -> e.compileBatch().evaluate(column)));
  }

  @Test
  void aMethodHandleIsAFunction() throws ReflectiveOperationException {
    MethodType type = MethodType.methodType(double.class, double.class, double.class);
    Engine engine =
        Engine.builder()
            .function("hypot", MethodHandles.lookup().findStatic(Math.class, "hypot", type))
            .build();
    assertEquals(5.0, engine.parse("hypot(X, 4)").compile().evaluate(3));
    assertTrue(engine.functions().keySet().containsAll(List.of("hypot/2", "mod/2", "pi/0")));
    assertRaises("type_error(evaluable,hypot/1)", () -> engine.parse("hypot(1)"));
    assertThrows(
        ArithjitException.class,
        () -> Engine.builder().function("f", MethodHandles.identity(String.class)));
  }

  private static double finite(double x) {
    assertTrue(Double.isFinite(x));
    return x;
  }

  private static long positive(long x) {
    if (x == 0) {
      throw new ArithjitException(
          Term.of("domain_error", Term.of("positive"), Term.of(x)), "not positive");
    }
    if (x < 0) {
      throw BROKEN;
    }
    return x;
  }

  private static Trial trial(String text, Number x) {
    return new Trial(ENGINES, Reader.read(text), List.of(Kind.of(x)));
  }

  private static void check(String answer, String text, Number x) {
    trial(text, x).expecting(answer, x).check();
  }
}
