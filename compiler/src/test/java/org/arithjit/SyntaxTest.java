package org.arithjit;

import static org.arithjit.harness.Outcomes.assertRaises;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import org.arithjit.harness.Outcomes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SyntaxTest {
  private final Engine engine = Engine.create();

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '"',
      textBlock =
          """
          1_000_000 => 1000000
          0xFf + 0o17 + 0b101 => 275
          0'a => 97
          -0'a => -97
          0'😀 => 128512
          0'\\x41\\ => 65
          0'\\101\\ => 65
          0'\\0\\ => 0
          0'\\x000000000000001F600\\ => 128512
          0'\\x10ffff\\ => 1114111
          0'\\x41\\\\/2 => 67
          0'\\x41\\/2 => 32.5
          0'\\\\ => 92
          16'ff => 255
          -16'FF => -255
          2'1010_1010 => 170
          10'19 => 19
          16'1e3 => 483
          8'17mod 4 => 3
          36'zzzzzzzzzzzz => 4738381338321616895
          36'zzzzzzzzzzzzz => 170581728179578208255
          -16'8000000000000000 => -9223372036854775808
          -9223372036854775808 => -9223372036854775808
          0x8000000000000000 => 9223372036854775808
          1e-3 => 0.001
          2.5E+3 => 2500.0
          1e-400 => 0.0
          -0.0 => 0.0
          1e400 => error: evaluation_error(float_overflow)
          0d5 => 0d5
          -0d3.1415 => -0d3.1415
          0d1.50e1 => 0d15.0
          0d1.5e-3 => 0d0.0015
          1 + 2 * 3 => 7
          10 - 3 - 2 => 5
          100 // 7 mod 4 => 2
          2 ^ 3 ^ 2 => 512
          2 ^ -1.0 => 0.5
          2 * 3 ** 2 => 18.0
          -2 ^ 2 => 4
          - 2 ^ 2 => -4
          -(2) ^ 2 => 4
          3 -2 => 1
          3 - -2 => 5
          - - 3 => 3
          5*-1 => -5
          5- -(1) => 6
          \\ 5 /\\ 3 => 2
          1 \\/ 2 xor 7 => 4
          1 << 2 + 1 => 5
          mod(7, 2) => 1
          -(3, 1) => 2
          -(3) => -3
          '+'(3, 1) => 4
          *(3, 2) + 1 => 7
          1 + 2. => 3
          1 /* one */ + /**/ 2 => 3
          <(1, 2) => true
          1 > 2, 1 > 2 ; true => true
          \\+ 1 > 2, false => false
          \\+ (true, false) => true
          (1 > 2 -> 1 ; 2 > 3 -> 2 ; 0d3) => 0d3
          max((1 < 2 -> 3 ; 4), 0) => 3
          epsilon => 2.220446049250313E-16
          """)
  void readsAsPrologDoes(String text, String answer) {
    assertEquals(answer, Outcomes.of(() -> value(engine.parse(text))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        " ",
        ".",
        "1 +",
        "(1",
        "1)",
        "()",
        "1 2",
        "X Y",
        "max(1,",
        "max(1,)",
        "max()",
        "2 ** 3 ** 4",
        "1 < 2 < 3",
        "0x",
        "0b2",
        "0d",
        "0'",
        "1_",
        "1__0",
        "1e",
        "1.e3",
        "1. + 2",
        "'open",
        "1 /* open",
        "1 $ 2",
        "[1]",
        "\"1\"",
        "X(1)",
        "1 + 2 .. ",
        "\0",
        "\uD800",
        "１"
      })
  void refusesWhatIsMalformed(String text) {
    ArithjitException e = assertRaises("syntax_error(_)", () -> engine.parse(text));
    assertTrue(0 <= e.start() && e.start() <= e.end() && e.end() <= text.length(), e::getMessage);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {"% mod", "<= =<", "== =:=", "!= =\\=", "&& comma", "|| semicolon"})
  void anotherLanguagesOperatorNamesOurs(String theirs, String ours) {
    ArithjitException e = assertRaises("syntax_error(_)", () -> engine.parse("7 " + theirs + " 2"));
    assertTrue(e.reason().contains(ours), e::getMessage);
    assertEquals(theirs, e.source().substring(e.start(), e.end()));
  }

  @Test
  void escapesMeanTheSameInACharacterCodeAndInAName() {
    String written = "abfnrtv\\'\"`";
    int[] codes = {7, 8, 12, 10, 13, 9, 11, 92, 39, 34, 96};
    for (int i = 0; i < codes.length; i++) {
      String escape = "\\" + written.charAt(i);
      assertEquals((long) codes[i], engine.parse("0'" + escape).interpret());
      assertEquals(List.of("a" + (char) codes[i]), engine.parse("'a" + escape + "'").variables());
    }
    assertEquals(List.of("AB😀1"), engine.parse("'\\x41\\\\102\\\\x1f600\\1'").variables());
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void aBackslashContinuesANameOnTheNextLine(String newline) {
    assertEquals(List.of("Unit Price"), engine.parse("'Unit \\" + newline + "Price'").variables());
    assertRaises("syntax_error(_)", () -> engine.parse("0'\\" + newline + "a"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          0'\\x41 + 1        | \\x41           | closing backslash
          0'\\x\\            | \\x             | hexadecimal digits
          0'\\18\\           | \\1             | octal digits
          'a\\101'           | \\101           | closing backslash
          0'\\x110000\\      | \\x110000\\     | no character
          0'\\x100000041\\   | \\x100000041\\  | no character
          '\\xd800\\'        | \\xd800\\       | no character
          0'\\8\\            | \\8             | unknown escape
          0'\\               | \\              | unknown escape
          1 + 37'a           | 37'             | from 2 to 36
          1'000              | 1'              | from 2 to 36
          4294967312'f       | 4294967312'     | from 2 to 36
          16'g               | g               | radix 16
          16'_f              | _               | radix 16
          2'102              | 2               | radix 2
          16'                | ""              | radix 16
          """)
  void aBadEscapeOrRadixIsNamedAndPlaced(String text, String place, String cause) {
    ArithjitException e = assertRaises("syntax_error(_)", () -> engine.parse(text));
    assertTrue(e.reason().contains(cause), e::getMessage);
    assertEquals(place, text.substring(e.start(), e.end()));
  }

  @Test
  void aPercentSignStartsACommentOnlyAtTheStartOfALine() {
    assertEquals(3L, engine.parse("% one\n1\r\n\t % two\n+ 2\n%").interpret());
    assertRaises("syntax_error(_)", () -> engine.parse("1 /* */ % 2"));
  }

  @Test
  void anyFreeNameIsAVariable() {
    Expression e = engine.parse("'Unit Price' * größe + _x + Ω + größe + pi");
    assertEquals(List.of("Unit Price", "größe", "_x", "Ω"), e.variables());
    assertEquals(List.of("pi"), e.constants());
    assertEquals(18 + Math.PI, e.interpret(2, 3, 4, 5));
  }

  @Test
  void aDeclaredNameHidesAConstantAndNeedNotBeUsed() {
    Expression e = engine.parse("e * 2").withVariables("unused", "e");
    assertEquals(List.of("unused", "e"), e.variables());
    assertEquals(6L, e.interpret(null, 3));
    assertEquals(6L, e.compile().evaluate(Double.NaN, 3));
  }

  @Test
  void aNameLeftOverIsAnError() {
    assertRaises("instantiation_error", () -> engine.parse("X + Y").withVariables("X"));
    assertRaises("type_error(evaluable,y/0)", () -> engine.parse("X + y").withVariables("X"));
  }

  @Test
  void aModeIsNoVariable() {
    Expression e = engine.parse("round(up, 0, down)");
    assertEquals(List.of("up"), e.variables());
    assertEquals(1.0, e.interpret(1.9));
  }

  @Test
  void decimalLiteralsNeedAPointAndNoExponent() {
    Engine decimal = Engine.builder().decimalLiterals(true).build();
    assertEquals(new BigDecimal("0.30"), decimal.parse("0.1 + 0.20").interpret());
    assertEquals(0.1, decimal.parse("1.0e-1").interpret());
    assertEquals(1L, decimal.parse("1").interpret());
  }

  @Test
  void theIsoDialectHasNoDecimals() {
    Engine iso = Engine.builder().dialect(Dialect.ISO).build();
    assertRaises("syntax_error(_)", () -> iso.parse("0d1"));
    assertRaises("type_error(evaluable,round/2)", () -> iso.parse("round(1.5, 1)"));
    assertRaises("type_error(evaluable,divide/3)", () -> iso.parse("divide(1, 2, 3)"));
    assertRaises("type_error(number,0d1)", () -> iso.parse("X").interpret(BigDecimal.ONE));
  }

  private static Object value(Expression e) {
    return e.isCondition() ? e.interpreter().test() : e.interpret();
  }
}
