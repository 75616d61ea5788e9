package org.arithjit.spark;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.junit.jupiter.api.Test;

class CalculatorTest {
  private static final ThreadMXBean THREAD = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final int ROWS = 100_000;

  @Test
  void primitiveColumnsAreNotBoxed() {
    Calculator calculator =
        signature("(x > 0 -> integer(price * a) ; 0)", DoubleType, new DecimalType(12, 2), LongType)
            .get();
    Decimal price = Decimal.apply(300, 12, 2);
    long bytes =
        bytesPerRow(
            row -> {
              calculator.set(0, row + 0.5);
              calculator.set(1, price);
              calculator.set(2, (long) row);
              assertTrue(calculator.run() && calculator.getLong() == 3L * row);
            });
    assertEquals(0, bytes);
  }

  @Test
  void aRowWithoutNullsIsNotBoxedAfterOneWithThem() {
    Calculator calculator = signature("a * coalesce(b, 7)", LongType, LongType).get();
    calculator.set(0, 3L);
    calculator.setNull(1);
    assertTrue(calculator.run());
    assertEquals(21, calculator.getLong());
    long bytes =
        bytesPerRow(
            row -> {
              calculator.set(1, (long) row);
              assertTrue(calculator.run() && calculator.getLong() == 3L * row);
            });
    assertEquals(0, bytes);
  }

  // As when a later input fails inside one of Spark's try functions.
  @Test
  void aRowThatIsNeverRunLeavesNoNullBehind() {
    Calculator calculator = signature("coalesce(a, 7)", LongType).get();
    calculator.setNull(0);
    calculator.set(0, 3L);
    assertTrue(calculator.run());
    assertEquals(3, calculator.getLong());
  }

  @Test
  void resultsBeyondALongDoNotCostAnExceptionEach() {
    Calculator calculator = signature("a * 0d1.00", LongType).get();
    long bytes =
        bytesPerRow(
            row -> {
              calculator.set(0, Long.MAX_VALUE - row);
              assertTrue(calculator.run());
              assertEquals(Long.MAX_VALUE - row, calculator.getDecimal().toLong());
            });
    // The stack trace of one exception under JUnit takes several kilobytes.
    assertTrue(bytes < 2000, bytes + " bytes a row");
  }

  @Test
  void thePrimitivePathResumesAfterAnOverflow() {
    Calculator calculator = signature("a * 0d1.00", LongType).get();
    calculator.set(0, Long.MAX_VALUE);
    assertTrue(calculator.run());
    assertEquals(Long.MAX_VALUE, calculator.getDecimal().toLong());
    for (int row = 1; row <= Calculator.BOXED_AFTER_OVERFLOW; row++) {
      calculator.set(0, 7L);
      assertTrue(calculator.run());
      String form = row < Calculator.BOXED_AFTER_OVERFLOW ? "expanded" : "compact";
      assertTrue(calculator.getDecimal().toDebugString().contains(form), "row " + row);
    }
  }

  @Test
  void aDecimalIsReadAtItsOwnScale() {
    Calculator calculator = signature("price * 2", new DecimalType(12, 2)).get();
    calculator.set(0, Decimal.apply("1.5"));
    assertTrue(calculator.run());
    assertEquals(new BigDecimal("3.00"), calculator.getDecimal().toJavaBigDecimal());
  }

  @Test
  void theLeastRecentlyUsedFormulaIsLetGo() {
    TypedFormula busy = signature("busy", LongType).typed();
    TypedFormula idle = signature("idle", LongType).typed();
    for (int i = 0; i < Signature.KEPT; i++) {
      signature("other + " + i, LongType).typed();
      assertSame(busy, signature("busy", LongType).typed());
    }
    assertNotSame(idle, signature("idle", LongType).typed());
  }

  private static Signature signature(String text, DataType... types) {
    return new Signature(ColumnFormula.of(text, ColumnOptions.of(Map.of())), List.of(types));
  }

  private static long bytesPerRow(IntConsumer step) {
    long before = 0;
    for (int pass = 0; pass < 2; pass++) {
      before = THREAD.getCurrentThreadAllocatedBytes();
      for (int row = 0; row < ROWS; row++) {
        step.accept(row);
      }
    }
    return (THREAD.getCurrentThreadAllocatedBytes() - before) / ROWS;
  }
}
