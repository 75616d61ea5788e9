package org.arithjit.lowering;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.arithjit.analysis.Graph;
import org.arithjit.ir.Fold;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.ir.Range;
import org.jspecify.annotations.Nullable;

/** Runs range inference backwards: finds the widest inputs for which a plan needs no check. */
public final class BoundsSearch {
  /** Each try lowers the graph again, so larger graphs simply keep their checks. */
  private static final int MAX_NODES = 1000;

  /** With no data to go by, inputs are unlikely to stay below this. */
  private static final int MIN_USEFUL_BITS = 8;

  /** So many inputs also get tries of their own. */
  private static final int MAX_LOOSENED = 6;

  /** A plain loop takes this many times as long if HotSpot does not vectorize it. */
  private static final int SCALAR = 2;

  /** Bounds, and the plan that relies on them. */
  public record Found(Bounds bounds, Plan plan) {}

  private final Graph graph;
  private final Layout layout;
  private final @Nullable Fold fold;
  private final Bounds base;
  private final boolean sampled;

  /** Starts a search on single longs, with no data to go by. */
  public BoundsSearch(Graph graph, Layout layout, @Nullable Fold fold) {
    this(graph, layout, fold, Rates.guess(graph), false);
  }

  private BoundsSearch(
      Graph graph, Layout layout, @Nullable Fold fold, Bounds base, boolean sampled) {
    this.sampled = sampled;
    this.graph = graph;
    this.layout = layout;
    this.fold = fold;
    this.base = base;
  }

  /** Returns this search on another tier. */
  public BoundsSearch on(Tier tier) {
    return from(base.on(tier));
  }

  private BoundsSearch from(Bounds other) {
    return new BoundsSearch(graph, layout, fold, other, sampled);
  }

  /** Returns the search for bounds around these widths of the inputs. */
  public BoundsSearch around(List<Width> seen) {
    return new BoundsSearch(graph, layout, fold, none().needing(seen), true);
  }

  private Bounds none() {
    return Bounds.none(graph).on(base.tier());
  }

  /**
   * Finds a plan for single calls, with one guard on entry in place of the checked plan's overflow
   * checks, or null if that would not pay.
   */
  public static @Nullable Found forCall(Graph graph, Plan checked) {
    boolean pays = checked.overflowChecks() > 1;
    for (Op op : checked.ops()) {
      pays |=
          op.dividesLongs()
              && !op.isNarrowDivision()
              && (!op.operand(1).isConstant() || op.code() == Opcode.NEAREST_DIVIDE);
    }
    try {
      return pays
          ? new BoundsSearch(graph, checked.layout(), null)
              .widest(plan -> require(plan, BoundsSearch::isCheap), MIN_USEFUL_BITS)
          : null;
    } catch (Unsupported unsupported) {
      return null;
    }
  }

  /**
   * Finds the plan of a plain loop, or null if none is faster than the checked loop, which has no
   * {@link FloatPhase}. A plan in {@link Weights} comes first, and needs no bounds.
   *
   * @param scalar the checked plan, of which {@code checked} is the loop form
   * @param vectorized whether HotSpot runs a plan on several rows at once, which no check allows
   */
  public @Nullable Found forLoop(Plan scalar, Plan checked, Predicate<Plan> vectorized) {
    Plan weighted =
        fold == null ? Weights.lower(scalar) : fold.sumsAll() ? Weights.terms(scalar) : null;
    if (weighted != null && vectorized.test(weighted)) {
      return new Found(none(), weighted);
    }
    ToIntFunction<Plan> cost = plan -> plainCost(plan) * (vectorized.test(plan) ? 1 : SCALAR);
    try {
      Found found = cheapest(this::plainLoop, cost);
      boolean pays =
          plainCost(found.plan) < plainCost(checked)
              || (checked.overflowChecks() > 0 && vectorized.test(found.plan))
              || FloatPhase.of(found.plan) != null;
      return pays ? found : null;
    } catch (Unsupported unsupported) {
      return null;
    }
  }

