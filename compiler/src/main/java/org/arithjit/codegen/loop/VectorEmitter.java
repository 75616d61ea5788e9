package org.arithjit.codegen.loop;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.arithjit.codegen.Blueprint;
import org.arithjit.codegen.ClassBuilder;
import org.arithjit.codegen.Partition;
import org.arithjit.codegen.scalar.OpEmitter;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Emits a vector plan as loops of Vector API calls. Each loop gathers its guards' values, and tests
 * them once, after the last row.
 */
final class VectorEmitter {
  /**
   * The API calls in one method. Each inlines into hundreds of nodes, and when C2 runs out of them
   * it boxes the remaining vectors, which is many times slower than scalar code.
   */
  private static final int CALLS = 72;

  /**
   * HotSpot inlines no method above 325 bytes, so a kernel this long has all the nodes to itself.
   */
  private static final int PADDING = 326;

  private static final Type VECTOR = api("Vector");
  private static final Type LONGS = api("LongVector");
  private static final Type DOUBLES = api("DoubleVector");
  private static final Type SPECIES = api("VectorSpecies");
  private static final Type OPERATORS = api("VectorOperators");
  private static final Type UNARY = api("VectorOperators$Unary");
  private static final Type BINARY = api("VectorOperators$Binary");
  private static final Type ASSOCIATIVE = api("VectorOperators$Associative");

  private static final Method CAST = ClassBuilder.method(Object.class, "cast", Object.class);

  private static final Method IS_FINITE =
      ClassBuilder.method(boolean.class, "isFinite", double.class);

  private final RowLoop loop;
  private final GeneratorAdapter code;
  private final Map<Op, Integer> locals = new HashMap<>();

  /** A guard, and the local that gathers the values of all guards like it. */
  private record Gatherer(Op guard, int local) {}

  /** By the guards' payload. C2 boxes when many vectors are carried around the loop. */
  private final Map<Object, Gatherer> gatherers = new LinkedHashMap<>();

  private VectorEmitter(RowLoop loop) {
    this.loop = loop;
    this.code = loop.code;
  }

  static Partition<Op> partition(Plan plan) {
    return new Partition<>(plan.ops(), RowLoop::isLeaf, Op::inputs, VectorEmitter::calls, CALLS);
  }

  private static int calls(Op op) {
    // A guard also starts from zero, and is reduced at the end.
    return (isGuard(op) ? 3 : 1) + (int) op.operands().stream().filter(RowLoop::isLeaf).count();
  }

  static List<Blueprint> generate(Plan plan, Partition<Op> partition) {
    List<Blueprint> stages = new ArrayList<>();
    for (List<Op> part : partition.parts()) {
      stages.add(
          new VectorEmitter(new RowLoop("RowLoop$Vector", plan, partition, part)).stage(part));
    }
    return stages;
  }

  // LongVector seen = zero;
  // for (...) { ...; seen = guard.or(seen); }
  // return seen.reduceLanes(OR) >>> bits == 0 ? to : from;
  private Blueprint stage(List<Op> part) {
    for (int i = 0; i < PADDING; i++) {
      code.visitInsn(Opcodes.NOP);
    }
    for (Op op : part) {
      op.operands().stream().filter(Op::isConstant).forEach(this::broadcast);
      if (isGuard(op)) {
        gatherers.computeIfAbsent(
            op.payload(), like -> new Gatherer(op, zero(type(op.operand(0)))));
      }
    }
    loop.begin();
    part.forEach(this::emit);
    loop.end(VectorApi.LANES);
    gatherers.values().forEach(gatherer -> returnIfTripped(gatherer.guard, gatherer.local));
    loop.returnRow();
    return loop.finish();
  }

  private static boolean isGuard(Op op) {
    return op.code() == Opcode.REQUIRE_BELOW || op.code() == Opcode.REQUIRE_FINITE;
  }

  private int zero(Type vector) {
    int local = code.newLocal(vector);
    pushSpecies(vector);
    code.invokeStatic(vector, new Method("zero", vector, new Type[] {SPECIES}));
    pin(vector);
    code.storeLocal(local);
    return local;
  }

  /**
   * A sum is not finite if any term is not. If it overflows by itself, the block is just redone.
   */
  private void pushGatherer(Op guard) {
    pushOperator(guard.code() == Opcode.REQUIRE_FINITE ? "ADD" : "OR", ASSOCIATIVE);
  }

  private void gather(Op guard) {
    int local = Objects.requireNonNull(gatherers.get(guard.payload())).local;
    Type vector = type(guard.operand(0));
    load(guard.operand(0));
    pushGatherer(guard);
    code.loadLocal(local);
    lanewise(vector, BINARY, VECTOR);
    pin(vector);
    code.storeLocal(local);
  }

  private void returnIfTripped(Op guard, int local) {
    Label clean = code.newLabel();
    Type element = OpEmitter.type(guard.operand(0));
    code.loadLocal(local);
    pushGatherer(guard);
    code.invokeVirtual(
        type(guard.operand(0)), new Method("reduceLanes", element, new Type[] {ASSOCIATIVE}));
    if (guard.code() == Opcode.REQUIRE_FINITE) {
      code.invokeStatic(Type.getType(Double.class), IS_FINITE);
      code.ifZCmp(GeneratorAdapter.NE, clean);
    } else {
      code.push(guard.index());
      code.math(GeneratorAdapter.USHR, Type.LONG_TYPE);
      code.push(0L);
      code.ifCmp(Type.LONG_TYPE, GeneratorAdapter.EQ, clean);
    }
    loop.returnNoneDone();
    code.mark(clean);
  }

