package org.arithjit.codegen.loop;

import static org.arithjit.codegen.ClassBuilder.method;

import java.util.ArrayList;
import java.util.List;
import org.arithjit.codegen.Blueprint;
import org.arithjit.codegen.ClassBuilder;
import org.arithjit.codegen.Partition;
import org.arithjit.codegen.scalar.OpEmitter;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Emits a plan as plain loops over rows. */
final class LoopEmitter {
  /** The most bytes that opening a lane and using it once can take. */
  private static final int LANE_SIZE = 44;

  private static final Type DOUBLE = Type.getType(Double.class);

  private final RowLoop loop;
  private final GeneratorAdapter code;
  private final OpEmitter ops;

  private LoopEmitter(RowLoop loop) {
    this.loop = loop;
    this.code = loop.code;
    this.ops = new OpEmitter(loop.owner, code, loop.exit(), true);
  }

  static Partition<Op> partition(Plan plan) {
    int whole = 0;
    for (Op op : plan.ops()) {
      boolean hasLane = op.code() == Opcode.INPUT || op.code() == Opcode.STORE;
      whole += OpEmitter.size(op) + (hasLane ? LANE_SIZE : 0);
    }
    // Once there is a cut, any value may need a lane.
    int perValue = whole <= ClassBuilder.METHOD_BUDGET ? 0 : LANE_SIZE;
    return new Partition<>(
        plan.ops(),
        RowLoop::isLeaf,
        Op::inputs,
        op -> OpEmitter.size(op) + perValue * (op.inputs().size() + 1),
        ClassBuilder.METHOD_BUDGET);
  }

  static List<Blueprint> generate(Plan plan, Partition<Op> partition) {
    List<Blueprint> stages = new ArrayList<>();
    for (List<Op> part : partition.parts()) {
      RowLoop loop = new RowLoop("RowLoop$Plain", plan, partition, part);
      LoopEmitter emitter = new LoopEmitter(loop);
      loop.begin();
      part.forEach(emitter::emit);
      loop.end(1);
      loop.returnRow();
      stages.add(loop.finish());
    }
    return stages;
  }

  private void emit(Op op) {
    for (Op input : op.inputs()) {
      if (!ops.has(input)) {
        read(input);
      }
    }
    if (op.code() == Opcode.STORE) {
      loop.pushElement(op);
      ops.load(op.operand(0));
      code.arrayStore(OpEmitter.type(op.operand(0)));
      return;
    }
    ops.emit(op);
    if (loop.lane(op) >= 0) {
      loop.pushElement(op);
      ops.load(op);
      if (op.sort() == Op.Sort.DOUBLE) {
        code.invokeStatic(DOUBLE, method(long.class, "doubleToRawLongBits", double.class));
      } else {
        code.cast(OpEmitter.type(op), Type.LONG_TYPE);
      }
      code.arrayStore(Type.LONG_TYPE);
    }
  }

  private void read(Op op) {
    Type element = RowLoop.holdsDoubles(op) ? Type.DOUBLE_TYPE : Type.LONG_TYPE;
    loop.pushElement(op);
    code.arrayLoad(element);
    if (op.sort() == Op.Sort.DOUBLE && !RowLoop.holdsDoubles(op)) {
      code.invokeStatic(DOUBLE, method(double.class, "longBitsToDouble", long.class));
    } else {
      code.cast(element, OpEmitter.type(op));
    }
    ops.define(op);
  }
}
