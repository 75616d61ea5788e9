package org.arithjit.cli.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.arithjit.Column;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TotalsTest {
  private static final int KINDS = 11;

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
      Totals totals = totals(List.of(terms.subList(0, 20)));
      totals.add(totals(List.of(terms.subList(20, terms.size()))));
      Comparator<Number> order = Comparator.comparing(TotalsTest::decimal);
      assertEquals(
          terms.stream().map(TotalsTest::decimal).reduce(BigDecimal::add).get(), totals.sum());
      assertEquals(terms.stream().min(order).get(), totals.min());
      assertEquals(terms.stream().max(order).get(), totals.max());
    }
  }

  @Test
  void anIntegerBeatsTheFloatThatItRoundsTo() {
    Totals totals = totals(List.of(List.of(0x1p53, (1L << 53) + 1, -0x1p53, -(1L << 53) - 1)));
    assertEquals((1L << 53) + 1, totals.max());
    assertEquals(-(1L << 53) - 1, totals.min());
  }

  /** Few values, so that rows tie and lie between others, in batches whose units differ. */
  @Test
  void batchesOfAnyKindsAddUpAsTheirRowsDo() {
    Random random = new Random(23);
    int inWords = 0;
    for (int trial = 0; trial < 2_000; trial++) {
      int[] kinds = random.ints(random.nextInt(1, 4), 0, KINDS).toArray();
      List<List<Number>> batches = new ArrayList<>();
      for (int batch = random.nextInt(1, 5); batch > 0; batch--) {
        int[] own = random.nextBoolean() ? kinds : new int[] {kinds[batch % kinds.length]};
        batches.add(Stream.generate(() -> term(own, random)).limit(30).toList());
        inWords += terms(batches.get(batches.size() - 1)).unit(0) == Terms.NO_UNIT ? 0 : 1;
      }
      List<Number> all = batches.stream().flatMap(List::stream).filter(Objects::nonNull).toList();
      BigDecimal sum = all.stream().map(TotalsTest::decimal).reduce(BigDecimal::add).get();
      boolean isFloat =
          all.stream().anyMatch(Double.class::isInstance)
              && all.stream().noneMatch(BigDecimal.class::isInstance);
      Comparator<Number> order = Comparator.comparing(TotalsTest::decimal);
      Totals totals = totals(batches);
      assertEquals(all.size(), totals.count());
      assertEquals(isFloat ? Double.valueOf(sum.toString()) : sum, totals.sum(), all::toString);
      assertEquals(all.stream().min(order).get(), totals.min(), all::toString);
      assertEquals(all.stream().max(order).get(), totals.max(), all::toString);
    }
    assertTrue(inWords > 2_000, inWords + " batches were held in words");
  }

  private static Number term(int[] kinds, Random random) {
    long small = random.nextInt(-4, 5);
    BigInteger odd = BigInteger.valueOf(2 * small + 1);
    if (random.nextInt(10) == 0) {
      return null;
    }
    return switch (kinds[random.nextInt(kinds.length)]) {
      case 0 -> Long.valueOf(small);
      case 1 -> Long.valueOf(small < 0 ? Long.MIN_VALUE - small : Long.MAX_VALUE - small);
      case 2 -> Long.valueOf((1L << 53) + small);
      case 3 -> BigDecimal.valueOf(small);
      case 4 -> BigDecimal.valueOf(small * 50, 2);
      case 5 -> new BigDecimal(odd.shiftLeft(61), 18);
      case 6 -> new BigDecimal(odd.shiftLeft(123).add(odd), 18);
      case 7 -> odd.shiftLeft(200);
      case 8 -> Double.valueOf(small / 2.0);
      case 9 -> Double.valueOf(small * 0.1);
      default -> Double.valueOf(0x1p53 + 2 * small);
    };
  }

  private static Totals totals(List<List<Number>> batches) {
    Totals totals = new Totals();
    for (List<Number> batch : batches) {
      Terms terms = terms(batch);
      for (int row = 0; row < batch.size(); row++) {
        totals.add(terms, row);
      }
    }
    return totals;
  }

  private static Terms terms(List<Number> values) {
    return Terms.of(Column.ofNumbers(values.toArray(Number[]::new)));
  }

  private static BigDecimal decimal(Number value) {
    return value instanceof Double real ? new BigDecimal(real) : new BigDecimal(value.toString());
  }
}
