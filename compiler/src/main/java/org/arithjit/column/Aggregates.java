package org.arithjit.column;

import org.arithjit.runtime.Numbers;
import org.jspecify.annotations.Nullable;

/** The exact count, sum and extremes of a column. */
public final class Aggregates {
  private Aggregates() {}

  public static int count(ColumnData column) {
    int count = 0;
    for (int row = 0; row < column.size(); row++) {
      count += column.isNull(row) ? 0 : 1;
    }
    return count;
  }

  public static Number sum(ColumnData column) {
    ExactSum total = new ExactSum();
    total.add(column);
    return total.value();
  }

  /** Returns the first least value for a direction of -1, and the first greatest for 1. */
  public static @Nullable Number extreme(ColumnData column, int direction) {
    if (column.isPlain() && column.storage().values() instanceof long[] longs) {
      int best = -1;
      for (int row = 0; row < column.size(); row++) {
        if (!column.isMasked(row)
            && (best < 0
                || Long.compare(longs[column.offset() + row], longs[column.offset() + best])
                    == direction)) {
          best = row;
        }
      }
      return best < 0 ? null : column.value(best);
    }
    Number best = null;
    for (int row = 0; row < column.size(); row++) {
      Number value = column.value(row);
      if (value != null && (best == null || Integer.signum(compare(value, best)) == direction)) {
        best = value;
      }
    }
    return best;
  }

  private static int compare(Number x, Number y) {
    return x instanceof Double a && y instanceof Double b
        ? a.compareTo(b)
        : Numbers.exact(x).compareTo(Numbers.exact(y));
  }
}
