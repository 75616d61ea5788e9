package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.arithjit.harness.Engines;
import org.arithjit.harness.PlanWay;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.oracle.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shifts, and powers of a constant, by a count that a row gives. */
class VaryingCountTest {
  private static final List<Number> WORDS =
      List.of(0L, 1L, -1L, 0x1234_5678_9ABC_DEF1L, Long.MAX_VALUE, Long.MIN_VALUE);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(X << N) mod 1000000007 | 127",
        "(X << N) /\\ 4294967295 | 127",
        "((X mod 2 ^ 64) << N \\/ (X mod 2 ^ 64) >> (64 - N)) mod 2 ^ 64 | 64",
        "(X * X * X >> N) rem 1000000007 | 127",
        "(X * 3 >> (N mod 5)) + N | 200",
        "X // 2 ^ N | 127",
        "X mod 10 ^ N | 38",
        "(X + (-3) ^ N) mod 97 | 80",
        "popcount((X << N) mod 2 ^ 150) | 127"
      })
  void theWideTierTakesThem(String text, long most) {
    Trial trial = rows(text, 0, most);
    Map<Counter, Long> counts =
        Engines.EXTENDED.counting(() -> trial.check(Way.DYNAMIC, Way.TYPED, Way.HOT_SITE));
    assertEquals(0, counts.get(Counter.EXACT_CALLS));
    assertEquals(0, trial.exactRowsInABatch());

    Trial beyond = rows(text, -3, most + 3).crossing(List.of(WORDS, List.of(Long.MIN_VALUE, 256L)));
    beyond.check();
    new PlanWay(beyond).check();
  }

  @Test
  void aPowerBeyondALongIsNoLongerOne() {
    Trial.of("10 ^ N", Kind.LONG)
        .expecting("1000000000000000000", 18L)
        .expecting("10000000000000000000", 19L)
        .expecting("1" + "0".repeat(39), 39L)
        .expecting("error: type_error(float,10)", -1L)
        .check();
  }

  @Test
  void aNegativeWideValueHasNoCountOfBits() {
    Trial.of("popcount(X * X * X)", Kind.LONG).crossing(0, 16, 21, 32, 48, 63).check();
  }

  private static Trial rows(String text, long least, long most) {
    List<Number> counts = LongStream.rangeClosed(least, most).mapToObj(n -> (Number) n).toList();
    return Trial.of(text, Kind.LONG, Kind.LONG).crossing(List.of(WORDS, counts));
  }
}
