package org.arithjit.codegen.loop;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.arithjit.codegen.Blueprint;
import org.arithjit.codegen.ClassBuilder;
import org.arithjit.ir.Fold;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Emits a vector plan as loops of Vector API calls. Each loop gathers its guards' values, and tests
 * them once, after the last row.
 */
final class VectorEmitter {
  /** Enough to keep the shortest loop rolled. */
  private static final int FENCES = 16;

  private static final Type VECTOR = api("Vector");
  private static final Type LONGS = api("LongVector");
  private static final Type DOUBLES = api("DoubleVector");
  private static final Type INTS = api("IntVector");
  private static final Type CONVERSION = api("VectorOperators$Conversion");
  private static final Type MASK = api("VectorMask");
  private static final Type SPECIES = api("VectorSpecies");
  private static final Type OPERATORS = api("VectorOperators");
  private static final Type UNARY = api("VectorOperators$Unary");
  private static final Type BINARY = api("VectorOperators$Binary");
  private static final Type TERNARY = api("VectorOperators$Ternary");
  private static final Type ASSOCIATIVE = api("VectorOperators$Associative");

  private static final Method CAST = ClassBuilder.method(Object.class, "cast", Object.class);

  private static final Method IS_FINITE =
      ClassBuilder.method(boolean.class, "isFinite", double.class);

  private final RowLoop loop;
  private final GeneratorAdapter code;
  private final Map<Op, Integer> locals = new HashMap<>();

  /** A guard, and the local that gathers the values of all guards like it. */
  private record Gatherer(Op guard, int local) {}

  /** By {@link #kind}. C2 boxes when many vectors are carried around the loop. */
  private final Map<Object, Gatherer> gatherers = new LinkedHashMap<>();

  private final boolean folds;

  private final Map<FoldSlots.Running, Integer> running = new LinkedHashMap<>();

  /** The local with -1 in every lane, if the stage reads a mask. */
  private int ones = -1;

  private VectorEmitter(RowLoop loop, List<Op> stage) {
    this.folds = stage.stream().anyMatch(op -> op.code() == Opcode.FOLD);
    this.loop = loop;
    this.code = loop.code;
  }

  static Blueprint generate(Routes routes, List<Op> stage, boolean aligned) {
    return new VectorEmitter(new RowLoop("RowLoop$Vector", routes, stage, aligned), stage)
        .stage(stage);
  }

  // LongVector seen = zero;
  // for (...) { ...; seen = guard.or(seen); }
  // return seen.reduceLanes(OR) >>> bits == 0 ? to : from;
  private Blueprint stage(List<Op> part) {
    FoldSlots slots = new FoldSlots(loop);
    for (Op op : part) {
      if (isGuard(op)) {
        startGuard(op);
      } else if (op.code() == Opcode.FOLD) {
        if (slots.runs(FoldSlots.Running.of(op))) {
          running.computeIfAbsent(
              FoldSlots.Running.of(op), fold -> constant(Fold.identity(fold.combine())));
        }
        continue;
      }
      for (Op operand : op.operands()) {
        if (operand.isConstant()) {
          locals.computeIfAbsent(operand, unused -> constant((Number) operand.payload()));
        }
      }
    }
    List<Op> masks =
        part.stream()
            .flatMap(op -> op.operands().stream())
            .filter(this::isMask)
            .distinct()
            .toList();
    if (!masks.isEmpty()) {
      ones = constant(-1L);
    }
    loop.begin();
    // Late in a long stage C2 puts inlining off, and may then box a mask.
    masks.forEach(this::read);
    part.forEach(this::emit);
    running.forEach(
        (fold, local) -> {
          load(fold.term());
          gather(LONGS, fold.combine().name(), local);
        });
    loop.keepRolled(FENCES);
    loop.end(VectorApi.LANES);
    gatherers.values().forEach(gatherer -> returnIfTripped(gatherer.guard, gatherer.local));
    slots.store(
        part,
        fold -> reduce(LONGS, fold.combine().name(), Objects.requireNonNull(running.get(fold))));
    loop.returnRow();
    return loop.finish();
  }

