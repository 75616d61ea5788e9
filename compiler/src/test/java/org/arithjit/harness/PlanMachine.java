package org.arithjit.harness;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import org.arithjit.ir.Lookup;
import org.arithjit.ir.Op;
import org.arithjit.ir.Op.Sort;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.ir.Range;
import org.arithjit.runtime.Longs;

/** Runs a plan on one row, op by op. A double is held as its bits, and a flag as -1 or 0. */
final class PlanMachine {
  private static final List<RoundingMode> TIES =
      List.of(RoundingMode.HALF_DOWN, RoundingMode.HALF_EVEN, RoundingMode.HALF_UP);

  private final Plan plan;
  private final long[] values;
  private final Method[] callees;

  /** The ops that were skipped, or computed from one that was. */
  private final boolean[] meaningless;

  private boolean strayed;

  PlanMachine(Plan plan) {
    int size = plan.ops().stream().mapToInt(Op::id).max().orElse(0) + 1;
    this.plan = plan;
    this.values = new long[size];
    this.callees = new Method[size];
    this.meaningless = new boolean[size];
  }

  /** Reads and writes the lanes, and returns false if the plan gives up. */
  boolean run(long[] lanes) {
    strayed = false;
    for (Op op : plan.ops()) {
      boolean skipped = op.when() != null && values[op.when().id()] == 0;
      meaningless[op.id()] = skipped || readsMeaningless(op);
      values[op.id()] = skipped ? 0 : compute(op, lanes);
      if (!skipped && !passes(op)) {
        return false;
      }
    }
    if (strayed && !listed()) {
      throw new AssertionError("an index lay outside its table");
    }
    for (Op op : plan.ops()) {
      if (op.sort() == Sort.LONG
          && !meaningless[op.id()]
          && !op.range().contains(values[op.id()])) {
        throw new AssertionError(op.code() + " gave " + values[op.id()] + " outside " + op.range());
      }
    }
    return true;
  }

  /** Whether the last run left its row to a second pass. */
  boolean listed() {
    Op last = plan.ops().get(plan.ops().size() - 1);
    return last.code() == Opcode.PICK && values[last.id()] < 0;
  }

  private boolean readsMeaningless(Op op) {
    if (op.code() == Opcode.SELECT) {
      return meaningless[op.operand(0).id()]
          || meaningless[op.operand(at(op, 0) != 0 ? 1 : 2).id()];
    }
    for (Op operand : op.operands()) {
      if (meaningless[operand.id()]) {
        return true;
      }
    }
    return false;
  }

  private long compute(Op op, long[] lanes) {
    long x = at(op, 0);
    long y = at(op, 1);
    double a = Double.longBitsToDouble(x);
    double b = Double.longBitsToDouble(y);
    boolean real = !op.operands().isEmpty() && op.operand(0).sort() == Sort.DOUBLE;
    return switch (op.code()) {
      case CONSTANT -> held(op.payload());
      case INPUT -> lanes[op.index()];
      case STORE -> lanes[op.index()] = x;
      case ADD -> real ? bits(a + b) : x + y;
      case SUBTRACT -> real ? bits(a - b) : x - y;
      case MULTIPLY -> real ? bits(a * b) : x * y;
      case MULTIPLY_HIGH -> Math.multiplyHigh(x, y);
      case DIVIDE -> real ? bits(a / b) : x / y;
      case REMAINDER -> x % y;
      case FLOOR_DIVIDE -> Math.floorDiv(x, y);
      case FLOOR_MODULO -> Math.floorMod(x, y);
      case NEAREST_DIVIDE ->
          BigDecimal.valueOf(x).divide(BigDecimal.valueOf(y), TIES.get(op.index() + 1)).longValue();
      case MIN -> real ? bits(Math.min(a, b)) : Math.min(x, y);
      case MAX -> real ? bits(Math.max(a, b)) : Math.max(x, y);
      case FMA -> bits(Math.fma(a, b, Double.longBitsToDouble(at(op, 2))));
      case FOLD -> throw new AssertionError("one row is not folded");
      case AND -> x & y;
      case OR -> x | y;
      case XOR -> x ^ y;
      case SHIFT_LEFT -> x << op.index();
      case SHIFT_RIGHT -> x >> op.index();
      case SHIFT_RIGHT_UNSIGNED -> x >>> op.index();
      case LESS -> (real ? a < b : x < y) ? -1 : 0;
      case EQUAL -> (real ? a == b : x == y) ? -1 : 0;
      case SELECT -> x != 0 ? y : at(op, 2);
      case LOOKUP -> entry(op, x);
      case TO_DOUBLE -> bits((double) x);
      case TO_LONG -> (long) a;
      case ABS -> bits(Math.abs(a));
      case SQRT -> bits(Math.sqrt(a));
      case FLOOR -> bits(Math.floor(a));
      case COPY_SIGN -> bits(Math.copySign(a, b));
      case CALL -> call(op);
      case NARROW,
          PICK,
          TO_BITS,
          FROM_BITS,
          REQUIRE,
          REQUIRE_BELOW,
          REQUIRE_RANGE,
          REQUIRE_NONZERO,
          REQUIRE_FINITE ->
          x;
    };
  }

