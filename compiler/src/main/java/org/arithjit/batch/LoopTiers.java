package org.arithjit.batch;

import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Shape;
import org.arithjit.ir.Fold;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.lowering.Bounds;
import org.arithjit.lowering.BoundsSearch.Found;
import org.arithjit.lowering.Tier;
import org.arithjit.lowering.WidePlans;
import org.arithjit.runtime.Fitting;
import org.jspecify.annotations.Nullable;

/** Chooses the tier of a batch's first loops, and of those behind them. */
final class LoopTiers {
  private final Graph graph;
  private final Goal goal;
  private final Set<Integer> puts;
  private final Nulling nulling;
  private final long vectorThreshold;

  LoopTiers(Specialization.Key key, Nulling nulling, long vectorThreshold) {
    this.graph = nulling.relieved();
    this.goal = key.goal();
    this.puts = resultsWhere(key.elements().size(), r -> key.elements().get(r) == Fitting.WORDS);
    this.nulling = nulling;
    this.vectorThreshold = vectorThreshold;
  }

  /** Returns the loops that decide the layout, or null if there are none. */
  @Nullable Loops first() {
    Plan narrow = WidePlans.narrowFirst(graph, goal.takesNulls());
    if (narrow != null) {
      return first(Tier.NARROW, narrow);
    }
    for (Found found : WidePlans.within(graph, Bounds.none(graph), goal.takesNulls())) {
      Loops loops = first(found.bounds().tier(), found.plan());
      if (loops != null) {
        return loops;
      }
    }
    return null;
  }

  private @Nullable Loops first(Tier tier, Plan plan) {
    Layout layout = plan.layout().putting(puts);
    return loops(tier, new Plan(plan.ops(), layout), fold(layout));
  }

  /** Returns the loops for the rows that the first give up on, or null if none could help. */
  @Nullable Loops after(Loops first) {
    if (first.tier() != Tier.NARROW) {
      return first.tier() == Tier.LEAN ? behind(first, Tier.WIDE) : null;
    } else if (!WidePlans.mayHelp(graph, first.scalar)
        && graph.shapes().stream().noneMatch(Shape::isWide)) {
      return null;
    }
    Loops wide = behind(first, Tier.WIDE);
    return wide != null ? wide : behind(first, Tier.LEAN);
  }

  private @Nullable Loops behind(Loops first, Tier tier) {
    Plan plan = WidePlans.writing(first.scalar.layout(), graph, tier);
    return plan == null ? null : loops(tier, plan, first.layout.fold());
  }

  private @Nullable Loops loops(Tier tier, Plan plan, @Nullable Fold fold) {
    Loops loops = new Loops(graph, Bounds.none(graph).on(tier), plan, fold, vectorThreshold);
    return loops.areAffordable() ? loops : null;
  }

  /**
   * Returns how the loops themselves combine the results, or null if they store them. Plain floats
   * must be stored either way, and C2 may vectorize a loop that does nothing else.
   */
  private @Nullable Fold fold(Layout layout) {
    Opcode combine = goal.combine();
    if (combine == null
        || layout.results().stream().allMatch(Shape.DOUBLE::equals)
        || !layout.results().stream().allMatch(shape -> Fold.takes(combine, shape))) {
      return null;
    }
    return new Fold(
        combine, resultsWhere(layout.results().size(), nulling::hasStrictColumns), false);
  }

  private static Set<Integer> resultsWhere(int count, IntPredicate test) {
    return IntStream.range(0, count).filter(test).boxed().collect(Collectors.toSet());
  }
}
