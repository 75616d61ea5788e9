package org.arithjit.runtime;

import static org.arithjit.runtime.Edges.LIMITS;
import static org.arithjit.runtime.Edges.big;
import static org.arithjit.runtime.Edges.canonical;
import static org.arithjit.runtime.Edges.outcome;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/** Crosses boundary values through the exact functions, against plain {@code java.math}. */
class ExactArithmeticTest {
  private static final String ZERO_DIVISOR = "evaluation_error zero_divisor";
  private static final List<BigInteger> INTEGERS = new ArrayList<>();
  private static final List<BigDecimal> DECIMALS = new ArrayList<>();

  static {
    for (long edge : Edges.around(1, 2, 32, 63)) {
      INTEGERS.add(big(edge));
      INTEGERS.add(big(edge).shiftLeft(1).add(big(edge % 2)));
      DECIMALS.add(BigDecimal.valueOf(edge, Long.bitCount(edge) % 3));
      DECIMALS.add(BigDecimal.valueOf(edge).multiply(new BigDecimal("0.05")));
    }
    DECIMALS.add(new BigDecimal("1e-70"));
  }

  @Test
  void integers() {
    cross(
        INTEGERS,
        (x, y) -> {
          check(x.add(y), Basic.ADD, x, y);
          check(x.subtract(y), Basic.SUBTRACT, x, y);
          check(x.multiply(y), Basic.MULTIPLY, x, y);
          check(x.min(y), Basic.MIN, x, y);
          check(x.max(y), Basic.MAX, x, y);
          check(x.and(y), Bitwise.AND, x, y);
          check(x.or(y), Bitwise.OR, x, y);
          check(x.xor(y), Bitwise.XOR, x, y);
          check(x.gcd(y), Bitwise.GCD, x, y);
          check(x.multiply(y).abs().divide(x.gcd(y).max(big(1))), Bitwise.LCM, x, y);
          checkComparisons(x.compareTo(y), canonical(x), canonical(y));
        });
  }

  @Test
  void shiftsAndPowers() {
    for (BigInteger x : INTEGERS) {
      for (int n = -70; n <= 70; n++) {
        check(x.shiftLeft(n), Bitwise.SHIFT_LEFT, x, big(n));
        check(x.shiftRight(n), Bitwise.SHIFT_RIGHT, x, big(n));
        check(x.pow(Math.abs(n)), Power.EXACT, x, big(Math.abs(n)));
      }
    }
  }

  @Test
  void decimals() {
    cross(
        DECIMALS,
        (x, y) -> {
          check(x.add(y), Basic.ADD, x, y);
          check(x.subtract(y), Basic.SUBTRACT, x, y);
          check(x.multiply(y), Basic.MULTIPLY, x, y);
          check(y.compareTo(x) < 0 ? y : x, Basic.MIN, x, y);
          check(y.compareTo(x) > 0 ? y : x, Basic.MAX, x, y);
          checkComparisons(x.compareTo(y), x, y);
        });
  }

  @Test
  void wholeQuotientsAndWhatTheyLeave() {
    cross(INTEGERS, (x, y) -> checkDivisions(new BigDecimal(x), new BigDecimal(y), true));
    cross(DECIMALS, (x, y) -> checkDivisions(x, y, false));
  }

  @Test
  void quotientsToPlaces() {
    cross(
        DECIMALS,
        (x, y) -> {
          for (RoundingMode mode : Edges.MODES) {
            for (int places : new int[] {-19, -1, 0, 1, 2}) {
              Number[] operands = {x, y, (long) places};
              assertEquals(
                  y.signum() == 0
                      ? ZERO_DIVISOR
                      : x.divide(y, places, mode).setScale(Math.max(places, 0)),
                  outcome(() -> new Places.Divide(mode).apply(operands, LIMITS)));
            }
          }
        });
  }

