package org.arithjit.batch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Presence;
import org.arithjit.analysis.Strictness;
import org.jspecify.annotations.Nullable;

/**
 * Keeps null masks out of a formula's loops, and says how to apply them to each output of a {@link
 * Presence} from outside.
 *
 * @param relieved the graph for the loops
 * @param strict for each output, the columns whose nulls always take it away
 * @param logic for the other columns, unless the loops read their masks
 */
record Nulling(Graph relieved, List<int[]> strict, @Nullable MaskLogic logic) {
  /** Leaves all masks to the loops. */
  static Nulling none(Graph graph) {
    return new Nulling(graph, Collections.nCopies(graph.formula().results() + 1, new int[0]), null);
  }

  /**
   * Relieves the loops of the strict columns.
   *
   * @param all whether to try for the others too
   * @param hidesDigits tells the columns that seem to have no zeros under their nulls
   */
  static Nulling of(Graph graph, boolean all, IntPredicate hidesDigits) {
    Strictness strictness = new Strictness(graph);
    List<int[]> strict = new ArrayList<>();
    for (int r = 0; r < graph.formula().results(); r++) {
      strict.add(strictness.nulling(r));
    }
    strict.add(strictness.rejecting());
    Graph relieved = graph.relieved(strictness::isStrict, hidesDigits);
    Presence presence = all ? Presence.of(relieved) : null;
    MaskLogic logic = presence == null ? null : MaskLogic.of(presence);
    return new Nulling(
        logic == null ? relieved : relieved.relieved(column -> true, hidesDigits), strict, logic);
  }

  MaskLogic.@Nullable Truth truth(int output) {
    return logic == null ? null : logic.output(output);
  }

  /** Whether an output has nulls that the loops do not know of. */
  boolean masks(int output) {
    return strict.get(output).length > 0 || truth(output) != null;
  }
}
