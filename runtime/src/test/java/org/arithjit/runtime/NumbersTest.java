package org.arithjit.runtime;

import static org.arithjit.runtime.Edges.LIMITS;
import static org.arithjit.runtime.Edges.outcome;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  @Test
  void inputsBecomeCanonical() {
    for (Number five : new Number[] {5L, 5, (short) 5, (byte) 5, BigInteger.valueOf(5)}) {
      assertEquals(5L, Numbers.input(five, LIMITS));
      assertEquals(5L, Numbers.canonical(five));
      assertEquals(BigInteger.valueOf(5), Numbers.inputInteger(five, LIMITS));
    }
    assertEquals((double) 0.1f, Numbers.input(0.1f, LIMITS));
    assertEquals(0.0, Numbers.input(-0.0, LIMITS));
    assertEquals(new BigDecimal("500"), Numbers.input(new BigDecimal("5e2"), LIMITS));
    assertEquals(new BigDecimal("500"), Numbers.canonical(new BigDecimal("5e2")));
  }

  /** Halfway between two floats, and a last place to either side. */
  @Test
  void aLongDecimalBecomesTheNearestFloat() {
    Random random = new Random(3);
    for (int i = 0; i < 5_000; i++) {
      int exponent = i % 8 == 0 ? random.nextInt(-1080, -1000) : random.nextInt(-400, 200);
      double below = Math.scalb(random.nextDouble(-1, 1), exponent);
      BigDecimal tie =
          new BigDecimal(below)
              .add(new BigDecimal(Math.nextUp(below)))
              .divide(BigDecimal.valueOf(2));
      for (BigDecimal near : List.of(tie.subtract(tie.ulp()), tie, tie.add(tie.ulp()))) {
        assertEquals(
            Double.parseDouble(near.toString()) + 0.0, Numbers.toFloat(near), near::toString);
      }
    }
    assertEquals(0.0, Numbers.toFloat(new BigDecimal(BigInteger.TEN.pow(30), 1_000_000_000)));
    BigDecimal huge = new BigDecimal(BigInteger.TEN.pow(400), 18);
    assertEquals("evaluation_error float_overflow", outcome(() -> Numbers.toFloat(huge)));
  }

  @Test
  void badInputsAreRefused() {
    assertEquals(
        "resource_error number_size",
        outcome(() -> Numbers.canonical(new BigDecimal("1e-999999999"))));
    assertEquals("instantiation_error", outcome(() -> Numbers.input(null, LIMITS)));
    assertEquals("evaluation_error undefined", outcome(() -> Numbers.input(Double.NaN, LIMITS)));
    assertEquals("evaluation_error undefined", outcome(() -> Numbers.input(1 / 0f, LIMITS)));
    assertEquals(
        "type_error number java.util.concurrent.atomic.AtomicLong",
        outcome(() -> Numbers.input(new AtomicLong(), LIMITS)));
    assertEquals(
        "type_error number 1",
        outcome(() -> Numbers.input(BigDecimal.ONE, new Limits(128, 0, false))));
    assertEquals(
        "evaluation_error zero_divisor",
        outcome(() -> Numbers.input(new Unreadable(Fault.zeroDivisor()), LIMITS)));
  }

  /** JDK 17 prints 2.0e23 and 1.0e23 with more digits than they need. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "42",
        "-18446744073709551616",
        "0d1.00",
        "0d0.0",
        "-0d4",
        "0d0.00000001",
        "0.0",
        "-4.0",
        "0.1",
        "0.0001",
        "1.0e-5",
        "1000000000000000.0",
        "1.0e16",
        "1.0e22",
        "2.0e23",
        "1.0e23",
        "0.30000000000000004",
        "5.960464477539063e-8",
        "5.0e-324",
        "1.0e-323",
        "2.2250738585072014e-308",
        "-1.7976931348623157e308"
      })
  void printsAsItIsWritten(String text) {
    assertEquals(text, Numbers.print(Edges.number(text)));
  }

  @Test
  void messagesDescribeHugeNumbers() {
    assertEquals("1" + "0".repeat(59), Numbers.brief(BigInteger.TEN.pow(59)));
    assertEquals("<integer of about 100 digits>", Numbers.brief(BigInteger.TEN.pow(100)));
    assertEquals(
        "<negative decimal of about 100 digits>", Numbers.brief(new BigDecimal("-1e-100")));
  }
}
