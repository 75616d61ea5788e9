package org.arithjit.lowering;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Node;
import org.arithjit.ir.Fold;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.ir.Range;
import org.arithjit.runtime.Basic;
import org.arithjit.runtime.Operation;
import org.arithjit.runtime.Scaled;
import org.jspecify.annotations.Nullable;

/** Runs range inference backwards: finds the widest inputs for which a plan needs no check. */
public final class BoundsSearch {
  /** Each try lowers the graph again, so larger graphs simply keep their checks. */
  private static final int MAX_NODES = 1000;

  /** With no data to go by, inputs are unlikely to stay below this. */
  private static final int MIN_USEFUL_BITS = 8;

  /** Bounds, and the plan that relies on them. */
  public record Found(Bounds bounds, Plan plan) {}

  /** Cheaper forms are not worth bounds that leave the data less room than this. */
  private static final int MIN_ROOM = 2;

  private final Graph graph;
  private final Layout layout;
  private final @Nullable Fold fold;
  private final Bounds base;

  /** Starts a search with no data to go by. */
  public BoundsSearch(Graph graph, Layout layout, @Nullable Fold fold) {
    this(graph, layout, fold, guess(graph));
  }

  private BoundsSearch(Graph graph, Layout layout, @Nullable Fold fold, Bounds base) {
    this.graph = graph;
    this.layout = layout;
    this.fold = fold;
    this.base = base;
  }

  /** Returns the search for bounds around these ranges of the inputs. */
  public BoundsSearch around(List<Range> seen) {
    return new BoundsSearch(graph, layout, fold, Bounds.none(graph).needing(seen));
  }

  /**
   * Finds a plan for single calls, with one guard on entry in place of the checked plan's overflow
   * checks, or null if that would not pay.
   */
  public static @Nullable Found forCall(Graph graph, Plan checked) {
    boolean pays = checked.overflowChecks() > 1;
    for (Op op : checked.ops()) {
      pays |= op.dividesLongs() && !op.operand(1).isConstant() && !op.isNarrowDivision();
    }
    return pays
        ? new BoundsSearch(graph, checked.layout(), null)
            .widestOrNull(BoundsSearch::requireCheap, MIN_USEFUL_BITS)
        : null;
  }

  /** Whether narrow inputs could make a plain loop cheaper. */
  public static boolean paysInLoop(Plan checked) {
    return checked.overflowChecks() > 0
        || checked.ops().stream()
            .anyMatch(
                op ->
                    op.dividesLongs()
                        || (op.code() == Opcode.LESS
                            && op.operand(0).range().mayOverflow()
                            && op.operand(0).sort() == Op.Sort.LONG));
  }

  /** Finds the plan of a plain loop with no overflow check, or null. */
  public @Nullable Found forLoop() {
    Found found = widestOrNull(plan -> requireNarrowSums(requireCheap(plan)), MIN_ROOM);
    found = found != null ? found : widestOrNull(BoundsSearch::requireUnchecked, 0);
    return found == null ? null : new Found(found.bounds, LoopLowering.lower(found.plan, fold));
  }

  /**
   * Finds the plan of a loop over vectors of this many lanes.
   *
   * @throws Unsupported if there is none
   */
  public Found forVector(int lanes) {
    // Vectors of eight longs come with an instruction that multiplies them.
    boolean multipliesLongs = lanes >= 8;
    UnaryOperator<Plan> vectorize =
        plan -> Vectorizer.vectorize(LoopLowering.lower(plan, fold), multipliesLongs);
    Found found =
        widestOrNull(
            plan ->
                vectorize.apply(
                    requireNarrowSums(multipliesLongs ? plan : requireNarrowProducts(plan))),
            MIN_ROOM);
    return found != null ? found : widest(vectorize, 0);
  }

  private static Plan requireUnchecked(Plan plan) {
    return require(plan, op -> !op.mayOverflow() && !Plan.isWide(op));
  }

