package org.arithjit.codegen.scalar;

import static org.arithjit.codegen.ClassBuilder.method;
import static org.objectweb.asm.Type.LONG_TYPE;

import java.util.List;
import java.util.stream.IntStream;
import org.arithjit.codegen.Blueprint;
import org.arithjit.codegen.ClassBuilder;
import org.arithjit.codegen.ClassDefiner;
import org.arithjit.codegen.flow.Schedule;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.lowering.LoopCost;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * A plan for one row at a time, of any length, which skips the branches that a row does not take.
 */
public final class Parts {
  private static final Type DOUBLE = Type.getType(Double.class);

  /** The most bytes that writing a lane adds to a store. */
  private static final int STORING = 12;

  private final int lanes;
  private final Schedule<Op> schedule;

  public Parts(Plan plan) {
    lanes = plan.layout().lanes();
    schedule =
        new Schedule<>(
            plan.ops(),
            new OpItems(),
            op -> OpEmitter.size(op) + (op.code() == Opcode.STORE ? STORING : 0));
  }

  /** Returns the {@link LoopCost} of the dearest row, given that of a branch guessed wrong. */
  public int cost(int guess) {
    return schedule.longest(op -> LoopCost.of(op, true), guess);
  }

  /** How many values pass from one part to another. */
  public int slots() {
    return schedule.slots();
  }

  public List<Blueprint> blueprints() {
    return IntStream.range(0, schedule.parts()).mapToObj(this::write).toList();
  }

  public RowCode generate() {
    return new RowCode(
        blueprints().stream()
            .map(part -> ClassDefiner.instantiate(part, Part.class))
            .toArray(Part[]::new),
        lanes + slots());
  }

  private Blueprint write(int part) {
    ClassBuilder owner = new ClassBuilder("FastPart", Part.class);
    GeneratorAdapter code =
        owner.begin(Opcodes.ACC_PUBLIC, method(int.class, "run", long[].class, int.class));
    Label giveUp = code.newLabel();
    code.loadArg(1);
    schedule.write(part, code, new Writer(code, new OpEmitter(owner, code, giveUp, false)));
    if (part == schedule.parts() - 1) {
      code.push(Part.DONE);
      code.returnValue();
    }
    code.mark(giveUp);
    code.push(Part.GAVE_UP);
    code.returnValue();
    code.endMethod();
    return owner.finish();
  }

  /** Takes all values through the frame. */
  private final class Writer extends OpWriter {
    private final GeneratorAdapter code;

    Writer(GeneratorAdapter code, OpEmitter ops) {
      super(ops);
      this.code = code;
    }

    @Override
    protected void read(Op op, int slot) {
      code.loadArg(0);
      code.push(slot < 0 ? op.index() : lanes + slot);
      code.arrayLoad(LONG_TYPE);
      if (op.sort() == Op.Sort.DOUBLE) {
        code.invokeStatic(DOUBLE, method(double.class, "longBitsToDouble", long.class));
      } else {
        code.cast(LONG_TYPE, OpEmitter.type(op));
      }
      ops.define(op);
    }

    @Override
    public void compute(Op op) {
      if (op.code() == Opcode.STORE) {
        store(op.index(), op.operand(0));
      } else {
        ops.emitAlways(op);
      }
    }

    @Override
    public void pass(Op op, int slot) {
      store(lanes + slot, op);
    }

    private void store(int index, Op value) {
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
}
