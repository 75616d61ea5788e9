package org.arithjit.arrow;

import static java.util.Arrays.asList;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.OutOfMemoryException;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.types.DateUnit;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.arithjit.ArithjitException;
import org.arithjit.Counter;
import org.arithjit.Engine;
import org.junit.jupiter.api.Test;

/** Results, names, errors and ownership. */
class ArrowArithmeticTest extends ArrowFixture {
  private static final ArrowType MONEY = new ArrowType.Decimal(12, 2, 128);
  private static final ArrowType FLOAT64 =
      new ArrowType.FloatingPoint(FloatingPointPrecision.DOUBLE);

  @Test
  void eachResultHasItsTypeAlsoWithNoRows() {
    for (List<Integer> rows : List.of(List.<Integer>of(), List.of(7))) {
      VectorSchemaRoot root = VectorSchemaRoot.of(vector("x", MONEY, rows));
      List<ArrowType> types = new ArrayList<>();
      for (String formula : List.of("x // 2", "x / 2", "x * x", "max(x, 0)", "x > 1")) {
        FieldVector result = closing(of(formula).evaluate(root, allocator));
        assertEquals(rows.size(), values(result).size());
        assertEquals("result", result.getName());
        types.add(result.getField().getType());
      }
      assertEquals(
          List.of(BIGINT, FLOAT64, decimal(4), decimal(2), ArrowType.Bool.INSTANCE), types);
      assertEquals(rows.size(), closing(of("y is x").run(root, allocator)).getRowCount());
    }
  }

  @Test
  void aConditionHasThreeValues() {
    FieldVector a = vector("a", BIGINT, asList(1, 0, null, null, 1));
    FieldVector b = vector("b", BIGINT, asList(1, 1, 1, 0, null));
    assertEquals(asList(true, false, null, false, null), evaluate(of("a > 0, b > 0"), a, b));
    assertEquals(asList(true, true, true, null, true), evaluate(of("a > 0 ; b > 0"), a, b));
    assertEquals(asList(1L, 0L, 1L, 0L, 1L), evaluate(of("coalesce(a, b)"), a, b));
  }

  @Test
  void aProgramKeepsItsRowsInPlace() {
    VectorSchemaRoot root =
        VectorSchemaRoot.of(
            vector("count", BIGINT, asList(3, 1, 2)), vector("price", MONEY, asList(10, 5, null)));
    ArrowArithmetic program = of("count > 1, each is divide(price, count, 3), more is count + 1");
    VectorSchemaRoot out = closing(program.run(root, allocator));
    assertEquals(
        List.of(Field.nullable("each", decimal(3)), Field.nullable("more", BIGINT)),
        out.getSchema().getFields());
    assertEquals(asList(new BigDecimal("3.333"), null, null), values(out.getVector("each")));
    assertEquals(asList(4L, null, 3L), values(out.getVector("more")));
    assertRefused("call run", () -> program.evaluate(root, allocator));
    assertRefused("call evaluate", () -> of("count > 1").run(root, allocator));
    assertRefused("in y, the result", () -> of("y is (count > 1 -> 0.5 ; 0)").run(root, allocator));
  }

  /** Each batch is written in place, or a second compilation would give it columns. */
  @Test
  void batchesOfAnyLengthShareTheirCodeAndNoRows() {
    Random random = new Random(16);
    ArrowArithmetic program = of("x < 90, net is y * 2, n is (x > 50 -> x ; y // 1), f is x / 4");
    ArrowArithmetic condition = of("x > 50 ; y > 50");
    for (int rows : new int[] {200, 2, 7, 8, 63, 64, 65, Blocks.ROWS + 9, 129}) {
      List<Integer> xs = withNulls(random, rows);
      List<Integer> ys = withNulls(random, rows);
      FieldVector x = vector("x", new ArrowType.Int(32, true), xs);
      FieldVector y = vector("y", new ArrowType.Decimal(12, 2, 128), ys);
      VectorSchemaRoot out = closing(program.run(VectorSchemaRoot.of(x, y), allocator));
      List<Object> truths = evaluate(condition, x, y);
      for (int row = 0; row < rows; row++) {
        Integer a = xs.get(row);
        Integer b = ys.get(row);
        boolean kept = a != null && a < 90;
        Integer n = !kept ? null : a > 50 ? a : b;
        assertEquals(
            asList(
                kept && b != null ? BigDecimal.valueOf(200L * b, 2) : null,
                n == null ? null : (Long) n.longValue(),
                kept ? a / 4.0 : null),
            out.getFieldVectors().stream().map(at(row)).toList());
        boolean holds = (a != null && a > 50) || (b != null && b > 50);
        assertEquals(holds || (a != null && b != null) ? holds : null, truths.get(row));
      }
    }
    assertEquals(2, engine.count(Counter.COMPILATIONS));
  }

