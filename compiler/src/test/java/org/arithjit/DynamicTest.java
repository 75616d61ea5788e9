package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.arithjit.harness.Engines;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.oracle.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code compile()}, which specializes on the types that it meets. */
class DynamicTest {
  private final Engine engine = Engine.create();

  @Test
  void compilesOnceForEachCombinationOfTypes() {
    Evaluator f = engine.parse("X * Y + 1").compile();
    for (long i = 0; i < 100; i++) {
      assertEquals(2 * i + 1, f.evaluate(i, 2L));
      assertEquals(i / 2.0 + 1, f.evaluate(i, 0.5));
    }
    assertEquals(2, engine.count(Counter.COMPILATIONS));
    assertEquals(0, engine.count(Counter.EXACT_CALLS));
  }

  /** The longer one runs in parts. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2_000})
  void anArgumentThatIsNotUsedMayBeAnything(int terms) {
    String text = "Y" + " + Y * 2".repeat(terms);
    Evaluator evaluator = engine.parse(text).withVariables("X", "Y").compile();
    for (Number unused : new Number[] {1, 0.5, Double.NaN, null, new BigDecimal("1e400")}) {
      assertEquals(3L + 6 * terms, evaluator.evaluate(unused, 3));
    }
    assertEquals(1, engine.count(Counter.COMPILATIONS));
    assertEquals(0, engine.count(Counter.EXACT_CALLS));
  }

  @Test
  void theInterpreterCompilesNothing() {
    assertEquals(7L, engine.parse("X * Y + 1").interpret(2, 3));
    assertEquals(0, engine.count(Counter.COMPILATIONS));
  }

  @Test
  void keepsABoundedNumberOfSpecializationsAndStaysRight() {
    List<Number> values =
        List.of(
            7L,
            7,
            (short) -7,
            (byte) 7,
            7.5,
            0.1f,
            BigInteger.TEN,
            BigInteger.TEN.pow(30),
            new BigDecimal("7.5"),
            new BigDecimal("-7.25"),
            new BigDecimal("7e2"),
            new BigDecimal("1e-30"));
    Trial trial =
        Trial.of("X * Y mod Z", Kind.ANY, Kind.ANY, Kind.ANY)
            .crossing(List.of(values, values, values));
    long compilations =
        Engines.EXTENDED.counting(() -> trial.check(Way.DYNAMIC)).get(Counter.COMPILATIONS);
    assertTrue(compilations > 1 && compilations <= 9, "compilations: " + compilations);
    trial.check();
  }

  @Test
  void aProgramYieldsItsResultsInOrderOrFails() {
    Expression e = engine.parse("Y > 0, Q is X div Y, R is X - Q * Y, R > 0");
    assertEquals(List.of("Y", "X"), e.variables());
    assertEquals(List.of("Q", "R"), e.definitions());
    for (Evaluator f : List.of(e.interpreter(), e.compile())) {
      Map<String, Number> results = f.run(2, -5).orElseThrow();
      assertEquals("{Q=-3, R=1}", results.toString());
      assertThrows(UnsupportedOperationException.class, results::clear);
      assertEquals(Optional.empty(), f.run(0, 5));
      assertEquals(Optional.empty(), f.run(5, 5));
      assertTrue(f.test(2, 5));
    }
  }

  @Test
  void theCallersArgumentsAreLeftAlone() {
    Number[] arguments = {1, -0.0f, new BigDecimal("1e2")};
    Expression e = engine.parse("X + Y + Z");
    e.interpret(arguments);
    e.compile().evaluate(arguments);
    assertEquals(List.of(1, -0.0f, new BigDecimal("1e2")), List.of(arguments));
  }
}
