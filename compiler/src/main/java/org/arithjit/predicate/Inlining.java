package org.arithjit.predicate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.arithjit.analysis.GraphBuilder;
import org.arithjit.analysis.Node;
import org.arithjit.analysis.Type;
import org.arithjit.runtime.Limits;
import org.jspecify.annotations.Nullable;

/** Decides how the {@link Inliner} writes a function: with its {@link Facts} as tables, or not. */
public final class Inlining {
  private final Procedure procedure;
  private final Limits limits;
  private final boolean plain;
  private final boolean tabled;

  /** Finds out by trying, on operands of which nothing is known. Any others need no more. */
  public Inlining(Procedure procedure, Limits limits) {
    this.procedure = procedure;
    this.limits = limits;
    boolean ends = procedure.reached().size() <= Inliner.MAX_DEPTH && !procedure.recurs();
    boolean hasFacts =
        Stream.concat(Stream.of(procedure), procedure.reached().stream())
            .anyMatch(it -> it.body().alternatives().size() >= Facts.FEWEST);
    plain = ends && tried(null, false) != null;
    tabled = ends && hasFacts && tried(null, true) != null;
  }

  public boolean isPossible() {
    return plain || tabled;
  }

  /**
   * Returns the value of a call. Facts that are written out can give it a narrower type, as when
   * they hold places to round to, and then they are.
   */
  public Node inline(GraphBuilder graph, List<Node> operands) {
    boolean tabulates =
        tabled && (!plain || Objects.equals(tried(operands, true), tried(operands, false)));
    return Inliner.inline(procedure, graph, operands, tabulates);
  }

  /** Returns the type of a call on such operands, or null if it cannot be written. */
  private @Nullable Type tried(@Nullable List<Node> like, boolean tabulates) {
    GraphBuilder scratch = new GraphBuilder(limits);
    List<Node> operands = new ArrayList<>();
    for (int i = 0; i < procedure.arity() - 1; i++) {
      Node model = like == null ? null : like.get(i);
      operands.add(
          model != null && model.isConstant()
              ? scratch.constant((Number) model.payload())
              : scratch.variable(i, model == null ? Type.ANY : model.type(), scratch.always));
    }
    try {
      return Inliner.inline(procedure, scratch, operands, tabulates).type();
    } catch (Inliner.Refusal refusal) {
      return null;
    }
  }
}
