package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.arithjit.checker.GeneratedClasses;
import org.arithjit.harness.HotLoops;
import org.arithjit.harness.Jvm;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.lowering.Picking;
import org.arithjit.oracle.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The plain loops that C2 vectorizes, and those that it must not. */
class HotLoopTest {
  /** C2 on JDK 17 crashes on these if it vectorizes a loop that gathers their guards or sums. */
  private static final List<String> HAZARDS =
      List.of(
          "A * A + 7 * A",
          "A * A + B * C + 7 * A",
          "A * A + B * B + 7 * A + C",
          "R is A, S is A * A + 3 * A",
          "R is A * A + 3 * A, S is B // 7");

  private static final int TRIALS = 30;
  private static final int ROWS = 300;

  @Test
  void afterC2() {
    List<String> flags = new ArrayList<>(HotLoops.FLAGS);
    flags.add("-XX:+PrintCompilation");
    String output = Jvm.run(HotLoopTest.class, flags.toArray(String[]::new));
    for (String loop : List.of("Relay", "Plain", "Phased")) {
      String compiled = ".* 4 +\\S*RowLoop." + loop + "/\\S*::run .*\\(\\d+ bytes\\)";
      long count = output.lines().filter(line -> line.matches(compiled)).count();
      assertTrue(count >= TRIALS / 4, count + " of " + loop + " reached tier 4");
    }
  }

  @Test
  void aPlainLoopIsCompiledAfterItsFirstBlock() {
    String output = Jvm.run(TwoBlocks.class, "-Xbatch", "-XX:+PrintCompilation");
    assertTrue(output.lines().anyMatch(line -> line.matches(".*RowLoop.Plain/\\S*::run .*")));
  }

  static final class TwoBlocks {
    public static void main(String[] arguments) {
      Engine.create().parse("X // 7").compileBatch().sum(Column.ofLongs(new long[2048]));
    }
  }

  public static void main(String[] arguments) {
    Picking.threshold = 0;
    SplittableRandom random = new SplittableRandom(5);
    for (String text : HAZARDS) {
      HotLoops.check(text, Kind.LONG, random);
      HotLoops.check(text, Kind.LONG, random);
    }
    for (int i = 0; i < TRIALS; i++) {
      HotLoops.checkAny(random);
    }
  }

  /** The first batch sets the bounds, so only the guards can notice the wide row of the second. */
  @ParameterizedTest
  @ValueSource(strings = {"max(A - 5, 0) * 3", "A * B + 1", "A * B + C * 3 - A"})
  void aRelayNoticesAWideRowAnywhere(String formula) {
    for (int wide : new int[] {0, 1, 2, 63, 64, ROWS - 65, ROWS - 64, ROWS - 1}) {
      Trial trial = Trial.of(formula, Kind.LONG, Kind.LONG, Kind.LONG);
      IntStream.range(0, ROWS).forEach(row -> trial.row(narrow(trial, row)));
      assertEquals(1, relays(trial::exactRowsInABatch));
      trial.nextBatch();
      for (int row = 0; row < ROWS; row++) {
        Number[] values = narrow(trial, row);
        if (row == wide) {
          values[wide % values.length] = Long.MAX_VALUE;
        }
        trial.row(values);
      }
      trial.check(Way.SCALAR_BATCH);
    }
  }

  /** A checked loop would take no more steps for some of these, but C2 would not vectorize it. */
  @ParameterizedTest
  @ValueSource(strings = {"A + B", "A - B", "(A + B) // 2", "A // 8 + B", "A rem 4 - B"})
  void columnsOfBothSignsGetARelay(String formula) {
    Trial trial = Trial.of(formula, Kind.LONG, Kind.LONG);
    IntStream.range(0, ROWS).forEach(row -> trial.row(row - 150L, 40L - row % 77));
    assertEquals(1, relays(trial::exactRowsInABatch));
    trial.nextBatch().crossing(0, 3, 62, 63).check(Way.SCALAR_BATCH, Way.VECTOR_BATCH);
  }

  /** Each pair is as close, or as far apart, as floats can be. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(X < Y -> 1.5 ; X)",
        "(X >= Y -> Y ; 0.0)",
        "(X > 50 -> X * 0.9 ; 0.0) - Y",
        "(X =< 0 -> 0.0 ; X * Y)",
        "(X < 1.0e-320 -> 2.0 ; Y)",
        "max(X - 50, 0.0) * Y"
      })
  void weightsChooseExactly(String formula) {
    List<Number> small =
        List.of(
            0.0,
            -0.0,
            Double.MIN_VALUE,
            -Double.MIN_VALUE,
            1e-320,
            Math.nextDown(1e-320),
            Double.MIN_NORMAL,
            Math.nextDown(50.0),
            50.0,
            Math.nextUp(50.0),
            -1.0,
            1e150,
            -1e150);
    Trial finite = Trial.of(formula, Kind.DOUBLE, Kind.DOUBLE).crossing(List.of(small, small));
    assertEquals(1, relays(() -> assertEquals(0, finite.exactRowsInABatch())));
    finite.check(Way.SCALAR_BATCH);
    for (double odd :
        new double[] {Double.MAX_VALUE, -Double.MAX_VALUE, Double.NaN, Double.NEGATIVE_INFINITY}) {
      for (List<List<Number>> pairs :
          List.of(List.of(List.<Number>of(odd), small), List.of(small, List.<Number>of(odd)))) {
        Trial.of(formula, Kind.DOUBLE, Kind.DOUBLE)
            .crossing(pairs)
            .crossing(List.of(small, small))
            .check(Way.SCALAR_BATCH);
      }
    }
  }

  /** Such a loop stores bare terms, so neither 0 nor a whole number says that a float was met. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "X > 50, T is X * 0.5         | 21787.5",
        "X > 500, T is X * 0.5        | 0",
        "X > 50, T is X * 0           | 0.0",
        "X > 298, T is X - 299        | 0.0",
        "T is (X > 298 -> X / 2 ; 1)  | 448.5",
        "T is (X > 298 -> X * 2 ; 1)  | 897.0",
        "T is (X > 500 -> X * 2 ; 1)  | 300",
        "X < 9, T is (X > 9 -> X ; 2) | 18"
      })
  void aRelayGivesTheTermsOfASumOfFloats(String program, String sum) {
    Column x = Column.ofDoubles(IntStream.range(0, ROWS).asDoubleStream().toArray());
    Engine engine = Engine.builder().vectorThreshold(Long.MAX_VALUE).build();
    BatchEvaluator batch = engine.parse(program).compileBatch();
    assertEquals(1, relays(() -> assertEquals(sum, batch.sum("T", x).toString())));
    assertEquals(0, engine.count(Counter.EXACT_ROWS));
  }

  private static Number[] narrow(Trial trial, int row) {
    return Arrays.copyOf(new Number[] {(long) row, 2L + row % 9, 2L + row % 5}, trial.width());
  }

  private static long relays(Runnable batch) {
    return GeneratedClasses.during(batch).stream()
        .filter(type -> type.name.endsWith("Relay"))
        .count();
  }
}
