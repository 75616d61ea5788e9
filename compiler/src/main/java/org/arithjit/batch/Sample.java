package org.arithjit.batch;

import java.util.List;
import org.arithjit.analysis.Shape;
import org.arithjit.column.ColumnData;
import org.arithjit.ir.Range;
import org.arithjit.runtime.Longs;
import org.arithjit.runtime.Numbers;
import org.arithjit.runtime.Scaled;

/** Looks at a few rows, evenly spread, to guess what all of a column is like. */
final class Sample {
  private static final int ROWS = 128;

  /** A scale seen this seldom is left to the exact path, so that it widens no other row. */
  private static final int RARE = 64;

  private Sample() {}

  /** Chooses the lanes for a column of boxed numbers. */
  static Shape lanes(ColumnData column, boolean decimals) {
    int floats = 0;
    int exact = 0;
    int[] byScale = new int[Scaled.MAX_DIGITS + 2];
    for (int i = 0; i < Math.min(ROWS, column.size()); i++) {
      Number value = column.raw(row(i, column));
      int ownScale = Scaled.ownScale(value);
      floats += Numbers.isDouble(value) ? 1 : 0;
      if (ownScale >= Scaled.INTEGER && ownScale <= Scaled.MAX_DIGITS) {
        exact++;
        byScale[ownScale + 1]++;
      }
    }
    if (floats > exact) {
      return Shape.DOUBLE;
    }
    int larger = 0;
    for (int scale = Scaled.MAX_DIGITS; scale >= 0 && decimals; scale--) {
      larger += byScale[scale + 1];
      if (larger > exact / RARE) {
        return Shape.mixed(scale);
      }
    }
    return Shape.LONG;
  }

  /** Returns the bits that each column's sampled rows need. */
  static int[] bits(ColumnData[] columns, List<Shape> lanes) {
    int[] bits = new int[columns.length];
    for (int c = 0; c < columns.length; c++) {
      for (int i = 0; i < Math.min(ROWS, columns[c].size()); i++) {
        Number value = columns[c].raw(row(i, columns[c]));
        long unscaled = value == null ? 0 : Scaled.unscaled(value, lanes.get(c).scale());
        boolean unpacked = unscaled == Longs.GAVE_UP && !(value instanceof Long);
        bits[c] = Math.max(bits[c], unpacked ? 0 : Range.bitsOf(unscaled));
      }
    }
    return bits;
  }

  /** Steps by the golden ratio, which falls in with no period that the data may have. */
  private static int row(int index, ColumnData column) {
    int size = column.size();
    long fraction = Integer.toUnsignedLong(index * 0x9E37_79B9);
    return size <= ROWS ? index : (int) ((fraction * size) >>> Integer.SIZE);
  }
}
