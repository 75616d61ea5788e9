package org.arithjit.lowering;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.arithjit.analysis.Shape;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Op;
import org.arithjit.ir.Op.Sort;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.ir.PlanBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a plan on floats into float arithmetic alone, since C2 vectorizes no choice and no step
 * between a float and its bits. A flag becomes a weight of 1 or 0, and a choice a weighted sum. The
 * plan then gives up where either branch is not finite.
 */
public final class Weights {
  /** Twice this brings any float below 1, and once leaves a float from 2^-400 up normal. */
  private static final double SHRINK = 0x1p-600;

  /** Any other float is at least 2^-400 away from a constant of this size or more. */
  private static final double COARSE = 0x1p-300;

  /** More than C2 vectorizes, and few enough to recurse along. */
  private static final int MAX_OPS = 100;

  private final PlanBuilder plan = new PlanBuilder();
  private final Map<Op, Op> rewritten = new HashMap<>();
  private final Map<Integer, Op> stored = new TreeMap<>();
  private final Set<Op> unchecked = new LinkedHashSet<>();

  private Weights() {}

  /** Returns the plan in floats alone, or null if it is long or has no such form. */
  public static @Nullable Plan lower(Plan scalar) {
    return lower(scalar.ops(), Map.of(), scalar.layout());
  }

  /**
   * As {@link #lower(Plan)}, for the terms of sums. A row with no term gets 0, and nothing says
   * which terms are integers.
   */
  public static @Nullable Plan terms(Plan scalar) {
    Layout layout = scalar.layout();
    Map<Integer, Op> counted = new TreeMap<>();
    for (int result = 0; result < layout.results().size(); result++) {
      Shape shape = layout.results().get(result);
      int column = layout.column(result);
      Op mask = shape.nullable() ? scalar.stored(Layout.present(column)) : null;
      if (!shape.isHeldAsDouble() || (mask != null && !isMaskOfFlag(mask))) {
        return null;
      } else if (mask != null) {
        counted.put(Layout.value(column), mask.operand(0));
      }
    }
    List<Op> ops = scalar.ops().stream().filter(op -> !describesResult(op)).toList();
    List<Shape> terms = Collections.nCopies(layout.results().size(), Shape.DOUBLE);
    return lower(ops, counted, new Layout(layout.inputs(), terms, false));
  }

  private static boolean isMaskOfFlag(Op mask) {
    return mask.code() == Opcode.SELECT && mask.operand(1).is(-1) && mask.operand(2).is(0);
  }

  /** Masks and own scales are chosen among constants. Any other reader of those is not taken. */
  private static boolean describesResult(Op op) {
    return op.code() == Opcode.STORE
        ? op.operand(0).sort() == Sort.LONG
        : op.sort() == Sort.LONG && (op.isConstant() || op.code() == Opcode.SELECT);
  }

  /** Rewrites ops. {@code counted} has, by lane, the flag without which a stored value is 0. */
  private static @Nullable Plan lower(List<Op> ops, Map<Integer, Op> counted, Layout layout) {
    boolean weighs = !counted.isEmpty() || ops.stream().anyMatch(Weights::isWeighted);
    if (ops.size() > MAX_OPS
        || !ops.stream().allMatch(Weights::takes)
        || (weighs && ops.stream().anyMatch(Weights::isPartial))) {
      return null;
    }
    Weights weights = new Weights();
    ops.forEach(weights::take);
    counted.forEach(
        (lane, flag) -> weights.stored.merge(lane, weights.lane(flag), weights.plan::multiply));
    weights.checkAll();
    weights.stored.forEach(weights.plan::store);
    return weights.plan.finish(layout);
  }

  private static boolean takes(Op op) {
    return switch (op.code()) {
      case CONSTANT, AND, OR, XOR -> op.sort() != Sort.LONG && op.sort() != Sort.OBJECT;
      case LESS, STORE, REQUIRE_FINITE -> op.operand(0).sort() == Sort.DOUBLE;
      case INPUT, ADD, SUBTRACT, MULTIPLY, DIVIDE, ABS, SQRT, FLOOR, COPY_SIGN, SELECT ->
          op.sort() == Sort.DOUBLE;
      default -> false;
    };
  }

  private static boolean isWeighted(Op op) {
    return op.code() == Opcode.SELECT && extreme(op) == null;
  }

  private static @Nullable Opcode extreme(Op select) {
    return Op.extreme(select.operand(0), select.operand(1), select.operand(2));
  }

