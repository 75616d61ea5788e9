package org.arithjit.lowering;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Node;
import org.arithjit.analysis.Shape;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Op;
import org.arithjit.ir.Plan;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.runtime.Comparison;
import org.arithjit.runtime.Limits;
import org.arithjit.runtime.Wide;
import org.jspecify.annotations.Nullable;

/** Walks a graph and builds its plan. */
public final class Lowering {
  /** A result, and the flag that says where it is not null. */
  private record Result(Value value, Op present) {}

  private final Graph graph;
  private final Bounds bounds;
  private final PlanBuilder plan = new PlanBuilder();
  final Variables variables;
  private final Rules rules;
  private final RuleBook book;
  private final Choices choices;
  private final Room room;
  private final Branches branches;
  private final Value[] values;
  private final Op[] flags;
  private final List<Result> results = new ArrayList<>();
  private Op holds = plan.flag(true);

  private Lowering(Graph graph, Bounds bounds, Room room, Branches branches, boolean expectFloats) {
    this.graph = graph;
    this.bounds = bounds;
    Limits limits = graph.formula().limits();
    int maxBits = Math.min(bounds.tier().maxBits, limits.maxBits());
    this.rules = new Rules(plan, limits, maxBits, bounds.wholeBits(), expectFloats);
    this.variables = new Variables(graph, bounds, plan, rules);
    this.book = new RuleBook(plan, rules, limits);
    this.choices = new Choices(plan, book);
    this.room = room;
    this.branches = branches;
    this.values = new Value[graph.nodes().size()];
    this.flags = new Op[graph.nodes().size()];
  }

  /**
   * Lowers a graph, with a guard on entry that the inputs are within the bounds.
   *
   * @throws Unsupported if some node has no form on longs and doubles
   */
  public static Lowering of(Graph graph, Bounds bounds) {
    Branches branches = Branches.of(graph);
    try {
      return of(graph, bounds, branches);
    } catch (Unsupported unsupported) {
      if (branches == Branches.NONE) {
        throw unsupported;
      }
      // A constant may have a form that a choice among constants lacks, in any later step too.
      return of(graph, bounds, Branches.NONE);
    }
  }

  private static Lowering of(Graph graph, Bounds bounds, Branches branches) {
    if (bounds.tier() != Tier.LEAN) {
      return new Lowering(graph, bounds, Room.AMPLE, branches, false).lowerAll();
    }
    Room room = Room.of(graph);
    Lowering draft = new Lowering(graph, bounds, room, branches, false).lowerAll();
    Predicate<Node> isEstimate = node -> draft.value(node) instanceof Value.Estimate;
    return graph.nodes().stream().noneMatch(isEstimate)
        ? draft
        : new Lowering(graph, bounds, room.before(graph, isEstimate), branches, false).lowerAll();
  }

  /**
   * Returns the plan on single longs for any inputs, which decides the layout, or null if there is
   * none.
   *
   * @param nulls whether a result may be null; if not, the plan gives up there
   */
  public static @Nullable Plan checked(Graph graph, boolean nulls) {
    return checked(graph, Bounds.none(graph), nulls);
  }

  /** As {@link #checked(Graph, boolean)}, within bounds and on their tier. */
  public static @Nullable Plan checked(Graph graph, Bounds bounds, boolean nulls) {
    try {
      Lowering lowering = of(graph, bounds);
      return lowering.finish(nulls ? lowering.layout() : lowering.layout().withoutNulls());
    } catch (Unsupported unsupported) {
      return null;
    }
  }

  /**
   * Returns the plan to try when custom functions that were expected to return a {@code Long} did
   * not, as a host's own {@code /} may. Its types are others, and so is its layout. It is null if
   * there are no such functions, or no plan.
   */
  public static @Nullable Plan expectingFloats(Graph graph, Plan checked) {
    if (!checked.expectsLongs()) {
      return null;
    }
    try {
      Lowering lowering =
          new Lowering(graph, Bounds.none(graph), Room.AMPLE, Branches.NONE, true).lowerAll();
      return lowering.finish(lowering.layout());
    } catch (Unsupported unsupported) {
      return null;
    }
  }

  /** Returns how a node is held, or null for one that is no number or was folded away. */
  public @Nullable Value value(Node node) {
    return values[node.id()];
  }

  /** Returns the guarded inputs that are evaluated only under flags of some kind. */
  Set<Op> inputsOnlyWhere(Predicate<Op> kind) {
    Set<Op> only = new HashSet<>();
    Set<Op> elsewhere = new HashSet<>();
    for (Node node : graph.nodes()) {
      if (node.kind() == Node.Kind.VARIABLE && bounds.narrows(node.index())) {
        Node when = node.when();
        (when != null && kind.test(flag(when)) ? only : elsewhere)
            .addAll(variables.guarded(node.index()));
      }
    }
    only.removeAll(elsewhere);
    return only;
  }

  /** The narrowest layout that holds what was lowered. */
  public Layout layout() {
    List<Shape> shapes = new ArrayList<>();
    for (Result result : results) {
      shapes.add(result.present.is(true) ? result.value.shape() : result.value.shape().orNull());
    }
    return new Layout(graph.shapes(), shapes, !holds.is(true));
  }