  private void emit(Op op) {
    for (Op operand : op.operands()) {
      if (!locals.containsKey(operand)) {
        read(operand);
      }
    }
    if (op.code() == Opcode.STORE) {
      write(op, op.operand(0));
    } else if (isGuard(op)) {
      gather(op);
    } else {
      load(op.operand(0));
      compute(op);
      define(op);
      if (loop.lane(op) >= 0) {
        write(op, op);
      }
    }
  }

  private void compute(Op op) {
    switch (op.code()) {
      case ADD, AND, OR, XOR -> binary(op, op.code().name(), ASSOCIATIVE);
      case MULTIPLY -> binary(op, "MUL", ASSOCIATIVE);
      case SUBTRACT -> binary(op, "SUB", BINARY);
      case DIVIDE -> binary(op, "DIV", BINARY);
      case SHIFT_LEFT -> shift(op, "LSHL");
      case SHIFT_RIGHT -> shift(op, "ASHR");

      case ABS, SQRT -> {
        pushOperator(op.code().name(), UNARY);
        lanewise(DOUBLES, UNARY);
      }
      case TO_BITS, FROM_BITS -> reinterpret(type(op));
      default -> throw new IllegalArgumentException("not a vector op: " + op.code());
    }
  }

  private void binary(Op op, String operator, Type operatorType) {
    pushOperator(operator, operatorType);
    load(op.operand(1));
    lanewise(type(op), BINARY, VECTOR);
  }

  private void shift(Op op, String operator) {
    pushOperator(operator, BINARY);
    code.push((long) op.index());
    lanewise(LONGS, BINARY, Type.LONG_TYPE);
  }

  private void broadcast(Op constant) {
    if (locals.containsKey(constant)) {
      return;
    }
    Type vector = type(constant);
    pushSpecies(vector);
    code.visitLdcInsn(constant.payload());
    Type element = OpEmitter.type(constant);
    code.invokeStatic(vector, new Method("broadcast", vector, new Type[] {SPECIES, element}));
    define(constant);
  }

  private void read(Op op) {
    Type vector = RowLoop.holdsDoubles(op) ? DOUBLES : LONGS;
    pushSpecies(vector);
    loop.pushElement(op);
    Type[] parameters = {SPECIES, array(vector), Type.INT_TYPE};
    code.invokeStatic(vector, new Method("fromArray", vector, parameters));
    if (!vector.equals(type(op))) {
      pin(LONGS);
      reinterpret(DOUBLES);
    }
    define(op);
  }

  private void write(Op laneOwner, Op value) {
    Type vector = RowLoop.holdsDoubles(laneOwner) ? DOUBLES : LONGS;
    load(value);
    if (!vector.equals(type(value))) {
      reinterpret(LONGS);
      pin(LONGS);
    }
    loop.pushElement(laneOwner);
    Type[] parameters = {array(vector), Type.INT_TYPE};
    code.invokeVirtual(vector, new Method("intoArray", Type.VOID_TYPE, parameters));
  }

  private void reinterpret(Type to) {
    String name = to.equals(LONGS) ? "reinterpretAsLongs" : "reinterpretAsDoubles";
    code.invokeVirtual(to.equals(LONGS) ? DOUBLES : LONGS, new Method(name, to, new Type[0]));
  }

  private void lanewise(Type vector, Type... parameters) {
    code.invokeVirtual(vector, new Method("lanewise", vector, parameters));
  }

  private void pushSpecies(Type vector) {
    code.getStatic(vector, "SPECIES_" + VectorApi.LANES * Long.SIZE, SPECIES);
  }

  private void pushOperator(String name, Type type) {
    code.getStatic(OPERATORS, name, type);
  }

  /**
   * Casts the vector on the stack to its own final class, which is not public. Otherwise C2 knows
   * the class only from profiles that all kernels share, and boxes when it stops trusting those.
   */
  private void pin(Type vector) {
    loop.owner.push(code, VectorApi.vectorClass(vector.equals(DOUBLES)), Class.class);
    code.swap();
    code.invokeVirtual(Type.getType(Class.class), CAST);
    code.checkCast(vector);
  }

  private void define(Op op) {
    pin(type(op));
    int local = code.newLocal(type(op));
    locals.put(op, local);
    code.storeLocal(local);
  }

  private void load(Op op) {
    code.loadLocal(Objects.requireNonNull(locals.get(op)));
  }

  private static Type type(Op op) {
    return op.sort() == Op.Sort.DOUBLE ? DOUBLES : LONGS;
  }

  private static Type array(Type vector) {
    return Type.getType(vector.equals(LONGS) ? long[].class : double[].class);
  }

  private static Type api(String name) {
    return Type.getObjectType(VectorApi.MODULE.replace('.', '/') + "/" + name);
  }
}
