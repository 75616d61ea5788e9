package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.arithjit.harness.Engines;
import org.arithjit.harness.Jvm;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A stage that is too long for C2 is still right, but allocates its vectors. */
class KernelBoxingTest {
  private static final int ROWS = 1 << 18;

  @Test
  @Tag("slow")
  void stagesThatReadMasksAndIntsAllocateNoVectors() {
    assumeTrue(
        Engines.VECTORS && List.of("amd64", "x86_64").contains(System.getProperty("os.arch")));
    Jvm.run(
        KernelBoxingTest.class,
        Stream.concat(KernelTest.C2_FLAGS.stream(), Stream.of("-XX:UseAVX=2"))
            .toArray(String[]::new));
  }

  public static void main(String[] arguments) {
    Random random = new Random(5);
    Column[] columns = {
      Column.ofInts(random.ints(ROWS, 1, 51).toArray()).withNulls(mask(random)),
      Column.ofDoubles(random.doubles(ROWS).toArray()).withNulls(mask(random)),
      Column.ofDoubles(random.doubles(ROWS).toArray()).withNulls(mask(random))
    };
    check("Q < 40, X is round(F * G, 2, half_even), Y is round(F / Q, 3)", columns);
    Arrays.setAll(
        columns, i -> Column.ofLongs(random.longs(ROWS, 1, 999).toArray()).withNulls(mask(random)));
    check(
        "X is (A > B -> A div C ; B > C -> coalesce(A, C) * 3 ; C mod 7),"
            + " Y is coalesce(B, A) // 5 + max(A, C)",
        columns);

    // C2 would run out of nodes in the middle of one of these conversions.
    Column price = Column.ofDecimals(random.longs(ROWS, 0, 9_999_999).toArray(), 2);
    Column signed = Column.ofDecimals(random.longs(ROWS, -9_999_999, 9_999_999).toArray(), 2);
    Column amount = Column.ofDecimals(random.longs(ROWS, 0, 9_999_999_999L).toArray(), 4);
    Column rate = Column.ofDecimals(random.longs(ROWS, 0, 2000).toArray(), 4);
    Column factor = Column.ofDecimals(random.longs(ROWS, 500_000, 2_500_000).toArray(), 6);
    check(
        "max(divide(round((A - P - round(S * R, 2)) * 0d0.5, 2, down), 12, 2), 0)",
        new Column[] {amount, price, signed, rate});
    check(
        "abs(round(P * 0d1.19, 2, down)) * 0d0.5"
            + " + (S > T -> min(round(S * F, 2, down), 5000) ; abs(round(S * R, 2, down)))",
        new Column[] {price, signed, signed, factor, rate});
  }

  private static void check(String program, Column[] columns) {
    Engine engine = Engine.builder().vectorThreshold(0).build();
    BatchEvaluator batch = engine.parse(program).compileBatch().withThreads(1);
    long[] results = new long[ROWS];
    Consumer<Column[]> run =
        engine.parse(program).isCondition()
            ? batch::sums
            : rows -> batch.evaluateInto(results, rows);
    Column[] few = Stream.of(columns).map(column -> column.slice(0, 128)).toArray(Column[]::new);
    for (int turn = 0; turn < 3_000; turn++) {
      run.accept(few);
    }
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int turn = 0; turn < 8; turn++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      run.accept(columns);
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertTrue(engine.count(Counter.VECTOR_ROWS) > 7L * ROWS);
    assertTrue(least < 4 * ROWS, least + " bytes for " + program);
  }

  private static boolean[] mask(Random random) {
    boolean[] nulls = new boolean[ROWS];
    for (int row = 0; row < ROWS; row++) {
      nulls[row] = random.nextInt(10) == 0;
    }
    return nulls;
  }
}