  /**
   * Returns the plan that writes a layout, and gives up on any row that the layout cannot hold. On
   * the wide tier it adds an upper word to each result that may need one.
   *
   * @throws Unsupported if it can hold none
   */
  public Plan finish(Layout layout) {
    plan.moveTo(new PlanBuilder.Place(plan.flag(true), graph.last().id()));
    Map<Integer, Op> lanes = new TreeMap<>();
    List<Shape> shapes = new ArrayList<>();
    for (int i = 0; i < results.size(); i++) {
      Result result = results.get(i);
      Shape shape = layout.results().get(i);
      int column = layout.column(i);
      writeFlag(lanes, Layout.present(column), result.present, shape.nullable());
      shapes.add(plan.where(result.present, () -> writeValue(lanes, column, result.value, shape)));
      if (shape.isMixed()) {
        lanes.put(Layout.ownScale(column), choices.ownScale(result.value, shape));
      }
    }
    writeFlag(lanes, layout.holds(), holds, layout.filters());
    rules.floats.checkAll();
    lanes.forEach(plan::store);
    return Chains.tabulated(plan.finish(layout.withResults(shapes)));
  }

  /** Returns the shape that was written. */
  private Shape writeValue(Map<Integer, Op> lanes, int column, Value value, Shape shape) {
    if (shape.mayHoldFloats()) {
      lanes.put(Layout.value(column), choices.held(value, shape));
      return shape;
    }
    Words digits = rules.digits(value, shape);
    lanes.put(Layout.value(column), digits.low());
    if (digits.isWord()) {
      return shape.inWords(1);
    } else if (shape.scale() > Wide.MAX_DIGITS || digits.isSurelyBeyond(Wide.BITS)) {
      throw new Unsupported("a result has more digits than two longs hold");
    }
    lanes.put(Layout.upper(column), rules.integers.excess(digits));
    return shape.inWords(2);
  }

  /** A flag that the layout has no lane for must hold. */
  private void writeFlag(Map<Integer, Op> lanes, int lane, Op flag, boolean hasLane) {
    if (hasLane) {
      lanes.put(lane, plan.select(flag, plan.constant(-1), plan.constant(0)));
    } else {
      plan.require(flag);
    }
  }

  private Lowering lowerAll() {
    variables.guard();
    for (Node node : graph.nodes()) {
      if (!branches.isMerged(node)) {
        lower(node);
      }
    }
    return this;
  }

  private void lower(Node node) {
    int id = node.id();
    plan.moveTo(new PlanBuilder.Place(reached(node), id));
    switch (node.kind()) {
      case CONSTANT -> {} // lowered on use, since a folded one need not fit
      case VARIABLE -> values[id] = variables.value(node.index());
      case APPLY -> {
        List<Value> operands = new ArrayList<>(2);
        for (Node operand : node.operands()) {
          operands.add(number(operand));
        }
        values[id] = apply(node, operands);
      }
      case SELECT -> values[id] = select(node);
      case TRUTH -> flags[id] = plan.flag(node.isTrue());
      case PRESENT -> flags[id] = variables.present(node.index());
      case COMPARE ->
          flags[id] =
              choices.compare(
                  (Comparison) node.payload(), number(node.operand(0)), number(node.operand(1)));
      case AND -> flags[id] = plan.and(flag(node.operand(0)), flag(node.operand(1)));
      case OR -> flags[id] = plan.or(flag(node.operand(0)), flag(node.operand(1)));
      case NOT -> flags[id] = plan.not(flag(node.operand(0)));
      case RESULT -> {
        Op present = flag(node.operand(1));
        Value value = plan.where(present, () -> choices.withoutEstimate(number(node.operand(0))));
        if (value.mayBeDyadic()) {
          throw DyadicRules.unscaled();
        }
        results.add(new Result(value, present));
      }
      case OUTCOME -> holds = flag(node.operand(0));
    }
  }

  Value apply(Node node, List<Value> operands) {
    return choices.apply(node.operation(), operands, room.bits(node));
  }

  private Value select(Node node) {
    Branches.Cascade chain = branches.chain(node);
    if (chain != null) {
      return new Merging(this, plan, choices).lower(chain);
    }
    Value then = number(node.operand(1));
    Value otherwise = number(node.operand(2));
    Value choice = choices.select(flag(node.operand(0)), then, otherwise);
    Node.Owned owned = (Node.Owned) node.payload();
    if (owned.then()) {
      choices.handOver(then, reached(node.operand(1)), choice);
    }
    if (owned.otherwise()) {
      choices.handOver(otherwise, reached(node.operand(2)), choice);
    }
    return choice;
  }

  /** Returns where a node is evaluated. */
  Op reached(Node node) {
    Node when = node.when();
    return when == null ? plan.flag(true) : flag(when);
  }

  Op flag(Node node) {
    return flags[node.id()];
  }

  Value number(Node node) {
    return node.kind() == Node.Kind.CONSTANT
        ? book.constant((Number) node.payload())
        : values[node.id()];
  }
}
