package org.arithjit;

import java.util.Objects;
import org.arithjit.column.ColumnData;
import org.arithjit.column.ColumnWriter;

/**
 * Where {@link BatchEvaluator#runInto} writes one result: its values, as {@code evaluateInto} does,
 * and whether each row is null. The value of such a row is unspecified.
 */
public final class Destination {
  final ColumnWriter writer;

  private Destination(ColumnData values, boolean[] nulls) {
    writer = ColumnWriter.into(values, Objects.requireNonNull(nulls));
  }

  /** Takes integers, or decimals unscaled at the scale of {@link Expression#resultTypes}. */
  public static Destination of(long[] values, boolean[] nulls) {
    return new Destination(ColumnData.ofLongs(values), nulls);
  }

  /** Takes floats, and integers widened to floats. */
  public static Destination of(double[] values, boolean[] nulls) {
    return new Destination(ColumnData.ofDoubles(values), nulls);
  }

  /** Takes what a {@code long[]} does, of up to 128 bits. */
  public static Destination of(WideResults values, boolean[] nulls) {
    return new Destination(
        ColumnData.ofResults(Objects.requireNonNull(values), nulls.length), nulls);
  }
}
