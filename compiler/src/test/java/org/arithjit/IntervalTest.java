package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.LongStream;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.oracle.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A loop compares longs by the signs of differences, which may wrap. */
class IntervalTest {
  @ParameterizedTest
  @CsvSource({
    "3, 9",
    "-9, -3",
    "-5, 4294967296",
    "7, 7",
    "9, 3",
    "-9223372036854775807, -1",
    "-9223372036854775807, 0",
    "-9223372036854775807, 9223372036854775806",
    "-4611686018427387904, 4611686018427387903",
    "-4611686018427387904, 4611686018427387904",
    "9223372036854775800, 9223372036854775806",
    "9223372036854775800, -9223372036854775800"
  })
  void anIntervalHoldsJustItsValues(long low, long high) {
    for (String form : List.of("X >= %d, X < %d", "(X > %d, X =< %d -> 1 ; 0)")) {
      check(Trial.of(form.formatted(low, high), Kind.LONG).crossing(List.of(beside(low, high))));
    }
  }

  @ParameterizedTest
  @CsvSource({"3, 9", "-2147483647, 2147483646", "2147483640, 2147483646", "-5, 4294967290"})
  void alsoOfInts(long low, long high) {
    List<Number> ints = beside(low, high, 1L << 31).stream().<Number>map(Number::intValue).toList();
    check(Trial.of("X >= %d, X < %d".formatted(low, high), Kind.INT).crossing(List.of(ints)));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, -1, 26, -26, Long.MAX_VALUE - 1, Long.MIN_VALUE + 1})
  void aThresholdPartsAllLongs(long at) {
    for (String form : List.of("X < %d", "X > %d", "X >= %d", "%d >= X")) {
      check(Trial.of(form.formatted(at), Kind.LONG).crossing(List.of(beside(at))));
    }
  }

  @Test
  void soDoesAValueThatIsNeverNegative() {
    for (String text : List.of("X < Y /\\ (2 ^ 63 - 1)", "X > Y /\\ (2 ^ 63 - 1)")) {
      check(Trial.of(text, Kind.LONG, Kind.LONG).crossing(List.of(beside(), beside())));
    }
  }

  private static void check(Trial trial) {
    trial.check(Way.SCALAR_BATCH, Way.VECTOR_BATCH);
    assertEquals(0, trial.exactRowsInABatch());
  }

  /** Returns the longs around these and around 0, and those half of all longs away. */
  private static List<Number> beside(long... ends) {
    return LongStream.concat(LongStream.of(0), LongStream.of(ends))
        .flatMap(x -> LongStream.of(x, x + Long.MIN_VALUE))
        .flatMap(x -> LongStream.of(x - 1, x, x + 1))
        .<Number>mapToObj(x -> x)
        .toList();
  }
}
