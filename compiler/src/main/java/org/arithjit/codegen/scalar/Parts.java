package org.arithjit.codegen.scalar;

import static org.arithjit.codegen.ClassBuilder.method;
import static org.objectweb.asm.Type.LONG_TYPE;

import java.util.List;
import org.arithjit.codegen.ClassBuilder;
import org.arithjit.codegen.ClassDefiner;
import org.arithjit.codegen.Partition;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** A plan for one call, cut into {@link Part}s. */
public final class Parts {
  /** The most bytes that it takes to read a value from the frame, or to write it there. */
  private static final int CROSSING = 16;

  private static final Type DOUBLE = Type.getType(Double.class);

  private final int lanes;
  private final int slots;
  private final Part[] parts;

  public Parts(Plan plan) {
    Partition<Op> partition =
        new Partition<>(
            plan.ops(),
            op -> op.isConstant() || op.code() == Opcode.INPUT,
            Op::inputs,
            new Partition.Costs<>(
                op -> OpEmitter.size(op) + (op.code() == Opcode.STORE ? CROSSING : 0),
                op -> op.isConstant() ? 0 : CROSSING,
                ClassBuilder.METHOD_BUDGET));
    lanes = plan.layout().lanes();
    slots = partition.slots();
    parts = partition.parts().stream().map(ops -> generate(ops, partition)).toArray(Part[]::new);
  }

  public long[] newFrame() {
    return new long[lanes + slots];
  }

  /** Takes a frame with the inputs in their lanes, and returns false if the plan gives up. */
  public boolean run(long[] frame) {
    for (Part part : parts) {
      if (!part.run(frame)) {
        return false;
      }
    }
    return true;
  }

  private Part generate(List<Op> part, Partition<Op> partition) {
    ClassBuilder owner = new ClassBuilder("FastPart", Part.class);
    GeneratorAdapter code =
        owner.begin(Opcodes.ACC_PUBLIC, method(boolean.class, "run", long[].class));
    Label giveUp = code.newLabel();
    OpEmitter ops = new OpEmitter(owner, code, giveUp, false);
    for (Op op : part) {
      for (Op input : op.inputs()) {
        if (!ops.has(input)) {
          boolean isLane = input.code() == Opcode.INPUT;
          read(code, isLane ? input.index() : lanes + partition.slot(input), input);
          ops.define(input);
        }
      }
      if (op.code() == Opcode.STORE) {
        write(code, op.index(), ops, op.operand(0));
      } else {
        ops.emit(op);
      }
      if (partition.slot(op) >= 0) {
        write(code, lanes + partition.slot(op), ops, op);
      }
    }
    code.push(true);
    code.returnValue();
    code.mark(giveUp);
    code.push(false);
    code.returnValue();
    code.endMethod();
    return ClassDefiner.instantiate(owner.finish(), Part.class);
  }

  private static void read(GeneratorAdapter code, int index, Op value) {
    code.loadArg(0);
    code.push(index);
    code.arrayLoad(LONG_TYPE);
    if (value.sort() == Op.Sort.DOUBLE) {
      code.invokeStatic(DOUBLE, method(double.class, "longBitsToDouble", long.class));
    } else {
      code.cast(LONG_TYPE, OpEmitter.type(value));
    }
  }

  private static void write(GeneratorAdapter code, int index, OpEmitter ops, Op value) {
    code.loadArg(0);
    code.push(index);
    ops.load(value);
    if (value.sort() == Op.Sort.DOUBLE) {
      code.invokeStatic(DOUBLE, method(long.class, "doubleToRawLongBits", double.class));
    } else {
      code.cast(OpEmitter.type(value), LONG_TYPE);
    }
    code.arrayStore(LONG_TYPE);
  }
}
