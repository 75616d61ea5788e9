package org.arithjit;

import static org.arithjit.harness.Outcomes.assertRaises;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongBinaryOperator;
import org.arithjit.harness.Trial;
import org.arithjit.oracle.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code coalesce} takes its default for a null alone, on every path. */
class CoalesceTest {
  private final Engine engine = Engine.create();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "coalesce(X, 0) - coalesce(Y, 0)",
        "coalesce(X, Y)",
        "coalesce(X, 0) + X + Y",
        "coalesce(X * Y + 1, -1)",
        "coalesce(10 // X, Y)",
        "coalesce(X, 10 // Y)",
        "coalesce(coalesce(X, Y) * 2, 0.5)",
        "coalesce(X, coalesce(Y, 0d0.125))",
        "coalesce((X > 0, Y > 0 -> 1 ; 2), 3)",
        "coalesce(((X > 0 ; \\+ Y > 0) -> 1 ; 2), 3)",
        "coalesce((X > 0 -> Y ; 2), 3)",
        "A is coalesce(X, 1), A > 0, B is coalesce(A * Y, A)"
      })
  void agreesWithTheOracle(String text) {
    for (Kind kind : List.of(Kind.LONG, Kind.scaled(2), Kind.DOUBLE, Kind.INTEGER, Kind.ANY)) {
      List<Number> values = new ArrayList<>(kind.edges(0, 62));
      values.add(null);
      Trial.of(text, kind, kind).crossing(List.of(values, values)).check();
    }
  }

  @Test
  void aFormulaIsStrictIfEveryNullMakesItNull() {
    for (String text : List.of("1", "X * 0 + Y", "(X > Y -> X ; 0)", "(X > 0 -> Y ; -Y)")) {
      assertTrue(engine.parse(text).isStrict(), text);
    }
    for (String text :
        List.of(
            "coalesce(X, 0)", "(X > 0 -> Y ; 0)", "(X > 0, Y > 0 -> 1 ; 0)", "X > 0", "Y is X")) {
      assertFalse(engine.parse(text).isStrict(), text);
    }
    assertFalse(engine.parse("X").withVariables("X", "Unused").isStrict());
  }

  @Test
  void hidesNoError() {
    Expression ratio = engine.parse("coalesce(1 // X, 7)");
    assertEquals(7L, ratio.interpret((Number) null));
    ArithjitException e = assertRaises("evaluation_error(zero_divisor)", () -> ratio.interpret(0));
    assertEquals(
        assertThrows(ArithjitException.class, () -> ratio.compile().evaluate(0)).getMessage(),
        e.getMessage());
    assertRaises("evaluation_error(undefined)", () -> ratio.interpret(Double.NaN));
    assertRaises("instantiation_error", () -> engine.parse("coalesce(X, Y)").interpret(null, null));
  }

  @Test
  void itsTypeCoversTheDefault() {
    Expression filled = engine.parse("coalesce(X, 0d0.25)");
    assertEquals(NumberType.decimal(2), filled.resultType(NumberType.LONG));
    long[] out = new long[2];
    Column x = Column.ofLongs(new long[] {3, 4}).withNulls(new boolean[] {false, true});
    filled.compileBatch().evaluateInto(out, x);
    assertArrayEquals(new long[] {300, 25}, out);
  }

  @Test
  void aCustomFunctionOfThatNameKeepsItsPlace() {
    Engine own = Engine.builder().function("coalesce", LongBinaryOperator.class, Long::sum).build();
    assertEquals(3L, own.parse("coalesce(1, 2)").interpret());
  }
}
