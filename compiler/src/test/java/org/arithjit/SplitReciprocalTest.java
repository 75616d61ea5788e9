package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import org.arithjit.checker.GeneratedClasses;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.oracle.Kind;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.Opcodes;

/** A loop multiplies where a narrow long is divided by a whole constant, as floats. */
class SplitReciprocalTest {
  private final Random random = new Random(16 + Long.getLong("arithjit.seed", 0));

  @ParameterizedTest
  @CsvSource({"3, 48", "7, 47", "10, 47", "100, 45", "365, 41", "86400, 40", "33554431, 25"})
  void quotientsBesideATieAreTheNearestFloats(long divisor, int bits) {
    Trial trial = Trial.of("X / " + divisor, Kind.LONG).row(0L).row(-1L << bits);
    besideTies(divisor, bits).forEach(x -> trial.row(x));
    assertFalse(divides(trial));
    trial.check(Way.SCALAR_BATCH, Way.VECTOR_BATCH);

    // These pass the bounds that the first batch has set.
    trial.nextBatch();
    besideTies(divisor, bits + 3).forEach(x -> trial.row(x));
    trial.check(Way.SCALAR_BATCH, Way.VECTOR_BATCH);
  }

  @ParameterizedTest
  @CsvSource({"1, 47", "2, 45", "4, 40", "6, 36", "10, 26"})
  void soAreDecimals(int scale, int bits) {
    Trial trial = Trial.of("float(X)", Kind.scaled(scale));
    besideTies(BigInteger.TEN.pow(scale).longValue(), bits)
        .forEach(x -> trial.row(BigDecimal.valueOf(x, scale)));
    assertFalse(divides(trial));
    trial.check(Way.SCALAR_BATCH, Way.VECTOR_BATCH);
  }

  @ParameterizedTest
  @ValueSource(strings = {"X / 2.5", "X / -3", "X / 33554433", "X / 1.0e19", "X * 2 ^ 30 / 100"})
  void otherOperandsAreDivided(String text) {
    Trial trial = Trial.of(text, Kind.LONG).random(random, 200, 20);
    assertTrue(divides(trial));
    trial.check(Way.SCALAR_BATCH, Way.VECTOR_BATCH);
  }

  /** A quotient is nearest to a tie where x times a power of two leaves 1 or -1 over. */
  private LongStream besideTies(long divisor, int bits) {
    long odd = divisor >> Long.numberOfTrailingZeros(divisor);
    BigInteger modulus = BigInteger.valueOf(odd);
    return LongStream.rangeClosed(1, 80)
        .map(power -> BigInteger.TWO.modPow(BigInteger.valueOf(-power), modulus).longValue())
        .flatMap(rest -> LongStream.of(rest, odd - rest))
        .flatMap(rest -> random.longs(4, 0, (1L << bits) / odd).map(times -> times * odd + rest))
        .map(x -> random.nextBoolean() ? x : -x);
  }

  /** Whether a loop that runs on a trial's first batch has a division. */
  private static boolean divides(Trial trial) {
    return GeneratedClasses.during(() -> assertEquals(0, trial.exactRowsInABatch())).stream()
        .flatMap(type -> type.methods.stream())
        .flatMap(method -> Arrays.stream(method.instructions.toArray()))
        .anyMatch(instruction -> instruction.getOpcode() == Opcodes.DDIV);
  }
}
