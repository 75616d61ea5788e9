package org.arithjit.codegen.scalar;

import static org.arithjit.codegen.ClassBuilder.method;
import static org.objectweb.asm.Type.DOUBLE_TYPE;
import static org.objectweb.asm.Type.LONG_TYPE;
import static org.objectweb.asm.commons.GeneratorAdapter.EQ;
import static org.objectweb.asm.commons.GeneratorAdapter.GE;
import static org.objectweb.asm.commons.GeneratorAdapter.NE;

import java.lang.invoke.MethodHandle;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.arithjit.codegen.ClassBuilder;
import org.arithjit.ir.Lookup;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.runtime.Narrow;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** Emits a plan's ops as scalar bytecode, each into a local of its own. */
public final class OpEmitter {
  private final ClassBuilder owner;
  private final GeneratorAdapter code;
  private final Label giveUp;
  private final boolean inLoop;
  private final Map<Op, Integer> locals = new HashMap<>();

  /**
   * Makes an emitter whose code jumps to {@code giveUp}, with an empty stack, when a check fails.
   */
  public OpEmitter(ClassBuilder owner, GeneratorAdapter code, Label giveUp, boolean inLoop) {
    this.owner = owner;
    this.code = code;
    this.giveUp = giveUp;
    this.inLoop = inLoop;
  }

  /** The most bytes that an op can take. */
  public static int size(Op op) {
    if (op.isConstant()) {
      return 0;
    }
    int form =
        switch (op.code()) {
          case ADD,
              SUBTRACT,
              MULTIPLY,
              MULTIPLY_HIGH,
              AND,
              OR,
              XOR,
              STORE,
              SHIFT_RIGHT,
              TO_BITS,
              FROM_BITS ->
              6;
          case REQUIRE_RANGE -> 12 + 5 * op.operands().size();
          case NEAREST_DIVIDE -> 56;
          default -> 32;
        };
    return form
        + 4 * op.operands().size()
        + (op.isChecked() ? 32 : 0)
        + (op.when() == null ? 0 : 14);
  }

  public static Type type(Op op) {
    return switch (op.sort()) {
      case LONG -> LONG_TYPE;
      case DOUBLE -> DOUBLE_TYPE;
      case FLAG -> Type.INT_TYPE;
      case OBJECT -> Type.getType(classOf(op.payload()));
      case NONE -> Type.VOID_TYPE;
    };
  }

  /** Whether an op is a wide product or a division, which no vector unit does on longs. */
  public static boolean hasNoVectorForm(Op op) {
    return op.code() == Opcode.MULTIPLY_HIGH
        || (op.dividesLongs() && !DivisionEmitter.mayBeShifts(op));
  }

  public boolean has(Op op) {
    return op.isConstant() || locals.containsKey(op);
  }

  /** Takes the value on the stack as this op's. */
  public void define(Op op) {
    code.storeLocal(locals.computeIfAbsent(op, unused -> code.newLocal(type(op))));
  }

  public void load(Op op) {
    Object payload = op.payload();
    if (!op.isConstant()) {
      code.loadLocal(Objects.requireNonNull(locals.get(op)));
    } else if (payload instanceof Long value) {
      code.push(value.longValue());
    } else if (payload instanceof Double value) {
      code.push(value.doubleValue());
    } else if (payload instanceof Boolean value) {
      code.push(value.booleanValue());
    } else {
      owner.push(code, payload, classOf(payload));
    }
  }

  /** Emits a plan for one call, whose caller defines the inputs and then loads the results. */
  public void emitAll(Plan plan, Consumer<Op> input) {
    for (Op op : plan.ops()) {
      if (op.code() == Opcode.INPUT) {
        input.accept(op);
      } else if (!op.isConstant() && op.code() != Opcode.STORE) {
        emit(op);
      }
    }
  }

  // long v = 0; if (when) { v = ...; }
  public void emit(Op op) {
    Op when = op.when();
    if (when == null) {
      emitAlways(op);
      return;
    } else if (op.sort() != Op.Sort.NONE) {
      clear(op);
    }
    Label skip = code.newLabel();
    load(when);
    code.ifZCmp(EQ, skip);
    emitAlways(op);
    code.mark(skip);
  }

  /** Emits an op whose flag, if it has one, is known to hold. */
  public void emitAlways(Op op) {
    if (op.sort() == Op.Sort.NONE) {
      new CheckEmitter(code, this, giveUp).guard(op);
    } else {
      compute(op);
      define(op);
      if (op.isChecked()) {
        new CheckEmitter(code, this, giveUp).check(op);
      }
    }
  }

  public void clear(Op op) {
    code.visitInsn(
        switch (op.sort()) {
          case LONG -> Opcodes.LCONST_0;
          case DOUBLE -> Opcodes.DCONST_0;
          default -> Opcodes.ICONST_0;
        });
    define(op);
  }

