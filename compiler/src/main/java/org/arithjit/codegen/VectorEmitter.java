package org.arithjit.codegen;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Emits a vector plan as loops of Vector API calls. Each loop ORs its guards into one vector, and
 * tests that once, after the last row.
 */
final class VectorEmitter {
  /**
   * The API calls in one method. Each inlines into hundreds of nodes, and when C2 runs out of them
   * it boxes the remaining vectors, which is many times slower than scalar code.
   */
  private static final int CALLS = Integer.getInteger("calls", 64);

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

  private final RowLoop loop;
  private final GeneratorAdapter code;
  private final Map<Op, Integer> locals = new HashMap<>();

  private VectorEmitter(RowLoop loop) {
    this.loop = loop;
    this.code = loop.code;
  }

  static Partition<Op> partition(Plan plan) {
    return new Partition<>(plan.ops(), RowLoop::isLeaf, Op::inputs, VectorEmitter::calls, CALLS);
  }

  private static int calls(Op op) {
    return 1 + (int) op.operands().stream().filter(RowLoop::isLeaf).count();
  }

  static List<Blueprint> generate(Plan plan, Partition<Op> partition) {
    List<Blueprint> stages = new ArrayList<>();
    for (List<Op> part : partition.parts()) {
      stages.add(
          new VectorEmitter(new RowLoop("RowLoop$Vector", plan, partition, part)).stage(part));
    }
    return stages;
  }

  // LongVector tripped = zero;
  // for (...) { ...; tripped = guard.or(tripped); }
  // return tripped.reduceLanes(OR) == 0 ? to : from;
  private Blueprint stage(List<Op> part) {
    for (int i = 0; i < PADDING; i++) {
      code.visitInsn(Opcodes.NOP);
    }
    List<Op> guards = new ArrayList<>();
    for (Op op : part) {
      op.operands().stream().filter(Op::isConstant).forEach(this::broadcast);
      if (op.code() == Opcode.REQUIRE_ZERO) {
        guards.add(op.operand(0));
      }
    }
    int tripped = code.newLocal(LONGS);
    pushSpecies(LONGS);
    code.invokeStatic(LONGS, new Method("zero", LONGS, new Type[] {SPECIES}));
    code.storeLocal(tripped);
    loop.begin();
    part.forEach(this::emit);
    for (Op guard : guards) {
      load(guard);
      pushOperator("OR", ASSOCIATIVE);
      code.loadLocal(tripped);
      lanewise(LONGS, BINARY, VECTOR);
      code.storeLocal(tripped);
    }
    loop.end(VectorApi.LANES);
    if (!guards.isEmpty()) {
      Label clean = code.newLabel();
      code.loadLocal(tripped);
      pushOperator("OR", ASSOCIATIVE);
      code.invokeVirtual(
          LONGS, new Method("reduceLanes", Type.LONG_TYPE, new Type[] {ASSOCIATIVE}));
      code.push(0L);
      code.ifCmp(Type.LONG_TYPE, GeneratorAdapter.EQ, clean);
      loop.returnNoneDone();
      code.mark(clean);
    }
    loop.returnRow();
    return loop.finish();
  }

  private void emit(Op op) {
    for (Op operand : op.operands()) {
      if (!locals.containsKey(operand)) {
        read(operand);
      }
    }
    if (op.code() == Opcode.STORE) {
      write(op, op.operand(0));
    } else if (op.code() != Opcode.REQUIRE_ZERO) {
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
      case UNSIGNED_SHIFT_RIGHT -> shift(op, "LSHR");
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
      reinterpret(DOUBLES);
    }
    define(op);
  }

  private void write(Op laneOwner, Op value) {
    Type vector = RowLoop.holdsDoubles(laneOwner) ? DOUBLES : LONGS;
    load(value);
    if (!vector.equals(type(value))) {
      reinterpret(LONGS);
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

  private void define(Op op) {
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
