package org.arithjit;

import static org.arithjit.harness.Outcomes.assertRaises;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.LongStream;
import org.arithjit.harness.Engines;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs that write to the caller's places. */
class RunIntoTest {
  @ParameterizedTest
  @ValueSource(longs = {0, Long.MAX_VALUE})
  void eachDefinitionHasAPlaceOfItsOwnKind(long threshold) {
    int rows = 300_000;
    Engine engine = Engine.builder().vectorThreshold(threshold).build();
    long[] words = new long[2 * rows];
    long[] moreWords = new long[2 * rows];
    long[] cents = new long[rows];
    double[] halves = new double[rows];
    boolean[][] nulls = new boolean[4][rows];
    engine
        .parse("X mod 3 > 0, A is -X, B is X * 0d0.05, C is X / 2, D is X * X")
        .compileBatch()
        .runInto(
            List.of(
                Destination.of(into(words), nulls[0]),
                Destination.of(cents, nulls[1]),
                Destination.of(halves, nulls[2]),
                Destination.of(into(moreWords), nulls[3])),
            Column.ofLongs(LongStream.range(0, rows).toArray()));
    for (int x = 0; x < rows; x++) {
      for (boolean[] mask : nulls) {
        assertEquals(x % 3 == 0, mask[x]);
      }
      if (x % 3 > 0) {
        assertArrayEquals(
            new long[] {-x, -1, 5L * x, (long) x * x, 0},
            new long[] {
              words[2 * x], words[2 * x + 1], cents[x], moreWords[2 * x], moreWords[2 * x + 1]
            });
        assertEquals(x / 2.0, halves[x]);
      }
    }
    assertEquals(0, engine.count(Counter.EXACT_ROWS));
    assertEquals(Engines.VECTORS && threshold == 0, engine.count(Counter.VECTOR_ROWS) > 0);
  }

  /** A loop this short has all its arrays at one offset, so these are copied in and out. */
  @Test
  void slicesAtOtherOffsetsKeepTheirRows() {
    int rows = 5000;
    long[] values = LongStream.range(0, rows + 9).toArray();
    // It trips the bounds of its block, which is then done again.
    values[3000] = 1L << 62;
    long[] sums = new long[rows + 1];
    long[] differences = new long[rows + 1];
    Engine engine = Engine.builder().vectorThreshold(Long.MAX_VALUE).build();
    engine
        .parse("S is X + Y, D is X - Y")
        .compileBatch()
        .runInto(
            List.of(
                Destination.of(sums, new boolean[rows]),
                Destination.of(differences, new boolean[rows])),
            Column.ofLongs(values).slice(0, rows),
            Column.ofLongs(values).slice(9, rows + 9));
    for (int row = 0; row < rows; row++) {
      assertEquals(values[row] + values[row + 9], sums[row]);
      assertEquals(values[row] - values[row + 9], differences[row]);
    }
    assertEquals(0, sums[rows] | differences[rows] | engine.count(Counter.EXACT_ROWS));
  }

  @Test
  void onlyASelectedRowMustFit() {
    BatchEvaluator batch = Engine.create().parse("S is X * X, X > 0").compileBatch();
    long[] squares = new long[3];
    boolean[] nulls = new boolean[3];
    Column x = Column.ofLongs(new long[] {-1L << 40, 3, 1L << 40});
    batch.runInto(List.of(Destination.of(squares, nulls)), x.slice(0, 2));
    assertEquals(9, squares[1]);
    assertArrayEquals(new boolean[] {true, false, false}, nulls);
    ArithjitException misfit =
        assertRaises(
            "representation_error(long)",
            () -> batch.runInto(List.of(Destination.of(squares, nulls)), x));
    assertEquals(2, misfit.row().orElseThrow());
    long[] words = new long[6];
    batch.runInto(List.of(Destination.of(into(words), nulls)), x);
    assertArrayEquals(new long[] {0, 1 << 16}, new long[] {words[4], words[5]});
  }

  @Test
  void placesMustBeEnoughAndApart() {
    BatchEvaluator batch = Engine.create().parse("A is X + 1, B is X - 1").compileBatch();
    long[] input = {1, 2};
    long[] values = new long[2];
    boolean[] nulls = new boolean[2];
    Destination first = Destination.of(values, nulls);
    Column x = Column.ofLongs(input);
    assertRaises("domain_error(destinations,1)", () -> batch.runInto(List.of(first), x));
    for (Destination same :
        List.of(Destination.of(values, new boolean[2]), Destination.of(new long[2], nulls))) {
      assertRaises(
          "domain_error(separate_output,destination)",
          () -> batch.runInto(List.of(first, same), x));
    }
    assertRaises(
        "domain_error(separate_output,'X')",
        () -> batch.runInto(List.of(first, Destination.of(input, new boolean[2])), x));
    assertRaises(
        "domain_error(column_length,1)",
        () -> batch.runInto(List.of(first, Destination.of(into(values), new boolean[1])), x));
  }

  private static WideResults into(long[] words) {
    return (row, low, high) -> {
      words[2 * row] = low;
      words[2 * row + 1] = high;
    };
  }
}
