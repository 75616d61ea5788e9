package org.arithjit.analysis;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.arithjit.runtime.Comparison;
import org.arithjit.runtime.Headroom;

/** Runs a formula's steps on nodes in place of numbers, and so builds its graph. */
public final class Analyzer {
  /**
   * An operand, and where it is not null. A truth value is false wherever it is null. Without
   * nullable shapes every {@code known} is the constant true, and all its logic folds away.
   */
  private record Operand(Node node, Node known) {}

  private final GraphBuilder graph;
  private final Deque<Operand> stack = new ArrayDeque<>();
  private final Map<Integer, Operand> definitions = new TreeMap<>();

  /** For each conditional in its second branch, whether the first is {@link Node.Owned}. */
  private final Deque<Boolean> ownsThen = new ArrayDeque<>();

  /** How many calls of coalesce have the present step in their first operand. */
  private int coalescing;

  private Analyzer(GraphBuilder graph) {
    this.graph = graph;
  }

  public static Graph analyze(Formula formula, List<Shape> shapes) {
    Headroom.require();
    Graph graph =
        new Graph(
            formula, shapes, new Analyzer(new GraphBuilder(formula.limits())).run(formula, shapes));
    Consumer<Graph> watching = Graph.observer;
    if (watching != null) {
      watching.accept(graph);
    }
    return graph;
  }

  /** Adds a clause's expression or condition to a graph, and returns its value or its truth. */
  public static Node evaluate(Formula formula, GraphBuilder graph, List<Node> inputs) {
    Analyzer analyzer = new Analyzer(graph);
    for (Step step : formula.steps()) {
      if (step.kind() == Step.Kind.VARIABLE) {
        analyzer.push(inputs.get(step.index()), graph.always);
      } else if (step.kind() != Step.Kind.REQUIRE) {
        analyzer.take(step);
      }
    }
    return analyzer.stack.pop().node;
  }

  private List<Node> run(Formula formula, List<Shape> shapes) {
    for (Step step : formula.steps()) {
      graph.at(step);
      if (step.kind() == Step.Kind.VARIABLE) {
        read(step.index(), shapes.get(step.index()));
      } else {
        take(step);
      }
    }
    List<Operand> results =
        formula.isCondition() ? List.copyOf(definitions.values()) : List.of(stack.pop());
    for (int i = 0; i < results.size(); i++) {
      graph.result(i, results.get(i).node, graph.and(graph.reached(), results.get(i).known));
    }
    if (formula.isCondition()) {
      graph.outcome();
    }
    return graph.nodes;
  }

  private void read(int variable, Shape shape) {
    // Whatever the shape, so that the type of a coalesce always covers its default.
    boolean nullable = shape.nullable() || coalescing > 0;
    Node known = nullable ? graph.present(variable) : graph.always;
    push(graph.variable(variable, shape.type(), known), known);
  }

  private void take(Step step) {
    switch (step.kind()) {
      case CONSTANT -> push(graph.constant((Number) step.payload()), graph.always);
      case TRUTH -> push((Boolean) step.payload() ? graph.always : graph.never, graph.always);
      case VARIABLE -> throw new IllegalArgumentException("only the caller knows the variables");
      case DEFINED -> stack.push(Objects.requireNonNull(definitions.get(step.index())));
      case APPLY, COMPARE -> call(step.payload());
      case NOT -> {
        Operand operand = stack.pop();
        push(isFalse(operand), operand.known);
      }
      case AND -> graph.enter(graph.not(isFalse(stack.getFirst())));
      case OR -> graph.enter(graph.not(stack.getFirst().node));
      case END_AND, END_OR -> join(step.kind() == Step.Kind.END_AND);
      case THEN -> graph.enter(stack.getFirst().node);
      case ELSE -> {
        ownsThen.push(isOwn(stack.getFirst()));
        graph.leave();
        Operand then = stack.pop();
        graph.enter(isFalse(stack.getFirst()));
        stack.push(then);
      }
      case END_IF -> choose();
      case COALESCE -> coalescing++;
      case DEFAULT -> {
        coalescing--;
        graph.enter(graph.not(stack.getFirst().known));
      }
      case END_COALESCE -> coalesce();
      case DEFINE -> definitions.put(step.index(), stack.pop());
      case REQUIRE -> graph.require(stack.pop().node);
    }
  }

  private void call(Object callee) {
    Node[] operands = new Node[callee instanceof Evaluable function ? function.arity() : 2];
    Node known = graph.always;
    for (int i = operands.length - 1; i >= 0; i--) {
      Operand operand = stack.pop();
      operands[i] = operand.node;
      known = graph.and(operand.known, known);
    }
    push(
        callee instanceof Evaluable function
            ? graph.apply(function, List.of(operands), known)
            : graph.compare((Comparison) callee, List.of(operands), known),
        known);
  }

  private void join(boolean and) {
    graph.leave();
    Operand y = stack.pop();
    Operand x = stack.pop();
    Node holds = and ? graph.and(x.node, y.node) : graph.or(x.node, y.node);
    if (x.known == graph.always && y.known == graph.always) {
      push(holds, graph.always);
    } else {
      Node fails = and ? graph.or(isFalse(x), isFalse(y)) : graph.and(isFalse(x), isFalse(y));
      push(holds, graph.or(holds, fails));
    }
  }

  private void choose() {
    Node.Owned owned = new Node.Owned(ownsThen.pop(), isOwn(stack.getFirst()));
    graph.leave();
    Operand otherwise = stack.pop();
    Operand then = stack.pop();
    Operand condition = stack.pop();
    Node known =
        graph.and(condition.known, graph.either(condition.node, then.known, otherwise.known));
    push(
        then.node.isNumber()
            ? graph.select(condition.node, then.node, otherwise.node, known, owned)
            : graph.and(known, graph.either(condition.node, then.node, otherwise.node)),
        known);
  }

  /** Takes the value of the present branch. */
  private boolean isOwn(Operand branch) {
    return branch.node.isNumber() && branch.node.when() == graph.and(graph.reached(), branch.known);
  }

  private void coalesce() {
    boolean ownsDefault = isOwn(stack.getFirst());
    graph.leave();
    Operand otherwise = stack.pop();
    Operand x = stack.pop();
    Node known = graph.or(x.known, otherwise.known);
    Node.Owned owned = new Node.Owned(isOwn(x), ownsDefault);
    push(graph.select(x.known, x.node, otherwise.node, known, owned), known);
  }

  private Node isFalse(Operand condition) {
    return graph.and(condition.known, graph.not(condition.node));
  }

  private void push(Node node, Node known) {
    stack.push(new Operand(node, known));
  }
}
