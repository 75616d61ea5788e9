package org.arithjit.codegen.loop;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.arithjit.ir.Fold;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.ir.Range;

/**
 * A plain loop's ops, less the guards that are better tested a lane at a time, after it. That pays
 * only in a loop that C2 then vectorizes. Before it, they would have to wait for memory.
 */
record Hoisting(List<Op> inLoop, List<Op> after, boolean vectorizable) {
  /** C2 does not unroll, and so does not vectorize, a loop of many more ops. */
  private static final int MAX_OPS = 24;

  /**
   * For more inputs than these, one reduction in the loop beats a pass for each that is no copy.
   */
  private static final int MAX_PASSES = 2;

  static Hoisting of(Plan plan) {
    Hoisting split = new Hoisting(new ArrayList<>(), new ArrayList<>(), true);
    Map<Op, Integer> floatLanes = floatLanes(plan);
    boolean unpacked = Unpacking.coversInputs(plan);
    long inputs = plan.ops().stream().filter(op -> op.code() == Opcode.INPUT).count();
    for (Op op : plan.ops()) {
      boolean later =
          op.code() == Opcode.REQUIRE_RANGE
              ? inputs <= MAX_PASSES || unpacked
              : op.code() == Opcode.REQUIRE_FINITE && floatLanes.containsKey(op.operand(0));
      (later ? split.after : split.inLoop).add(op);
    }
    List<Op> work = split.inLoop.stream().filter(Hoisting::isWork).toList();
    boolean pays =
        work.size() <= MAX_OPS
            && work.stream().allMatch(op -> isVectorizable(op, plan.layout(), unpacked));
    return pays ? split : new Hoisting(plan.ops(), List.of(), false);
  }

  /** Returns the passes that stand for the guards, on the lanes that the loop reads. */
  List<Kernel> passes(Plan plan, Routes routes) {
    Map<Op, Integer> floatLanes = floatLanes(plan);
    List<Kernel> passes = new ArrayList<>();
    for (Op guard : after) {
      for (Op x : guard.operands()) {
        passes.add(
            guard.payload() instanceof Range range
                ? new LaneGuard.Within(routes.lane(x), range)
                : new LaneGuard.Finite(Objects.requireNonNull(floatLanes.get(x))));
      }
    }
    return passes;
  }

  private static boolean isWork(Op op) {
    return !(op.code() == Opcode.FOLD ? op.operand(0) : op).isConstant();
  }

  /** Whether C2 on JDK 17 has a vector form of an op. */
  private static boolean isVectorizable(Op op, Layout layout, boolean unpacked) {
    return switch (op.code()) {
      // An upper word does not lie as the other lanes do, unless all are in spares.
      case INPUT, STORE ->
          (unpacked || !Layout.isUpper(op.index()))
              && (layout.element(op.index()) == long.class
                  || layout.element(op.index()) == double.class);
      case FOLD -> ((Fold.Slot) op.payload()).combine() == Opcode.ADD;
      case ADD,
          SUBTRACT,
          MULTIPLY,
          MIN,
          MAX,
          AND,
          OR,
          XOR,
          SHIFT_RIGHT,
          ABS,
          SQRT,
          FLOOR,
          REQUIRE_RANGE ->
          !op.isChecked();
      default -> op.code() == Opcode.DIVIDE && op.sort() == Op.Sort.DOUBLE;
    };
  }

  /**
   * Returns the lane of each float that is read, or stored as it is or plus zero. A fold gets none,
   * since its totals would include the rows after one that fails.
   */
  private static Map<Op, Integer> floatLanes(Plan plan) {
    Map<Op, Integer> lanes = new HashMap<>();
    for (Op op : plan.layout().fold() == null ? plan.ops() : List.<Op>of()) {
      if (op.code() == Opcode.INPUT && op.sort() == Op.Sort.DOUBLE) {
        lanes.put(op, op.index());
      } else if (op.code() == Opcode.STORE && op.operand(0).sort() == Op.Sort.DOUBLE) {
        Op value = op.operand(0);
        boolean plusZero = value.code() == Opcode.ADD && value.operand(1).payload().equals(0.0);
        lanes.put(value, op.index());
        lanes.put(plusZero ? value.operand(0) : value, op.index());
      }
    }
    return lanes;
  }
}