  /**
   * Accepts a plan with no overflow check whose divisions have their cheap forms. That is not asked
   * of a product over a variable, since it would take many bits from the inputs.
   */
  private static Plan requireCheap(Plan plan) {
    return require(
        requireUnchecked(plan),
        op ->
            !op.dividesLongs()
                || op.isNarrowDivision()
                || !(op.operand(1).isConstant()
                    ? op.floors()
                    : op.operand(0).code() == Opcode.INPUT));
  }

  /** Accepts a plan whose comparisons are subtractions, and whose sums need no second word. */
  private Plan requireNarrowSums(Plan plan) {
    boolean sums = fold != null && fold.combine() == Opcode.ADD;
    return require(
        plan,
        op ->
            switch (op.code()) {
              case STORE -> !sums || op.operand(0).range().bits() + Fold.ROW_BITS <= Bounds.FULL;
              case LESS ->
                  op.operand(0).sort() != Op.Sort.LONG
                      || !op.operand(0).range().minus(op.operand(1).range()).mayOverflow();
              default -> true;
            });
  }

  private static Plan requireNarrowProducts(Plan plan) {
    return require(
        plan,
        op -> op.code() != Opcode.MULTIPLY || op.sort() != Op.Sort.LONG || Vectorizer.isNarrow(op));
  }

  private static Plan require(Plan plan, Predicate<Op> acceptable) {
    for (Op op : plan.ops()) {
      if (!acceptable.test(op)) {
        throw new Unsupported("a value may be too wide");
      }
    }
    return plan;
  }

  /**
   * A decimal R in a factor (1 ± R) is most likely a rate, whose bits are better spent elsewhere.
   */
  private static Bounds guess(Graph graph) {
    Bounds bounds = Bounds.none(graph);
    for (Node node : graph.nodes()) {
      for (Node factor : is(node, Basic.MULTIPLY) ? node.operands() : List.<Node>of()) {
        if ((is(factor, Basic.ADD) || is(factor, Basic.SUBTRACT))
            && factor.operand(0).kind() == Node.Kind.CONSTANT
            && ((Number) factor.operand(0).payload()).doubleValue() == 1
            && factor.operand(1).kind() == Node.Kind.VARIABLE) {
          int rate = factor.operand(1).index();
          int scale = graph.shapes().get(rate).scale();
          if (scale > 0 && scale <= Scaled.MAX_DIGITS) {
            bounds = bounds.capped(rate, Range.bitsOf(Scaled.powerOfTen(scale)) + 1);
          }
        }
      }
    }
    return bounds;
  }

  private static boolean is(Node node, Operation operation) {
    return node.kind() == Node.Kind.APPLY && node.operation() == operation;
  }

  private @Nullable Found widestOrNull(UnaryOperator<Plan> accept, int least) {
    try {
      return widest(accept, least);
    } catch (Unsupported unsupported) {
      return null;
    }
  }

  /**
   * Finds, by bisection, the largest slack that gives a plan.
   *
   * @param accept returns the plan to use, or throws {@link Unsupported} if the bounds are too wide
   */
  private Found widest(UnaryOperator<Plan> accept, int least) {
    if (graph.nodes().size() > MAX_NODES) {
      throw new Unsupported("it has more than " + MAX_NODES + " nodes");
    }
    Found best = null;
    int enough = least;
    int tooMany = Bounds.FULL + 1;
    while (enough + 1 < tooMany) {
      int slack = (enough + tooMany) / 2;
      try {
        best = attempt(accept, slack);
        enough = slack;
      } catch (Unsupported tooWide) {
        tooMany = slack;
      }
    }
    return best != null ? best : attempt(accept, least);
  }

  private Found attempt(UnaryOperator<Plan> accept, int slack) {
    Bounds bounds = base.withSlack(slack);
    return new Found(bounds, accept.apply(Lowering.of(graph, bounds).finish(layout)));
  }
}
