package org.arithjit.batch;

import java.util.concurrent.atomic.AtomicLong;
import org.arithjit.analysis.Graph;
import org.arithjit.codegen.loop.Stages;
import org.arithjit.codegen.loop.VectorApi;
import org.arithjit.column.ColumnData;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Plan;
import org.arithjit.lowering.Bounds;
import org.arithjit.lowering.BoundsSearch;
import org.arithjit.lowering.Unsupported;
import org.jspecify.annotations.Nullable;

/**
 * The loops of one specialization, which all write one layout.
 *
 * <p>The checked loops take any values. The faster ones rely on bounds, which are chosen from a
 * sample of the data, and chosen again if they turn out not to suit it.
 */
final class Loops {
  /** Loops that rely on bounds. */
  record Bounded(Bounds bounds, Stages stages) {}

  /** The loops in use, and how many rows had been seen when they were chosen. */
  record Tuning(@Nullable Bounded plain, @Nullable Bounded vector, long rowsSeen) {
    static final Tuning NONE = new Tuning(null, null, -1);
  }

  final Layout layout;
  final Stages checked;

  private final Graph graph;
  private final Plan checkedPlan;
  private final long vectorThreshold;
  private final AtomicLong rowsSeen = new AtomicLong();
  private volatile Tuning tuning = Tuning.NONE;
  private volatile boolean unsuited;

  Loops(Graph graph, Plan checked, long vectorThreshold) {
    this.graph = graph;
    this.checkedPlan = checked;
    this.layout = checked.layout();
    this.checked = Stages.scalar(checked);
    this.vectorThreshold = vectorThreshold;
  }

  boolean vectorizes(ColumnData[] columns) {
    return vectorThreshold < Long.MAX_VALUE
        && vectorPlan(Sample.bits(columns, layout.inputs())) != null;
  }

  /** Returns the loops for these columns. It samples again at most once as the rows seen double. */
  Tuning tuning(ColumnData[] columns, int rows) {
    long seen = rowsSeen.getAndAdd(rows);
    Tuning now = tuning;
    boolean due =
        now.rowsSeen < 0
            || (now.rowsSeen < vectorThreshold && vectorThreshold <= seen)
            || (unsuited && seen > 2 * now.rowsSeen);
    return due ? tune(columns, now, seen) : now;
  }

  /** Notes that most blocks of a batch left the fastest loops. */
  void reportUnsuited() {
    unsuited = true;
  }

  private synchronized Tuning tune(ColumnData[] columns, Tuning old, long seen) {
    if (tuning.rowsSeen != old.rowsSeen) {
      return tuning;
    }
    int[] bits = Sample.bits(columns, layout.inputs());
    Bounded plain = old.plain;
    if (plain == null || !plain.bounds.hold(bits)) {
      BoundsSearch.Found found = BoundsSearch.forScalar(graph, checkedPlan, bits);
      plain = found == null ? null : new Bounded(found.bounds(), Stages.scalar(found.plan()));
    }
    Bounded vector = old.vector;
    boolean wanted = seen >= vectorThreshold && VectorApi.LANES > 0;
    if (wanted && (vector == null || !vector.bounds.hold(bits))) {
      BoundsSearch.Found found = vectorPlan(bits);
      // One outlier in the sample is no reason to drop a kernel that HotSpot has compiled.
      vector = found == null ? vector : new Bounded(found.bounds(), Stages.vector(found.plan()));
    }
    unsuited = (wanted && vector == null) || (plain == null && BoundsSearch.pays(checkedPlan));
    tuning = new Tuning(plain, vector, seen);
    return tuning;
  }

  private BoundsSearch.@Nullable Found vectorPlan(int[] bits) {
    try {
      return VectorApi.LANES == 0 ? null : BoundsSearch.forVector(graph, layout, bits);
    } catch (Unsupported unsupported) {
      return null;
    }
  }
}
