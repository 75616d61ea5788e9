package org.arithjit.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.arithjit.analysis.Graph;
import org.arithjit.codegen.loop.CheckedLoops;
import org.arithjit.codegen.loop.PredictedLoop;
import org.arithjit.codegen.loop.Relay;
import org.arithjit.codegen.loop.Stages;
import org.arithjit.codegen.loop.VectorApi;
import org.arithjit.column.ColumnData;
import org.arithjit.ir.Fold;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Plan;
import org.arithjit.lowering.Bounds;
import org.arithjit.lowering.BoundsSearch;
import org.arithjit.lowering.Picking;
import org.arithjit.lowering.Tier;
import org.arithjit.lowering.Unsupported;
import org.arithjit.lowering.Weights;
import org.arithjit.lowering.Width;
import org.jspecify.annotations.Nullable;

/**
 * The loops of one tier of a specialization, which all write one layout. Only a sum of floats may
 * also get its bare {@link Weights#terms}.
 *
 * <p>The checked loops take any values. The faster ones rely on bounds, which are chosen from a
 * sample of the data, and chosen again from the rows that turn out not to suit them.
 */
final class Loops {
  /** Loops that rely on bounds. */
  record Bounded(BoundsSearch.Found found, Stages stages) {
    boolean hold(List<Width> widths) {
      return found.bounds().hold(widths);
    }
  }

  /**
   * The loops in use.
   *
   * @param picking the plain loops in two passes, within the same bounds
   * @param predicted a {@link PredictedLoop}, which may rely on them too
   * @param widths what the data has been seen to need
   * @param rowsSeen when they were chosen
   * @param patience how many more rows they are kept for, even if they do not suit them
   */
  record Tuning(
      @Nullable Stages picking,
      @Nullable Stages predicted,
      @Nullable Bounded plain,
      @Nullable Bounded vector,
      List<Width> widths,
      long rowsSeen,
      long patience) {}

  /** The patience of the second choice. Each further one doubles it, since choosing is not free. */
  private static final long PATIENCE = 1 << 17;

  /** Wide loops that pass on more values between their stages take HotSpot too long to compile. */
  private static final int MAX_WIDE_SPARES = 128;

  /** Estimates that leave fewer rows open than this share are always worth having. */
  private static final double FEW_OPEN = 1.0 / 512;

  final Layout layout;

  /** The checked plan, before it took the form of a loop. */
  final Plan scalar;

  final Stages checked;

  /** Whether a kernel must show that it is faster. With no threshold it is simply used. */
  final boolean contested;

  private final BoundsSearch search;

  /** The bounds of this tier that hold every input. */
  private final Bounds none;

  private final CheckedLoops unbounded;
  private final long vectorThreshold;
  private final long pickingThreshold;
  private final long predictingThreshold;
  private final AtomicLong rowsSeen = new AtomicLong();
  private volatile @Nullable Tuning tuning;

  /** The share of rows that lean loops have left open, if that is not few. Guarded by this. */
  private double open;

  /** The last kernel that proved slower than the plain loops. */
  private volatile @Nullable Bounded beaten;

  Loops(Graph graph, Bounds none, Plan scalar, @Nullable Fold fold, long vectorThreshold) {
    this.unbounded = CheckedLoops.of(scalar, fold);
    this.checked = unbounded.stages();
    this.layout = checked.layout();
    this.contested = vectorThreshold > 0;
    this.search =
        new BoundsSearch(graph, scalar.layout(), fold == null ? null : fold.hastily())
            .on(none.tier());
    this.none = none;
    this.scalar = scalar;
    this.vectorThreshold = vectorThreshold;
    this.pickingThreshold = Picking.mayPay(scalar) ? Picking.threshold : Long.MAX_VALUE;
    this.predictingThreshold =
        PredictedLoop.suits(graph, scalar) ? PredictedLoop.threshold : Long.MAX_VALUE;
  }

  Tier tier() {
    return none.tier();
  }

  /** Whether HotSpot compiles the checked loops soon enough. */
  boolean areAffordable() {
    return !none.isWide() || unbounded.passed() <= MAX_WIDE_SPARES;
  }

  /** Whether other bounds may let loops take rows that even the checked ones pass on. */
  boolean mayTurnToAllDigits() {
    return tier() == Tier.LEAN;
  }

  /** Returns the loops for the next rows of these columns. */
  Tuning tuning(ColumnData[] columns, int rows) {
    long seen = rowsSeen.getAndAdd(rows);
    Tuning now = tuning;
    boolean due =
        isDue(now, seen, vectorThreshold)
            || isDue(now, seen, pickingThreshold)
            || isDue(now, seen, predictingThreshold);
    return now != null && !due
        ? now
        : tune(now, columns, Sample.widths(columns, layout.inputs(), none), seen);
  }

  /** Whether a threshold has been passed since the last tuning, if there was any. */
  private static boolean isDue(@Nullable Tuning last, long seen, long threshold) {
    return threshold <= seen && (last == null || last.rowsSeen < threshold);
  }

  /** Notes that many of some rows left the fastest loops, which may then be chosen for those. */
  void reportUnsuited(Tuning used, ColumnData[] columns, int from, int to) {
    long seen = rowsSeen.get();
    if (seen - used.rowsSeen > used.patience) {
      tune(used, columns, Sample.scan(columns, layout.inputs(), none, from, to), seen);
    }
  }

