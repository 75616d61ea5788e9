package org.arithjit;

import static org.arithjit.harness.Outcomes.assertRaises;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.arithjit.oracle.Kind;
import org.arithjit.oracle.Oracle;
import org.arithjit.oracle.Values;
import org.junit.jupiter.api.Test;

class ColumnTest {
  @Test
  void readsTheCallersArrayWithoutACopy() {
    long[] values = {1, 2, 3, 4};
    boolean[] nulls = new boolean[3];
    Column slice = Column.ofDecimals(values, 2).slice(1, 4).withNulls(nulls).slice(1, 3);
    values[2] = 250;
    nulls[2] = true;
    assertEquals(2, slice.size());
    assertEquals(new BigDecimal("2.50"), slice.get(0));
    assertNull(slice.get(1));
    assertThrows(IndexOutOfBoundsException.class, () -> slice.get(2));
    assertThrows(IndexOutOfBoundsException.class, () -> slice.slice(1, 3));
  }

  @Test
  void valuesAreCanonical() {
    assertEquals(0.0, Column.ofDoubles(new double[] {-0.0}).get(0));
    assertEquals(1L, Column.ofNumbers(new Number[] {BigInteger.ONE}).get(0));
    assertRaises(
        "evaluation_error(undefined)", () -> Column.ofDoubles(new double[] {Double.NaN}).sum());
    assertRaises(
        "evaluation_error(undefined)", () -> Column.ofDoubles(new double[] {1, Double.NaN}).max());
  }

  @Test
  void aBadMaskOrScaleIsRefused() {
    assertThrows(
        ArithjitException.class, () -> Column.ofLongs(new long[2]).withNulls(new boolean[3]));
    assertThrows(ArithjitException.class, () -> Column.ofDecimals(new long[2], -1));
  }

  @Property(tries = 100, seed = "7")
  void aggregatesOfLongsAreExact(@ForAll Random random) {
    long[] values = LongStream.generate(() -> Values.integer(random, 63)).limit(50).toArray();
    boolean[] nulls = new boolean[values.length];
    BigInteger sum = BigInteger.ZERO;
    LongStream.Builder present = LongStream.builder();
    for (int i = 0; i < values.length; i++) {
      nulls[i] = i % 5 == 0;
      if (i > 1 && !nulls[i]) {
        sum = sum.add(BigInteger.valueOf(values[i]));
        present.add(values[i]);
      }
    }
    long[] sorted = present.build().sorted().toArray();
    Column column = Column.ofLongs(values).withNulls(nulls).slice(2, 50);
    assertEquals(Oracle.canonical(sum), column.sum());
    assertEquals(sorted.length, column.count());
    assertEquals(Optional.of(sorted[0]), column.min());
    assertEquals(Optional.of(sorted[sorted.length - 1]), column.max());
    assertEquals(
        new BigDecimal(sum, 3), Column.ofDecimals(values, 3).withNulls(nulls).slice(2, 50).sum());
  }

  @Property(tries = 200, seed = "8")
  void aSumOfFloatsIsRoundedOnce(@ForAll Random random) {
    double[] values =
        DoubleStream.generate(() -> Kind.DOUBLE.draw(random, 60).doubleValue() / 32)
            .limit(20)
            .toArray();
    BigDecimal sum =
        Arrays.stream(values).mapToObj(BigDecimal::new).reduce(BigDecimal::add).orElseThrow();
    assertEquals(Double.parseDouble(sum.toString()) + 0.0, Column.ofDoubles(values).sum());
  }

  @Test
  void aSumOfFloatsOverflowsOnlyAtTheEnd() {
    double max = Double.MAX_VALUE;
    assertEquals(
        Double.MIN_VALUE,
        Column.ofDoubles(new double[] {max, max, Double.MIN_VALUE, -max, -max}).sum());
    assertRaises(
        "evaluation_error(float_overflow)", () -> Column.ofDoubles(new double[] {max, max}).sum());
  }

  @Test
  void aggregatesOfMixedNumbersCompareExactValues() {
    Column column =
        Column.ofNumbers(new Number[] {0x1p53, null, (1L << 53) + 1, new BigDecimal("0.50"), 0.5});
    assertEquals(new BigDecimal("18014398509481986.00"), column.sum());
    assertEquals(Optional.of(new BigDecimal("0.50")), column.min());
    assertEquals(Optional.of((1L << 53) + 1), column.max());
    assertEquals(4, column.count());
  }

  @Test
  void aggregatesOfNothing() {
    for (Column column : List.of(Column.ofLongs(new long[0]), Column.ofNumbers(new Number[2]))) {
      assertEquals(0L, column.sum());
      assertEquals(0, column.count());
      assertEquals(Optional.empty(), column.min());
      assertEquals(Optional.empty(), column.max());
    }
  }

  @Test
  void aResultThatOutgrowsLongIsAColumnLikeAnyOther() {
    BatchEvaluator square = Engine.create().parse("X * X").compileBatch();
    Column once = square.evaluate(Column.ofLongs(new long[] {3, 1L << 40, -2}));
    assertEquals(BigInteger.ONE.shiftLeft(80).add(BigInteger.valueOf(13)), once.sum());
    assertEquals(Optional.of(BigInteger.ONE.shiftLeft(80)), once.max());
    assertEquals(Optional.of(4L), once.min());
    Column twice = square.evaluate(once.slice(1, 3));
    assertEquals(BigInteger.ONE.shiftLeft(160), twice.get(0));
    assertEquals(16L, twice.get(1));
  }
}
