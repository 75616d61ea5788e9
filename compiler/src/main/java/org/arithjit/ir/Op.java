package org.arithjit.ir;

import java.util.ArrayList;
import java.util.List;
import org.arithjit.runtime.Narrow;
import org.jspecify.annotations.Nullable;

/**
 * One operation of a {@link Plan}. Ops are immutable, and compared by identity.
 *
 * <p>An op that can give up, trap or take long has a {@link #when()}, and runs only if that flag
 * holds. The others always run, if need be on values that mean nothing and that nothing uses.
 */
public final class Op {
  /** What an op yields. */
  public enum Sort {
    LONG,
    DOUBLE,
    FLAG,
    OBJECT,
    NONE
  }

  /** The method of a {@link Opcode#CALL}, and what it returns unless it gives up. */
  public record Callee(Class<?> owner, String name, Range range) {
    public Callee(Class<?> owner, String name) {
      this(owner, name, Range.FULL);
    }
  }

  /** Leaves room to lift a dividend above zero, and still stay below 2^62. */
  private static final int RECIPROCAL_BITS = 60;

  private final int id;
  private final Opcode code;
  private final Sort sort;
  private final Object payload;
  private final List<Op> operands;
  private final boolean checked;
  private final @Nullable Op when;
  private final int origin;
  private final Range range;

  Op(int id, PlanBuilder.Key key, Range range, int origin) {
    this.range = range;
    this.id = id;
    this.code = key.code();
    this.sort = key.sort();
    this.payload = key.payload();
    this.operands = key.operands();
    this.checked = key.checked();
    this.when = key.when();
    this.origin = origin;
  }

  public int id() {
    return id;
  }

  public Opcode code() {
    return code;
  }

  public Sort sort() {
    return sort;
  }

  public Object payload() {
    return payload;
  }

  /** A lane, a shift count, or where ties go. */
  public int index() {
    return (Integer) payload;
  }

  public List<Op> operands() {
    return operands;
  }

  public Op operand(int index) {
    return operands.get(index);
  }

  /** Whether it gives up when its result does not fit, or is {@link Longs#GAVE_UP}. */
  public boolean isChecked() {
    return checked;
  }

  /** Whether it has a check that narrower inputs could remove. */
  public boolean mayOverflow() {
    return checked && code != Opcode.CALL && code != Opcode.TO_LONG && code != Opcode.NARROW;
  }

  /** Whether it delivers something of a row, which comes after all that can give up. */
  public boolean isOutput() {
    return code == Opcode.STORE || code == Opcode.FOLD || code == Opcode.PICK;
  }

  /** Whether it stores two words. */
  public boolean isPut() {
    return code == Opcode.STORE && operands.size() == 2;
  }

  public boolean dividesLongs() {
    return switch (code) {
      case DIVIDE, REMAINDER, FLOOR_DIVIDE, FLOOR_MODULO, NEAREST_DIVIDE -> sort == Sort.LONG;
      default -> false;
    };
  }

  /** Returns MIN or MAX for a choice that compares the very values it chooses from, else null. */
  public static @Nullable Opcode extreme(Op flag, Op then, Op otherwise) {
    if (flag.code != Opcode.LESS) {
      return null;
    } else if (flag.operand(0) == then && flag.operand(1) == otherwise) {
      return Opcode.MIN;
    }
    return flag.operand(0) == otherwise && flag.operand(1) == then ? Opcode.MAX : null;
  }

  public boolean floors() {
    return code == Opcode.FLOOR_DIVIDE || code == Opcode.FLOOR_MODULO;
  }

  /** Whether it divides longs toward zero, or gives what that leaves. */
  public boolean truncates() {
    return sort == Sort.LONG && (code == Opcode.DIVIDE || code == Opcode.REMAINDER);
  }

  /** Whether this division's operands allow floats, or for a constant divisor its reciprocal. */
  public boolean isNarrowDivision() {
    int bits = operand(0).range.hull(operand(1).range).bits();
    return bits <= (operand(1).isConstant() ? RECIPROCAL_BITS : Narrow.BITS);
  }

  /** Whether it is a long that {@link Narrow} takes. */
  public boolean isNarrow() {
    return range.bits() <= Narrow.BITS;
  }

  public boolean isNarrowConversion() {
    return code == Opcode.TO_DOUBLE && operand(0).isNarrow();
  }

  public @Nullable Op when() {
    return when;
  }

  /** The id of the graph node that first asked for it, or -1. */
  public int origin() {
    return origin;
  }

  /** Holds wherever the value has a meaning, given the checks of this op and of those before it. */
  public Range range() {
    return range;
  }

  public boolean isConstant() {
    return code == Opcode.CONSTANT;
  }

  /** Whether any method can get it for itself. */
  public boolean isLeaf() {
    return isConstant() || code == Opcode.INPUT;
  }

  /** Whether it must run even if its value is unused. */
  public boolean hasEffect() {
    return checked || sort == Sort.NONE || code == Opcode.CALL;
  }

  /** The value of a constant {@code long}. */
  public long value() {
    return (Long) payload;
  }

  public boolean is(long value) {
    return isConstant() && payload instanceof Long constant && constant == value;
  }

  /** Whether this is the constant flag of that value. */
  public boolean is(boolean value) {
    return isConstant() && payload instanceof Boolean constant && constant == value;
  }

  /** Whether either of two flags is written as the other's negation. */
  public boolean negates(Op other) {
    return isNot(other) || other.isNot(this);
  }

  private boolean isNot(Op other) {
    return code == Opcode.XOR && operand(0) == other && operand(1).is(true);
  }

  /** The operands and the flag: every op that this one reads. */
  public List<Op> inputs() {
    if (when == null) {
      return operands;
    }
    List<Op> inputs = new ArrayList<>(operands);
    inputs.add(when);
    return inputs;
  }
}
