package org.arithjit.codegen.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.arithjit.codegen.Blueprint;
import org.arithjit.codegen.scalar.Parts;
import org.arithjit.codegen.scalar.RowCode;
import org.arithjit.ir.Fold;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.lowering.LoopLowering;
import org.jspecify.annotations.Nullable;

/**
 * Takes each row through a scalar plan's {@link Parts}. It reads and writes only spare lanes, so a
 * plain loop before it brings the inputs, and one after it delivers the results.
 */
final class RowByRow extends Kernel {
  private final Plan scalar;
  private final Parts parts;
  private final List<Op> inputs;
  private final List<Op> stores;

  /** The lanes of the results and then of the inputs, which have a spare each in that order. */
  private final int[] lanes;

  private final int firstSpare;
  private volatile @Nullable RowCode generated;

  RowByRow(Plan scalar, Parts parts) {
    this.scalar = scalar;
    this.parts = parts;
    this.inputs = scalar.ops().stream().filter(op -> op.code() == Opcode.INPUT).toList();
    this.stores = scalar.ops().stream().filter(op -> op.code() == Opcode.STORE).toList();
    this.lanes = Stream.concat(stores.stream(), inputs.stream()).mapToInt(Op::index).toArray();
    this.firstSpare = scalar.layout().lanes();
  }

  Plan before() {
    PlanBuilder plan = new PlanBuilder();
    List<Op> copies = new ArrayList<>();
    for (Op input : inputs) {
      int spare = firstSpare + stores.size() + copies.size();
      copies.add(plan.pure(Opcode.STORE, Op.Sort.NONE, spare, input));
    }
    return new Plan(copies, scalar.layout());
  }

  Plan after(@Nullable Fold fold) {
    PlanBuilder plan = new PlanBuilder();
    for (int i = 0; i < stores.size(); i++) {
      Op value = stores.get(i).operand(0);
      plan.store(lanes[i], plan.input(firstSpare + i, value.sort(), value.range()));
    }
    return LoopLowering.keepingBranches(plan.finish(scalar.layout()), fold);
  }

  @Override
  public int run(Object[] arrays, int[] offsets, int from, int to) {
    RowCode known = generated;
    RowCode code = known != null ? known : generate();
    long[] frame = code.newFrame();
    int results = stores.size();
    for (int row = from; row < to; row++) {
      for (int i = results; i < lanes.length; i++) {
        frame[lanes[i]] = ((long[]) arrays[firstSpare + i])[row];
      }
      if (!code.run(frame)) {
        return row;
      }
      for (int i = 0; i < results; i++) {
        ((long[]) arrays[firstSpare + i])[row] = frame[lanes[i]];
      }
    }
    return to;
  }

  @Override
  Stream<Blueprint> blueprints() {
    return parts.blueprints().stream();
  }

  private synchronized RowCode generate() {
    RowCode code = generated;
    if (code == null) {
      code = parts.generate();
      generated = code;
    }
    return code;
  }
}
