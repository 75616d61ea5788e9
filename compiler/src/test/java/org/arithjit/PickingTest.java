package org.arithjit;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.arithjit.checker.GeneratedClasses;
import org.arithjit.harness.Engines;
import org.arithjit.harness.Halvings;
import org.arithjit.harness.Jvm;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.oracle.Kind;
import org.arithjit.oracle.Reader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Loops in two passes. Each pass calls the halve in a condition, so its calls show what ran. */
class PickingTest {
  private static final int ROWS = 3_000;
  private static final String COSTLY = "(X // Y + X mod Y + X rem (Y + 1))";

  private final Random random = new Random(13);
  private final Halvings halvings = new Halvings();
  private final Engines engines = halvings.engines;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "halve(C) < 1, T is $",
        "halve(C) < 1, T is $ * 0d1.5, U is X * 0.5",
        "(halve(C) < 1 -> $ ; 0)",
        "(halve(C) >= 1 -> X ; $)",
        "(halve(C) < 1 -> $ * 0d0.25 ; X)",
        "(halve(C) < 1 -> $ * 0.25 ; X)",
        "(halve(C) < 1 -> $ * 0.25 ; X * 0d0.1)",
        "(halve(C) < 1 -> $ * 10 ^ 20 ; X * 10 ^ 20)",
        "halve(C) < 1, U is $, T is 7",
        "(halve(C) < 1 -> $ ; X mod 5 // (C // 2))"
      })
  void aSecondPassTakesTheFewRowsOfABranch(String form) {
    String text = form.replace("$", COSTLY);
    BatchEvaluator batch = engines.lazy().parse(text).withVariables("C", "X", "Y").compileBatch();
    Column[] columns = columns(ROWS, row -> row % 20 == 3);
    batch.run(columns);
    assertEquals(ROWS + ROWS / 20, halvings.take());
    if (text.contains(" is ")) {
      batch.sums(columns);
    } else {
      batch.sum(columns);
    }
    assertEquals(ROWS + ROWS / 20, halvings.take());

    Trial trial = trial(text);
    for (int percent : new int[] {5, 0, 100, 30, 5}) {
      for (int row = 0; row < 300; row++) {
        trial.row(random.nextInt(100) < percent ? 0L : 8L, orNull(9999, 7), orNull(99, 11));
      }
      trial.nextBatch();
    }
    trial.row(0L, 5L, 3L).check(Way.SCALAR_BATCH, Way.VECTOR_BATCH);
  }

  /** The halve comes before any test, so the second pass adds one call for each listed row. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "halve(X) > 0, C < 1, $ > 1, T is X",
        "halve(X) > 0, Y < 5, X > Y, C =:= 0, $ > 1, T is X",
        "halve(X) > 0, Y > 0, C >= 0, C < 8, $ > 1, T is X",
        "halve(X) > 0, C * 0d0.5 < Y, Y < 5, $ > 1, T is X",
        "halve(X) > 0, (C < 1 ; Y > X), $ > 1, T is X",
        "halve(X) > 0, abs(C * 0.5) < 1, $ > 1, T is X",
        "T is halve(X) + (C < 1 -> $ ; $ // Y // (Y + 2))",
        "T is halve(X) + (C > 1 -> $ ; $ // Y // (Y + 2))"
      })
  void theDataChoosesTheTestThatListsRows(String form) {
    String text = form.replace("$ // Y", "(X // (Y + 3) + X mod (Y + 4)) // Y");
    Expression program = engines.lazy().parse(text.replace("$", COSTLY));
    program.withVariables("C", "X", "Y").compileBatch().sums(columns(ROWS, row -> row % 20 == 3));
    assertEquals(ROWS + ROWS / 20, halvings.take());
  }

  /** A test that lists rows may come after others that raise errors, or guard them. */
  @Test
  void randomFiltersLoseNoRowAndNoError() {
    String[] usual = {
      "X > 3", "X >= Y", "Y < 90, Y > 1", "100 // (Y - 7) < 60", "Y =\\= 7", COSTLY + " > 2"
    };
    String[] rare = {"C < 1", "C > -1, C < 2", "\\+ C > 0", "C =:= 0", "C * 0.5 < 1"};
    int inPasses = 0;
    for (int turn = 0; turn < 40; turn++) {
      List<String> tests = new ArrayList<>();
      random.ints(turn % 4, 0, usual.length).forEach(i -> tests.add(usual[i]));
      tests.add(random.nextInt(tests.size() + 1), rare[turn % rare.length]);
      String form = turn % 2 == 0 ? "%s, %s > 9, T is X * Y" : "(%s, %s > 9 -> X * Y ; X)";
      Trial trial = trial(form.formatted(String.join(", ", tests), COSTLY));
      for (int row = 0; row < 400; row++) {
        long x = row == 399 && turn % 3 == 0 ? Long.MAX_VALUE : random.nextLong(9999);
        Long y = orNull(turn % 5 == 0 ? 99 : 7, turn % 7 == 0 ? 9 : Integer.MAX_VALUE);
        trial.row(random.nextInt(20) == 0 ? 0L : 8L, x, y);
        if (row == 199) {
          trial.nextBatch();
        }
      }
      inPasses += ranInPasses(trial) ? 1 : 0;
    }
    assertTrue(inPasses >= 30, inPasses + " ran in two passes");
  }

  @ParameterizedTest
  @ValueSource(ints = {62, 63, 64, 65, 66, 127, 128, 129, 1023, 1024, 1024 + 65})
  void theRowsAtBothEndsOfAWordAreListed(int rows) {
    IntPredicate taken = row -> row % 64 == 0 || row % 64 == 63 || row == rows - 1;
    BatchEvaluator batch = engines.lazy().parse("halve(C) < 1, T is " + COSTLY).compileBatch();
    int[] expected = IntStream.range(0, rows).filter(taken).toArray();
    BatchResult result = batch.run(columns(rows, taken));
    assertArrayEquals(expected, result.selection());
    assertEquals(6L * expected.length, result.column("T").sum());
    assertEquals(rows + expected.length, halvings.take());
  }

  /** The checkers hold each stage to the size that HotSpot compiles. */
  @Test
  void aSecondPassMayHaveManyColumnsAndStages() {
    int terms = 300;
    String sum = IntStream.range(0, terms).mapToObj(i -> "X" + i).collect(joining(" + "));
    BatchEvaluator batch = engines.lazy().parse("halve(C) < 1, T is " + sum).compileBatch();
    Column[] few = columns(ROWS, row -> row % 20 == 3);
    Column[] columns = new Column[terms + 1];
    Arrays.setAll(columns, i -> few[Math.min(i, 1)]);
    assertEquals(7L * terms * (ROWS / 20), batch.sum(columns));
    assertEquals(ROWS + ROWS / 20, halvings.take());
  }

  @Test
  void manyRowsInABranchGoBackToOnePassUntilTheyAreFewAgain() {
    BatchEvaluator batch = engines.lazy().parse("halve(C) < 1, T is " + COSTLY).compileBatch();
    int rows = 200_000;
    batch.sum(columns(rows, row -> row % 20 != 3));
    halvings.assertFewer(1.1 * rows);
    Column[] few = columns(rows, row -> row % 20 == 3);
    batch.sum(few);
    halvings.take();
    batch.sum(few);
    assertEquals(rows + rows / 20, halvings.take());
  }

  @Test
  void byDefaultOnlyALongJobGetsTwoPasses() {
    assertEquals("20 21", Jvm.run(PickingTest.class).lines().reduce((a, b) -> b).orElseThrow());
  }

  /** Prints the calls for each 20 rows, in the first batch and after some millions of rows. */
  public static void main(String[] arguments) {
    PickingTest test = new PickingTest();
    Expression filtered = test.engines.lazy().parse("halve(C) < 1, T is " + COSTLY);
    BatchEvaluator batch = filtered.compileBatch();
    Column[] columns = columns(100_000, row -> row % 20 == 3);
    long[] calls = new long[30];
    for (int i = 0; i < calls.length; i++) {
      batch.sum(columns);
      calls[i] = test.halvings.take() / 5_000;
    }
    System.out.println(calls[0] + " " + calls[calls.length - 1]);
  }

  /** The bounds of the first batch fold each use of Y away, so only its guard sees the outlier. */
  @ParameterizedTest
  @CsvSource({
    "'(C < 1 -> X // 7 + X mod 9 + X // (C + 1) + X rem (C + 2) ; (Y < 0 -> 1 ; 2))', 8, 1",
    "'(C < 1 -> X // (C + 1) + X rem (C + 2) + (Y < 0 -> 1 ; 2) ; 0)', 0, 7"
  })
  void aPassGuardsAnInputThatItsBoundsLetItIgnore(String text, long flag, String answer) {
    checkAmongOthers(text, 8, trial -> trial.expecting(answer, flag, 5L, -1L));
  }

  /** Within its bounds, C - 1 is the condition's mask. They are tested only after the loop. */
  @ParameterizedTest
  @ValueSource(longs = {2, -1, 1_000_000, -1_000_000})
  void aValueBeyondItsBoundsCannotMoveTheEndOfTheList(long outlier) {
    String text = "(C =:= 0 -> " + COSTLY + " ; 4)";
    checkAmongOthers(text, 1, trial -> trial.expecting("4", outlier, 5L, 3L));
  }

  @ParameterizedTest
  @CsvSource({"0, 5, 0", "0, 9223372036854775807, 1", "8, 9223372036854775807, 1", "8, 5, 0"})
  void aRowThatStopsEitherPassLosesNoOtherAndCountsNoneTwice(long flag, long x, long y) {
    String text = "(C < 1 -> " + COSTLY + " * 3 ; X * 2)";
    checkAmongOthers(text, 8, trial -> trial.row(flag, x, y));
  }

  @Test
  void aSumTakesNoScaleFromAPassWhoseRowsAreAllNull() {
    Column[] columns = columns(ROWS, row -> row % 20 == 3);
    String text = "X + (halve(C) < 1 -> " + COSTLY + " * 0d0.5 ; 1)";
    BatchEvaluator batch = engines.lazy().parse(text).withVariables("C", "X", "Y").compileBatch();
    Column x = columns[1];
    columns[1] = x.withNulls(mask(row -> row % 20 == 3));
    assertEquals(8L * (ROWS - ROWS / 20), batch.sum(columns));
    assertEquals(ROWS + ROWS / 20, halvings.take());
    columns[1] = x.withNulls(mask(row -> row % 20 != 3));
    assertEquals(BigDecimal.valueOf(100L * (ROWS / 20), 1), batch.sum(columns));
  }

  /** Puts an outlier in the middle of a second batch. C is 0 in a twentieth of the other rows. */
  private void checkAmongOthers(String text, long usual, Consumer<Trial> outlier) {
    Trial trial = trial(text);
    for (int row = 0; row < 400; row++) {
      if (row == 200) {
        trial.nextBatch();
      } else if (row == 300) {
        outlier.accept(trial);
      }
      trial.row(row % 20 == 3 ? 0L : usual, (long) row, row + 1L);
    }
    assertTrue(ranInPasses(trial), "no second pass ran");
  }

  /** Checks a trial. A loop's class is generated when it first runs. */
  private static boolean ranInPasses(Trial trial) {
    return GeneratedClasses.during(() -> trial.check(Way.SCALAR_BATCH)).stream()
        .anyMatch(loop -> loop.name.endsWith("$Listed"));
  }

  private Trial trial(String text) {
    return new Trial(engines, Reader.read(text), List.of(Kind.LONG, Kind.LONG, Kind.LONG));
  }

  private Long orNull(long bound, int odds) {
    return random.nextInt(odds) == 0 ? null : random.nextLong(1, bound);
  }

  private static boolean[] mask(IntPredicate isNull) {
    boolean[] mask = new boolean[ROWS];
    for (int row = 0; row < ROWS; row++) {
      mask[row] = isNull.test(row);
    }
    return mask;
  }

  /** X is 7 and Y is 3 in every row. */
  private static Column[] columns(int rows, IntPredicate taken) {
    long[][] values = new long[3][rows];
    Arrays.setAll(values[0], row -> taken.test(row) ? 0 : 8);
    Arrays.fill(values[1], 7);
    Arrays.fill(values[2], 3);
    return Arrays.stream(values).map(Column::ofLongs).toArray(Column[]::new);
  }
}
