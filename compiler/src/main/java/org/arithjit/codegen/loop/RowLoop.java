package org.arithjit.codegen.loop;

import static org.arithjit.codegen.ClassBuilder.method;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.arithjit.codegen.Blueprint;
import org.arithjit.codegen.ClassBuilder;
import org.arithjit.ir.Fold;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** The frame of a {@link Kernel}: its lanes in locals, the loop over its rows, and its totals. */
final class RowLoop {
  private static final Method RUN =
      method(int.class, "run", Object[].class, int[].class, int.class, int.class);
  private static final int ARRAYS = 0;
  private static final int OFFSETS = 1;
  private static final int FROM = 2;
  private static final int TO = 3;

  final ClassBuilder owner;
  final GeneratorAdapter code;
  private final Routes routes;
  private final boolean aligned;
  private final int row;
  private final Label head = new Label();
  private final Label exit = new Label();

  /** The locals of each lane's array and offset. */
  private final Map<Integer, int[]> lanes = new HashMap<>();

  // long[] a = (long[]) arrays[0]; int aOffset = offsets[0]; ...
  /** Opens a part's lanes. If {@code aligned}, the kernel takes every offset to be 0. */
  RowLoop(String name, Routes routes, List<Op> part, boolean aligned) {
    this.owner = new ClassBuilder(name, Kernel.class);
    this.code = owner.begin(Opcodes.ACC_PUBLIC, RUN);
    this.routes = routes;
    this.aligned = aligned;
    this.row = code.newLocal(Type.INT_TYPE);
    for (int lane : routes.lanes(part)) {
      open(lane);
    }
  }

  /** Whether an op passes through a lane. */
  boolean hasLane(Op op) {
    return routes.lane(op) >= 0;
  }

  /** The type of the elements in an op's lane. */
  Class<?> element(Op op) {
    return routes.element(routes.lane(op));
  }

  /** Pushes the array of an op's lane, and the index of the present row in it. */
  void pushElement(Op op) {
    int[] locals = Objects.requireNonNull(lanes.get(routes.lane(op)));
    code.loadLocal(locals[0]);
    code.loadLocal(row);
    if (!aligned) {
      code.loadLocal(locals[1]);
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    }
  }

  // for (int row = from; row < to; row += step) {
  void begin() {
    code.loadArg(FROM);
    code.storeLocal(row);
    code.mark(head);
    code.loadLocal(row);
    code.loadArg(TO);
    code.ifICmp(GeneratorAdapter.GE, exit);
  }

  // }
  void end(int step) {
    code.iinc(row, step);
    code.goTo(head);
    code.mark(exit);
  }

  /** Where the loop ends, with the present row not done. */
  Label exit() {
    return exit;
  }

  /** Folds of one term share their running value. A constant term needs none. */
  record Running(Opcode combine, Op term) {
    static Running of(Op fold) {
      return new Running(((Fold.Slot) fold.payload()).combine(), fold.operand(0));
    }
  }

  // ((long[]) arrays[totals])[slot] = running;
  void storeTotals(List<Op> part, Consumer<Running> push) {
    for (Op op : part) {
      if (op.payload() instanceof Fold.Slot slot) {
        pushArray(routes.totals());
        code.push(slot.index());
        if (!op.operand(0).isConstant()) {
          push.accept(Running.of(op));
        } else {
          code.push(op.operand(0).value());
          if (slot.combine() == Opcode.ADD) {
            code.loadLocal(row);
            code.loadArg(FROM);
            code.math(GeneratorAdapter.SUB, Type.INT_TYPE);
            code.cast(Type.INT_TYPE, Type.LONG_TYPE);
            code.math(GeneratorAdapter.MUL, Type.LONG_TYPE);
          }
        }
        code.arrayStore(Type.LONG_TYPE);
      }
    }
  }

  void returnRow() {
    code.loadLocal(row);
    code.returnValue();
  }

  void returnNoneDone() {
    code.loadArg(FROM);
    code.returnValue();
  }

  Blueprint finish() {
    code.endMethod();
    return owner.finish();
  }

  private void open(int lane) {
    int[] locals = {code.newLocal(pushArray(lane)), code.newLocal(Type.INT_TYPE)};
    lanes.put(lane, locals);
    code.storeLocal(locals[0]);
    if (!aligned) {
      code.loadArg(OFFSETS);
      code.push(lane);
      code.arrayLoad(Type.INT_TYPE);
      code.storeLocal(locals[1]);
    }
  }

  private Type pushArray(int lane) {
    Type array = Type.getType(routes.element(lane).arrayType());
    code.loadArg(ARRAYS);
    code.push(lane);
    code.arrayLoad(ClassBuilder.OBJECT);
    code.checkCast(array);
    return array;
  }
}