  private static Function<FieldVector, Object> at(int row) {
    return vector -> vector.getObject(row);
  }

  private static List<Integer> withNulls(Random random, int rows) {
    return IntStream.range(0, rows)
        .mapToObj(row -> row == 1 || random.nextInt(4) == 0 ? null : random.nextInt(100))
        .toList();
  }

  @Test
  void smallDecimalsOf256BitsAreReadInPlace() {
    ArrowType type = new ArrowType.Decimal(60, 0, 256);
    ArrowArithmetic rest = of("integer(x) mod 1000");
    assertEquals(List.of(7L, 993L), evaluate(rest, vector("x", type, List.of(7, -7))));
    assertEquals(1, engine.count(Counter.COMPILATIONS));
    // 2^127 ends in 728, and needs a third word for its sign alone.
    BigInteger edge = BigInteger.TWO.pow(127);
    assertEquals(
        List.of(272L, 728L), evaluate(rest, vector("x", type, List.of(edge.negate(), edge))));
    // 2^192 ends in 896, and has only its last word set.
    List<BigInteger> far = List.of(BigInteger.TWO.pow(192));
    assertEquals(List.of(896L), evaluate(of("integer(x) mod 1000"), vector("x", type, far)));
  }

  /** Such a column is boxed, so a batch cannot tell the scale that its results should have. */
  @Test
  void aRecodedColumnLeavesTheResultsScaleAlone() {
    FieldVector x = vector("x", new ArrowType.Decimal(76, 50, 256), List.of(1, 2));
    BigDecimal five = new BigDecimal("5.00");
    assertEquals(List.of(five, five), evaluate(of("(x > 0 -> 5 ; round(x, 2))"), x));
  }

  @Test
  void fieldsBindByNameAndHideConstants() {
    FieldVector text =
        closing(Field.nullable("note", ArrowType.Utf8.INSTANCE).createVector(allocator));
    FieldVector price = vector("Unit Price", BIGINT, List.of(3, 4));
    ArrowArithmetic sum = of("integer('Unit Price' + e)");
    assertEquals(List.of(5L, 6L), evaluate(sum, price, text));
    assertEquals(List.of(13L, 24L), evaluate(sum, vector("e", BIGINT, List.of(10, 20)), price));
    assertEquals(List.of(42L, 42L), evaluate(of("6 * 7"), price));
    assertRefused("there are [Unit Price]", () -> evaluate(of("price"), price));
    assertRefused("2 fields are named", () -> evaluate(sum, price, price));
    assertRefused(
        "x has 1 values but the root has 2",
        () -> evaluate(of("x"), price, vector("x", BIGINT, List.of(1))));
  }

  @Test
  void otherFieldsAreRefusedByNameAndType() {
    for (ArrowType type :
        List.of(
            ArrowType.Utf8.INSTANCE,
            ArrowType.Bool.INSTANCE,
            ArrowType.Null.INSTANCE,
            new ArrowType.Date(DateUnit.DAY),
            new ArrowType.FloatingPoint(FloatingPointPrecision.HALF))) {
      FieldVector x = closing(Field.nullable("x", type).createVector(allocator));
      assertRefused("x is " + type, () -> evaluate(of("x"), x));
    }
    FieldType indexes = new FieldType(true, BIGINT, new DictionaryEncoding(1, false, null));
    FieldVector x = closing(new Field("x", indexes, null).createVector(allocator));
    assertRefused("x is dictionary-encoded", () -> evaluate(of("x"), x));
  }

