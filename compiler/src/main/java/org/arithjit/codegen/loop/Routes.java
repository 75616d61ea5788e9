package org.arithjit.codegen.loop;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.arithjit.codegen.Partition;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.jspecify.annotations.Nullable;

/**
 * A plan cut into stages, and the lane that each value takes into, between and out of them. Spare
 * {@code long} lanes come after the layout's.
 */
final class Routes {
  private final Layout layout;
  private final Partition<Op> partition;

  /** For each lane that the stages do not touch themselves, the spare that stands in. */
  private final Map<Integer, Integer> standIns = new HashMap<>();

  private @Nullable RowList list;
  private boolean listed;

  /** Cuts wherever the costs since the last cut would pass the budget. */
  Routes(Layout layout, List<Op> ops, Partition.Costs<Op> costs) {
    this.layout = layout;
    this.partition = new Partition<>(ops, Routes::isLeaf, Op::inputs, costs);
  }

  static boolean isLeaf(Op op) {
    return op.isConstant() || op.code() == Opcode.INPUT;
  }

  List<List<Op>> stages() {
    return partition.parts();
  }

  int spares() {
    return partition.slots() + standIns.size();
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

  /** Makes these the stages that write a list, or those that take only its rows. */
  void use(RowList rows, boolean takes) {
    list = rows;
    listed = takes;
  }

  RowList list() {
    return Objects.requireNonNull(list);
  }

  boolean isListed() {
    return listed;
  }

  /** Returns the lane that an op reads, writes or is passed on through, or -1. */
  int lane(Op op) {
    if (op.code() == Opcode.INPUT || op.code() == Opcode.STORE) {
      return standIns.getOrDefault(op.index(), op.index());
    }
    return partition.slot(op) < 0 ? -1 : layout.lanes() + partition.slot(op);
  }

  Class<?> element(int lane) {
    return layout.element(lane);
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
    if (listed || stage.stream().anyMatch(op -> op.code() == Opcode.PICK)) {
      lanes.add(list().lane());
    }
    return lanes.stream().mapToInt(lane -> lane).filter(lane -> lane >= 0).toArray();
  }
}
