package org.arithjit.batch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Presence;
import org.arithjit.analysis.Shape;
import org.arithjit.analysis.Strictness;
import org.arithjit.codegen.loop.VectorApi;

/**
 * Keeps null masks out of a formula's loops, and says how to apply them to each output of a {@link
 * Presence} from outside.
 *
 * @param relieved the graph for the loops
 * @param strict for each output, the columns whose nulls always take it away
 * @param logic for the other columns, unless the loops read their masks
 */
record Nulling(Graph relieved, List<int[]> strict, MaskLogic logic) {
  /** Leaves all masks to the loops. */
  static Nulling none(Graph graph) {
    return new Nulling(
        graph, Collections.nCopies(graph.formula().results() + 1, new int[0]), MaskLogic.NONE);
  }

  /**
   * Relieves the loops of the strict columns, and of the others where that pays.
   *
   * @param hidesDigits tells the columns that seem to have no zeros under their nulls
   */
  static Nulling of(Graph graph, Goal goal, long vectorThreshold, IntPredicate hidesDigits) {
    // Where a null is an error, the loops must stop at each one.
    if (!goal.takesNulls() || graph.shapes().stream().noneMatch(Shape::nullable)) {
      return none(graph);
    }
    Strictness strictness = new Strictness(graph);
    List<int[]> strict = new ArrayList<>();
    for (int r = 0; r < graph.formula().results(); r++) {
      strict.add(strictness.nulling(r));
    }
    strict.add(strictness.rejecting());
    Graph relieved = graph.relieved(strictness::isStrict, hidesDigits);
    // Kernels read masks cheaply, and a fold must read one anyway.
    boolean masksAreSlow =
        goal.combine() == null && (VectorApi.LANES == 0 || vectorThreshold == Long.MAX_VALUE);
    Presence presence = masksAreSlow ? Presence.of(relieved) : null;
    MaskLogic logic = presence == null ? MaskLogic.NONE : MaskLogic.of(presence);
    return new Nulling(
        logic.steps().isEmpty() ? relieved : relieved.relieved(column -> true, hidesDigits),
        strict,
        logic);
  }

  /** Returns the step of the logic that says where an output is lacking, or -1. */
  int lacking(int output) {
    return output < logic.lacking().size() ? logic.lacking().get(output) : -1;
  }

  boolean hasStrictColumns(int output) {
    return strict.get(output).length > 0;
  }
}
