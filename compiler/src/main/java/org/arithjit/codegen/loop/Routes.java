package org.arithjit.codegen.loop;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.arithjit.codegen.Partition;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.jspecify.annotations.Nullable;

/**
 * A plan cut into stages, and the lane that each value takes into, between and out of them. Spare
 * lanes come after the layout's, and a {@link RowList} or the plan itself has the first.
 */
final class Routes {
  private final Layout layout;
  private final Partition<Op> partition;

  /** For each lane that the stages do not touch themselves, the spare that stands in. */
  private final Map<Integer, Integer> standIns = new HashMap<>();

  /** For each store of a mask that another lane has had, that lane. */
  private final Map<Op, Integer> repeats = new LinkedHashMap<>();

  private final @Nullable RowList list;
  private final int firstSlot;

  /** Whether floats pass through spares of their own, after the others, and not as their bits. */
  private final boolean floatsApart;

  /**
   * Cuts wherever the costs since the last cut would pass the budget.
   *
   * @param list what the plan writes or takes, if it is one of two passes
   */
  Routes(Plan plan, Partition.Costs<Op> costs, @Nullable RowList list) {
    this(plan, List.of(new Partition.Group<>(plan.ops(), costs)), list, false);
  }

  private Routes(
      Plan plan, List<Partition.Group<Op>> groups, @Nullable RowList list, boolean floatsApart) {
    this.layout = plan.layout();
    if (list == null) {
      findRepeatedMasks(plan);
    }
    this.partition =
        new Partition<>(groups.stream().map(this::withoutRepeats).toList(), Op::isLeaf, Op::inputs);
    this.floatsApart = floatsApart;
    this.list = list;
    int free = list == null ? layout.lanes() : listLane() + 1;
    for (Op op : plan.ops()) {
      free = hasOwnLane(op) ? Math.max(free, op.index() + 1) : free;
    }
    this.firstSlot = free;
  }

  /** Also cuts between groups of the plan's ops. Only lanes of floats may be rerouted. */
  static Routes withFloatSpares(Plan plan, List<Partition.Group<Op>> groups) {
    return new Routes(plan, groups, null, true);
  }

  private void findRepeatedMasks(Plan plan) {
    Map<Op, Integer> lanes = new HashMap<>();
    for (Op op : plan.ops()) {
      if (op.code() == Opcode.STORE && isMask(op.index())) {
        Integer first = lanes.putIfAbsent(op.operand(0), op.index());
        if (first != null) {
          repeats.put(op, first);
        }
      }
    }
  }

  private Partition.Group<Op> withoutRepeats(Partition.Group<Op> group) {
    return new Partition.Group<>(
        group.items().stream().filter(op -> !isRepeat(op)).toList(), group.costs());
  }

  boolean isRepeat(Op op) {
    return repeats.containsKey(op);
  }

  /** Returns what must follow the stages: a filter's mask is stored once, and then copied. */
  List<Kernel> maskCopies() {
    List<Kernel> copies = new ArrayList<>();
    repeats.forEach((store, source) -> copies.add(new LaneCopy(source, store.index())));
    return copies;
  }

  List<List<Op>> stages() {
    return partition.parts();
  }

  int spares() {
    return firstFloat() - layout.lanes() + (floatsApart ? partition.slots() : 0) + standIns.size();
  }

  /** How many of the last spares hold floats. */
  int floatSpares() {
    return floatsApart ? layout.lanes() + spares() - firstFloat() : 0;
  }

  private int firstFloat() {
    return firstSlot + partition.slots();
  }

  private static boolean hasOwnLane(Op op) {
    return op.code() == Opcode.INPUT || op.code() == Opcode.STORE;
  }

  int totals() {
    return layout.totals();
  }

  /** Sends the stages to a new spare in place of a lane, and returns that spare. */
  int reroute(int lane) {
    int spare = layout.lanes() + spares();
    standIns.put(lane, spare);
    return spare;
  }

  boolean unpacksWideInputs() {
    return standIns.keySet().stream().anyMatch(this::isWideInput);
  }

  int listLane() {
    return layout.lanes();
  }

  /** Whether the stages take only the rows of a list. */
  boolean isListed() {
    return list != null && list.taken();
  }

  /** Returns the list that a stage writes or takes, or null. */
  @Nullable RowList listOf(List<Op> stage) {
    return isListed() || stage.stream().anyMatch(op -> op.code() == Opcode.PICK) ? list : null;
  }

  /** Returns the lane that an op reads, writes or is passed on through, or -1. */
  int lane(Op op) {
    if (hasOwnLane(op)) {
      return standIns.getOrDefault(op.index(), op.index());
    }
    int first = floatsApart && op.sort() == Op.Sort.DOUBLE ? firstFloat() : firstSlot;
    return partition.slot(op) < 0 ? -1 : first + partition.slot(op);
  }

  Class<?> element(int lane) {
    return floatsApart && lane >= firstFloat() ? double.class : layout.element(lane);
  }

  boolean isMask(int lane) {
    return layout.element(lane) == boolean.class;
  }

  boolean isPut(int lane) {
    return layout.isPut(lane);
  }

  boolean isWideInput(int lane) {
    return layout.isWideInput(lane);
  }

  /** Whether a block has a lane for itself: a spare, a result's upper word, or a fold's mask. */
  boolean isScratch(int lane) {
    return (Layout.isUpper(lane) && !layout.isWideInput(lane))
        || lane >= (layout.fold() == null ? layout.lanes() : Layout.value(layout.column(0)));
  }

  /** Returns the lanes that a stage reads or writes row by row. */
  int[] lanes(List<Op> stage) {
    Set<Integer> lanes = new LinkedHashSet<>();
    for (Op op : stage) {
      lanes.add(lane(op));
      op.inputs().forEach(input -> lanes.add(lane(input)));
    }
    return lanes.stream().mapToInt(lane -> lane).filter(lane -> lane >= 0).toArray();
  }
}
