package org.arithjit.runtime;

import static org.arithjit.runtime.Edges.any;
import static org.arithjit.runtime.Edges.big;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Division of 128 bits, whose digits are guessed in floats, against {@code BigInteger}. */
class WideTest {
  /** Quotients may give up only this close to the ends of {@code long}. */
  private static final BigInteger MUST_ANSWER = big(Long.MAX_VALUE - (1L << 34));

  @Test
  void edges() {
    for (long x : Edges.FEW) {
      for (long y : Edges.around(0, 32, 63)) {
        for (long addend : new long[] {0, -1, Long.MAX_VALUE, Long.MIN_VALUE}) {
          for (long divisor : Edges.FEW) {
            check(x, y, addend, divisor);
          }
        }
      }
    }
  }

  @Test
  void randomWidths() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 20_000; i++) {
      check(any(random), random.nextLong(), any(random), any(random));
    }
  }

  /** With the divisor as a factor, the addend alone decides between exact, tie and neither. */
  @Test
  void exactQuotientsAndTies() {
    SplittableRandom random = new SplittableRandom(2);
    for (long quotient : Edges.ALL) {
      for (long divisor : new long[] {any(random), any(random) & -2, -2, Long.MIN_VALUE}) {
        for (long step = -1; step <= 1; step++) {
          check(quotient, divisor, step, divisor);
          check(quotient, divisor, divisor / 2 + step, divisor);
        }
      }
    }
  }

  private static void check(long x, long y, long addend, long divisor) {
    if (divisor == 0) {
      return;
    }
    Supplier<String> what = () -> "(" + x + " * " + y + " + " + addend + ") / " + divisor;
    BigInteger dividend = big(x).multiply(big(y)).add(big(addend));
    long remainder = dividend.remainder(big(divisor)).longValueExact();
    assertEquals(remainder, Wide.remainder(x, y, addend, divisor), what);
    assertEquals(Math.floorMod(remainder, divisor), Wide.modulo(x, y, addend, divisor), what);
    for (RoundingMode mode : Edges.MODES) {
      BigInteger exact =
          new BigDecimal(dividend).divide(BigDecimal.valueOf(divisor), mode).toBigInteger();
      long quotient = Wide.quotient(x, y, addend, divisor, mode);
      if (quotient == Longs.GAVE_UP) {
        assertTrue(exact.abs().compareTo(MUST_ANSWER) > 0, what);
      } else {
        assertEquals(exact, big(quotient), what);
      }
    }
  }
}
