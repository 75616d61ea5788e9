package org.arithjit.codegen.loop;

import static org.arithjit.codegen.loop.VectorCalls.ASSOCIATIVE;
import static org.arithjit.codegen.loop.VectorCalls.BINARY;
import static org.arithjit.codegen.loop.VectorCalls.DOUBLES;
import static org.arithjit.codegen.loop.VectorCalls.LONGS;
import static org.arithjit.codegen.loop.VectorCalls.TERNARY;
import static org.arithjit.codegen.loop.VectorCalls.UNARY;
import static org.arithjit.codegen.loop.VectorCalls.VECTOR;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.arithjit.codegen.Blueprint;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * Emits a vector plan as loops of Vector API calls. Each loop gathers its guards' values, and tests
 * them once, after the last row.
 */
final class VectorEmitter {
  /** Enough to keep the shortest loop rolled. */
  private static final int FENCES = 16;

  /**
   * The one size of method that HotSpot still compiles, and in which C2 puts off all inlining from
   * the start. Else it begins to do so in the middle of some call, and boxes if that is a
   * conversion.
   */
  private static final int SIZE = 8000;

  private final RowLoop loop;
  private final GeneratorAdapter code;
  private final VectorCalls api;
  private final Map<Op, Integer> locals = new HashMap<>();

  /** A guard, and the local that gathers the values of all guards like it. */
  private record Gatherer(Op guard, int local) {}

  /** By {@link #kind}. C2 boxes when many vectors are carried around the loop. */
  private final Map<Object, Gatherer> gatherers = new LinkedHashMap<>();

  private final boolean folds;

  /** The local with -1 in every lane, if the stage reads a mask. */
  private int ones = -1;

  private VectorEmitter(RowLoop loop, List<Op> stage) {
    this.folds = stage.stream().anyMatch(op -> op.code() == Opcode.FOLD);
    this.loop = loop;
    this.code = loop.code;
    this.api = new VectorCalls(loop.owner, code);
  }

  static Blueprint generate(Routes routes, List<Op> stage, boolean aligned) {
    return new VectorEmitter(new RowLoop("RowLoop$Vector", routes, stage, aligned), stage)
        .stage(stage);
  }

  // LongVector seen = zero;
  // for (...) { ...; seen = guard.or(seen); }
  // return seen.reduceLanes(OR) >>> bits == 0 ? to : from;
  private Blueprint stage(List<Op> part) {
    for (Op op : part) {
      if (isGuard(op)) {
        startGuard(op);
      } else if (op.code() == Opcode.FOLD) {
        continue;
      }
      for (Op operand : op.operands()) {
        if (operand.isConstant()) {
          locals.computeIfAbsent(operand, unused -> api.constant((Number) operand.payload()));
        }
      }
    }
    if (part.stream().flatMap(op -> op.operands().stream()).anyMatch(this::isMask)) {
      ones = api.constant(-1L);
    }
    VectorFolds running = new VectorFolds(loop, api, part, locals.size() + gatherers.size());
    loop.begin();
    part.forEach(this::emit);
    running.gather(this::load);
    loop.keepRolled(FENCES);
    loop.end(VectorApi.LANES);
    gatherers.values().forEach(gatherer -> returnIfTripped(gatherer.guard, gatherer.local));
    new FoldSlots(loop, null).store(part, running::pushTotal);
    return loop.finish(SIZE);
  }

  /** A gatherer keeps the narrowest of its guards. */
  private void startGuard(Op guard) {
    boolean real = guard.code() == Opcode.REQUIRE_FINITE;
    Gatherer shared = gatherers.get(kind(guard));
    if (shared == null) {
      gatherers.put(kind(guard), new Gatherer(guard, api.start(real ? (Number) 0.0 : (Number) 0L)));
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
      api.shift("LSHR", guard.index() - shared.guard.index());
      api.pin(LONGS);
    }
    api.gather(type(guard.operand(0)), gatherer(guard), shared.local);
  }

  private boolean isMask(Op op) {
    return op.code() == Opcode.INPUT && loop.element(op) == boolean.class;
  }

  static boolean isGuard(Op op) {
    return op.code() == Opcode.REQUIRE_BELOW || op.code() == Opcode.REQUIRE_FINITE;
  }

  /**
   * A sum is not finite if any term is not. If it overflows by itself, the block is just redone.
   */
  private static String gatherer(Op guard) {
    return guard.code() == Opcode.REQUIRE_FINITE ? "ADD" : "OR";
  }

  private void returnIfTripped(Op guard, int local) {
    api.reduce(type(guard.operand(0)), gatherer(guard), local);
    if (guard.code() == Opcode.REQUIRE_FINITE) {
      // x - x == 0, since C2 would not inline a call here.
      code.dup2();
      code.math(GeneratorAdapter.SUB, Type.DOUBLE_TYPE);
      code.push(0.0);
      code.visitInsn(Opcodes.DCMPL);
      loop.returnUnless(GeneratorAdapter.EQ);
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
      case SHIFT_LEFT -> api.shift("LSHL", op.index());
      case SHIFT_RIGHT -> shiftRight(op);
      case SHIFT_RIGHT_UNSIGNED -> api.shift("LSHR", op.index());
      case FMA -> {
        api.pushOperator("FMA", TERNARY);
        load(op.operand(1));
        load(op.operand(2));
        api.lanewise(DOUBLES, TERNARY, VECTOR, VECTOR);
      }
      case ABS, SQRT -> {
        api.pushOperator(op.code().name(), UNARY);
        api.lanewise(DOUBLES, UNARY);
      }
      case TO_BITS, FROM_BITS -> api.reinterpret(type(op));
      default -> throw new IllegalArgumentException("not a vector op: " + op.code());
    }
  }

  private void binary(Op op, String operator, Type operatorType) {
    api.pushOperator(operator, operatorType);
    load(op.operand(1));
    api.lanewise(type(op), BINARY, VECTOR);
  }

  /** AVX2 has no arithmetic shift of longs, but a sign's mask is its negated bit. */
  private void shiftRight(Op op) {
    if (op.index() == 63 && VectorApi.LANES < 8) {
      api.shift("LSHR", op.index());
      api.pin(LONGS);
      api.pushOperator("NEG", UNARY);
      api.lanewise(LONGS, UNARY);
    } else {
      api.shift("ASHR", op.index());
    }
  }

  private void read(Op op) {
    Type vector = loop.element(op) == double.class ? DOUBLES : LONGS;
    Runnable place = () -> loop.pushElement(op);
    if (isMask(op)) {
      api.readMask(ones, place);
    } else if (loop.element(op) == int.class) {
      api.readInts(place);
    } else {
      api.read(vector, place);
    }
    if (!vector.equals(type(op))) {
      api.pin(LONGS);
      api.reinterpret(DOUBLES);
    }
    define(op);
  }

  private void write(Op laneOwner, Op value) {
    Type vector = loop.element(laneOwner) == double.class ? DOUBLES : LONGS;
    load(value);
    if (!vector.equals(type(value))) {
      api.reinterpret(LONGS);
      api.pin(LONGS);
    }
    loop.pushElement(laneOwner);
    api.intoArray(vector);
  }

  private void define(Op op) {
    locals.put(op, api.keep(type(op), code.newLocal(type(op))));
  }

  private void load(Op op) {
    code.loadLocal(Objects.requireNonNull(locals.get(op)));
  }

  private static Type type(Op op) {
    return op.sort() == Op.Sort.DOUBLE ? DOUBLES : LONGS;
  }
}
