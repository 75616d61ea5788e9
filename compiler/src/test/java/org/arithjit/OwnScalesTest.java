package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.arithjit.harness.Plans;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.ir.Fold;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.oracle.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Results whose scale depends on the branch, and the scales of their sums. */
class OwnScalesTest {
  private static final List<Number> COUNTS = Arrays.asList(1L, 15L, 30L, null);
  private static final List<Number> PRICES =
      Arrays.asList(new BigDecimal("0.00"), new BigDecimal("7.00"), new BigDecimal("-1.25"), null);

  /**
   * Each kind of row is a batch of its own, since one row at the full scale would hide the rest.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(Q > 20 -> P ; 0)                                  | true",
        "(Q > 20 -> 1 ; P)                                  | true",
        "(Q > 20 -> P ; 0d0.5)                              | true",
        "(Q > 20 -> P ; Q > 9 -> 3 ; P * 2)                 | true",
        "(Q > 20 -> 0 ; Q > 9 -> P ; 1)                     | true",
        "(Q > 9 -> (Q > 20 -> P ; 1) ; (P > 0 -> 2 ; P))    | true",
        "(Q > 20 -> P ; 0) * Q                              | true",
        "(Q > 20 -> P ; 2) ^ 2 * 0d0.1                      | true",
        "round((Q > 20 -> P ; 2) * Q, 1)                    | true",
        "(Q > 20 -> P ; 0) - (P > 0 -> P ; 1)               | true",
        "Q * max(coalesce(P, 1), 0)                         | false",
        "Q > 9, T is (Q > 20 -> P ; 0), U is T + 0d0.1      | true",
        "(Q > 20 -> P // Q * P mod 7 * P // 3 * P ; 0)      | true",
        "(Q > 20 -> P ; Q > 9 -> 0d0.5 ; 0)                 | false",
        "(Q > 20 -> P ; 1) * (P > 0 -> 0d0.5 ; 2)           | false"
      })
  void aSumHasTheLargestScaleOfItsRows(String text, boolean byOneMask) {
    for (Number count : COUNTS) {
      Trial trial = Trial.of(text, Kind.LONG, Kind.scaled(2));
      for (Number price : PRICES) {
        for (int row = 0; row < 9; row++) {
          trial.row(count, price);
        }
        trial.nextBatch();
      }
      trial.crossing(List.of(COUNTS, PRICES));
      List<Op> ops = Plans.opsMadeBy(() -> trial.check(Way.SCALAR_BATCH, Way.VECTOR_BATCH));
      assertTrue(!byOneMask || ops.stream().anyMatch(OwnScalesTest::tellsTheFullScale));
      trial.check(Way.PREDICTED_BATCH, Way.DYNAMIC);
    }
  }

  @Test
  void aScaleIsChosenAndNotComputed() {
    String text = "(coalesce(X, 0) + coalesce(Y, 0)) * 0d0.5 * coalesce(X, 1)";
    Column prices =
        Column.ofDecimals(new long[] {150, 7}, 2).withNulls(new boolean[] {false, true});
    BatchEvaluator batch = Engine.create().parse(text).compileBatch();
    List<Op> ops =
        Plans.opsMadeBy(() -> assertEquals("2.25000", batch.sum(prices, prices).toString()));
    assertTrue(ops.stream().noneMatch(op -> op.code() == Opcode.MAX));
  }

  @Test
  void tooManyChoicesAreComputed() {
    StringBuilder text = new StringBuilder("Q");
    for (int i = 0; i < 7; i++) {
      text.append(" * (Q /\\ %d =:= 0 -> 0d1.%s1 ; 1)".formatted(1 << i, "0".repeat(i % 3)));
    }
    Trial trial = Trial.of(text.toString(), Kind.LONG);
    for (long bits = 0; bits < 128; bits++) {
      trial.row(bits);
    }
    trial.check();
  }

  private static boolean tellsTheFullScale(Op op) {
    return op.payload() instanceof Fold.Slot slot
        && slot.index() == Fold.ANY_AT_SCALE
        && !op.operand(0).isConstant();
  }
}
