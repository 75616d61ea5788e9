package org.arithjit.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.arithjit.analysis.Analyzer;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Node;
import org.arithjit.analysis.Shape;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.lowering.BoundsSearch.Found;
import org.arithjit.runtime.Basic;
import org.arithjit.runtime.Bitwise;
import org.arithjit.runtime.Division;
import org.arithjit.runtime.Domain;
import org.arithjit.runtime.IsoDivision;
import org.arithjit.runtime.Numbers;
import org.arithjit.runtime.Operation;
import org.arithjit.runtime.Power;
import org.arithjit.runtime.Scaled;
import org.arithjit.runtime.Sign;
import org.jspecify.annotations.Nullable;

/** Decides which plans of the wide tier a formula gets. */
public final class WidePlans {
  /** In the units of {@link LoopCost}. A shorter plan has little to gain from estimates. */
  private static final int LONG_PLAN = 250;

  private WidePlans() {}

  /**
   * Returns the checked plan on single longs, or null if the wide tier comes first.
   *
   * @param nulls whether a result may be null
   */
  public static @Nullable Plan narrowFirst(Graph graph, boolean nulls) {
    Plan narrow = Lowering.checked(graph, nulls);
    return narrow == null || isCheaper(graph, narrow) ? null : narrow;
  }

  /** Whether masks leave so little of the wide plan that it can replace the narrow one. */
  private static boolean isCheaper(Graph graph, Plan narrow) {
    if (narrow.overflowChecks() == 0 || graph.nodes().stream().noneMatch(WidePlans::masks)) {
      return false;
    }
    Plan wide = Lowering.checked(graph, Bounds.none(graph).on(Tier.WIDE), true);
    return wide != null && LoopCost.of(wide, true) <= LoopCost.of(narrow, true);
  }

  /** Whether a narrow plan gives up on values that overflow, or are too long for a float. */
  public static boolean mayHelp(Graph graph, Plan narrow) {
    for (Op op : narrow.ops()) {
      if (op.mayOverflow() || (op.code() == Opcode.NARROW && op.index() == Scaled.FLOAT_BITS)) {
        return true;
      }
    }
    return graph.nodes().stream().anyMatch(WidePlans::growsByCount);
  }

  /** Its overflow shows in a guard on the count, or in a call. */
  private static boolean growsByCount(Node node) {
    boolean grows =
        node.applies(Bitwise.SHIFT_LEFT)
            || (node.applies(Power.EXACT) && node.operand(0).isConstant());
    return grows && node.type().may(Domain.INTEGER) && !node.operand(1).isConstant();
  }

  /**
   * Returns the checked plans within some bounds, the better first. A long plan has a lean one
   * beside it, which is the better if it is far shorter.
   */
  public static List<Found> within(Graph graph, Bounds bounds, boolean nulls) {
    List<Found> plans = new ArrayList<>();
    Plan wide = Lowering.checked(graph, bounds.on(Tier.WIDE), nulls);
    if (wide != null) {
      plans.add(new Found(bounds.on(Tier.WIDE), wide));
    }
    int cost = wide == null ? Integer.MAX_VALUE : LoopCost.of(wide, true);
    Plan lean = cost < LONG_PLAN ? null : Lowering.checked(graph, bounds.on(Tier.LEAN), nulls);
    if (lean != null) {
      int place = LoopCost.of(lean, true) < cost / 2 ? 0 : plans.size();
      plans.add(place, new Found(bounds.on(Tier.LEAN), lean));
    }
    return plans;
  }

  /** A row that all digits do not settle gains nothing by estimates. */
  private static List<Plan> upToFull(Graph graph, Bounds bounds) {
    List<Plan> plans = new ArrayList<>();
    for (Found found : within(graph, bounds, true)) {
      plans.add(found.plan());
      if (found.bounds().tier() == Tier.WIDE) {
        break;
      }
    }
    return plans;
  }

  /** Returns the plan for any inputs that writes a narrower tier's layout, or null. */
  public static @Nullable Plan writing(Layout layout, Graph graph, Tier tier) {
    try {
      return Lowering.of(graph, Bounds.none(graph).on(tier)).finish(layout);
    } catch (Unsupported unsupported) {
      return null;
    }
  }

  private static boolean masks(Node node) {
    if (node.applies(Bitwise.AND)) {
      return true;
    }
    boolean modulo =
        node.applies(Division.MODULO) || node.applies(new IsoDivision(Division.MODULO));
    return modulo
        && node.operand(1).isConstant()
        && Numbers.exact((Number) node.operand(1).payload()).unscaledValue().bitCount() == 1;
  }

  /**
   * Returns the plans for single calls, in the order to try them: those for inputs that fit a long,
   * and those that read two words of each boxed input. A formula gets none of the latter if {@code
   * java.math} computes it in the time that it takes to unbox.
   */
  public static List<Plan> forCall(Graph graph, IntPredicate isBoxed) {
    Bounds guess = Rates.guess(graph);
    List<Plan> plans = upToFull(graph, guess);
    if (plans.isEmpty()) {
      return plans;
    }
    List<Shape> shapes = new ArrayList<>(graph.shapes());
    for (int i = 0; i < shapes.size(); i++) {
      shapes.set(i, shapes.get(i).inWords(isBoxed.test(i) && !guess.narrows(i) ? 2 : 1));
    }
    long unboxed = shapes.stream().filter(Shape::isWide).count();
    if (unboxed > 0 && repays(graph, unboxed)) {
      Graph wider = Analyzer.analyze(graph.formula(), shapes);
      plans.addAll(upToFull(wider, Rates.guess(wider)));
    }
    return plans;
  }

  /** To unbox an input, or box the result, takes about as long as a sum or a product. */
  private static boolean repays(Graph graph, long unboxed) {
    List<Operation> steps =
        graph.nodes().stream().filter(LoopCost::isStep).map(Node::operation).toList();
    return steps.size() > unboxed
        || !steps.stream().allMatch(step -> step instanceof Basic || step instanceof Sign);
  }
}
