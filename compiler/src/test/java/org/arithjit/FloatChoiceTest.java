package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.arithjit.harness.Plans;
import org.arithjit.harness.Trial;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.oracle.Kind;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Choices among floats, which are checked once, after the choice. */
class FloatChoiceTest {
  private static final List<Number> CODES = Arrays.asList(0L, 1L, 2L, 3L, null);
  private static final List<Number> FLOATS =
      Arrays.asList(1.5, -0.0, -4.0, Double.MAX_VALUE, Double.NaN, Double.NEGATIVE_INFINITY, null);

  /** Its first three branches are computed as one. */
  private static final String MERGED =
      "(C =:= 2 -> sqrt(X * 2 + 1) / 3 ; C =:= 1 -> sqrt(X * 3 + 1) / 5"
          + " ; C =:= 4 -> sqrt(X * 4 + 1) / 7 ; Y - 1)";

  /** The count is that of the checks in the first plan of a sum, on columns with nulls. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(C > 1 -> X ; Y)                                                        | 1",
        "(C > 1 -> X * 3 ; -Y) * 2                                               | 1",
        "(C > 2 -> X + 1 ; C > 0 -> 7 ; sqrt(Y))                                 | 1",
        "(C > 1 -> (C > 2 -> X ; Y) ; (C > 0 -> Y * 2 ; X / 0.5))                | 1",
        MERGED + " | 1",
        "C >= 0, Z is X, A is Y - 1, B is " + MERGED + " | 3",
        "C + coalesce(X * 2, Y)                                                  | 1",
        "1 / (C > 1 -> X ; Y)                                                    | 2",
        "min((C > 1 -> X * 2 ; Y), 1)                                            | 1",
        "((C > 1 -> X * 2 ; Y) > 0 -> 1 ; 0)                                     | 1",
        "C > 0, A is X * 2, B is (C > 1 -> A ; Y)                                | 2",
        "C > 0, A is X * 2, B is (C > 1 -> Y ; A)                                | 2",
        "C > 0, A is X * 2, B is coalesce(Y, A)                                  | 2",
        "C > 0, A is X * 2, B is (C > 1 -> coalesce(A, Y) ; 0.0)                 | 2",
        "C + min(X * 2, 1.0) * (C > 1 -> X * 2 ; Y)                              | 3",
        "(C > 1 -> min(X * 2, 1) ; max(Y, 0))                                    | 2",
        "(C > 2 -> X * 2 ; C > 1 -> 0d1.5 ; Y)                                   | 2"
      })
  void aBranchIsNoticedJustWhereItIsChosen(String text, int checks) {
    trial(text).crossing(List.of(CODES, FLOATS, FLOATS)).check();
    boolean[] nulls = {false};
    Column floats = Column.ofDoubles(new double[] {1.5}).withNulls(nulls);
    Column codes = Column.ofLongs(new long[] {2}).withNulls(nulls);
    BatchEvaluator batch = Engine.create().parse(text).compileBatch();
    Column[] columns = {codes, floats, floats};
    Runnable sum = text.contains(" is ") ? () -> batch.sums(columns) : () -> batch.sum(columns);
    Plan first = Plans.madeBy(sum).get(0);
    assertEquals(
        checks, first.ops().stream().filter(op -> op.code() == Opcode.REQUIRE_FINITE).count());
  }

  @ParameterizedTest
  @ValueSource(strings = {"(C > 1 -> X * 2 ; Y)", MERGED})
  void aBranchThatIsNotChosenStopsNoLoop(String text) {
    Trial trial = trial(text);
    for (int row = 0; row < 20; row++) {
      trial.row(0L, Double.MAX_VALUE, 1.5).row(2L, 1.5, Double.NaN);
    }
    trial.check();
    assertEquals(0, trial.exactRowsInABatch());
  }

  private static Trial trial(String text) {
    return Trial.of(text, Kind.LONG, Kind.DOUBLE, Kind.DOUBLE);
  }
}
