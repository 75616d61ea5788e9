package org.arithjit.runtime;

import static org.arithjit.runtime.Edges.big;
import static org.arithjit.runtime.Edges.orGaveUp;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each function on {@code long} is right whenever its result fits, and else gives up. */
class LongsTest {
  @Test
  void sumsAndProductsKnowWhenTheyFit() {
    for (long x : Edges.ALL) {
      for (long y : Edges.ALL) {
        assertEquals(big(x).add(big(y)).bitLength() < 64, Longs.sumFits(x, y, x + y));
        assertEquals(big(x).multiply(big(y)).bitLength() < 64, Longs.productFits(x, y, x * y));
      }
    }
  }

  @Test
  void flooredDivisionIsTheJdks() {
    for (long x : Edges.ALL) {
      for (long y : Edges.ALL) {
        if (y != 0) {
          assertEquals(Math.floorDiv(x, y), Longs.floorDiv(x, y));
          assertEquals(Math.floorMod(x, y), Longs.floorMod(x, y));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1, HALF_UP", "-1, HALF_DOWN", "0, HALF_EVEN"})
  void nearestDivisionIsTheJdks(int lean, RoundingMode mode) {
    for (long x : Edges.ALL) {
      for (long y : Edges.ALL) {
        if (y != 0) {
          checkNearest(x, y, lean, mode);
        }
      }
    }
    Random random = new Random(lean);
    for (int i = 0; i < 100_000; i++) {
      long y = random.nextLong() >> random.nextInt(14, Long.SIZE);
      long about = random.nextLong() >> (i % 2 == 0 ? 13 : random.nextInt(13, Long.SIZE));
      if (y != 0) {
        checkNearest(about / y * y + y / 2 + random.nextInt(-1, 2), y, lean, mode);
      }
    }
  }

  private static void checkNearest(long x, long y, int lean, RoundingMode mode) {
    long expected = BigDecimal.valueOf(x).divide(BigDecimal.valueOf(y), mode).longValue();
    assertEquals(expected, Longs.nearestDiv(x, y, lean), () -> x + " " + y);
    if (big(x).bitLength() <= Narrow.BITS && big(y).bitLength() <= Narrow.BITS) {
      assertEquals(expected, Narrow.nearestDiv(x, y, lean), () -> x + " " + y);
    }
  }

  @Test
  void divisionInFloatsIsExactUpToItsBound() {
    long bound = 1L << Narrow.BITS;
    long[] narrow = Arrays.stream(Edges.ALL).filter(x -> -bound <= x && x <= bound).toArray();
    for (long x : narrow) {
      for (long y : narrow) {
        if (y != 0) {
          assertEquals(x / y, Narrow.quotient(x, y));
          assertEquals(x % y, Narrow.remainder(x, y));
          assertEquals(Math.floorDiv(x, y), Narrow.floorDiv(x, y));
          assertEquals(Math.floorMod(x, y), Narrow.floorMod(x, y));
        }
      }
    }
  }

  @Test
  void shiftsLoseNoBit() {
    for (long x : Edges.ALL) {
      for (int count = -130; count < 64; count++) {
        assertEquals(orGaveUp(big(x).shiftLeft(count)), Longs.shiftLeft(x, count));
        assertEquals(orGaveUp(big(x).shiftLeft(count)), Longs.shiftRight(x, -count));
      }
      assertEquals(Longs.GAVE_UP, Longs.shiftLeft(x, 64));
      assertEquals(Longs.GAVE_UP, Longs.shiftRight(x, Long.MIN_VALUE));
      assertEquals(x < 0 ? -1 : 0, Longs.shiftLeft(x, Long.MIN_VALUE));
    }
  }

  @Test
  void gcdAndLcmAreNeverNegative() {
    for (long x : Edges.ALL) {
      for (long y : Edges.FEW) {
        BigInteger gcd = big(x).gcd(big(y));
        assertEquals(orGaveUp(gcd), Longs.gcd(x, y));
        BigInteger lcm = x == 0 ? big(0) : big(x).multiply(big(y)).abs().divide(gcd);
        assertEquals(orGaveUp(lcm), Longs.lcm(x, y), x + " " + y);
      }
    }
  }

  @Test
  void powersAreExact() {
    for (long base : Edges.ALL) {
      for (int exponent = 0; exponent < 70; exponent++) {
        assertEquals(orGaveUp(big(base).pow(exponent)), Longs.power(base, exponent));
      }
      assertEquals(Longs.GAVE_UP, Longs.power(base, -1));
    }
    assertEquals(-1, Longs.power(-1, Long.MAX_VALUE));
  }

  @Test
  void bitCountsGiveUpOutsideTheirDomains() {
    for (long x : Edges.ALL) {
      assertEquals(x < 1 ? Longs.GAVE_UP : big(x).bitLength() - 1, Longs.msb(x));
      assertEquals(x < 1 ? Longs.GAVE_UP : big(x).getLowestSetBit(), Longs.lsb(x));
      assertEquals(x < 0 ? Longs.GAVE_UP : big(x).bitCount(), Longs.popcount(x));
    }
  }

  @Test
  void onlyTheExpectedBoxIsOpened() {
    assertEquals(7, Longs.expect(7L));
    assertEquals(Longs.GAVE_UP, Longs.expect(7.0));
    assertEquals(7.0, Doubles.expect(7.0));
    assertEquals(Double.NaN, Doubles.expect(7L));
  }
}
