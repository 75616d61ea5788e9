package org.arithjit.predicate;

import java.util.ArrayList;
import java.util.List;
import org.arithjit.analysis.GraphBuilder;
import org.arithjit.analysis.Node;

/**
 * Conditions of a graph, in order. It sees through the forms that clauses with cuts give, so that
 * those lower as the conditional that one would write by hand.
 */
final class Cases {
  private final GraphBuilder graph;

  /** Each condition, less what only says that no earlier one holds. */
  private final List<Node> own = new ArrayList<>();

  /** Where each was added. */
  private final List<Node> places = new ArrayList<>();

  private Node anywhere;
  private Node latest;

  Cases(GraphBuilder graph) {
    this.graph = graph;
    this.anywhere = graph.never;
    this.latest = graph.never;
  }

  /** Where any of them holds. */
  Node anywhere() {
    return anywhere;
  }

  void add(Node condition) {
    Node elsewhere = graph.not(anywhere);
    boolean narrows = condition.kind() == Node.Kind.AND && condition.operand(0) == elsewhere;
    Node rest = narrows ? condition.operand(1) : condition;
    own.add(rest);
    places.add(graph.reached());
    if (condition != latest) {
      anywhere = condition == elsewhere ? graph.always : graph.or(anywhere, rest);
      latest = condition;
    }
  }

  /** Returns the value of the one case that holds. It must be evaluated just where one does. */
  Node select(List<Node> values) {
    int last = values.size() - 1;
    for (int i = 0; i < last; i++) {
      graph.enter(graph.not(own.get(i)));
    }
    Node value = values.get(last);
    Node place = places.get(last);
    for (int i = last - 1; i >= 0; i--) {
      graph.leave();
      Node then = values.get(i);
      Node.Owned owned = new Node.Owned(then.when() == places.get(i), value.when() == place);
      value = graph.select(own.get(i), then, value, graph.always, owned);
      place = graph.reached();
    }
    return value;
  }
}
