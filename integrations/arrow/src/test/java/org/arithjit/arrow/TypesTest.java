package org.arithjit.arrow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.arithjit.Counter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every type that is read, against {@code java.math}, over more than two blocks. */
class TypesTest extends ArrowFixture {
  private static final int ROWS = 2 * Blocks.ROWS + 77;
  private static final BigInteger PRIME = BigInteger.valueOf(1_000_003);

  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({
    "8,true",
    "8,false",
    "16,true",
    "16,false",
    "32,true",
    "32,false",
    "64,true",
    "64,false"
  })
  void integers(int bits, boolean signed) {
    for (boolean nullable : List.of(false, true)) {
      List<BigInteger> values = digits(signed ? bits - 1 : bits, signed, nullable);
      FieldVector x = vector("x", new ArrowType.Int(bits, signed), values);
      assertEquals(
          map(values, v -> v.mod(PRIME).longValue() + v.shiftRight(3).longValue()),
          evaluate(of("x mod 1000003 + (x >> 3)"), x));
      assertEquals(map(values, BigDecimal::new), evaluate(of("decimal(x)"), x));
      assertEquals(map(values, v -> v.signum() > 0), evaluate(of("x > 0"), x));
    }
    assertEquals(0, engine.count(Counter.EXACT_ROWS));
  }

  @ParameterizedTest
  @CsvSource({
    // width, precision, scale, bits of the values
    "128,  9,  2,  29",
    "128, 18,  0,  59",
    "128, 18,  4, 100",
    "128, 38, 18,  40",
    "128, 38, 18, 126",
    "128, 38, 38, 127",
    "128, 10, -3,  30",
    "128, 38, -9, 126",
    "256, 12,  2,  39",
    "256, 12,  2,  70",
    "256, 76, 10, 127",
    "256, 76, 10, 130",
    "256, 76, 50, 255",
    "256, 76, -2, 200"
  })
  void decimals(int width, int precision, int scale, int bits) {
    for (boolean nullable : List.of(false, true)) {
      List<BigDecimal> values = map(digits(bits, true, nullable), v -> new BigDecimal(v, scale));
      FieldVector x = vector("x", new ArrowType.Decimal(precision, scale, width), values);
      BigDecimal prime = new BigDecimal(PRIME);
      assertEquals(
          map(values, v -> v.remainder(prime).setScale(6, RoundingMode.HALF_UP)),
          evaluate(of("round(x rem 1000003, 6)"), x));
      if (scale <= 38) {
        int places = Math.max(scale, 0);
        ArrowArithmetic positive = of("(x > 0 -> x ; 1)").withNullOnError();
        assertEquals(
            map(values, v -> within38((v.signum() > 0 ? v : BigDecimal.ONE).setScale(places))),
            evaluate(positive, x));
      }
    }
  }

  @Test
  void theEdgesOfADecimalResult() {
    BigInteger most = BigInteger.TEN.pow(38).subtract(BigInteger.ONE);
    List<BigDecimal> values = new ArrayList<>();
    for (BigInteger edge : List.of(BigInteger.TWO.pow(63), BigInteger.TWO.pow(126), most)) {
      for (int step = -1; step <= 1; step++) {
        values.add(new BigDecimal(edge.add(BigInteger.valueOf(step)), 1));
        values.add(values.get(values.size() - 1).negate());
      }
    }
    for (BigDecimal value : values) {
      FieldVector x = vector("x", new ArrowType.Decimal(76, 1, 256), List.of(value));
      assertEquals(Arrays.asList(within38(value)), evaluate(of("x").withNullOnError(), x));
    }
  }

  @Test
  void floats() {
    for (boolean nullable : List.of(false, true)) {
      List<Double> values = map(digits(40, true, nullable), v -> (double) (v.floatValue() / 7));
      for (var precision : List.of(FloatingPointPrecision.SINGLE, FloatingPointPrecision.DOUBLE)) {
        FieldVector x = vector("x", new ArrowType.FloatingPoint(precision), values);
        assertEquals(map(values, v -> v * 0.1 + 1), evaluate(of("x * 0.1 + 1"), x));
      }
    }
    assertEquals(0, engine.count(Counter.EXACT_ROWS));
  }

  /** An object takes 16 bytes or more, and a copy of these columns 48 for each row. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStrictFormulaTakesNoHeapForARow(boolean nullable) {
    int rows = 64 * Blocks.ROWS;
    List<BigDecimal> values = Collections.nCopies(rows, new BigDecimal("12.34"));
    ArrowType type = new ArrowType.Decimal(15, 2, 128);
    VectorSchemaRoot root =
        VectorSchemaRoot.of(vector("a", type, values), vector("b", type, values));
    for (int row = 0; nullable && row < rows - 1; row += 7) {
      root.getVector(row % 2).setNull(row);
    }
    ArrowArithmetic product = of("round(a * b, 2)");
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    closing(product.evaluate(root, allocator));
    long before = threads.getCurrentThreadAllocatedBytes();
    FieldVector result = closing(product.evaluate(root, allocator));
    long bytes = threads.getCurrentThreadAllocatedBytes() - before;
    assertEquals(new BigDecimal("152.28"), result.getObject(rows - 1));
    assertEquals(nullable ? (rows + 5) / 7 : 0, result.getNullCount());
    assertTrue(bytes < 2L * rows, bytes + " bytes");
  }

  @Test
  void theBenchmarksContestantsAgree() {
    for (ArrowBenchmark.Workload workload : ArrowBenchmark.WORKLOADS) {
      assertEquals(500, closing(new ArrowBenchmark(workload, false, 500)).compare());
      int known = closing(new ArrowBenchmark(workload, true, 500)).compare();
      assertTrue(known > 300 && known < 470, known + " rows");
    }
  }

  /** The first block is small, so that the width changes on the way, and the ends are there. */
  private List<BigInteger> digits(int bits, boolean signed, boolean nullable) {
    List<BigInteger> values = new ArrayList<>();
    for (int row = 0; row < ROWS - 2; row++) {
      int size = row < Blocks.ROWS ? 6 : 1 + random.nextInt(bits);
      BigInteger value = new BigInteger(size, random);
      boolean isNull = nullable && random.nextInt(10) == 0;
      values.add(isNull ? null : signed && random.nextBoolean() ? value.not() : value);
    }
    BigInteger most = BigInteger.TWO.pow(bits).subtract(BigInteger.ONE);
    values.add(most);
    values.add(signed ? most.not() : BigInteger.ZERO);
    return values;
  }

  private static BigDecimal within38(BigDecimal value) {
    return value.precision() <= 38 ? value : null;
  }

  private static <T, R> List<R> map(List<T> values, Function<T, R> function) {
    return values.stream().map(v -> v == null ? null : function.apply(v)).toList();
  }
}
