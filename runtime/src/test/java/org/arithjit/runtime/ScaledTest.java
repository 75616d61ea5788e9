package org.arithjit.runtime;

import static org.arithjit.runtime.Edges.big;
import static org.arithjit.runtime.Edges.orGaveUp;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScaledTest {
  @Test
  void boxingRestoresTheRowsOwnScale() {
    assertEquals(new BigDecimal("-12.00"), Scaled.box(-1200, 2, 2));
    assertEquals(new BigDecimal("-12.0"), Scaled.box(-1200, 2, 1));
    assertEquals(new BigDecimal("-12"), Scaled.box(-1200, 2, 0));
    assertEquals(-12L, Scaled.box(-1200, 2, Scaled.INTEGER));
    assertEquals(9L, Scaled.box(9 * Scaled.powerOfTen(18), 18, Scaled.INTEGER));
    assertEquals(new BigDecimal("0.0"), Scaled.box(0, 40, 1));
  }

  @Test
  void boxingDropsAnyNumberOfZeros() {
    for (long x : Edges.ALL) {
      for (int zeros = 0; zeros <= 18; zeros++) {
        long own = x / Scaled.powerOfTen(zeros);
        long held = own * Scaled.powerOfTen(zeros);
        assertEquals(BigDecimal.valueOf(own, 2), Scaled.box(held, 2 + zeros, 2));
      }
    }
  }

  @Test
  void unscalingIsRightOrGivesUp() {
    for (long x : Edges.ALL) {
      for (int scale = 0; scale <= 18; scale++) {
        long expected = orGaveUp(big(x).multiply(BigInteger.TEN.pow(scale)));
        assertEquals(expected, Scaled.unscaled(x, scale));
        assertEquals(expected, Scaled.unscaled(big(x), scale));
        assertEquals(expected, Scaled.unscaled(BigDecimal.valueOf(x, 3), scale + 3));
      }
    }
    for (int scale : new int[] {0, 2, 63, 64}) {
      for (BigInteger x : List.of(big(Long.MAX_VALUE), big(Long.MAX_VALUE).add(big(2)))) {
        assertEquals(orGaveUp(x), Scaled.unscaled(new BigDecimal(x, scale)));
        assertEquals(orGaveUp(x.negate()), Scaled.unscaled(new BigDecimal(x.negate(), scale)));
      }
    }
    assertEquals(Longs.GAVE_UP, Scaled.unscaled(new BigDecimal("99999999999999999.99")));
    assertEquals(Longs.GAVE_UP, Scaled.unscaled(big(Long.MAX_VALUE).add(big(2))));
    assertEquals(Longs.GAVE_UP, Scaled.unscaled(1L, 19));
    assertEquals(Longs.GAVE_UP, Scaled.unscaled(new BigDecimal("1.25"), 1));
    assertEquals(Longs.GAVE_UP, Scaled.unscaled(new BigDecimal("1e2"), 1));
    assertEquals(Longs.GAVE_UP, Scaled.unscaled(1.0, 1));
  }

  @Test
  void onlyIntegersAndDecimalsHaveAScale() {
    for (Number integer : new Number[] {1L, 1, (short) 1, (byte) 1, BigInteger.ONE}) {
      assertEquals(Scaled.INTEGER, Scaled.ownScale(integer));
    }
    assertEquals(0, Scaled.ownScale(BigDecimal.ONE));
    assertEquals(2, Scaled.ownScale(new BigDecimal("1.00")));
    for (Number other : new Number[] {1.0, 1f, null, new BigDecimal("1e1")}) {
      assertTrue(Scaled.ownScale(other) < Scaled.INTEGER);
    }
  }
}
