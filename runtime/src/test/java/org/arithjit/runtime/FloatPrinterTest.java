package org.arithjit.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

class FloatPrinterTest {
  @Test
  void everyFloatReadsBackAndNoShorterDecimalDoes() {
    for (double x : floats(2_000)) {
      String text = Numbers.print(x);
      assertTrue(text.matches("\\d+\\.\\d+(e-?\\d+)?"), text);
      assertEquals(x, Double.parseDouble(text));
      int fewer = digits(text).precision() - 1;
      BigDecimal nearest =
          new BigDecimal(x).round(new MathContext(fewer + 1, RoundingMode.HALF_EVEN));
      if (Double.parseDouble(nearest.toString()) == x) {
        assertEquals(nearest.stripTrailingZeros(), digits(text));
      }
      for (RoundingMode side : List.of(RoundingMode.DOWN, RoundingMode.UP)) {
        BigDecimal shorter = new BigDecimal(x).round(new MathContext(fewer, side));
        if (fewer > 0) {
          assertNotEquals(x, Double.parseDouble(shorter.toString()), text);
        }
      }
    }
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_19)
  void theDigitsAreThoseOfAJdkThatPrintsTheShortest() {
    for (double x : floats(20_000)) {
      BigDecimal ours = digits(Numbers.print(x));
      // Java never prints one digit where two come closer, as in 4.9E-324.
      if (ours.precision() > 1 || x >= Double.MIN_NORMAL) {
        assertEquals(digits(Double.toString(x)), ours);
      }
    }
  }

  private static BigDecimal digits(String text) {
    return new BigDecimal(text).stripTrailingZeros();
  }

  /** A float of any size, and ordinary ones. Those of few bits can lie on a tie of their digits. */
  private static DoubleStream drawn(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double ordinary = Math.scalb(random.nextDouble(1, 2), random.nextInt(-40, 56));
    return DoubleStream.of(
        Double.longBitsToDouble(seed),
        ordinary,
        Double.longBitsToDouble(Double.doubleToLongBits(ordinary) & (-1L << random.nextInt(52))),
        random.nextInt(1_000_000) / Math.pow(10, random.nextInt(12)));
  }

  /** Every power of two and of ten with its neighbours, and random floats of every size. */
  private static double[] floats(int random) {
    DoubleStream powers =
        DoubleStream.concat(
            IntStream.rangeClosed(-1074, 1023).mapToDouble(n -> Math.scalb(1.0, n)),
            IntStream.rangeClosed(-323, 308).mapToDouble(n -> Double.parseDouble("1e" + n)));
    return DoubleStream.concat(
            powers.flatMap(x -> DoubleStream.of(Math.nextDown(x), x, Math.nextUp(x))),
            new SplittableRandom(4)
                .longs(random)
                .mapToObj(FloatPrinterTest::drawn)
                .flatMapToDouble(xs -> xs))
        .filter(x -> x != 0 && Double.isFinite(x))
        .map(Math::abs)
        .toArray();
  }
}
