package org.arithjit.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.arithjit.analysis.Analyzer;
import org.arithjit.analysis.Formula;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Shape;
import org.arithjit.codegen.Stages;
import org.arithjit.codegen.VectorApi;
import org.arithjit.dispatch.LazyExact;
import org.arithjit.dispatch.Statistics;
import org.arithjit.dispatch.Unit;
import org.arithjit.ir.Plan;
import org.arithjit.lowering.Bounds;
import org.arithjit.lowering.BoundsSearch;
import org.arithjit.lowering.Lowering;
import org.arithjit.lowering.Unsupported;
import org.arithjit.runtime.Code;
import org.arithjit.runtime.Fitting;
import org.jspecify.annotations.Nullable;

/**
 * The code for one kind of columns and output.
 *
 * <p>The checked loops and the exact path take any values. The faster loops rely on bounds, which
 * are chosen from a sample of the data, and chosen again if they turn out not to suit it.
 */
final class Variant {
  /** Loops that rely on bounds. */
  record Bounded(Bounds bounds, Stages stages) {}

  /** The loops in use, and how many rows had been seen when they were chosen. */
  record Tuning(@Nullable Bounded plain, @Nullable Bounded vector, long rowsSeen) {}

  private static final int IDLE_WORKERS = Runtime.getRuntime().availableProcessors();

  final Statistics statistics;
  final Graph graph;
  final @Nullable Plan plan;
  final @Nullable Stages checked;
  final Code exact;

  private final Class<?> target;
  private final Shape[] sampled;
  private final Shape[] declared;
  private final boolean[] plain;
  private final long vectorThreshold;
  private final AtomicLong rowsSeen = new AtomicLong();
  private final Queue<Worker> idle = new ArrayBlockingQueue<>(IDLE_WORKERS);
  private volatile Tuning tuning = new Tuning(null, null, -1);
  private volatile boolean unsuited;

  /** Compiles for results of the target type: {@code long}, {@code double} or {@code Number}. */
  Variant(Unit unit, Cells[] columns, Shape[] sampled, Class<?> target, long vectorThreshold) {
    this.statistics = unit.statistics();
    this.target = target;
    this.sampled = sampled;
    this.vectorThreshold = vectorThreshold;
    declared = new Shape[columns.length];
    plain = new boolean[columns.length];
    List<Shape> lanes = new ArrayList<>();
    List<Shape> anyRow = new ArrayList<>();
    for (int i = 0; i < columns.length; i++) {
      declared[i] = columns[i].shape;
      plain[i] = columns[i].isPlain();
      // An array cannot take a null result, so there null rows are left to the exact path.
      lanes.add(
          target.isPrimitive()
              ? new Shape(sampled[i].form(), sampled[i].scale(), false)
              : sampled[i]);
      anyRow.add(plain[i] ? sampled[i] : Shape.ANY.orNull());
    }
    Formula formula = unit.formula();
    if (target.isPrimitive()) {
      Fitting fitting =
          Analyzer.analyze(formula, List.of(declared)).resultType().fitting(target, true);
      // With no fit, the first row says which value is at fault.
      formula = formula.fitted(fitting == null ? new Fitting(target) : fitting);
    }
    statistics.compilations.increment();
    graph = Analyzer.analyze(formula, lanes);
    plan = Lowering.checked(graph);
    checked = plan == null ? null : Stages.scalar(plan);
    exact = new LazyExact(formula, anyRow, null);
  }

  boolean takes(Cells[] columns, Shape[] lanes, Class<?> type) {
    for (int i = 0; i < columns.length; i++) {
      if (plain[i] != columns[i].isPlain() || !declared[i].equals(columns[i].shape)) {
        return false;
      }
    }
    return target == type && Arrays.equals(sampled, lanes);
  }

  /** Allocates the column of a result, with room for nulls if rows are skipped or may be null. */
  ResultColumn column(int result, int rows, boolean skips) {
    boolean nullable = skips || Arrays.stream(sampled).anyMatch(Shape::nullable);
    return new ResultColumn(plan == null ? null : plan.results().get(result), rows, nullable);
  }

  Batch.Tier tier(Cells[] columns) {
    if (plan == null) {
      return Batch.Tier.EXACT;
    }
    boolean vectors = vectorThreshold < Long.MAX_VALUE;
    return vectors && vectorPlan(Sample.bits(columns, graph.shapes())) != null
        ? Batch.Tier.VECTOR
        : Batch.Tier.SCALAR;
  }

  /** Returns the loops for these columns. It samples again at most once as the rows seen double. */
  Tuning tuning(Cells[] columns, int rows) {
    long seen = rowsSeen.getAndAdd(rows);
    Tuning now = tuning;
    boolean due =
        now.rowsSeen < 0
            || (now.rowsSeen < vectorThreshold && vectorThreshold <= seen)
            || (unsuited && seen > 2 * now.rowsSeen);
    return due && plan != null ? tune(plan, columns, now, seen) : now;
  }

  /** Notes that most blocks of a batch left the fastest loops. */
  void reportUnsuited() {
    unsuited = true;
  }

  private synchronized Tuning tune(Plan full, Cells[] columns, Tuning old, long seen) {
    if (tuning.rowsSeen != old.rowsSeen) {
      return tuning;
    }
    int[] bits = Sample.bits(columns, graph.shapes());
    Bounded loops = old.plain;
    if (loops == null || !loops.bounds.hold(bits)) {
      BoundsSearch.Found found = BoundsSearch.forScalar(graph, full, bits);
      loops = found == null ? null : new Bounded(found.bounds(), Stages.scalar(found.plan()));
    }
    Bounded vector = old.vector;
    boolean wanted = seen >= vectorThreshold && VectorApi.LANES > 0;
    if (wanted && (vector == null || !vector.bounds.hold(bits))) {
      BoundsSearch.Found found = vectorPlan(bits);
      // One outlier in the sample is no reason to drop a kernel that HotSpot has compiled.
      vector = found == null ? vector : new Bounded(found.bounds(), Stages.vector(found.plan()));
    }
    unsuited = (wanted && vector == null) || (loops == null && BoundsSearch.pays(full));
    tuning = new Tuning(loops, vector, seen);
    return tuning;
  }

  private BoundsSearch.@Nullable Found vectorPlan(int[] bits) {
    try {
      return VectorApi.LANES == 0 ? null : BoundsSearch.forVector(graph, bits);
    } catch (Unsupported unsupported) {
      return null;
    }
  }

  /** Lends a worker, whose scratch space is worth keeping between batches. */
  Worker borrow() {
    Worker worker = idle.poll();
    return worker != null ? worker : new Worker(this);
  }

  void giveBack(Worker worker) {
    idle.offer(worker);
  }
}