  @Test
  void theLowestBadRowIsNamedOrEachIsNull() {
    int first = Blocks.ROWS + 5;
    long huge = 1L << 40;
    for (List<Long> bad : List.of(List.of(0L, huge), List.of(huge, 0L))) {
      List<Long> rows = new ArrayList<>(Collections.nCopies(first, 2L));
      rows.addAll(bad);
      rows.add(1L);
      FieldVector x = vector("x", BIGINT, rows);
      ArrowArithmetic formula = of("x * x + 6 // x");
      ArithjitException e = assertThrows(ArithjitException.class, () -> evaluate(formula, x));
      assertEquals(OptionalInt.of(first), e.row());
      assertEquals(
          bad.get(0) == 0 ? "evaluation_error(zero_divisor)" : "representation_error(bigint)",
          e.term().toString());
      assertEquals(
          asList(7L, null, null, 7L),
          evaluate(formula.withNullOnError(), x).subList(first - 1, first + 3));
      VectorSchemaRoot root = VectorSchemaRoot.of(x);
      ArrowArithmetic program = of("q is 6 // x, s is x * x");
      assertEquals(
          OptionalInt.of(first),
          assertThrows(ArithjitException.class, () -> program.run(root, allocator)).row());
    }
  }

  @Test
  void junkUnderANullRaisesNothingAndHidesNothing() {
    FieldVector x = vector("x", BIGINT, asList(null, 5, 0));
    FieldVector y = vector("y", BIGINT, asList(4, 6, null));
    assertEquals(asList(null, 11L, null), evaluate(of("x + y"), x, y));
    // The junk under the first null is 1.
    ArrowArithmetic ratio = of("y // (x - 1)");
    for (int batch = 0; batch < 40; batch++) {
      assertEquals(asList(null, 1L, null), evaluate(ratio, x, y));
    }
    assertRefused("zero_divisor", () -> evaluate(of("1 // x + y"), x, y));
    FieldVector price = vector("price", MONEY, asList(null, 5, 2));
    assertEquals(asList(null, 2L, 5L), evaluate(of("10 // (price - 0d0.01)"), price));
    Picky picky = n -> BigInteger.TEN.divide(n.subtract(BigInteger.ONE));
    Engine own = Engine.builder().function("picky", Picky.class, picky).build();
    assertEquals(asList(null, 2L, -10L), evaluate(ArrowArithmetic.of(own.parse("picky(x)")), x));
  }

  /** A function that throws for some operands. */
  public interface Picky {
    BigInteger of(BigInteger n);
  }

  @Test
  void aFloatThatIsNotFiniteIsAnError() {
    FieldVector x = vector("x", FLOAT64, List.of(1.0, Double.NaN, -0.0));
    assertEquals(asList(1.0, null, 0.0), evaluate(of("x").withNullOnError(), x));
    assertEquals(
        OptionalInt.of(1), assertThrows(ArithjitException.class, () -> evaluate(of("x"), x)).row());
  }

  @Test
  void aFullAllocatorOrAnInterruptLeavesNoBuffer() {
    VectorSchemaRoot root = VectorSchemaRoot.of(vector("x", BIGINT, Collections.nCopies(1024, 1)));
    ArrowArithmetic program = of("a is x, b is x");
    for (long limit : new long[] {0, 200, 8320, 8500}) {
      try (BufferAllocator small = allocator.newChildAllocator("small", 0, limit)) {
        assertThrows(OutOfMemoryException.class, () -> program.run(root, small));
      }
    }
    Thread.currentThread().interrupt();
    try {
      assertRefused("interrupted", () -> of("x").withNullOnError().evaluate(root, allocator));
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void threadsShareOneCompilation() {
    VectorSchemaRoot root = VectorSchemaRoot.of(vector("x", BIGINT, Collections.nCopies(5000, 6)));
    ArrowArithmetic formula = of("x * 7");
    closing(formula.evaluate(root, allocator));
    long compilations = engine.count(Counter.COMPILATIONS);
    IntStream.range(0, 40)
        .parallel()
        .forEach(
            i -> {
              try (FieldVector result = formula.evaluate(root, allocator)) {
                assertEquals(Collections.nCopies(5000, 42L), values(result));
              }
            });
    assertEquals(compilations, engine.count(Counter.COMPILATIONS));
  }

  private static ArrowType decimal(int scale) {
    return new ArrowType.Decimal(38, scale, 128);
  }

  private static void assertRefused(String words, Runnable action) {
    String message = assertThrows(ArithjitException.class, action::run).getMessage();
    assertTrue(message.contains(words), message);
  }
}
