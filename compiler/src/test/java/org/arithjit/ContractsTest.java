package org.arithjit;

import static org.arithjit.harness.Outcomes.assertRaises;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.arithjit.column.ColumnData;
import org.arithjit.column.ExactSum;
import org.arithjit.harness.Trial;
import org.arithjit.oracle.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Formulas on which two stages of the compiler could disagree. */
class ContractsTest {
  private final Engine engine = Engine.create();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "abs(X) >> 32 =:= 0, Y is X * X | true Y=9",
        "(abs(X) >> 32 =:= 0 -> X * X * 0d1.25 ; 0) | 0d11.25",
        "(abs(X) >> 32 =:= 0 -> X * X ; X * 0d1.25) | 9",
        "(abs(X) >> 32 =:= 0 -> X * X ; 0.5) | 9",
        "(X mod 1 =:= 0 -> X ; 0d0.50) | 3",
        "(X mod 1 =:= 0 -> 9007199254740993 ; 0.5) + 0d0 | 0d9007199254740993",
        "min(0d1.25, 1) + X | 0d4"
      })
  void aConditionThatRangesDecide(String text, String atThree) {
    Trial trial = Trial.of(text, Kind.LONG).expecting(atThree, 3L);
    LongStream.rangeClosed(4, 18).forEach(trial::row);
    trial.check();
  }

  @Test
  void aSharedNodeIsNotNullBecauseItsTwinIs() {
    String program = "A is P * (T > 0 -> 2 ; 2), B is P * 2";
    Trial.of(program, Kind.LONG, Kind.LONG).row(3L, null).row(3L, 1L).check();
    Trial.of(program.replace("2", "0.1"), Kind.scaled(1), Kind.LONG)
        .row(new BigDecimal("3.0"), null)
        .check();
    Column unknown = Column.ofNumbers(new Number[1]);
    BatchResult result =
        engine.parse(program).compileBatch().run(Column.ofLongs(new long[] {3}), unknown);
    assertNull(result.column("A").get(0));
    assertEquals(6L, result.column("B").get(0));
  }

  @Test
  void aProductThatIsDividedIn128BitsKeepsItsCheckForOtherUses() {
    String text =
        "(S >> 62) + S mod 7".replace("S", "(max(A, 3000000000) * max(B, 3000000000) - 1)");
    Trial.of(text, Kind.LONG, Kind.LONG)
        .expecting("262146", 1L << 40, 1L << 40)
        .row(0L, 0L)
        .check();
  }

  @Test
  void aResultHasNoScaleThatOneOfItsRowsLacks() {
    Number[] values = new Number[1_000];
    Arrays.fill(values, new BigDecimal("1.25"));
    values[1] = new BigDecimal("1.23456");
    BatchEvaluator same = engine.parse("X + 0").compileBatch();
    Column mid = same.evaluate(Column.ofNumbers(values));
    long[] out = new long[values.length];
    assertRaises("type_error(integer,0d1.25)", () -> same.evaluateInto(out, mid.slice(0, 2)));
    assertRaises("type_error(integer,0d1.25)", () -> same.evaluateInto(out, mid));
    assertEquals(values[1], same.evaluate(mid).get(1));
    same.evaluateInto(out, mid.slice(2, 4));
    assertArrayEquals(new long[] {125, 125}, Arrays.copyOf(out, 2));
  }

  @Test
  void aSumDoesNotDependOnWhichThreadTookWhichRows() {
    Number[] values = new Number[1 << 19];
    Arrays.fill(values, 0L);
    values[0] = 0.5;
    values[1] = BigDecimal.ONE;
    values[values.length - 1] = 0.5;
    Column column = Column.ofNumbers(values);
    assertEquals(new BigDecimal("2"), engine.parse("X").compileBatch().withThreads(2).sum(column));
    // The same split, whatever the threads do.
    ColumnData data = column.data;
    ExactSum first = new ExactSum();
    ExactSum second = new ExactSum();
    first.add(data.slice(0, 2), 0);
    second.add(data.slice(2, values.length), 2);
    second.merge(first);
    assertEquals(new BigDecimal("2"), second.value());
  }
}
