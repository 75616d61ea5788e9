package org.arithjit.lowering;

import java.util.List;
import org.arithjit.ir.Op;
import org.jspecify.annotations.Nullable;

/** Two {@link Threshold}s that bound one value: {@code low <= x < high}. */
record Interval(Op x, long low, long high) {
  /** Returns what one or two flags enclose, or null if they are of another kind. */
  static @Nullable Interval of(List<Op> flags) {
    Threshold a = Threshold.of(flags.get(0));
    Threshold b = Threshold.of(flags.get(flags.size() - 1));
    if (a == null || b == null || a.x() != b.x() || a.below() == b.below()) {
      return null;
    }
    return a.below() ? new Interval(a.x(), b.at(), a.at()) : new Interval(a.x(), a.at(), b.at());
  }
}
