package org.arithjit.benchmarks.trials;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.arithjit.benchmarks.contestants.Way;
import org.arithjit.benchmarks.workloads.Rows;
import org.arithjit.benchmarks.workloads.Workload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TrialsTest {
  private static final Stopwatch QUICK = new Stopwatch(Effort.QUICK, List.of());

  @ParameterizedTest
  @EnumSource
  void findsWhoIsRightOnOverflow(Way way) {
    Overflow expected =
        switch (way) {
          case JAVA, BRANCH_FREE, JANINO, SPEL, LUCENE, AVIATOR, EXP4J -> Overflow.WRONG;
          case DUCKDB -> Overflow.FAILS;
          default -> Overflow.RIGHT;
        };
    assertEquals(expected, Overflow.of(way));
  }

  @Test
  void comparesByExactValue() {
    assertTrue(Answers.agree(3L, 3.0));
    assertTrue(Answers.agree(0.0, -0.0));
    assertTrue(Answers.agree(new BigDecimal("1.50"), new BigDecimal("1.5")));
    assertFalse(Answers.agree((1L << 53) + 1, 0x1p53));
    assertFalse(Answers.agree(0.1, Math.nextUp(0.1)));
    assertFalse(Answers.agree(0.1, new BigDecimal("0.100001")));
  }

  @ParameterizedTest
  @CsvSource({
    "MOD_DIV, 0, 0",
    "MOD_DIV_1_IN_100, 590, 720",
    "MOD_DIV_1_IN_1000, 55, 80",
    "PRODUCT_MOD, 65536, 65536"
  })
  void rowsOverflowAsOftenAsTheirWorkloadSays(Workload workload, int least, int most) {
    Rows rows = workload.rows(Rows.DISTINCT);
    long count =
        IntStream.range(0, rows.size())
            .mapToObj(
                i ->
                    BigInteger.valueOf(rows.longs(0)[i])
                        .multiply(BigInteger.valueOf(rows.longs(1)[i])))
            .filter(product -> product.bitLength() >= Long.SIZE)
            .count();
    assertTrue(least <= count && count <= most, "overflowing rows: " + count);
  }

  @Test
  void sumsRowsThatRepeat() {
    Case sum = Case.of(Kind.SUM, Workload.CHARGE_SCALED, Way.DUCKDB).sized(2 * Rows.DISTINCT + 5);
    Trial.check(sum);
    Trial.check(sum.by(Way.BATCH));
  }

  @Test
  void measuresWithoutTheVectorModuleOnlyInAForkThatLacksIt() {
    Case c = Case.of(Kind.BATCH, Workload.LINEAR, Way.BATCH).in(Jvm.NO_VECTOR);
    assertThrows(IllegalStateException.class, () -> Trial.check(c));
    assertEquals(7, QUICK.measure(List.of(c)).get(0).nanos().size());
  }

  @ParameterizedTest
  @CsvSource({"MOD_DIV_1_IN_100, but the interpreter gives", "PRODUCT_MOD, cannot run"})
  void namesTheForkThatFailsAtTheEndOrStartOfAHeat(Workload workload, String reason) {
    Case bad = Case.of(Kind.CALL, workload, Way.JAVA);
    List<Case> heat = List.of(bad.by(Way.TYPED), bad);
    String message =
        assertThrows(IllegalStateException.class, () -> QUICK.measure(heat)).getMessage();
    assertTrue(message.startsWith(bad + " failed") && message.contains(reason), message);
  }

  @Test
  void takesTheMedianTimeAndTheWorstAllocation() {
    Sample both = new Sample(List.of(9.0, 1.0), 5, 1).plus(new Sample(List.of(2.0, 4.0), 0, 1));
    assertEquals(new Sample(List.of(1.0, 2.0, 4.0, 9.0), 5, 2), both);
    assertEquals(3, both.time());
  }
}
