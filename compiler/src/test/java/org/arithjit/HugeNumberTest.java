package org.arithjit;

import static org.arithjit.harness.Outcomes.assertRaises;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arithjit.harness.Engines;
import org.arithjit.harness.Jvm;
import org.arithjit.harness.Trial;
import org.arithjit.oracle.Kind;
import org.arithjit.oracle.Reader;
import org.junit.jupiter.api.Test;

class HugeNumberTest {
  private static final String TOO_LARGE = "resource_error(number_size)";
  private static final String REFUSED = "error: " + TOO_LARGE;

  private final Engine engine = Engine.create();

  @Test
  void hugeValuesAreRefusedInASmallHeap() {
    Jvm.run(HugeNumberTest.class, "-Xmx128m", "-XX:TieredStopAtLevel=1");
  }

  public static void main(String[] arguments) {
    Engines engines = Engines.EXTENDED;
    for (String text : List.of("9^9^9", "1 << 10^10", "round(0d1, 10^7)", "0d0.1 ^ 10^7")) {
      check(engines, REFUSED, text);
    }
    check(engines, REFUSED, "X^X^X", 9L);
    check(engines, REFUSED, "X << Y", 1L, 10_000_000_000L);
    check(engines, REFUSED, "round(X, Y)", BigDecimal.ONE, 1_000_000_000L);
    assertRaises(
        TOO_LARGE, () -> engines.lazy().parse("round(X, 10^9)").compile().evaluate(BigDecimal.ONE));
    check(engines, REFUSED, "round(X, -(10^9), up)", 1L);
    check(engines, REFUSED, "divide(1, 3, X)", 1_000_000_000L);
    placesCostNothingUnlessTheResultIsADecimal(engines);
    for (String extreme : List.of("1e999999999", "1e-999999999", "1e2147483647", "1e-2147483647")) {
      check(engines, REFUSED, "X + 1", new BigDecimal(extreme));
      check(engines, REFUSED, "X > 1", new BigDecimal(extreme));
      assertRaises(TOO_LARGE, () -> engines.lazy().parse("0d" + extreme));
      assertRaises(
          TOO_LARGE, () -> Column.ofNumbers(new Number[] {1, new BigDecimal(extreme)}).sum());
    }
    String squarings =
        IntStream.range(0, 64)
            .mapToObj(i -> "S" + (i + 1) + " is S" + i + " * S" + i)
            .collect(Collectors.joining(", "));
    check(engines, REFUSED, squarings, 2L);
    check(engines, REFUSED, squarings, new BigDecimal("0.1"));
    check(engines, REFUSED, "S0 is 2, " + squarings);
  }

  private static void placesCostNothingUnlessTheResultIsADecimal(Engines engines) {
    for (String places : List.of("1000001", "10000000", "2147483648", "2 ^ 70")) {
      check(engines, "123.4", "round(X, " + places + ", up)", 123.4);
      check(engines, "1234", "round(X, " + places + ", up)", 1234L);
      check(engines, "0.0", "round(X, -(" + places + "))", 123.4);
      check(engines, "0", "round(X, -(" + places + "))", 1234L);
      check(engines, "0d0", "round(X, -(" + places + "))", new BigDecimal("123.4"));
      Evaluator either =
          engines.lazy().parse("round((X > 0 -> X ; 0d1), " + places + ")").compile();
      assertEquals(7L, either.evaluate(7));
      assertRaises(TOO_LARGE, () -> either.evaluate(-7));
    }
    check(engines, "123.4", "round(X, Y)", 123.4, Long.MAX_VALUE);
    check(engines, "error: evaluation_error(float_overflow)", "round(X, -10000000, up)", 123.4);
  }

  @Test
  void aLargePowerWorks() {
    assertEquals(BigInteger.valueOf(7).pow(823_543), engine.parse("7^7^7").compile().evaluate());
  }

  @Test
  void bothSidesOfTheDefaultLimits() {
    Evaluator shift = engine.parse("msb(1 << X)").compile();
    assertEquals((1L << 22) - 1, shift.evaluate((1 << 22) - 1));
    assertRaises(TOO_LARGE, () -> shift.evaluate(1 << 22));

    Evaluator places = engine.parse("round(0d0, X)").compile();
    assertEquals(BigDecimal.valueOf(0, 1_000_000), places.evaluate(1_000_000));
    assertRaises(TOO_LARGE, () -> places.evaluate(1_000_001));

    assertEquals(9L, engine.parse("9".repeat(100_000) + " mod 10").interpret());
    assertRaises(TOO_LARGE, () -> engine.parse("9".repeat(100_001)));

    assertEquals(1L, engine.parse(" ".repeat(999_999) + "1").interpret());
    assertRaises("resource_error(source_length)", () -> engine.parse(" ".repeat(1_000_000) + "1"));

    Evaluator gcd = engine.parse("msb(gcd(1 << X, 1 << 300000))").compile();
    assertEquals((1L << 18) - 1, gcd.evaluate((1 << 18) - 1));
    assertRaises(TOO_LARGE, () -> gcd.evaluate(1 << 18));
  }

  /** The fast path checks no limit, so it must stay out of whatever could pass one. */
  @Test
  void everyPathKeepsToLoweredLimits() {
    Engines small = Engines.of(Engine.builder().maxBits(128).maxScale(3));
    BigDecimal cent = new BigDecimal("0.01");
    check(small, "0d0.001", "X * 0d0.1", cent);
    check(small, REFUSED, "X * X", cent);
    check(small, REFUSED, "round(X * X, 2)", cent);
    check(small, REFUSED, "X * X > 0", cent);
    check(small, REFUSED, "X ^ 2", cent);
    check(small, REFUSED, "round(X, 4)", cent);
    check(small, "1.2346", "round(X, 4)", 1.23456);
    check(small, "1", "round(X, 4)", 1L);
    check(small, REFUSED, "divide(X, 3, 4)", 1L);
    check(small, REFUSED, "integer(X)", new BigDecimal("0.0001"));
    check(small, "1", "(X > 0 -> 1 ; X * X)", cent);
    check(small, "0", "X * X * 2 mod 2", Long.MIN_VALUE);
    check(small, REFUSED, "X * X * 4 mod 2", Long.MIN_VALUE);
    check(small, REFUSED, "X * 0", BigInteger.ONE.shiftLeft(128));
    check(small, REFUSED, "float(integer(X))", 1e39);
  }

  @Test
  void aMessageShortensAHugeOperand() {
    for (String text :
        List.of("msb(-(1 << 4000000))", "(1 << 4000000) ^ -1", "msb(0d0.1 ^ 999999)")) {
      ArithjitException e =
          assertThrows(ArithjitException.class, () -> engine.parse(text).interpret());
      assertTrue(e.getMessage().length() < 300, text);
    }
  }

  private static void check(Engines engines, String answer, String text, Number... row) {
    List<Kind> kinds = List.of(row).stream().map(Kind::of).toList();
    new Trial(engines, Reader.read(text), kinds).expecting(answer, row).check();
  }
}