  /**
   * Finds the plan of a plain loop that holds the digits which a lean one estimates, or null if it
   * would cost more than the rows that this one gives up on.
   *
   * @param givenUp their share of all rows
   */
  public @Nullable Found inFull(Plan lean, double givenUp) {
    try {
      Found found = on(Tier.WIDE).cheapest(this::plainLoop, BoundsSearch::plainCost);
      int more = plainCost(found.plan) - plainCost(lean);
      return more < givenUp * LoopCost.ofOpenRow(graph) ? found : null;
    } catch (Unsupported unsupported) {
      return null;
    }
  }

  /**
   * Returns the loop in two passes, or null if that would not pay.
   *
   * @param branching what a row costs in a loop with branches, if there is one
   * @param faster what {@link #forLoop} found, whose bounds it shares
   */
  public @Nullable Picking picking(
      Plan checked,
      int branching,
      @Nullable Found faster,
      Predicate<Plan> vectorized,
      Shares.Lanes sample) {
    Found onePass = faster != null ? faster : new Found(none(), checked);
    FloatPhase phase = faster == null ? null : FloatPhase.of(faster.plan);
    int cost = Math.min(plainCost(onePass.plan), branching);
    cost = phase == null ? cost : Math.min(cost, phase.cost());
    try {
      return faster != null && vectorized.test(faster.plan)
          ? null
          : Picking.of(lowering(onePass.bounds), layout, fold, cost, sample);
    } catch (Unsupported tooLarge) {
      return null;
    }
  }

  /**
   * Finds the plan of a loop over vectors of this many lanes.
   *
   * @throws Unsupported if there is none
   */
  public Found forVector(int lanes) {
    // Vectors of eight longs come with an instruction that multiplies them.
    boolean multipliesLongs = lanes >= 8;
    ToIntFunction<Plan> cost = plan -> LoopCost.of(plan, multipliesLongs);
    try {
      return cheapest(plan -> Vectorizer.vectorize(plainLoop(plan), multipliesLongs), cost);
    } catch (Unsupported tooWide) {
      // Only now, or a guess would take the wider bounds that these steps allow.
      return cheapest(
          plan -> Vectorizer.vectorize(NarrowSteps.of(plainLoop(plan)), multipliesLongs), cost);
    }
  }

  private Plan plainLoop(Plan scalar) {
    return LoopLowering.lower(scalar, fold);
  }

  private static int plainCost(Plan loop) {
    return LoopCost.of(loop, true);
  }

  /** Finds the cheapest plan. Columns of ints may do with no guard, if the others stay narrow. */
  private Found cheapest(UnaryOperator<Plan> rewrite, ToIntFunction<Plan> cost) {
    Found found = widestAtLeastCost(rewrite, cost);
    if (!sampled || !found.bounds.narrowsInts()) {
      return found;
    }
    try {
      Found other = from(base.withAnyInts()).widestAtLeastCost(rewrite, cost);
      return cost.applyAsInt(other.plan) < cost.applyAsInt(found.plan) ? other : found;
    } catch (Unsupported tooWide) {
      return found;
    }
  }

  /** Finds the widest bounds whose plan costs no more than that of the narrowest. */
  private Found widestAtLeastCost(UnaryOperator<Plan> rewrite, ToIntFunction<Plan> loopCost) {
    Plan narrowest = attempt(UnaryOperator.identity(), base.withSlack(0)).plan;
    Plan rewritten = rewrite.apply(narrowest);
    // No sample tells how wide a float's whole part is, so a guess gets all the room there is.
    boolean guesses =
        !sampled || narrowest.ops().stream().anyMatch(op -> op.code() == Opcode.TO_LONG);
    ToIntFunction<Plan> cost = guesses ? Plan::overflowChecks : loopCost;
    int least = cost.applyAsInt(rewritten);
    IntFunction<UnaryOperator<Plan>> costing =
        most -> plan -> require(rewrite.apply(plan), wider -> cost.applyAsInt(wider) <= most);
    // A wide plan's cost may rise with nearly every bit, and then it must pay a little for room.
    boolean pays = base.isWide() && !hasRoom(costing.apply(least));
    Found found = widest(costing.apply(pays ? least * 9 / 8 : least), 0);
    for (int variable = 0;
        sampled && variable < Math.min(graph.shapes().size(), MAX_LOOSENED);
        variable++) {
      found = loosened(found, variable, rewrite, loopCost);
    }
    return found;
  }

