package org.arithjit.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class DoublesTest {
  @Test
  void aFloatBecomesItsExactDecimalAtTheSmallestScale() {
    SplittableRandom random = new SplittableRandom(3);
    for (int exponent = -1140; exponent < 970; exponent++) {
      for (int i = 0; i < 8; i++) {
        long digits = random.nextLong() >> random.nextInt(10, Long.SIZE);
        double x = Math.scalb((double) digits, exponent);
        assertEquals(new BigDecimal(x), Doubles.exact(x));
      }
    }
  }
}
