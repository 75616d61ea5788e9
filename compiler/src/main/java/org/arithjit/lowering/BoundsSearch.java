package org.arithjit.lowering;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Node;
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

  private final Graph graph;
  private final Layout layout;

  /** Returns the plan to use, or throws {@link Unsupported} if the bounds are too wide. */
  private final Function<Plan, Plan> accept;

  private BoundsSearch(Graph graph, Layout layout, Function<Plan, Plan> accept) {
    this.graph = graph;
    this.layout = layout;
    this.accept = accept;
  }

  /** Whether a guard on entry costs less than what it can save. */
  public static boolean pays(Plan checked) {
    for (Op op : checked.ops()) {
      if (op.dividesLongs() && !op.operand(1).isConstant() && !op.isNarrowDivision()) {
        return true;
      }
    }
    return checked.overflowChecks() > 1;
  }

  /**
   * Finds a scalar plan with one guard on entry in place of the checked plan's overflow checks, or
   * null if that would not pay.
   *
   * @param seen the bits that each input is known to need, or null with no data
   */
  public static @Nullable Found forScalar(Graph graph, Plan checked, int @Nullable [] seen) {
    if (!pays(checked) || graph.nodes().size() > MAX_NODES) {
      return null;
    }
    BoundsSearch search = new BoundsSearch(graph, checked.layout(), BoundsSearch::requireCheap);
    try {
      return seen == null ? search.widest(guess(graph), MIN_USEFUL_BITS) : search.holding(seen);
    } catch (Unsupported unsupported) {
      return null;
    }
  }

  /**
   * Finds a vector plan.
   *
   * @param seen the bits that each input is known to need, or null with no data
   * @throws Unsupported if there is none
   */
  public static Found forVector(Graph graph, Layout layout, int @Nullable [] seen) {
    if (graph.nodes().size() > MAX_NODES) {
      throw new Unsupported("it has more than " + MAX_NODES + " nodes");
    }
    BoundsSearch search = new BoundsSearch(graph, layout, Vectorizer::vectorize);
    return seen == null ? search.widest(guess(graph), 0) : search.holding(seen);
  }

  /**
   * Accepts a plan with no overflow check whose divisions have their cheap forms. That is not asked
   * of a product over a variable, since it would take many bits from the inputs.
   */
  private static Plan requireCheap(Plan plan) {
    for (Op op : plan.ops()) {
      boolean slow =
          op.dividesLongs()
              && !op.isNarrowDivision()
              && (op.operand(1).isConstant() ? op.floors() : op.operand(0).code() == Opcode.INPUT);
      if (slow || op.mayOverflow() || Plan.isWide(op)) {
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

  /** Prefers one width for all inputs, which is the cheapest to test, if it leaves some room. */
  private Found holding(int[] seen) {
    int widest = Arrays.stream(seen).max().orElse(0);
    try {
      return widest(Bounds.none(graph), Math.min(widest + 1, Bounds.FULL));
    } catch (Unsupported tooWide) {
      return widest(Bounds.none(graph).needing(seen), 0);
    }
  }

  /** Finds, by bisection, the largest slack that gives a plan. */
  private Found widest(Bounds base, int least) {
    Found best = null;
    int enough = least;
    int tooMany = Bounds.FULL + 1;
    while (enough + 1 < tooMany) {
      int slack = (enough + tooMany) / 2;
      try {
        best = attempt(base.withSlack(slack));
        enough = slack;
      } catch (Unsupported tooWide) {
        tooMany = slack;
      }
    }
    return best != null ? best : attempt(base.withSlack(least));
  }

  private Found attempt(Bounds bounds) {
    return new Found(bounds, accept.apply(Lowering.of(graph, bounds).finish(layout)));
  }
}