  /**
   * Notes the share of some rows that these loops passed on. Returns whether the loops are then to
   * be chosen again, since lean ones may do better with all digits.
   */
  boolean reportGivenUp(double share) {
    if (!mayTurnToAllDigits() || share < FEW_OPEN) {
      return false;
    }
    synchronized (this) {
      if (share <= 2 * open) {
        return false;
      }
      open = share;
      tuning = null;
      return true;
    }
  }

  /** Whether other data could get faster loops than these. */
  boolean isLacking(Tuning used) {
    boolean wantsVector = used.rowsSeen >= vectorThreshold && VectorApi.LANES > 0;
    return (used.plain == null && unbounded.blended().overflowChecks() > 0)
        || (used.vector == null && wantsVector);
  }

  void reportContest(Bounded kernel, boolean lost) {
    beaten = lost ? kernel : null;
  }

  /** Returns the kernel that these columns get past the threshold, or null. */
  @Nullable Bounded kernelFor(ColumnData[] columns) {
    if (vectorThreshold == Long.MAX_VALUE) {
      return null;
    }
    List<Width> widths = Sample.widths(columns, layout.inputs(), none);
    Tuning now = tuning;
    Bounded inUse = now == null ? null : now.vector;
    if (inUse != null && inUse.hold(widths)) {
      return inUse.equals(beaten) ? null : inUse;
    }
    return vector(widths, tier());
  }

  private synchronized Tuning tune(
      @Nullable Tuning old, ColumnData[] columns, List<Width> found, long seen) {
    Tuning now = tuning;
    if (now != null && !now.equals(old)) {
      return now;
    }
    List<Width> all = new ArrayList<>(found);
    for (int i = 0; old != null && i < all.size(); i++) {
      all.set(i, all.get(i).hull(old.widths.get(i)));
    }
    Bounded plain = choose(old == null ? null : old.plain, all, found, this::plain);
    Bounded vector = old == null ? null : old.vector;
    Tier tier = plain == null ? tier() : plain.found.bounds().tier();
    vector = seen < vectorThreshold ? vector : choose(vector, all, found, it -> vector(it, tier));
    // These two rest on the plain loops' bounds, and are kept as long as those.
    Tuning kept = old != null && Objects.equals(plain, old.plain) ? old : null;
    Stages picking = kept == null ? null : kept.picking;
    if (isDue(kept, seen, pickingThreshold)) {
      Picking passes = passes(plain, columns);
      picking = passes == null ? null : Stages.picking(passes);
    }
    Stages predicted = kept == null ? null : kept.predicted;
    if (isDue(kept, seen, predictingThreshold)) {
      predicted = predicted(plain, columns);
    }
    long patience = old == null ? 0 : Math.max(2 * old.patience, PATIENCE);
    now = new Tuning(picking, predicted, plain, vector, all, seen, patience);
    tuning = now;
    return now;
  }

  /** Prefers loops that take all the data so far, and else those that take the latest. */
  private static @Nullable Bounded choose(
      @Nullable Bounded old,
      List<Width> all,
      List<Width> latest,
      Function<List<Width>, @Nullable Bounded> make) {
    if (old != null && old.hold(latest)) {
      return old;
    }
    Bounded made = make.apply(all);
    made = made != null || all.equals(latest) ? made : make.apply(latest);
    // One outlier is no reason to drop loops that HotSpot has compiled.
    return made != null ? made : old;
  }

  private @Nullable Bounded plain(List<Width> widths) {
    BoundsSearch around = search.around(widths);
    Plan checkedPlan = unbounded.blended();
    BoundsSearch.Found found = around.forLoop(scalar, checkedPlan, Relay::suits);
    BoundsSearch.Found full =
        open == 0 ? null : around.inFull(found == null ? checkedPlan : found.plan(), open);
    if (full != null) {
      Stages stages = Stages.bounded(full.plan());
      if (stages.spares() <= MAX_WIDE_SPARES) {
        return new Bounded(full, stages);
      }
    }
    if (found == null) {
      return null;
    }
    // Two passes may still gain by the bounds.
    return new Bounded(
        found, unbounded.beat(found.plan()) ? checked : Stages.bounded(found.plan()));
  }

  private @Nullable Picking passes(@Nullable Bounded plain, ColumnData[] columns) {
    return search.picking(
        unbounded.blended(),
        unbounded.branching(),
        plain == null ? null : plain.found,
        Relay::suits,
        lane -> Sample.lane(columns, layout.inputs(), lane));
  }

  private @Nullable Stages predicted(@Nullable Bounded plain, ColumnData[] columns) {
    if (plain == null) {
      return PredictedLoop.of(scalar, layout.fold());
    } else if (Relay.suits(plain.found.plan())) {
      return null;
    }
    // Every row pays for the guards, so they must help more than a branch that few take.
    Picking passes = passes(plain, columns);
    boolean guards = passes == null || !passes.leavesMostRowsIdle();
    return PredictedLoop.of(guards ? search.scalar(plain.found.bounds()) : scalar, layout.fold());
  }

  private @Nullable Bounded vector(List<Width> widths, Tier tier) {
    if (VectorApi.LANES == 0) {
      return null;
    }
    try {
      BoundsSearch.Found found = search.on(tier).around(widths).forVector(VectorApi.LANES);
      return new Bounded(found, Stages.vector(found.plan()));
    } catch (Unsupported unsupported) {
      return null;
    }
  }
}