  private boolean hasRoom(UnaryOperator<Plan> accept) {
    try {
      attempt(accept, base.withSlack(MIN_USEFUL_BITS));
      return true;
    } catch (Unsupported tooWide) {
      return false;
    }
  }

  /** Drops one input's guard, or else lets it share a wider one, if that makes the plan cheaper. */
  private Found loosened(
      Found found, int variable, UnaryOperator<Plan> rewrite, ToIntFunction<Plan> cost) {
    Bounds bounds = found.bounds;
    Set<Range> wider = new LinkedHashSet<>(List.of(bounds.natural(variable)));
    for (int other = 0; other < Math.min(graph.shapes().size(), MAX_LOOSENED); other++) {
      wider.add(bounds.range(other));
    }
    for (Range range : wider) {
      Range own = bounds.range(variable);
      if (bounds.narrows(variable)
          && own.isWithin(range)
          && !own.equals(range)
          && range.isWithin(bounds.natural(variable))) {
        try {
          Found tried = attempt(rewrite, bounds.with(variable, range));
          if (cost.applyAsInt(tried.plan) < cost.applyAsInt(found.plan)) {
            return tried;
          }
        } catch (Unsupported tooWide) {
          // Another range may still do.
        }
      }
    }
    return found;
  }

  /**
   * Whether a plan has no overflow check, and its divisions have their cheap forms. That is not
   * asked of a product over a variable, since it would take many bits from the inputs.
   */
  private static boolean isCheap(Plan plan) {
    for (Op op : plan.ops()) {
      boolean slow =
          op.dividesLongs()
              && !op.isNarrowDivision()
              && (op.operand(1).isConstant()
                  ? op.floors() || op.code() == Opcode.NEAREST_DIVIDE
                  : op.operand(0).code() == Opcode.INPUT);
      if (slow) {
        return false;
      }
    }
    return plan.overflowChecks() == 0;
  }

  private static Plan require(Plan plan, Predicate<Plan> acceptable) {
    if (!acceptable.test(plan)) {
      throw new Unsupported("a value may be too wide");
    }
    return plan;
  }

  /**
   * Finds, by bisection, the largest slack that gives a plan.
   *
   * @param accept returns the plan to use, or throws {@link Unsupported} if the bounds are too wide
   */
  private Found widest(UnaryOperator<Plan> accept, int least) {
    Found best = null;
    int enough = least;
    int tooMany = Bounds.FULL + 1;
    while (enough + 1 < tooMany) {
      int slack = (enough + tooMany) / 2;
      try {
        best = attempt(accept, base.withSlack(slack));
        enough = slack;
      } catch (Unsupported tooWide) {
        tooMany = slack;
      }
    }
    return best != null ? best : attempt(accept, base.withSlack(least));
  }

  private Found attempt(UnaryOperator<Plan> accept, Bounds bounds) {
    return new Found(bounds, accept.apply(scalar(bounds)));
  }

  /** Returns the plan for some bounds, before it takes the form of a loop. */
  public Plan scalar(Bounds bounds) {
    return lowering(bounds).finish(layout);
  }

  private Lowering lowering(Bounds bounds) {
    if (graph.nodes().size() > MAX_NODES) {
      throw new Unsupported("it has more than " + MAX_NODES + " nodes");
    }
    return Lowering.of(graph, bounds);
  }
}
