package org.arithjit.batch;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MaskUnionTest {
  private static final int LENGTH = 200;

  private final Random random = new Random(17);
  private final MaskUnion union = new MaskUnion();

  @ParameterizedTest
  @CsvSource({"0, 0", "9, 9", "0, 9", "9, 0", "9, 70"})
  void itSetsJustTheRowsOfTheMask(int first, int offset) {
    for (int rows : new int[] {0, 1, 100, 33}) {
      boolean[] flags = someSet();
      boolean[] mask = someSet();
      boolean[] unchanged = mask.clone();
      boolean[] expected = flags.clone();
      for (int row = 0; row < rows; row++) {
        expected[first + row] |= mask[offset + row];
      }
      union.or(flags, first, mask, offset, rows);
      assertArrayEquals(expected, flags);
      assertArrayEquals(unchanged, mask);
    }
  }

  private boolean[] someSet() {
    boolean[] mask = new boolean[LENGTH];
    for (int row = 0; row < LENGTH; row++) {
      mask[row] = random.nextInt(3) == 0;
    }
    return mask;
  }
}