  private void compute(Op op) {
    switch (op.code()) {
      case ADD -> math(op, GeneratorAdapter.ADD);
      case SUBTRACT -> math(op, GeneratorAdapter.SUB);
      case MULTIPLY -> math(op, GeneratorAdapter.MUL);
      case MULTIPLY_HIGH -> call(op, Math.class, "multiplyHigh");
      case DIVIDE, REMAINDER, FLOOR_DIVIDE, FLOOR_MODULO, NEAREST_DIVIDE -> {
        if (op.dividesLongs()) {
          new DivisionEmitter(code, this, op).emit(inLoop);
        } else {
          math(op, GeneratorAdapter.DIV);
        }
      }
      case MIN, MAX -> extreme(op);
      case AND -> math(op, GeneratorAdapter.AND);
      case OR -> math(op, GeneratorAdapter.OR);
      case XOR -> math(op, GeneratorAdapter.XOR);
      case SHIFT_RIGHT -> shift(op.operand(0), GeneratorAdapter.SHR, op.index());

      case LESS, EQUAL, SELECT -> choose(op);
      case LOOKUP -> lookUp(((Lookup) op.payload()).values(), op.operand(0));
      case NARROW -> load(op.operand(0));
      case TO_DOUBLE, TO_LONG -> convert(op);
      case TO_BITS -> call(op, Double.class, "doubleToRawLongBits");
      case FROM_BITS -> call(op, Double.class, "longBitsToDouble");
      case ABS -> call(op, Math.class, "abs");
      case SQRT -> call(op, Math.class, "sqrt");
      case FLOOR -> call(op, Math.class, "floor");
      case COPY_SIGN -> call(op, Math.class, "copySign");
      case CALL -> call(op, ((Op.Callee) op.payload()).owner(), ((Op.Callee) op.payload()).name());
      default -> throw new IllegalArgumentException("not a scalar op: " + op.code());
    }
  }

  // TABLE[(int) index & (TABLE.length - 1)]
  private void lookUp(long[] table, Op index) {
    owner.push(code, table, long[].class);
    load(index);
    code.cast(LONG_TYPE, Type.INT_TYPE);
    code.push(table.length - 1);
    code.math(GeneratorAdapter.AND, Type.INT_TYPE);
    code.arrayLoad(LONG_TYPE);
  }

  private void convert(Op op) {
    if (op.isNarrowConversion()) {
      call(op, Narrow.class, "toDouble");
    } else {
      load(op.operand(0));
      code.cast(type(op.operand(0)), type(op));
    }
  }

  // long d = x - y; long below = d & (d >> 63); y + below for the minimum, or x - below
  private void extreme(Op op) {
    boolean min = op.code() == Opcode.MIN;
    if (op.sort() == Op.Sort.DOUBLE) {
      call(op, Math.class, min ? "min" : "max");
      return;
    } else if (!min && (op.operand(0).is(0) || op.operand(1).is(0))) {
      // x & ~(x >> 63)
      Op x = op.operand(op.operand(0).is(0) ? 1 : 0);
      load(x);
      shift(x, GeneratorAdapter.SHR, 63);
      code.push(-1L);
      code.math(GeneratorAdapter.XOR, LONG_TYPE);
      code.math(GeneratorAdapter.AND, LONG_TYPE);
      return;
    }
    load(op.operand(min ? 1 : 0));
    math(op, GeneratorAdapter.SUB);
    code.dup2();
    code.push(63);
    code.math(GeneratorAdapter.SHR, LONG_TYPE);
    code.math(GeneratorAdapter.AND, LONG_TYPE);
    code.math(min ? GeneratorAdapter.ADD : GeneratorAdapter.SUB, LONG_TYPE);
  }

  // a < b ? 1 : 0, or a == b ? 1 : 0, or flag ? a : b
  private void choose(Op op) {
    Label otherwise = code.newLabel();
    Label end = code.newLabel();
    boolean select = op.code() == Opcode.SELECT;
    load(op.operand(0));
    if (select) {
      code.ifZCmp(EQ, otherwise);
      load(op.operand(1));
    } else {
      load(op.operand(1));
      code.ifCmp(type(op.operand(0)), op.code() == Opcode.LESS ? GE : NE, otherwise);
      code.push(true);
    }
    code.goTo(end);
    code.mark(otherwise);
    if (select) {
      load(op.operand(2));
    } else {
      code.push(false);
    }
    code.mark(end);
  }

  /** Pushes {@code (x - min) | (y - min)}, which has high bits if either is out of its range. */
  public void loadBiased(List<Op> values, long min) {
    for (int i = 0; i < values.size(); i++) {
      load(values.get(i));
      code.push(-min);
      code.math(GeneratorAdapter.ADD, LONG_TYPE);
      if (i > 0) {
        code.math(GeneratorAdapter.OR, LONG_TYPE);
      }
    }
  }

  private void math(Op op, int operator) {
    load(op.operand(0));
    load(op.operand(1));
    code.math(operator, type(op));
  }

  void shift(Op x, int operator, int count) {
    load(x);
    code.push(count);
    code.math(operator, LONG_TYPE);
  }

  void call(Op op, Class<?> target, String name) {
    List<Op> operands = op.operands();
    int first = operands.get(0).sort() == Op.Sort.OBJECT ? 1 : 0;
    Type[] parameters = new Type[operands.size() - first];
    for (int i = first; i < operands.size(); i++) {
      parameters[i - first] = type(operands.get(i));
    }
    Method method = new Method(name, type(op), parameters);
    Runnable invoke =
        () -> {
          operands.forEach(this::load);
          if (first == 0) {
            code.invokeStatic(Type.getType(target), method);
          } else {
            code.invokeVirtual(Type.getType(target), method);
          }
        };
    if (target == MethodHandle.class) {
      givingUpIfThrown(invoke);
    } else {
      invoke.run();
    }
  }

  /** A custom function's error is left to the exact path, which knows its place and its turn. */
  private void givingUpIfThrown(Runnable invoke) {
    Label start = code.newLabel();
    Label handler = code.newLabel();
    Label end = code.newLabel();
    code.visitTryCatchBlock(start, handler, handler, Type.getInternalName(Exception.class));
    code.mark(start);
    invoke.run();
    code.goTo(end);
    code.mark(handler);
    code.pop();
    code.goTo(giveUp);
    code.mark(end);
  }

  private static Class<?> classOf(Object constant) {
    return constant instanceof Enum<?> member ? member.getDeclaringClass() : MethodHandle.class;
  }
}