  /** A gatherer keeps the narrowest of its guards. */
  private void startGuard(Op guard) {
    boolean real = guard.code() == Opcode.REQUIRE_FINITE;
    Gatherer shared = gatherers.get(kind(guard));
    if (shared == null) {
      gatherers.put(kind(guard), new Gatherer(guard, constant(real ? (Number) 0.0 : (Number) 0L)));
    } else if (!real && guard.index() < shared.guard.index()) {
      gatherers.put(kind(guard), new Gatherer(guard, shared.local));
    }
  }

  /**
   * Guards of one width share a gatherer. Beside a fold those of all widths do, at the cost of a
   * shift, since a running vector that C2 spills makes each turn wait for the one before.
   */
  private Object kind(Op guard) {
    return folds ? guard.code() : guard.payload();
  }

  private void guard(Op guard) {
    Gatherer shared = Objects.requireNonNull(gatherers.get(kind(guard)));
    load(guard.operand(0));
    if (!guard.payload().equals(shared.guard.payload())) {
      shift("LSHR", guard.index() - shared.guard.index());
      pin(LONGS);
    }
    gather(type(guard.operand(0)), gatherer(guard), shared.local);
  }

  private boolean isMask(Op op) {
    return op.code() == Opcode.INPUT && loop.element(op) == boolean.class;
  }

  static boolean isGuard(Op op) {
    return op.code() == Opcode.REQUIRE_BELOW || op.code() == Opcode.REQUIRE_FINITE;
  }

  /** Returns a new local that has a long or a double in every lane. */
  private int constant(Number value) {
    Type vector = value instanceof Double ? DOUBLES : LONGS;
    pushSpecies(vector);
    code.visitLdcInsn(value);
    code.invokeStatic(
        vector, new Method("broadcast", vector, new Type[] {SPECIES, element(vector)}));
    return keep(vector, code.newLocal(vector));
  }

  /**
   * A sum is not finite if any term is not. If it overflows by itself, the block is just redone.
   */
  private static String gatherer(Op guard) {
    return guard.code() == Opcode.REQUIRE_FINITE ? "ADD" : "OR";
  }

  /** Takes the vector on the stack into a local. */
  private void gather(Type vector, String operator, int local) {
    pushOperator(operator, ASSOCIATIVE);
    code.loadLocal(local);
    lanewise(vector, BINARY, VECTOR);
    keep(vector, local);
  }

  private void reduce(Type vector, String operator, int local) {
    code.loadLocal(local);
    pushOperator(operator, ASSOCIATIVE);
    code.invokeVirtual(
        vector, new Method("reduceLanes", element(vector), new Type[] {ASSOCIATIVE}));
  }

  private void returnIfTripped(Op guard, int local) {
    reduce(type(guard.operand(0)), gatherer(guard), local);
    if (guard.code() == Opcode.REQUIRE_FINITE) {
      code.invokeStatic(Type.getType(Double.class), IS_FINITE);
      loop.returnUnless(GeneratorAdapter.NE);
    } else {
      loop.returnUnlessBelow(guard.index());
    }
  }

  private void emit(Op op) {
    for (Op operand : op.operands()) {
      if (!operand.isConstant() && !locals.containsKey(operand)) {
        read(operand);
      }
    }
    if (op.code() == Opcode.STORE) {
      write(op, op.operand(0));
    } else if (isGuard(op)) {
      guard(op);
    } else if (op.code() != Opcode.FOLD) {
      load(op.operand(0));
      compute(op);
      define(op);
      if (loop.hasLane(op)) {
        write(op, op);
      }
    }
  }