  /** A quotient far below one unit takes a shortcut, which must begin well below one half. */
  @Test
  void smallQuotientsRoundLikeAnyOther() {
    for (long x = -17; x <= 17; x++) {
      for (long y = 1; y <= 140; y++) {
        for (RoundingMode mode : Edges.MODES) {
          BigDecimal exact = BigDecimal.valueOf(x).divide(BigDecimal.valueOf(-y), 0, mode);
          assertEquals(exact, new Places.Divide(mode).apply(new Number[] {x, -y, 0L}, LIMITS));
        }
      }
    }
  }

  @Test
  void roundingToPlacesKeepsTheDomain() {
    for (BigDecimal x : DECIMALS) {
      for (RoundingMode mode : Edges.MODES) {
        for (int places = -21; places <= 5; places++) {
          Binary round = new Places.Round(mode);
          int scale = Math.max(places, 0);
          check(x.setScale(places, mode).setScale(scale), round, x, big(places));
          BigInteger whole = x.unscaledValue();
          check(
              new BigDecimal(whole).setScale(places, mode).toBigInteger(),
              round,
              whole,
              big(places));
          double real = x.doubleValue();
          check(
              new BigDecimal(real).setScale(places, mode).doubleValue(), round, real, big(places));
        }
      }
    }
  }

  @Test
  void roundingToWholeNumbersKeepsTheDomain() {
    List<RoundingMode> modes =
        List.of(RoundingMode.DOWN, RoundingMode.FLOOR, RoundingMode.CEILING, RoundingMode.HALF_UP);
    for (Rounding rounding : Rounding.values()) {
      RoundingMode mode = modes.get(rounding.ordinal());
      assertEquals(mode, rounding.mode());
      assertEquals(-3L, rounding.apply(-3L, LIMITS));
      DECIMALS.forEach(x -> assertEquals(x.setScale(0, mode), rounding.apply(x, LIMITS)));
      for (long halves : Edges.ALL) {
        for (double x : new double[] {halves / 2.0, Math.nextDown(halves / 2.0)}) {
          assertEquals(
              new BigDecimal(x).setScale(0, mode).doubleValue(), rounding.apply(x, LIMITS));
          assertEquals(
              canonical(new BigDecimal(x).toBigInteger()), Conversion.INTEGER.apply(x, LIMITS));
        }
      }
    }
  }

  private static void checkDivisions(BigDecimal x, BigDecimal y, boolean integers) {
    Number a = integers ? x.toBigInteger() : x;
    Number b = integers ? y.toBigInteger() : y;
    for (Division division : Division.values()) {
      if (y.signum() == 0) {
        check(ZERO_DIVISOR, division, a, b);
        continue;
      }
      boolean floors = division == Division.FLOOR_QUOTIENT || division == Division.MODULO;
      BigDecimal quotient = x.divide(y, 0, floors ? RoundingMode.FLOOR : RoundingMode.DOWN);
      BigDecimal left = x.subtract(quotient.multiply(y));
      if (division == Division.QUOTIENT || division == Division.FLOOR_QUOTIENT) {
        check(quotient.toBigInteger(), division, a, b);
      } else {
        check(integers ? left.toBigInteger() : left, division, a, b);
      }
    }
  }

  private static void checkComparisons(int order, Number x, Number y) {
    assertEquals(order == 0, Comparison.EQUAL.test(x, y));
    assertEquals(order != 0, Comparison.NOT_EQUAL.test(x, y));
    assertEquals(order < 0, Comparison.LESS.test(x, y));
    assertEquals(order <= 0, Comparison.LESS_OR_EQUAL.test(x, y));
    assertEquals(order > 0, Comparison.GREATER.test(x, y));
    assertEquals(order >= 0, Comparison.GREATER_OR_EQUAL.test(x, y));
  }

  private static <T> void cross(List<T> values, BiConsumer<T, T> check) {
    values.forEach(x -> values.forEach(y -> check.accept(x, y)));
  }

  private static void check(Object expected, Binary function, Number x, Number y) {
    Number[] operands = {(Number) reduced(x), (Number) reduced(y)};
    assertEquals(
        reduced(expected),
        outcome(() -> function.apply(operands, LIMITS)),
        () -> function + " " + x + " " + y);
  }

  private static Object reduced(Object value) {
    return value instanceof BigInteger integer ? canonical(integer) : value;
  }
}
