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
    Column small = Column.ofLongs(random.longs(ROWS, 1, 51).toArray());
    Column signed = Column.ofLongs(random.longs(ROWS, -999_999, 999_999).toArray());
    Column prices = Column.ofDecimals(random.longs(ROWS, -9_999_999, 9_999_999).toArray(), 2);
    Column seconds = Column.ofLongs(random.longs(ROWS, 1L << 30, 1L << 31).toArray());
    Column ints = Column.ofInts(random.ints(ROWS, -999_999, 999_999).toArray());
    check(
        "(A mod 2 =:= 0 -> J rem 60 >> 2 ; Q > 25, S < 0 -> T * C ; T)",
        new Column[] {signed, ints, small, prices, seconds, small});
    check(
        "integer((A mod 2 =:= 0 -> (P >= 50000 -> integer(S) ; I mod 4) ; A + C) / 60)",
        new Column[] {signed, prices, prices, small, small});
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
