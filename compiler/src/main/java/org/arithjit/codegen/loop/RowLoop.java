package org.arithjit.codegen.loop;

import static org.arithjit.codegen.ClassBuilder.method;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.arithjit.codegen.Blueprint;
import org.arithjit.codegen.ClassBuilder;
import org.arithjit.codegen.Partition;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** The frame of a {@link Kernel}: its lanes in locals, and the loop over its rows. */
final class RowLoop {
  private static final Method RUN =
      method(int.class, "run", Object[].class, int[].class, int.class, int.class);
  private static final int ARRAYS = 0;
  private static final int OFFSETS = 1;
  private static final int FROM = 2;
  private static final int TO = 3;

  final ClassBuilder owner;
  final GeneratorAdapter code;
  private final Plan plan;
  private final Partition<Op> partition;
  private final int row;
  private final Label head = new Label();
  private final Label exit = new Label();

  /** The locals of each lane's array and offset. */
  private final Map<Integer, int[]> lanes = new HashMap<>();

  // long[] a = (long[]) arrays[0]; int aOffset = offsets[0]; ...
  RowLoop(String name, Plan plan, Partition<Op> partition, List<Op> part) {
    this.owner = new ClassBuilder(name, Kernel.class);
    this.code = owner.begin(Opcodes.ACC_PUBLIC, RUN);
    this.plan = plan;
    this.partition = partition;
    this.row = code.newLocal(Type.INT_TYPE);
    for (Op op : part) {
      open(op);
      op.inputs().forEach(this::open);
    }
  }

  static boolean isLeaf(Op op) {
    return op.isConstant() || op.code() == Opcode.INPUT;
  }

  /** Returns the lane that an op reads, writes or is passed on through, or -1. */
  int lane(Op op) {
    if (op.code() == Opcode.INPUT || op.code() == Opcode.STORE) {
      return op.index();
    }
    return partition.slot(op) < 0 ? -1 : plan.layout().lanes() + partition.slot(op);
  }

  /** Whether an op's lane is a {@code double[]}. */
  static boolean holdsDoubles(Op op) {
    Op value = op.code() == Opcode.STORE ? op.operand(0) : op;
    return value.sort() == Op.Sort.DOUBLE && (value != op || op.code() == Opcode.INPUT);
  }

  /** Pushes the array of an op's lane, and the index of the present row in it. */
  void pushElement(Op op) {
    int[] locals = Objects.requireNonNull(lanes.get(lane(op)));
    code.loadLocal(locals[0]);
    code.loadLocal(locals[1]);
    code.loadLocal(row);
    code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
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

  private void open(Op op) {
    int lane = lane(op);
    if (lane < 0 || lanes.containsKey(lane)) {
      return;
    }
    Type array = Type.getType(holdsDoubles(op) ? double[].class : long[].class);
    int[] locals = {code.newLocal(array), code.newLocal(Type.INT_TYPE)};
    lanes.put(lane, locals);
    code.loadArg(ARRAYS);
    code.push(lane);
    code.arrayLoad(ClassBuilder.OBJECT);
    code.checkCast(array);
    code.storeLocal(locals[0]);
    code.loadArg(OFFSETS);
    code.push(lane);
    code.arrayLoad(Type.INT_TYPE);
    code.storeLocal(locals[1]);
  }
}
