package org.arithjit.lowering;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.ir.PlanBuilder;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a plain loop that is float arithmetic alone, such as the division and the rounding
 * in {@code round(Amount / Count, 2)}. C2 vectorizes that if it has loops of its own, so all else
 * is done before it or after it.
 */
public final class FloatPhase {
  /** A plan, with the ops before the phase, within it and after it. */
  public record Ordered(Plan plan, List<Op> before, List<Op> floats, List<Op> after) {}

  private enum When {
    BEFORE,
    WITHIN,
    AFTER
  }

  /** Every few dozen steps are a loop for HotSpot to compile. */
  private static final int MAX_STEPS = 400;

  // In the units of LoopCost: the divider's time, which other steps can share; a sign by floors;
  // a value that passes from loop to loop; the turns of the loops themselves.
  private static final int DIVISION = 10;
  private static final int SIGN = 6;
  private static final int CROSSING = 2;
  private static final int TURNS = 2;

  /** Four rows at a time, less what passes between its loops. */
  private static final int GAIN = 3;

  private final Plan loop;
  private final Set<Op> floats;
  private final Set<Op> before = new HashSet<>();
  private final int cost;

  private FloatPhase(Plan loop, Set<Op> floats) {
    this.loop = loop;
    this.floats = floats;
    findBefore();
    this.cost = inPhases();
  }

  /** Returns the phase that saves a loop most time, or null if none saves any. */
  public static @Nullable FloatPhase of(Plan loop) {
    // A call takes far longer than the phase saves, and must not pass the guards before it.
    if (loop.ops().stream().anyMatch(op -> op.code() == Opcode.CALL)) {
      return null;
    }
    int inOne = Math.max(LoopCost.of(loop, true), dividing(loop.ops()));
    return stretches(loop).stream()
        .filter(steps -> steps.size() <= MAX_STEPS)
        .max(Comparator.comparingInt(steps -> steps.size() + dividing(steps)))
        .map(steps -> new FloatPhase(loop, new HashSet<>(steps)))
        .filter(phase -> phase.cost < inOne)
        .orElse(null);
  }

  /** What a row of the whole loop then costs. */
  int cost() {
    return cost;
  }

  /**
   * Groups the float steps by how often the longest way to them leaves float arithmetic. No way
   * from one step of a group to another can then leave it.
   */
  private static List<List<Op>> stretches(Plan loop) {
    Map<Op, Integer> exits = new HashMap<>();
    Map<Integer, List<Op>> groups = new TreeMap<>();
    for (Op op : loop.ops()) {
      int most = 0;
      for (Op x : op.operands()) {
        most = Math.max(most, exits.getOrDefault(x, 0) + (isStep(x) && !isStep(op) ? 1 : 0));
      }
      exits.put(op, most);
      if (isStep(op)) {
        groups.computeIfAbsent(most, unused -> new ArrayList<>()).add(op);
      }
    }
    return List.copyOf(groups.values());
  }

  private static boolean isStep(Op op) {
    return switch (op.code()) {
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, MIN, MAX, ABS, SQRT, FLOOR, COPY_SIGN ->
          op.sort() == Op.Sort.DOUBLE;
      default -> false;
    };
  }

  /** It takes what the phase reads, and every check that it can, since other ops rely on those. */
  private void findBefore() {
    Set<Op> later = new HashSet<>(floats);
    for (Op op : loop.ops()) {
      if (op.isOutput() || op.operands().stream().anyMatch(later::contains)) {
        later.add(op);
      }
    }
    Set<Op> read = new HashSet<>();
    for (int i = loop.ops().size() - 1; i >= 0; i--) {
      Op op = loop.ops().get(i);
      if (!later.contains(op) && (op.hasEffect() || op.isLeaf() || read.contains(op))) {
        before.add(op);
      }
      if (before.contains(op) || floats.contains(op)) {
        read.addAll(op.operands());
      }
    }
  }

  private When when(Op op) {
    return before.contains(op) ? When.BEFORE : floats.contains(op) ? When.WITHIN : When.AFTER;
  }

  /** A column is read where it lies, unless the phase needs a copy. */
  private int inPhases() {
    Set<Op> passed = new HashSet<>();
    int scalar = 0;
    int vector = 0;
    for (Op op : loop.ops()) {
      for (Op x : op.operands()) {
        if (when(x) != when(op) && !x.isConstant() && (!x.isLeaf() || floats.contains(op))) {
          passed.add(x);
        }
      }
      scalar += floats.contains(op) ? 0 : LoopCost.of(op, true);
      vector += !floats.contains(op) ? 0 : op.code() == Opcode.COPY_SIGN ? SIGN : 1;
    }
    int dividing = dividing(floats);
    return Math.max(scalar, dividing(loop.ops()) - dividing)
        + Math.max(vector, dividing) / GAIN
        + CROSSING * passed.size()
        + TURNS;
  }

  private static int dividing(Collection<Op> ops) {
    int divisions = 0;
    for (Op op : ops) {
      // A root keeps the divider twice as long.
      divisions += op.code() == Opcode.SQRT ? 2 : isStep(op) && op.code() == Opcode.DIVIDE ? 1 : 0;
    }
    return DIVISION * divisions;
  }

  /** Puts the ops in order. Those of the phase then all have a vector form in C2. */
  public Ordered ordered() {
    PlanBuilder plan = new PlanBuilder();
    Map<Op, Op> copies = new HashMap<>();
    UnaryOperator<Op> copied = op -> Objects.requireNonNull(copies.get(op));
    in(When.BEFORE).forEach(op -> copies.put(op, plan.copy(op, copied)));
    int from = plan.size();
    in(When.WITHIN).forEach(op -> copies.put(op, step(plan, op, copied)));
    // A sum is not finite if any term is not, so one guard does for all.
    Optional<Op> guarded =
        in(When.AFTER).stream()
            .filter(this::isGuard)
            .map(op -> copied.apply(op.operand(0)))
            .reduce(plan::add);
    int to = plan.size();
    guarded.ifPresent(sum -> plan.guard(Opcode.REQUIRE_FINITE, sum));
    in(When.AFTER).stream()
        .filter(op -> !isGuard(op))
        .forEach(op -> copies.put(op, plan.copy(op, copied)));
    Plan whole = plan.finish(loop.layout());
    return new Ordered(
        whole, between(whole, 0, from), between(whole, from, to), between(whole, to, plan.size()));
  }

  private List<Op> in(When when) {
    return loop.ops().stream().filter(op -> when(op) == when).toList();
  }

  private boolean isGuard(Op op) {
    return op.code() == Opcode.REQUIRE_FINITE && floats.contains(op.operand(0));
  }

  private static Op step(PlanBuilder plan, Op op, UnaryOperator<Op> copied) {
    return op.code() == Opcode.COPY_SIGN
        ? Weights.copySign(plan, copied.apply(op.operand(0)), copied.apply(op.operand(1)))
        : plan.copy(op, copied);
  }

  private static List<Op> between(Plan plan, int from, int to) {
    return plan.ops().stream().filter(op -> from <= op.id() && op.id() < to).toList();
  }
}
