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
import org.arithjit.runtime.Basic;
import org.arithjit.runtime.Bitwise;
import org.arithjit.runtime.Division;
import org.arithjit.runtime.Fitting;
import org.arithjit.runtime.IsoDivision;
import org.arithjit.runtime.Numbers;
import org.arithjit.runtime.Operation;
import org.arithjit.runtime.Scaled;
import org.arithjit.runtime.Sign;
import org.jspecify.annotations.Nullable;

/** Decides which plans of the wide tier a formula gets. */
public final class WidePlans {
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
    Plan wide = Lowering.checked(graph, Bounds.none(graph).wide(), true);
    return wide != null && LoopCost.of(wide, true) <= LoopCost.of(narrow, true);
  }

  /** Whether a narrow plan gives up on values that overflow, or are too long for a float. */
  public static boolean mayHelp(Plan narrow) {
    for (Op op : narrow.ops()) {
      if (op.mayOverflow() || (op.code() == Opcode.NARROW && op.index() == Scaled.FLOAT_BITS)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the plan for any inputs that writes a narrower tier's layout, or null. */
  public static @Nullable Plan writing(Layout layout, Graph graph) {
    try {
      return Lowering.of(graph, Bounds.none(graph).wide()).finish(layout);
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
   * Returns the plans for single calls, in the order to try them: one for inputs that fit a long,
   * and one that reads two words of each boxed input. A formula gets no second if {@code java.math}
   * computes it in the time that it takes to unbox.
   */
  public static List<Plan> forCall(Graph graph, IntPredicate isBoxed) {
    List<Plan> plans = new ArrayList<>();
    Bounds guess = Rates.guess(graph);
    Plan first = Lowering.checked(graph, guess.wide(), true);
    if (first == null) {
      return plans;
    }
    plans.add(first);
    List<Shape> shapes = new ArrayList<>(graph.shapes());
    for (int i = 0; i < shapes.size(); i++) {
      shapes.set(i, shapes.get(i).inWords(isBoxed.test(i) && !guess.narrows(i) ? 2 : 1));
    }
    long unboxed = shapes.stream().filter(Shape::isWide).count();
    if (unboxed > 0 && repays(graph, unboxed)) {
      Graph wider = Analyzer.analyze(graph.formula(), shapes);
      Plan second = Lowering.checked(wider, Rates.guess(wider).wide(), true);
      if (second != null) {
        plans.add(second);
      }
    }
    return plans;
  }

  /** To unbox an input, or box the result, takes about as long as a sum or a product. */
  private static boolean repays(Graph graph, long unboxed) {
    List<Operation> steps =
        graph.nodes().stream()
            .filter(node -> node.kind() == Node.Kind.APPLY)
            .map(Node::operation)
            .filter(step -> !(step instanceof Fitting))
            .toList();
    return steps.size() > unboxed
        || !steps.stream().allMatch(step -> step instanceof Basic || step instanceof Sign);
  }
}
