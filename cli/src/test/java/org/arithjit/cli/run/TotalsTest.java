package org.arithjit.cli.run;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TotalsTest {
  /** With a decimal among the terms the sum is a decimal, which shows every digit. */
  @ParameterizedTest
  @CsvSource({"0, 1", "-3, 60", "-200, 200", "-1080, -1020", "-1074, 1022", "1020, 1022"})
  void noBitOfAFloatIsLost(int least, int most) {
    Random random = new Random(least);
    for (int trial = 0; trial < 50; trial++) {
      List<Number> terms = new ArrayList<>(List.of(new BigDecimal("0.50"), 0.0, 1L));
      int bits = random.nextInt(1, 53);
      for (int i = 0; i < 40; i++) {
        double fraction = Math.scalb((double) (random.nextLong() >> (62 - bits)), -bits);
        terms.add(Math.scalb(fraction, random.nextInt(least, most + 1)) + 0.0);
      }
      Totals totals = new Totals();
      Totals later = new Totals();
      terms.subList(0, 20).forEach(totals::add);
      terms.subList(20, terms.size()).forEach(later::add);
      totals.add(later);
      Comparator<Number> order = Comparator.comparing(TotalsTest::decimal);
      assertEquals(
          terms.stream().map(TotalsTest::decimal).reduce(BigDecimal::add).get(), totals.sum());
      assertEquals(terms.stream().min(order).get(), totals.min());
      assertEquals(terms.stream().max(order).get(), totals.max());
    }
  }

  @Test
  void anIntegerBeatsTheFloatThatItRoundsTo() {
    Totals totals = new Totals();
    List.<Number>of(0x1p53, (1L << 53) + 1, -0x1p53, -(1L << 53) - 1).forEach(totals::add);
    assertEquals((1L << 53) + 1, totals.max());
    assertEquals(-(1L << 53) - 1, totals.min());
  }

  private static BigDecimal decimal(Number value) {
    return value instanceof Double real ? new BigDecimal(real) : new BigDecimal(value.toString());
  }
}
