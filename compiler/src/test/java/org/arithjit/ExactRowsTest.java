package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.arithjit.harness.Trial;
import org.arithjit.oracle.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Batches whose every row takes the exact path, which reads each kind of column its own way. */
class ExactRowsTest {
  static Stream<Kind> kinds() {
    return Stream.of(
        Kind.INT,
        Kind.LONG,
        Kind.DOUBLE,
        Kind.INTEGER,
        Kind.DECIMAL,
        Kind.ANY,
        Kind.scaled(0),
        Kind.scaled(2),
        Kind.wide(18));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void readsEdgesNullsAndSlices(Kind kind) {
    Trial trial = Trial.of("coalesce(X, 7) + 10 ^ 200", kind).crossing(0, 31, 63);
    trial.row((Number) null).nextBatch().random(new Random(1), 20, 40).row((Number) null);
    assertEquals(trial.size(), trial.exactRowsInABatch());
    trial.check();
  }

  @Test
  void readsFloats() {
    Trial trial = Trial.of("decimal(X) + 1", Kind.DOUBLE).random(new Random(2), 20, 40);
    assertEquals(trial.row(-0.0).size(), trial.exactRowsInABatch());
    trial.row((Number) null).row(Double.NaN).check();
  }

  /** The constant is a decimal beside a decimal, and stays a float beside anything else. */
  @ParameterizedTest
  @ValueSource(strings = {"X * 0.9", "0.1 - X", "max(X, 0.5)", "X // 0.1", "X > 0.1", "0.5 =:= X"})
  void aFloatConstantMeetsEveryDomain(String text) {
    List<Number> values =
        List.of(
            3L,
            0.1,
            new BigDecimal("0.1"),
            new BigDecimal("0.50"),
            new BigDecimal(0.1),
            BigInteger.ONE.shiftLeft(600).add(BigInteger.ONE),
            new BigDecimal(BigInteger.ONE.shiftLeft(600), 2));
    Trial.of(text, Kind.ANY).crossing(List.of(values)).check();
  }
}
