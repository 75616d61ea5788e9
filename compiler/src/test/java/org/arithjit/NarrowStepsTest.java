package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.arithjit.harness.Engines;
import org.arithjit.harness.PlanWay;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.lowering.Width;
import org.arithjit.oracle.Kind;
import org.arithjit.oracle.Values;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Kernels that divide and convert longs which no float holds. */
class NarrowStepsTest {
  /** Powers of two, few and many factors of two, the widest odd one, and negative ones. */
  private static final long[] DIVISORS = {
    2,
    3,
    1000,
    1 << 20,
    1_000_000_000,
    (1L << 36) - 1,
    300_000_000_000L,
    86_400_000_000_000L,
    1_000_000_000_000_000_000L,
    -6,
    -1_000_003
  };

  private final Random random = new Random(14 + Long.getLong("arithjit.seed", 0));

  @ParameterizedTest
  @ValueSource(strings = {"X // %d", "X div %d", "X rem %d", "X mod %d"})
  void byAConstant(String form) {
    for (long divisor : DIVISORS) {
      for (int bits : new int[] {51, 52, 57, 61, 62, 63}) {
        for (boolean signed : new boolean[] {false, true}) {
          Width width = new Width(bits, signed);
          Trial trial = Trial.of(form.formatted(divisor), Kind.LONG);
          dividends(width, divisor).forEach(trial::row);
          requireAllAnswered(trial, width);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "X // Y",
        "X div Y",
        "X rem Y",
        "X mod Y",
        "divide(X, Y, 0, half_up)",
        "divide(X, Y, 0, half_down)",
        "divide(X, Y, 0, half_even)"
      })
  void byAVariable(String text) {
    for (int bits : new int[] {51, 58, 62}) {
      for (boolean signed : new boolean[] {false, true}) {
        Width width = new Width(bits, signed);
        Trial trial = Trial.of(text, Kind.LONG, Kind.LONG);
        for (long y : new long[] {1, -1, 2, 7, -10, 1 << 30, (1L << 36) - 1, 2 - (1L << 36)}) {
          dividends(width, y).forEach(x -> trial.row(x, y));
        }
        requireAllAnswered(trial, width, new Width(36, true));
        int answerable = trial.size();
        trial.row(0L, 0L).row(1L << 50, 0L);
        assertEquals(answerable, new PlanWay(trial).vectorized(4, width, new Width(36, true)));
      }
    }
  }

  /** A float has a tie at each odd multiple of half its last place. */
  @ParameterizedTest
  @ValueSource(ints = {51, 54, 55, 60, 63})
  void aLongBecomesItsNearestFloat(int bits) {
    Width width = new Width(bits, true);
    Trial trial = Trial.of("float(X)", Kind.LONG);
    dividends(width, 1L << Math.max(bits - 53, 1)).forEach(trial::row);
    requireAllAnswered(trial, width);
  }

  @ParameterizedTest
  @CsvSource({
    "T div 3600000000 mod 24, 51, false",
    "T - T mod 300000000000, 61, false",
    "'divide(T, 1000000, 0, half_even)', 60, true",
    "T mod 1000003 + T // 1000, 63, true",
    "(T >> 7) xor T // 3, 63, true",
    "T / 1.0e9, 61, false"
  })
  void aBatchRunsThemInItsKernel(String text, int bits, boolean signed) {
    Trial trial = Trial.of(text, Kind.LONG);
    dividends(new Width(bits, signed), 1_000_000).limit(64).forEach(trial::row);
    Map<Counter, Long> counts = Engines.EXTENDED.counting(() -> trial.check(Way.VECTOR_BATCH));
    assertEquals(Engines.VECTORS, counts.get(Counter.VECTOR_ROWS) > 0);
    assertEquals(0, counts.get(Counter.TRIPPED_BLOCKS) + counts.get(Counter.EXACT_ROWS));
  }

  private static void requireAllAnswered(Trial trial, Width... widths) {
    assertTrue(trial.size() > 20);
    for (int lanes : new int[] {4, 8}) {
      assertEquals(
          trial.size(),
          new PlanWay(trial).vectorized(lanes, widths),
          () -> trial + " " + widths[0] + " in " + lanes);
    }
  }

  /** Returns the ends of a width and random values, and those beside the multiples and ties. */
  private LongStream dividends(Width width, long divisor) {
    long max = (1L << width.bits()) - 1;
    long min = width.signed() ? ~max : 0;
    LongStream drawn = LongStream.generate(() -> Values.integer(random, width.bits())).limit(12);
    return LongStream.concat(LongStream.of(max, min, 0, max / 3), drawn)
        .flatMap(
            x -> LongStream.of(x, x - x % divisor, x - x % divisor - Long.signum(x) * divisor / 2))
        .flatMap(x -> LongStream.of(x, x - 1, x + 1))
        .filter(x -> min <= x && x <= max);
  }
}
