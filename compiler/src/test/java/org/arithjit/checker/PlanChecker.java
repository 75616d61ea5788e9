package org.arithjit.checker;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arithjit.analysis.Shape;
import org.arithjit.ir.Fold;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Lookup;
import org.arithjit.ir.Op;
import org.arithjit.ir.Op.Sort;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.ir.Range;

/**
 * States what the emitters and the readers of results may assume of a plan.
 *
 * <ul>
 *   <li>Ops come after what they read, and their operands have the sorts that they take.
 *   <li>It reads only the layout's inputs and spares, and stores each of its results once, after
 *       every guard.
 *   <li>Each range follows from the ranges before it and from a check that is in the plan.
 * </ul>
 */
public final class PlanChecker {
  private static final Set<Opcode> OUTPUTS = Set.of(Opcode.STORE, Opcode.FOLD, Opcode.PICK);

  private final Layout layout;
  private final Set<Op> seen = new HashSet<>();
  private final Set<Integer> stored = new HashSet<>();
  private final Set<Integer> folded = new HashSet<>();

  /** The divisors that are guarded, each with the flag that its guard runs under. */
  private final Set<List<Op>> nonzero = new HashSet<>();

  /** For each input, the range that a guard on entry holds it to. */
  private final Map<Op, Range> guarded = new HashMap<>();

  private PlanChecker(Plan plan) {
    layout = plan.layout();
    for (Op op : plan.ops()) {
      if (op.code() == Opcode.REQUIRE_RANGE && op.when() == null) {
        Range range = (Range) op.payload();
        require(
            Long.bitCount(range.max() - range.min() + 1) == 1, op, "cannot be tested by a shift");
        op.operands().forEach(input -> guarded.put(input, range));
      }
    }
  }

  public static void check(Plan plan) {
    PlanChecker checker = new PlanChecker(plan);
    plan.ops().forEach(checker::take);
    assertEquals(checker.resultLanes(), checker.stored, "the lanes that a plan stores");
    int slots = plan.layout().fold() == null ? 0 : Fold.SLOTS * plan.layout().results().size();
    assertEquals(
        IntStream.range(0, slots).boxed().collect(Collectors.toSet()),
        checker.folded,
        "the slots that a plan folds");
  }

  private void take(Op op) {
    require(seen.containsAll(op.inputs()) && seen.add(op), op, "reads ahead");
    require(op.when() == null || op.when().sort() == Sort.FLAG, op, "has no flag to run under");
    boolean givesUp = op.isChecked() || (op.sort() == Sort.NONE && !OUTPUTS.contains(op.code()));
    require(!givesUp || (stored.isEmpty() && folded.isEmpty()), op, "gives up after a store");
    switch (op.code()) {
      case INPUT -> input(op);
      case STORE -> store(op);
      case FOLD ->
          require(
              layout.fold() != null && folded.add(((Fold.Slot) op.payload()).index()),
              op,
              "is not the layout's");
      case MIN, MAX -> require(op.operand(0).sort() == op.operand(1).sort(), op, "mixes sorts");
      case ADD,
          SUBTRACT,
          MULTIPLY,
          DIVIDE,
          REMAINDER,
          FLOOR_DIVIDE,
          FLOOR_MODULO,
          NEAREST_DIVIDE,
          AND,
          OR,
          XOR -> {
        require(op.operands().stream().allMatch(x -> x.sort() == op.sort()), op, "mixes sorts");
        if (op.sort() == Sort.LONG) {
          arithmetic(op);
        }
      }
      case LESS, EQUAL -> require(op.operand(0).sort() == op.operand(1).sort(), op, "mixes sorts");
      case SELECT -> {
        require(op.operand(0).sort() == Sort.FLAG, op, "has no flag to choose by");
        require(op.operand(1).sort() == op.operand(2).sort(), op, "mixes sorts");
      }
      case LOOKUP -> {
        long[] table = ((Lookup) op.payload()).values();
        require(Integer.bitCount(table.length) == 1, op, "has a table that no mask fits");
        require(Arrays.stream(table).allMatch(op.range()::contains), op, "has too narrow a range");
      }
      case NARROW, TO_LONG -> require(op.isChecked(), op, "has a range but no check");
      case REQUIRE_NONZERO -> nonzero.add(Arrays.asList(op.operand(0), op.when()));
      default -> {}
    }
  }