  /** A condition is often there to keep rows from such an op, and they would all give up. */
  private static boolean isPartial(Op op) {
    return op.code() == Opcode.SQRT || (op.code() == Opcode.DIVIDE && !op.operand(1).isConstant());
  }

  private void take(Op op) {
    Op[] x = op.operands().stream().map(this::lane).toArray(Op[]::new);
    switch (op.code()) {
      case STORE -> stored.put(op.index(), x[0]);
      case REQUIRE_FINITE -> unchecked.add(x[0]);
      default -> rewritten.put(op, value(op, x));
    }
  }

  private Op value(Op op, Op[] x) {
    return switch (op.code()) {
      case CONSTANT -> plan.real(op.payload() instanceof Double real ? real : op.is(true) ? 1 : 0);
      case INPUT -> plan.input(op.index(), op.sort(), op.range());
      case LESS ->
          plan.abs(step(plan, plan.subtract(x[0], x[1]), isCoarse(x[0]) || isCoarse(x[1])));
      case COPY_SIGN -> copySign(plan, x[0], x[1]);
      case AND -> plan.multiply(x[0], x[1]);
      case OR -> not(plan.multiply(not(x[0]), not(x[1])));
      case XOR -> op.operand(1).is(true) ? not(x[0]) : plan.abs(plan.subtract(x[0], x[1]));
      case SELECT -> select(op, x[0], x[1], x[2]);
      default -> plan.pure(op.code(), op.sort(), op.payload(), x);
    };
  }

  /**
   * A floor keeps a negative float negative and any other not, and so does shrinking what cannot
   * underflow. In the end only -1 and 0 are left, unless the float was not finite.
   */
  private static Op step(PlanBuilder plan, Op x, boolean coarse) {
    Op shrunk = coarse ? x : floor(plan, x);
    for (int i = 0; i < 2; i++) {
      shrunk = floor(plan, plan.multiply(shrunk, plan.real(SHRINK)));
    }
    return shrunk;
  }

  /** Returns it by floors. It is not finite if the sign is not. */
  static Op copySign(PlanBuilder plan, Op magnitude, Op sign) {
    Op half = plan.add(step(plan, sign, false), plan.real(0.5));
    return magnitude.isConstant() && magnitude.payload().equals(0.5)
        ? half
        : plan.multiply(plan.abs(magnitude), plan.add(half, half));
  }

  private static boolean isCoarse(Op x) {
    return x.isConstant() && Math.abs((Double) x.payload()) >= COARSE;
  }

  private Op select(Op op, Op weight, Op then, Op otherwise) {
    Opcode extreme = extreme(op);
    if (extreme != null) {
      return plan.pure(extreme, Sort.DOUBLE, extreme, then, otherwise);
    }
    Op first = plan.multiply(weight, then);
    Op second = plan.multiply(not(weight), otherwise);
    Op chosen = isZero(otherwise) ? first : isZero(then) ? second : plan.add(first, second);
    unchecked.add(chosen);
    return chosen;
  }

  /** Guards each value that owes a check, unless it would spoil another that does. */
  private void checkAll() {
    // A result is checked at no cost, and so are the choices that it sums.
    stored.values().stream().filter(value -> !value.isConstant()).forEach(unchecked::add);
    Set<Op> covered = new HashSet<>();
    unchecked.forEach(value -> cover(value, covered));
    unchecked.removeAll(covered);
    unchecked.forEach(value -> plan.guard(Opcode.REQUIRE_FINITE, value));
  }

  private static void cover(Op value, Set<Op> covered) {
    List<Op> spoilers =
        switch (value.code()) {
          case MIN, MAX -> List.of();
          case DIVIDE -> List.of(value.operand(0));
          default -> value.operands();
        };
    spoilers.stream().filter(covered::add).forEach(spoiler -> cover(spoiler, covered));
  }

  private static boolean isZero(Op x) {
    return x.isConstant() && x.payload().equals(0.0);
  }

  private Op not(Op weight) {
    boolean negated = weight.code() == Opcode.SUBTRACT;
    return negated ? weight.operand(1) : plan.subtract(plan.real(1), weight);
  }

  private static Op floor(PlanBuilder plan, Op x) {
    return plan.unary(Opcode.FLOOR, Sort.DOUBLE, x);
  }

  private Op lane(Op scalar) {
    return Objects.requireNonNull(rewritten.get(scalar));
  }
}
