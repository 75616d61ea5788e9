package org.arithjit.lowering;

import java.util.Arrays;
import java.util.Collection;
import java.util.stream.LongStream;
import org.arithjit.ir.Lookup;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.ir.Range;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the range of a long around some keys, for tables that have a value for each segment. Where
 * the keys lie close, the long is itself their index. Else a bisection with no branch finds that.
 */
final class Segments {
  /** A table may have so many entries, or {@link #SPARSENESS} for each segment. */
  private static final int SHORT_TABLE = 1024;

  private static final int SPARSENESS = 8;

  /** The least value of each segment, in order. */
  final long[] starts;

  /** The values that have an entry each, or null if that would be too many. */
  private final @Nullable Range direct;

  /** Makes each key a segment of its own. */
  Segments(Range range, Collection<Long> keys) {
    LongStream cuts = keys.stream().flatMapToLong(key -> LongStream.of(key, key + 1));
    starts =
        LongStream.concat(LongStream.of(range.min()), cuts.filter(range::contains))
            .sorted()
            .distinct()
            .toArray();
    long last = starts[starts.length - 1];
    Range keyed = new Range(starts.length > 1 ? starts[1] - 1 : last, last);
    direct = isShort(range) ? range : isShort(keyed) ? keyed : null;
  }

  /** How many turns its bisection takes. */
  int probes() {
    return direct != null ? 0 : Range.bitsOf(starts.length - 1L);
  }

  /** Returns the index for a long of that range. */
  Op index(PlanBuilder plan, Op x) {
    if (direct == null) {
      return bisected(plan, x);
    }
    return plan.wrapping(Opcode.SUBTRACT, plan.clamp(x, direct), plan.constant(direct.min()));
  }

  /** Returns the entries of a table, given a value for each segment. */
  long[] entries(long[] values) {
    return direct == null
        ? values
        : LongStream.rangeClosed(direct.min(), direct.max()).map(x -> values[segment(x)]).toArray();
  }

  private boolean isShort(Range range) {
    long most = Math.max(SHORT_TABLE, (long) SPARSENESS * starts.length);
    return Long.compareUnsigned(range.max() - range.min(), most) < 0;
  }

  private int segment(long x) {
    int found = Arrays.binarySearch(starts, x);
    return found >= 0 ? found : -found - 2;
  }

  /** It may end in a table's padding, which stands for the last segment. */
  private Op bisected(PlanBuilder plan, Op x) {
    // The first start is never read, and would make the comparisons too wide to be cheap.
    Lookup table = Lookup.of(Arrays.stream(starts).map(it -> Math.max(it, starts[1])).toArray());
    Op found = plan.constant(0);
    for (int step = table.values().length / 2; step > 0; step /= 2) {
      Op start = plan.lookUp(table, plan.add(found, plan.constant(step)));
      Op reached = plan.select(plan.less(x, start), plan.constant(0), plan.constant(step));
      found = plan.add(found, reached);
    }
    return found;
  }
}
