package org.arithjit;

import static org.arithjit.harness.Outcomes.assertRaises;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ErrorsTest {
  private final Engine engine = Engine.create();

  interface OfLong {
    Number apply(long x);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 + 7 mod X                         | 7 mod X
          1 // X + 2 // X                     | 1 // X
          msb(X) + 1 // X                     | msb(X)
          X + 2 * (1 // 0)                    | 1 // 0
          (X > 0 -> 5 // X ; 1 + 5  //  X)    | 5  //  X
          2 * log(X)                          | log(X)
          """)
  void everyPathPointsAtTheFirstFailure(String text, String part) {
    Expression e = engine.parse(text);
    List<Executable> paths =
        List.of(
            () -> e.interpret(0),
            () -> e.compile().evaluate(0),
            () -> e.compile(OfLong.class).apply(0),
            () -> e.compileBatch().evaluate(Column.ofLongs(new long[1])));
    for (Executable path : paths) {
      ArithjitException error = assertThrows(ArithjitException.class, path);
      assertEquals(part, error.source().substring(error.start(), error.end()));
    }
  }

  @Test
  void theMessageHasACaretUnderTheSpan() {
    ArithjitException e =
        assertThrows(ArithjitException.class, () -> engine.parse("1 + X mod Y").interpret(1, 0));
    assertEquals(
        "evaluation_error(zero_divisor): division by zero\n  1 + X mod Y\n      ^^^^^^^",
        e.getMessage());
  }

  @Test
  void aLongSourceIsCutToThePlace() {
    String text = "1 +\n".repeat(1000) + "1 + ".repeat(10_000) + "nope(1)" + " + 1".repeat(10_000);
    String message =
        assertRaises("type_error(evaluable,nope/1)", () -> engine.parse(text)).getMessage();
    List<String> lines = message.lines().toList();
    assertTrue(message.length() < 1_000, message);
    assertEquals(
        lines.get(lines.size() - 2).indexOf("nope"), lines.get(lines.size() - 1).indexOf('^'));
  }

  @Test
  void theTermIsData() {
    ArithjitException e =
        assertThrows(ArithjitException.class, () -> engine.parse("1.5 /\\ 1").interpret());
    assertEquals(Term.of("type_error", Term.of("integer"), Term.of(1.5)), e.term());
  }

  @Test
  void anErrorCanBeSerialized() throws IOException, ClassNotFoundException {
    ArithjitException e = assertThrows(ArithjitException.class, () -> engine.parse("foo(1)"));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(e);
    }
    Object copy = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertEquals(e.getMessage(), ((ArithjitException) copy).getMessage());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 + (2 > 1)",
        "1, 2",
        "(1 -> 2 ; 3)",
        "\\+ 1",
        "(true -> 1)",
        "A is B > 1",
        "A is 1, A is 2",
        "A is A + 1",
        "B is A, A is 1",
        "(A is 1 ; true)",
        "\\+ A is 1",
        "1 + (A is 1)"
      })
  void whatIsNeitherExpressionNorProgramIsRefusedEarly(String text) {
    ArithjitException e = assertThrows(ArithjitException.class, () -> engine.parse(text));
    assertTrue(e.start() >= 0, e::getMessage);
  }

  @Test
  void aWrongCallIsAnErrorOfTheSameFamily() {
    Expression sum = engine.parse("X + Y");
    for (Evaluator evaluator : List.of(sum.interpreter(), sum.compile())) {
      assertRaises("instantiation_error", () -> evaluator.evaluate(1));
      assertThrows(ArithjitException.class, () -> evaluator.evaluate(1, 2, 3));
      assertThrows(ArithjitException.class, () -> evaluator.evaluate(1, new AtomicLong()));
      assertThrows(ArithjitException.class, () -> evaluator.test(1, 2));
    }
    assertThrows(ArithjitException.class, () -> engine.parse("1 < 2").interpret());
    assertThrows(ArithjitException.class, () -> sum.withVariables("X", "Y", "X"));
  }

  @Test
  void theRoundingFlagCanBeReadButNotSet() {
    String flag = "integer_rounding_function";
    assertEquals(Map.of(flag, "toward_zero"), engine.flags());
    assertEquals("toward_zero", engine.flag(flag));
    for (String legal : List.of("toward_zero", "down")) {
      assertRaises("permission_error(modify,flag," + flag + ")", () -> engine.setFlag(flag, legal));
    }
    assertRaises("domain_error(flag_value," + flag + "+up)", () -> engine.setFlag(flag, "up"));
    assertRaises("domain_error(prolog_flag,colour)", () -> engine.flag("colour"));
    assertRaises("domain_error(prolog_flag,colour)", () -> engine.setFlag("colour", "down"));
  }

  @Test
  void aSettingOutOfRangeIsNamed() {
    assertRaises("domain_error(setting,max_bits)", () -> Engine.builder().maxBits(127));
    assertRaises("domain_error(setting,max_nesting)", () -> Engine.builder().maxNesting(0));
    assertRaises(
        "domain_error(setting,vector_threshold)", () -> Engine.builder().vectorThreshold(-1));
    assertRaises(
        "domain_error(setting,decimal_literals)",
        () -> Engine.builder().dialect(Dialect.ISO).decimalLiterals(true).build());
  }
}
