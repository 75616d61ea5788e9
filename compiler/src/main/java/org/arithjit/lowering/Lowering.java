package org.arithjit.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Node;
import org.arithjit.analysis.Shape;
import org.arithjit.ir.Lanes;
import org.arithjit.ir.Op;
import org.arithjit.ir.Op.Sort;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.ir.Range;
import org.arithjit.lowering.Value.Exact;
import org.arithjit.runtime.Comparison;
import org.arithjit.runtime.Scaled;
import org.jspecify.annotations.Nullable;

/** Walks a graph and builds its plan. */
public final class Lowering {
  private final Graph graph;
  private final Bounds bounds;
  private final PlanBuilder plan = new PlanBuilder();
  private final Rules rules;
  private final Lanes lanes;
  private final Value[] values;
  private final Op[] flags;
  private final List<Plan.Result> results = new ArrayList<>();
  private Op holds = plan.constant(-1);

  private Lowering(Graph graph, Bounds bounds, boolean expectFloats) {
    this.graph = graph;
    this.bounds = bounds;
    this.rules = new Rules(plan, graph.formula().limits(), bounds.wholeBits(), expectFloats);
    this.lanes = new Lanes(graph.shapes().size(), graph.formula().results());
    this.values = new Value[graph.nodes().size()];
    this.flags = new Op[graph.nodes().size()];
  }

  /**
   * Lowers a graph, with a guard on entry that the inputs are within the bounds.
   *
   * @throws Unsupported if some node has no form on longs and doubles
   */
  public static Lowering of(Graph graph, Bounds bounds) {
    return new Lowering(graph, bounds, false).lowerAll();
  }

  /**
   * Returns the plan to try when custom functions that were expected to return a {@code Long} did
   * not, as a host's own {@code /} may. It is null if there are none such, or no plan.
   */
  public static @Nullable Plan expectingFloats(Graph graph, Plan checked) {
    try {
      return checked.expectsLongs()
          ? new Lowering(graph, Bounds.none(graph), true).lowerAll().finish()
          : null;
    } catch (Unsupported unsupported) {
      return null;
    }
  }

  private Lowering lowerAll() {
    guardInputs();
    for (Node node : graph.nodes()) {
      lower(node);
    }
    return this;
  }

  /** Returns the plan for any inputs, or null if there is none. */
  public static @Nullable Plan checked(Graph graph) {
    try {
      return of(graph, Bounds.none(graph)).finish();
    } catch (Unsupported unsupported) {
      return null;
    }
  }

  /** Returns how a node is held, or null for one that is no number or was folded away. */
  public @Nullable Value value(Node node) {
    return values[node.id()];
  }

  public Plan finish() {
    rules.floats.checkAll();
    for (int i = 0; i < results.size(); i++) {
      int column = lanes.column(i);
      plan.store(Lanes.value(column), results.get(i).value());
      storeIfVarying(Lanes.ownScale(column), results.get(i).ownScale());
      storeIfVarying(Lanes.present(column), results.get(i).present());
    }
    storeIfVarying(lanes.holds(), holds);
    return new Plan(plan.finish(), lanes, results, holds);
  }

  /** x is within ±2^n exactly when the wrapped x + 2^n has no bit above n, so one OR tests many. */
  private void guardInputs() {
    Map<Integer, Op> byWidth = new TreeMap<>();
    for (Node node : graph.nodes()) {
      if (node.kind() == Node.Kind.VARIABLE && bounds.narrows(node.index())) {
        int bits = bounds.bits(node.index());
        // Not through add(), which would trust the very range that is being tested.
        Op biased =
            plan.pure(
                Opcode.ADD, Sort.LONG, bounds, input(node.index()), plan.constant(1L << bits));
        byWidth.merge(bits, biased, plan::or);
      }
    }
    byWidth.forEach((bits, biased) -> plan.requireBelow(biased, bits + 1));
  }

  private void lower(Node node) {
    Node when = node.when();
    plan.when(when == null ? plan.flag(true) : flag(when));
    plan.origin(node.id());
    int id = node.id();
    switch (node.kind()) {
      case CONSTANT -> {} // lowered on use, since a folded one need not fit
      case VARIABLE -> values[id] = variable(node.index());
      case APPLY -> {
        List<Value> operands = new ArrayList<>(2);
        for (Node operand : node.operands()) {
          operands.add(number(operand));
        }
        values[id] = rules.apply(node.operation(), operands);
      }
      case SELECT ->
          values[id] =
              rules.select(flag(node.operand(0)), number(node.operand(1)), number(node.operand(2)));
      case TRUTH -> flags[id] = plan.flag(node.isTrue());
      case PRESENT -> flags[id] = present(node.index());
      case COMPARE ->
          flags[id] =
              rules.compare(
                  (Comparison) node.payload(), number(node.operand(0)), number(node.operand(1)));
      case AND -> flags[id] = plan.and(flag(node.operand(0)), flag(node.operand(1)));
      case OR -> flags[id] = plan.or(flag(node.operand(0)), flag(node.operand(1)));
      case NOT -> flags[id] = plan.not(flag(node.operand(0)));
      case RESULT -> results.add(result(number(node.operand(0)), flag(node.operand(1))));
      case OUTCOME -> holds = mask(flag(node.operand(0)));
    }
  }

  private Value variable(int index) {
    Shape shape = graph.shapes().get(index);
    return switch (shape.form()) {
      case INT, LONG, BIG_INTEGER -> rules.exacts.integer(input(index));
      case SCALED -> rules.exacts.decimal(input(index), shape.scale());
      case MIXED -> {
        Range scales = new Range(Scaled.INTEGER, shape.scale());
        Op ownScale = plan.input(Lanes.ownScale(index), Sort.LONG, scales);
        yield rules.exacts.exact(input(index), shape.scale(), ownScale);
      }
      case DOUBLE ->
          rules.real(
              rules.floats.mustBeFinite(plan.input(Lanes.value(index), Sort.DOUBLE, Range.FULL)));
      case BIG_DECIMAL, ANY ->
          throw new Unsupported(
              "the scale or domain of "
                  + graph.formula().variables().get(index)
                  + " is known only once there is a value");
    };
  }

  /** An input that is not nullable reaches a plan only if it has a value. */
  private Op present(int index) {
    if (!graph.shapes().get(index).nullable()) {
      return plan.flag(true);
    }
    Op lane = plan.input(Lanes.present(index), Sort.LONG, new Range(-1, 0));
    return plan.less(lane, plan.constant(0));
  }

  private Op input(int index) {
    return plan.input(Lanes.value(index), Sort.LONG, Range.ofBits(bounds.bits(index)));
  }

  private Plan.Result result(Value value, Op present) {
    if (value instanceof Exact exact) {
      return new Plan.Result(exact.unscaled(), exact.scale(), exact.ownScale(), mask(present));
    }
    plan.when(present);
    Op real = rules.floats.canonical(rules.strict(value));
    return new Plan.Result(real, 0, plan.constant(0), mask(present));
  }

  private void storeIfVarying(int lane, Op value) {
    if (!value.isConstant()) {
      plan.store(lane, value);
    }
  }

  private Op mask(Op flag) {
    return plan.select(flag, plan.constant(-1), plan.constant(0));
  }

  private Op flag(Node node) {
    return flags[node.id()];
  }

  private Value number(Node node) {
    if (node.kind() != Node.Kind.CONSTANT) {
      return values[node.id()];
    }
    return node.payload() instanceof Double real
        ? rules.real(plan.real(real))
        : rules.exacts.constant((Number) node.payload());
  }
}
