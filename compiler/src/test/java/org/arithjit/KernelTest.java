package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.arithjit.harness.Engines;
import org.arithjit.harness.Jvm;
import org.arithjit.harness.Staircase;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.oracle.Answers;
import org.arithjit.oracle.Kind;
import org.arithjit.oracle.Oracle;
import org.arithjit.oracle.Reader;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The generated loops of a batch: their lengths, their guards, and the JVMs that they run on. */
class KernelTest {
  /** Under these a kernel is compiled after a fixed number of calls, however busy C2 is. */
  static final List<String> C2_FLAGS =
      List.of(
          "--add-modules=jdk.incubator.vector",
          "-XX:CompileCommand=BackgroundCompilation,*RowLoop*::run,false",
          "-XX:Tier3DelayOn=1000000",
          "-XX:Tier3LoadFeedback=1000000",
          "-XX:Tier4LoadFeedback=1000000",
          "-XX:+PrintCompilation");

  private static final int BLOCK = 1024;

  private final Random random = new Random(11);

  /** Between them these use every vector operation, rings of sums, and several stages. */
  private static List<Trial> workloads() {
    return List.of(
        Trial.of("(A * B + C) mod 1000003 + A div (C \\/ 1)", Kind.LONG, Kind.LONG, Kind.LONG),
        Trial.of("round(P * (1 - D) * 0d1.07, 2, half_even)", Kind.scaled(2), Kind.scaled(2)),
        Trial.of(
            "(X > Y -> round(X * 4) / 3 ; sqrt(abs(X)) - Y mod 7.5)", Kind.DOUBLE, Kind.DOUBLE),
        Trial.of(
            "Y >= -90, Y < 9000, R is (X < 7 -> 1 ; X < 900 -> X * 3 ; 2700 - (X - 900) * 7)",
            Kind.LONG,
            Kind.LONG),
        Trial.of(
            "X xor Y > 0, Q is divide(X, abs(Y) + 1, 2), R is max(Q, X // 7) rem 0d0.3, S is integer(sign(R)) << 3",
            Kind.LONG,
            Kind.LONG),
        Trial.of(
            "(X >> 2) * (Y =:= 0 -> 3 ; Y =:= 1 -> 0 ; Y =:= 2 -> 9 ; Y =:= 4 -> 5 ; Y =:= 7 -> 2 ; 1)"
                + " + (X << 44) div 1000003",
            Kind.LONG,
            Kind.LONG),
        Trial.of(
            "Q < 900, A is Q, B is P, C is P * (1 - D), E is C * 0d1.07, F is round(C, 1)",
            Kind.LONG,
            Kind.scaled(2),
            Kind.scaled(2)));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 1023, 1024, 1025, 2055})
  void everyLengthAroundAVectorAndABlock(int rows) {
    for (Trial trial : workloads()) {
      trial.random(random, rows, 15).check(Way.SCALAR_BATCH, Way.BOXED_BATCH);
      Map<Counter, Long> counts = Engines.EXTENDED.counting(() -> trial.check(Way.VECTOR_BATCH));
      assertEquals(0, counts.get(Counter.EXACT_ROWS) + counts.get(Counter.TRIPPED_BLOCKS));
      assertTrue(!Engines.VECTORS || counts.get(Counter.VECTOR_ROWS) >= rows - 7, counts::toString);
    }
  }

  /** The sample misses the odd rows, so only the guard can notice them. */
  @ParameterizedTest
  @ValueSource(ints = {1, 7, BLOCK - 1, BLOCK, 3 * BLOCK - 2})
  void oneWideRowTripsItsBlockAlone(int row) {
    assumeTrue(Engines.VECTORS);
    Engine engine = Engine.builder().vectorThreshold(0).build();
    for (int column = 0; column < 2; column++) {
      long[][] values = {
        random.longs(3 * BLOCK, 2, 99).toArray(), random.longs(3 * BLOCK, 2, 99).toArray()
      };
      values[column][row] = Long.MIN_VALUE;
      Expression e = engine.parse("A * B + 1");
      Column out = e.compileBatch().evaluate(Column.ofLongs(values[0]), Column.ofLongs(values[1]));
      for (int i = 0; i < out.size(); i++) {
        assertEquals(e.interpret(values[0][i], values[1][i]), out.get(i));
      }
    }
    assertEquals(2, engine.count(Counter.TRIPPED_BLOCKS));
    assertEquals(2 * BLOCK, engine.count(Counter.SCALAR_ROWS));
    assertEquals(4 * BLOCK, engine.count(Counter.VECTOR_ROWS));
  }

  @Test
  void dataThatAlwaysTripsSoonStopsTrying() {
    assumeTrue(Engines.VECTORS);
    Engine engine = Engine.builder().vectorThreshold(0).build();
    BatchEvaluator seconds = engine.parse("T * 9 div 9000000000").compileBatch();
    Column small = Column.ofLongs(new long[BLOCK]);
    Column nanoseconds =
        Column.ofLongs(
            LongStream.range(0, 256 * BLOCK)
                .map(i -> (1_700_000_000L + i) * 1_000_000_000)
                .toArray());
    assertEquals(BatchEvaluator.Path.VECTOR, seconds.path(small));
    assertEquals(BatchEvaluator.Path.SCALAR, seconds.path(nanoseconds));
    seconds.evaluate(small);
    assertEquals(1_700_000_007L, seconds.withThreads(1).evaluate(nanoseconds).get(7));
    assertTrue(engine.count(Counter.TRIPPED_BLOCKS) <= 16);
    assertEquals(0, engine.count(Counter.EXACT_ROWS));

    long before = engine.count(Counter.VECTOR_ROWS);
    seconds.evaluate(Column.ofLongs(new long[100 * BLOCK]));
    assertTrue(engine.count(Counter.VECTOR_ROWS) > before, "narrow data gets the kernel back");
  }

  @ParameterizedTest
  @ValueSource(strings = {"X ^ 7", "0.5 + X ^ 13"})
  void dataThatMostlyOverflowsSkipsTheLoopsForAWhile(String text) {
    Engine engine = Engine.create();
    BatchEvaluator batch = engine.parse(text).compileBatch();
    long[] values = LongStream.range(0, 4 * BLOCK).map(i -> i % 8 == 0 ? 3 : i << 40).toArray();
    List<String> powers =
        Arrays.stream(values)
            .mapToObj(
                x ->
                    Oracle.answer(
                        Reader.read(text),
                        List.of("X"),
                        new Number[] {x},
                        Oracle.Rules.EXTENDED,
                        true))
            .toList();
    assertEquals(Oracle.sum(powers), Answers.show(batch.sum(Column.ofLongs(values))));
    assertEquals(3 * BLOCK / 8, engine.count(Counter.SCALAR_ROWS), "one block of four is skipped");
    batch.sum(Column.ofLongs(new long[16 * BLOCK]));
    assertTrue(engine.count(Counter.SCALAR_ROWS) > 12 * BLOCK);
  }

  @Test
  void kernelsStartOnlyAfterTheThreshold() {
    Engine engine = Engine.builder().vectorThreshold(2 * BLOCK).build();
    BatchEvaluator batch = engine.parse("X + 1").compileBatch();
    for (int call = 1; call <= 3; call++) {
      assertEquals((long) BLOCK, batch.evaluate(Column.ofLongs(new long[BLOCK])).sum());
      assertEquals(call == 3 && Engines.VECTORS ? BLOCK : 0, engine.count(Counter.VECTOR_ROWS));
    }
  }

  @Test
  void thePathSaysWhatHasNoFasterForm() {
    Column one = Column.ofLongs(new long[] {1});
    assertEquals(
        BatchEvaluator.Path.SCALAR, Engine.create().parse("sin(X)").compileBatch().path(one));
    assertEquals(
        BatchEvaluator.Path.EXACT, Engine.create().parse("X + 2^200").compileBatch().path(one));
  }

  @Test
  void thePathIsNotVectorIfEveryBlockWouldTrip() {
    double[] huge = new double[4 * BLOCK];
    Arrays.fill(huge, 1e18);
    BatchEvaluator whole = Engine.create().parse("floor(X)").compileBatch();
    assertEquals(BatchEvaluator.Path.SCALAR, whole.path(Column.ofDoubles(huge)));
    assertEquals(
        Engines.VECTORS,
        whole.path(Column.ofDoubles(new double[4 * BLOCK])) == BatchEvaluator.Path.VECTOR);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3, 4, 7, 8, 9})
  void thePathIsVectorOnlyIfAVectorRowRuns(int rows) {
    Engine engine = Engine.builder().vectorThreshold(0).build();
    BatchEvaluator batch = engine.parse("X + 1").compileBatch();
    Column zeros = Column.ofLongs(new long[rows]);
    BatchEvaluator.Path path = batch.path(zeros);
    assertEquals(rows, batch.evaluate(zeros).sum().intValue());
    assertEquals(engine.count(Counter.VECTOR_ROWS) > 0, path == BatchEvaluator.Path.VECTOR);
  }

  /** The sample finds no negative row, so the first bounds take none. */
  @Test
  void boundsLearnFromTheRowsThatTripThem() {
    assumeTrue(Engines.VECTORS);
    Engine engine = Engine.builder().vectorThreshold(0).build();
    long[] amounts = LongStream.range(0, 128 * BLOCK).map(i -> i % BLOCK == 1 ? -i : i).toArray();
    long sum = Arrays.stream(amounts).map(x -> Math.floorDiv(x, 7)).sum();
    assertEquals(sum, engine.parse("X div 7").compileBatch().sum(Column.ofLongs(amounts)));
    assertTrue(engine.count(Counter.TRIPPED_BLOCKS) > 0);
    assertTrue(engine.count(Counter.VECTOR_ROWS) >= 64 * BLOCK);
  }

  @Test
  void withoutTheVectorModule() {
    assertTrue(Jvm.run(KernelTest.class, "-XX:TieredStopAtLevel=1").contains("vectors: false"));
  }

  @Test
  void afterC2() {
    runWithC2();
  }

  @Test
  @Tag("slow")
  void afterC2WithAvx2() {
    assumeTrue(List.of("amd64", "x86_64").contains(System.getProperty("os.arch")));
    runWithC2("-XX:UseAVX=2");
  }

  private static void runWithC2(String... flags) {
    assumeTrue(Engines.VECTORS);
    String output =
        Jvm.run(
            KernelTest.class,
            Stream.concat(C2_FLAGS.stream(), Stream.of(flags)).toArray(String[]::new));
    long kernels =
        output
            .lines()
            .filter(line -> line.matches(".* 4 +\\S*Vector/\\S*::run \\(\\d+ bytes\\)"))
            .count();
    assertTrue(kernels >= workloads().size(), kernels + " kernels reached tier 4");
  }

  private static void aggregatesOverIntsAndNulls() {
    int[] values = new Random(13).ints(256, -1 << 20, 1 << 20).toArray();
    boolean[] nulls = new boolean[values.length];
    for (int row = 0; row < nulls.length; row++) {
      nulls[row] = values[row] % 3 == 0;
    }
    LongSummaryStatistics expected =
        Arrays.stream(values)
            .filter(x -> x % 3 != 0 && x < 1_000)
            .mapToLong(x -> Math.min(x * 7L, 500))
            .summaryStatistics();
    Column x = Column.ofInts(values).withNulls(nulls);
    BatchEvaluator batch =
        Engines.EXTENDED.eager().parse("X < 1000, Y is min(X * 7, 500)").compileBatch();
    for (int turn = 0; turn < (Engines.VECTORS ? 2_000 : 1); turn++) {
      assertEquals(expected.getSum(), batch.sum(x));
      assertEquals(expected.getMin(), batch.min(x).orElseThrow());
      assertEquals(expected.getMax(), batch.max(x).orElseThrow());
    }
  }

  /** Checks each workload at every width, before and after HotSpot has compiled its loops. */
  public static void main(String[] arguments) {
    for (Trial trial : workloads()) {
      trial.random(new Random(12), 256, 15).repeating(Engines.VECTORS ? 1_200 : 1).nextBatch();
      Staircase.climb(trial, 0).check(Way.VECTOR_BATCH);
    }
    aggregatesOverIntsAndNulls();
    System.out.println("vectors: " + (Engines.EXTENDED.eager().count(Counter.VECTOR_ROWS) > 0));
  }
}