  private void compute(Op op) {
    switch (op.code()) {
      case ADD, AND, OR, XOR, MIN, MAX -> binary(op, op.code().name(), ASSOCIATIVE);
      case MULTIPLY -> binary(op, "MUL", ASSOCIATIVE);
      case SUBTRACT -> binary(op, "SUB", BINARY);
      case DIVIDE -> binary(op, "DIV", BINARY);
      case SHIFT_LEFT -> shift("LSHL", op.index());
      case SHIFT_RIGHT -> shiftRight(op);
      case SHIFT_RIGHT_UNSIGNED -> shift("LSHR", op.index());
      case FMA -> {
        pushOperator("FMA", TERNARY);
        load(op.operand(1));
        load(op.operand(2));
        lanewise(DOUBLES, TERNARY, VECTOR, VECTOR);
      }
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

  /** AVX2 has no arithmetic shift of longs, but a sign's mask is its negated bit. */
  private void shiftRight(Op op) {
    if (op.index() == 63 && VectorApi.LANES < 8) {
      shift("LSHR", op.index());
      pin(LONGS);
      pushOperator("NEG", UNARY);
      lanewise(LONGS, UNARY);
    } else {
      shift("ASHR", op.index());
    }
  }

  private void shift(String operator, int count) {
    pushOperator(operator, BINARY);
    code.push((long) count);
    lanewise(LONGS, BINARY, Type.LONG_TYPE);
  }

  private void read(Op op) {
    Type vector = loop.element(op) == double.class ? DOUBLES : LONGS;
    if (isMask(op)) {
      // ones.blend(0, VectorMask.fromArray(species, nulls, row))
      code.loadLocal(ones);
      code.push(0L);
      pushSpecies(LONGS);
      loop.pushElement(op);
      Type[] parameters = {SPECIES, Type.getType(boolean[].class), Type.INT_TYPE};
      code.invokeStatic(MASK, new Method("fromArray", MASK, parameters));
      pin(MASK, VectorApi.maskClass());
      code.invokeVirtual(LONGS, new Method("blend", LONGS, new Type[] {Type.LONG_TYPE, MASK}));
    } else if (loop.element(op) == int.class) {
      // IntVector.fromArray(halfAsWide, ints, row).convertShape(I2L, species, 0)
      code.getStatic(INTS, "SPECIES_" + VectorApi.LANES * Integer.SIZE, SPECIES);
      loop.pushElement(op);
      code.invokeStatic(
          INTS,
          new Method(
              "fromArray", INTS, new Type[] {SPECIES, Type.getType(int[].class), Type.INT_TYPE}));
      pin(INTS, VectorApi.intClass());
      pushOperator("I2L", CONVERSION);
      pushSpecies(LONGS);
      code.push(0);
      code.invokeVirtual(
          INTS,
          new Method("convertShape", VECTOR, new Type[] {CONVERSION, SPECIES, Type.INT_TYPE}));
    } else {
      pushSpecies(vector);
      loop.pushElement(op);
      Type[] parameters = {SPECIES, array(vector), Type.INT_TYPE};
      code.invokeStatic(vector, new Method("fromArray", vector, parameters));
    }
    if (!vector.equals(type(op))) {
      pin(LONGS);
      reinterpret(DOUBLES);
    }
    define(op);
  }

  private void write(Op laneOwner, Op value) {
    Type vector = loop.element(laneOwner) == double.class ? DOUBLES : LONGS;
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
    pin(vector, VectorApi.vectorClass(vector.equals(DOUBLES)));
  }

  private void pin(Type vector, Class<?> exact) {
    loop.owner.push(code, exact, Class.class);
    code.swap();
    code.invokeVirtual(Type.getType(Class.class), CAST);
    code.checkCast(vector);
  }

  private void define(Op op) {
    locals.put(op, keep(type(op), code.newLocal(type(op))));
  }

  private int keep(Type vector, int local) {
    pin(vector);
    code.storeLocal(local);
    return local;
  }

  private void load(Op op) {
    code.loadLocal(Objects.requireNonNull(locals.get(op)));
  }

  private static Type type(Op op) {
    return op.sort() == Op.Sort.DOUBLE ? DOUBLES : LONGS;
  }

  private static Type element(Type vector) {
    return array(vector).getElementType();
  }

  private static Type array(Type vector) {
    return Type.getType(vector.equals(LONGS) ? long[].class : double[].class);
  }

  private static Type api(String name) {
    return Type.getObjectType(VectorApi.MODULE.replace('.', '/') + "/" + name);
  }
}