  /** An index that has a meaning must need no mask. */
  private long entry(Op op, long index) {
    long[] table = ((Lookup) op.payload()).values();
    boolean within = index >= 0 && index < table.length;
    strayed |= !within && !meaningless[op.id()];
    return table[within ? (int) index : 0];
  }

  private boolean passes(Op op) {
    long x = at(op, 0);
    long y = at(op, 1);
    long result = values[op.id()];
    if (op.sort() != Sort.NONE && !op.isChecked()) {
      return true;
    }
    return switch (op.code()) {
      case STORE, PICK -> true;
      case REQUIRE, REQUIRE_NONZERO -> x != 0;
      case REQUIRE_BELOW -> x >>> op.index() == 0;
      case REQUIRE_RANGE ->
          op.operands().stream()
              .allMatch(input -> ((Range) op.payload()).contains(values[input.id()]));
      case REQUIRE_FINITE -> Double.isFinite(Double.longBitsToDouble(x));
      case ADD -> Longs.sumFits(x, y, result);
      case SUBTRACT -> Longs.sumFits(result, y, x);
      case MULTIPLY -> Longs.productFits(x, y, result);
      case NARROW -> x >> op.index() == x >> 63;
      case TO_LONG -> Math.abs(Double.longBitsToDouble(x)) < Math.scalb(1.0, op.index());
      default -> result != Longs.GAVE_UP;
    };
  }

  private long call(Op op) {
    if (callees[op.id()] == null) {
      Op.Callee callee = (Op.Callee) op.payload();
      callees[op.id()] =
          Arrays.stream(callee.owner().getMethods())
              .filter(method -> method.getName().equals(callee.name()))
              .findFirst()
              .orElseThrow();
    }
    Method method = callees[op.id()];
    int first = Modifier.isStatic(method.getModifiers()) ? 0 : 1;
    Object[] arguments = new Object[method.getParameterCount()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = boxed(op.operand(first + i));
    }
    try {
      return held(method.invoke(op.operand(0).payload(), arguments));
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(method + " failed on " + Arrays.toString(arguments), e);
    }
  }

  private Object boxed(Op op) {
    return switch (op.sort()) {
      case LONG -> Long.valueOf(values[op.id()]);
      case DOUBLE -> Double.valueOf(Double.longBitsToDouble(values[op.id()]));
      default -> op.payload();
    };
  }

  private long at(Op op, int operand) {
    return operand < op.operands().size() ? values[op.operand(operand).id()] : 0;
  }

  private static long held(Object value) {
    if (value instanceof Double real) {
      return bits(real);
    }
    return value instanceof Long integer ? integer : Boolean.TRUE.equals(value) ? -1 : 0;
  }

  private static long bits(double value) {
    return Double.doubleToRawLongBits(value);
  }
}