  private void input(Op op) {
    int column = Layout.columnOf(op.index());
    if (op.index() >= layout.lanes()) {
      return; // A spare, which holds the result of another plan.
    } else if (column >= layout.inputs().size()) {
      boolean masked =
          layout.fold() != null && layout.fold().masked().contains(column - layout.inputs().size());
      require(masked && op.index() == Layout.present(column), op, "reads a result");
      return;
    }
    Shape shape = layout.inputs().get(column);
    require(lanes(shape, column).contains(op.index()), op, "reads a lane that its shape lacks");
    require(op.sort() == sort(shape, op.index()), op, "has another sort than its lane");
    Range known = guarded.getOrDefault(op, natural(shape, op.index()));
    require(known.isWithin(op.range()), op, "has a range that no guard tests");
  }

  private void store(Op op) {
    require(stored.add(op.index()), op, "stores a lane twice");
    int result = Layout.columnOf(op.index()) - layout.inputs().size();
    require(result >= 0, op, "writes an input");
    require(!op.isPut() || layout.isPut(op.index()), op, "puts words into an array");
    Sort sort =
        op.index() == layout.holds() ? Sort.LONG : sort(layout.results().get(result), op.index());
    boolean floats = layout.fold() != null && layout.results().get(result).mayHoldFloats();
    require(
        op.operand(0).sort() == (floats ? Sort.DOUBLE : sort),
        op,
        "has another sort than its lane");
  }

  /** The extremes of these operations lie at the corners of their operands' ranges. */
  private void arithmetic(Op op) {
    BinaryOperator<BigInteger> operation =
        switch (op.code()) {
          case ADD -> BigInteger::add;
          case SUBTRACT -> BigInteger::subtract;
          case MULTIPLY -> BigInteger::multiply;
          default -> null;
        };
    if (op.dividesLongs() && op.operand(1).range().contains(0)) {
      require(nonzero.contains(Arrays.asList(op.operand(1), op.when())), op, "may divide by zero");
    }
    if (operation == null || op.range().equals(Range.FULL)) {
      return;
    }
    for (BigInteger x : ends(op.operand(0))) {
      for (BigInteger y : ends(op.operand(1))) {
        BigInteger corner = operation.apply(x, y);
        boolean fits = corner.bitLength() < Long.SIZE;
        require(fits || op.isChecked(), op, "has a range, but may overflow with no check");
        long end = corner.signum() < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
        require(op.range().contains(fits ? corner.longValue() : end), op, "has too narrow a range");
      }
    }
  }

  private Set<Integer> resultLanes() {
    Set<Integer> lanes = new HashSet<>();
    for (int i = 0; i < layout.results().size(); i++) {
      Shape shape = layout.results().get(i);
      if (layout.fold() == null) {
        lanes.addAll(lanes(shape, layout.column(i)));
      } else if (shape.mayHoldFloats() && layout.fold().combine() == Opcode.ADD) {
        lanes.add(Layout.value(layout.column(i)));
      } else if (shape.isWide() && layout.fold().combine() != Opcode.ADD) {
        lanes.addAll(lanes(shape.notNull(), layout.column(i)));
      }
    }
    if (layout.filters() && layout.fold() == null) {
      lanes.add(layout.holds());
    }
    return lanes;
  }

  private static List<Integer> lanes(Shape shape, int column) {
    List<Integer> lanes = new ArrayList<>(List.of(Layout.value(column)));
    if (shape.isMixed()) {
      lanes.add(Layout.ownScale(column));
    }
    if (shape.isWide()) {
      lanes.add(Layout.upper(column));
    }
    if (shape.nulls() != Shape.Nulls.UNSEEN) {
      lanes.add(Layout.present(column));
    }
    return lanes;
  }

  private static Sort sort(Shape shape, int lane) {
    boolean value = lane == Layout.value(Layout.columnOf(lane));
    return value && shape.isHeldAsDouble() ? Sort.DOUBLE : Sort.LONG;
  }

  private static Range natural(Shape shape, int lane) {
    int column = Layout.columnOf(lane);
    if (lane == Layout.value(column) || lane == Layout.upper(column)) {
      return shape.form() == Shape.Form.INT ? Range.ofBits(31) : Range.FULL;
    }
    if (lane == Layout.present(column)) {
      return new Range(-1, 0);
    }
    return new Range(shape.form() == Shape.Form.MIXED_OR_DOUBLE ? -2 : -1, shape.scale());
  }

  private static List<BigInteger> ends(Op op) {
    return List.of(BigInteger.valueOf(op.range().min()), BigInteger.valueOf(op.range().max()));
  }

  private static void require(boolean holds, Op op, String complaint) {
    if (!holds) {
      throw new AssertionError(op.code() + " op " + op.id() + " " + complaint);
    }
  }
}
