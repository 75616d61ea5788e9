package org.arithjit.lowering;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Shape;
import org.arithjit.ir.Plan;
import org.jspecify.annotations.Nullable;

/**
 * How many bits each input may have, and each float that becomes an integer. Narrow bounds remove
 * checks, so this searches for the widest that remove them all: range inference, run backwards.
 */
public final class Bounds {
  private static final int FULL = 63;

  /** Each try lowers the graph again, so larger graphs simply keep their checks. */
  private static final int MAX_NODES = 1000;

  /** With no data to go by, inputs are unlikely to stay below this. */
  private static final int MIN_USEFUL_BITS = 8;

  /** Bounds, and the plan that relies on them. */
  public record Found(Bounds bounds, Plan plan) {}

  private final List<Shape> shapes;
  private final int[] seen;
  private final int slack;

  private Bounds(List<Shape> shapes, int[] seen, int slack) {
    this.shapes = shapes;
    this.seen = seen;
    this.slack = slack;
  }

  public static Bounds none(Graph graph) {
    return new Bounds(graph.shapes(), new int[graph.shapes().size()], FULL);
  }

  /**
   * Finds a scalar plan with one guard on entry in place of the checked plan's overflow checks, or
   * null if that would not pay.
   *
   * @param seen the bits that each input is known to need, or null with no data
   */
  public static @Nullable Found forScalar(Graph graph, Plan checked, int @Nullable [] seen) {
    if (checked.overflowChecks() <= 1 || graph.nodes().size() > MAX_NODES) {
      return null;
    }
    Function<Plan, Plan> withoutChecks =
        plan -> {
          if (plan.overflowChecks() > 0) {
            throw new Unsupported("a value may overflow");
          }
          return plan;
        };
    try {
      return seen == null
          ? widest(graph, new int[graph.shapes().size()], MIN_USEFUL_BITS, withoutChecks)
          : holding(graph, seen, withoutChecks);
    } catch (Unsupported unsupported) {
      return null;
    }
  }

  /**
   * Finds a vector plan for inputs of at least these bits.
   *
   * @throws Unsupported if there is none
   */
  public static Found forVector(Graph graph, int[] seen) {
    if (graph.nodes().size() > MAX_NODES) {
      throw new Unsupported("it has more than " + MAX_NODES + " nodes");
    }
    return holding(graph, seen, Vectorizer::vectorize);
  }

  /** Prefers one width for all inputs, which is the cheapest to test, if it leaves some room. */
  private static Found holding(Graph graph, int[] seen, Function<Plan, Plan> accept) {
    int widest = Arrays.stream(seen).max().orElse(0);
    try {
      return widest(graph, new int[seen.length], Math.min(widest + 1, FULL), accept);
    } catch (Unsupported tooWide) {
      return widest(graph, seen, 0, accept);
    }
  }

  /** Adds the most bits to every input that still give a plan, by bisection. */
  private static Found widest(Graph graph, int[] seen, int least, Function<Plan, Plan> accept) {
    Found best = attempt(graph, seen, least, accept);
    int tooMany = FULL + 1;
    while (best.bounds.slack + 1 < tooMany) {
      int slack = (best.bounds.slack + tooMany) / 2;
      try {
        best = attempt(graph, seen, slack, accept);
      } catch (Unsupported tooWide) {
        tooMany = slack;
      }
    }
    return best;
  }

  private static Found attempt(Graph graph, int[] seen, int slack, Function<Plan, Plan> accept) {
    Bounds bounds = new Bounds(graph.shapes(), seen, slack);
    return new Found(bounds, accept.apply(Lowering.of(graph, bounds).finish()));
  }

  /** An input is from -2^bits up to, but not including, 2^bits. */
  public int bits(int variable) {
    return Math.min(seen[variable] + slack, natural(variable));
  }

  /** Whether an input needs a guard. */
  public boolean narrows(int variable) {
    return shapes.get(variable).form() != Shape.Form.DOUBLE && bits(variable) < natural(variable);
  }

  /** Whether these bounds hold inputs of the given bits. */
  public boolean hold(int[] bits) {
    for (int i = 0; i < bits.length; i++) {
      if (bits[i] > bits(i)) {
        return false;
      }
    }
    return true;
  }

  int wholeBits() {
    return slack;
  }

  private int natural(int variable) {
    return shapes.get(variable).form() == Shape.Form.INT ? 31 : FULL;
  }
}
