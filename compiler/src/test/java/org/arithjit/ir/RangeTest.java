package org.arithjit.ir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import org.junit.jupiter.api.Test;

/** An inferred range holds every value. One that is too narrow would remove a needed check. */
class RangeTest {
  private static final long MIN = Long.MIN_VALUE;
  private static final long MAX = Long.MAX_VALUE;
  private static final long[] POINTS = {
    MIN, MIN + 1, -(1L << 32), -4, -2, -1, 0, 1, 2, 5, 1L << 31, MAX - 1, MAX
  };

  @Test
  void sumsAndProductsAreExactUntilTheySaturate() {
    check(Range::plus, BigInteger::add, true);
    check(Range::minus, BigInteger::subtract, true);
    check(Range::times, BigInteger::multiply, true);
  }

  @Test
  void divisions() {
    check((x, y) -> x.quotient(y, false), (x, y) -> y.signum() == 0 ? null : x.divide(y), false);
    check(
        (x, y) -> x.quotient(y, true),
        (x, y) -> y.signum() == 0 ? null : x.subtract(modulo(x, y)).divide(y),
        false);
    check(Range::remainder, (x, y) -> y.signum() == 0 ? null : x.remainder(y), false);
    check((x, y) -> y.modulo(), (x, y) -> y.signum() == 0 ? null : modulo(x, y), false);
    assertEquals(new Range(-4, 3), new Range(-7, 7).quotient(new Range(2, 3), true));
    assertEquals(new Range(0, 7), new Range(5, 7).quotient(new Range(0, 3), false));
    assertEquals(new Range(-2, 6), new Range(-3, 7).modulo());
    assertEquals(new Range(-2, 6), new Range(-2, 100).remainder(Range.of(-7)));
  }

  @Test
  void bits() {
    check(Range::and, BigInteger::and, false);
    check(Range::mixed, BigInteger::or, false);
    check(Range::mixed, BigInteger::xor, false);
    assertEquals(new Range(0, 5), Range.FULL.and(new Range(0, 5)));
    assertEquals(new Range(0, 7), new Range(0, 2).mixed(new Range(0, 5)));
  }

  @Test
  void widths() {
    for (int bits = 0; bits < 64; bits++) {
      Range range = Range.ofBits(bits);
      assertEquals(new Range(-1L << bits, ~(-1L << bits)), range);
      assertEquals(bits, Range.bitsOf(range.min()));
      assertEquals(bits, new Range(0, range.max()).bits());
      assertEquals(bits == 63, range.mayOverflow());
    }
    assertTrue(new Range(MIN, 0).mayOverflow() && new Range(0, MAX).mayOverflow());
  }

  @Test
  void membership() {
    for (Range outer : ranges()) {
      for (Range inner : ranges()) {
        boolean within = members(outer).containsAll(members(inner));
        assertEquals(within, inner.isWithin(outer));
        assertEquals(within, outer.contains(inner.min()) && outer.contains(inner.max()));
      }
    }
  }

  /** Tries every pair of ranges on the points in them. The operation is null where undefined. */
  private static void check(
      BinaryOperator<Range> infer, BinaryOperator<BigInteger> operation, boolean tight) {
    List<Range> ranges = ranges();
    Long[][] results = new Long[POINTS.length][POINTS.length];
    for (int i = 0; i < POINTS.length; i++) {
      for (int j = 0; j < POINTS.length; j++) {
        BigInteger exact =
            operation.apply(BigInteger.valueOf(POINTS[i]), BigInteger.valueOf(POINTS[j]));
        results[i][j] =
            exact == null
                ? null
                : exact.max(BigInteger.valueOf(MIN)).min(BigInteger.valueOf(MAX)).longValue();
      }
    }
    for (Range x : ranges) {
      for (Range y : ranges) {
        long least = MAX;
        long most = MIN;
        for (int i = index(x.min()); i <= index(x.max()); i++) {
          for (int j = index(y.min()); j <= index(y.max()); j++) {
            least = results[i][j] == null ? least : Math.min(least, results[i][j]);
            most = results[i][j] == null ? most : Math.max(most, results[i][j]);
          }
        }
        Range inferred = infer.apply(x, y);
        boolean holds = inferred.min() <= least && most <= inferred.max();
        assertTrue(
            tight ? inferred.equals(new Range(least, most)) : holds,
            () -> x + " and " + y + " gave " + inferred);
      }
    }
  }

  private static BigInteger modulo(BigInteger x, BigInteger y) {
    return BigInteger.valueOf(Math.floorMod(x.longValue(), y.longValue()));
  }

  private static int index(long point) {
    return Arrays.binarySearch(POINTS, point);
  }

  private static List<Long> members(Range range) {
    return Arrays.stream(POINTS, index(range.min()), index(range.max()) + 1).boxed().toList();
  }

  private static List<Range> ranges() {
    List<Range> ranges = new ArrayList<>();
    for (int i = 0; i < POINTS.length; i++) {
      for (int j = i; j < POINTS.length; j++) {
        ranges.add(new Range(POINTS[i], POINTS[j]));
      }
    }
    return ranges;
  }
}
