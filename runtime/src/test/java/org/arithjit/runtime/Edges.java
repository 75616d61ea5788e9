package org.arithjit.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The operands that the runtime's tests share, and their way of stating an outcome. */
final class Edges {
  static final Limits LIMITS = new Limits(1 << 22, 1_000_000, true);
  static final Set<RoundingMode> MODES = EnumSet.complementOf(EnumSet.of(RoundingMode.UNNECESSARY));

  /** Every power of two with its neighbours, in both signs. */
  static final long[] ALL = around(IntStream.range(0, 64).toArray());

  /** Few enough to cross three or four ways. */
  static final long[] FEW = around(1, 31, 32, 62, 63);

  private Edges() {}

  static long[] around(int... powers) {
    return Arrays.stream(powers)
        .mapToLong(power -> 1L << power)
        .flatMap(edge -> LongStream.of(0, edge - 1, edge, edge + 1, 1 - edge, -edge, -1 - edge))
        .distinct()
        .toArray();
  }

  /** Returns a value whose width is as likely to be small as large. */
  static long any(RandomGenerator random) {
    return random.nextLong() >> random.nextInt(64);
  }

  static BigInteger big(long value) {
    return BigInteger.valueOf(value);
  }

  static long orGaveUp(BigInteger exact) {
    return exact.bitLength() < 64 ? exact.longValue() : Longs.GAVE_UP;
  }

  static Number canonical(BigInteger exact) {
    return exact.bitLength() < 64 ? (Number) exact.longValue() : exact;
  }

  /** Reads {@code 5}, {@code 5.0}, {@code 0d5.0}, and {@code 2^n} with an optional offset. */
  static Number number(String text) {
    if (text.contains("0d")) {
      return new BigDecimal(text.replace("0d", ""));
    }
    if (text.contains("^")) {
      String[] parts = text.substring(text.indexOf('^') + 1).split("(?=[-+])");
      BigInteger power = BigInteger.ONE.shiftLeft(Integer.parseInt(parts[0]));
      BigInteger offset = new BigInteger(parts.length > 1 ? parts[1] : "0");
      return canonical((text.startsWith("-") ? power.negate() : power).add(offset));
    }
    return text.contains(".") ? (Number) Double.valueOf(text) : canonical(new BigInteger(text));
  }

  /** Reads a number, or returns the text if it is an error term. */
  static Object expected(String text) {
    return Character.isLetter(text.charAt(0)) ? text : number(text);
  }

  /** Returns an action's result, or the term of its error with a space between the parts. */
  static Object outcome(Supplier<?> action) {
    try {
      return action.get();
    } catch (Fault fault) {
      return fault.formal().arguments().stream()
          .map(part -> " " + part)
          .collect(Collectors.joining("", fault.formal().name(), ""));
    }
  }
}
