package org.arithjit.ir;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arithjit.ir.Op.Sort;
import org.jspecify.annotations.Nullable;

/**
 * Makes ops. It infers each one's range, adds a check only where the range calls for one, folds
 * constants and shares equal ops.
 */
public final class PlanBuilder {
  record Key(
      Opcode code,
      Sort sort,
      Object payload,
      List<Op> operands,
      boolean checked,
      @Nullable Op when) {
    // Written out because the generated forms are slow to start, and this is the compiler's
    // hottest lookup.

    @Override
    public int hashCode() {
      int hash = code.hashCode() * 31 + payload.hashCode();
      for (int i = 0; i < operands.size(); i++) {
        hash = hash * 1_000_003 + operands.get(i).id();
      }
      return when == null ? hash : hash * 31 + when.id();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key
          && code == key.code
          && sort == key.sort
          && checked == key.checked
          && when == key.when
          && payload.equals(key.payload)
          && operands.equals(key.operands);
    }
  }

  private final List<Op> ops = new ArrayList<>();
  private final Map<Key, Op> shared = new HashMap<>(64);
  private Op when = flag(true);
  private int origin = -1;

  /** The flag under which guards now apply. */
  public Op when() {
    return when;
  }

  public void when(Op flag) {
    when = flag;
  }

  public void origin(int node) {
    origin = node;
  }

  public Op constant(long value) {
    return proven(pure(Opcode.CONSTANT, Sort.LONG, value), Range.of(value));
  }

  public Op real(double value) {
    return pure(Opcode.CONSTANT, Sort.DOUBLE, value);
  }

  public Op flag(boolean value) {
    return pure(Opcode.CONSTANT, Sort.FLAG, value);
  }

  public Op object(Object value) {
    return pure(Opcode.CONSTANT, Sort.OBJECT, value);
  }

  public Op input(int lane, Sort sort, Range range) {
    return proven(pure(Opcode.INPUT, sort, lane), range);
  }

  public Op add(Op x, Op y) {
    return arithmetic(Opcode.ADD, x, y, true);
  }

  public Op subtract(Op x, Op y) {
    return arithmetic(Opcode.SUBTRACT, x, y, true);
  }

  public Op multiply(Op x, Op y) {
    return arithmetic(Opcode.MULTIPLY, x, y, true);
  }

  /** Adds, subtracts or multiplies modulo 2^64. */
  public Op wrapping(Opcode code, Op x, Op y) {
    return arithmetic(code, x, y, false);
  }

  private Op arithmetic(Opcode code, Op x, Op y, boolean exact) {
    if (x.sort() == Sort.DOUBLE) {
      return pure(code, Sort.DOUBLE, code, x, y);
    }
    long identity = code == Opcode.MULTIPLY ? 1 : 0;
    if (y.is(identity) || (x.is(identity) && code != Opcode.SUBTRACT)) {
      return y.is(identity) ? x : y;
    }
    Range range =
        switch (code) {
          case ADD -> x.range.plus(y.range);
          case SUBTRACT -> x.range.minus(y.range);
          default -> x.range.times(y.range);
        };
    if (range.mayOverflow()) {
      return exact
          ? proven(guarded(code, Sort.LONG, code, true, x, y), range)
          : pure(code, Sort.LONG, code, x, y);
    }
    if (x.isConstant() && y.isConstant()) {
      return constant(range.min());
    }
    return proven(pure(code, Sort.LONG, code, x, y), range);
  }

  /** One of the four divisions of longs. It gives up on a zero divisor. */
  public Op divide(Opcode code, Op x, Op y) {
    requireNonzero(y);
    boolean floors = code == Opcode.FLOOR_DIVIDE || code == Opcode.FLOOR_MODULO;
    boolean quotient = code == Opcode.FLOOR_DIVIDE || code == Opcode.DIVIDE;
    if (y.is(1) || (isPowerOfTwo(y) && (floors || x.range.min() >= 0))) {
      int zeros = Long.numberOfTrailingZeros(y.value());
      return quotient ? shiftRight(x, zeros) : and(x, constant(y.value() - 1));
    }
    // MIN_VALUE / -1 wraps to MIN_VALUE, which is GAVE_UP.
    boolean checked = quotient && x.range.contains(Long.MIN_VALUE) && y.range.contains(-1);
    Op op =
        y.isConstant() && !y.is(0) && !checked
            ? pure(code, Sort.LONG, code, x, y)
            : guarded(code, Sort.LONG, code, checked, x, y);
    if (quotient) {
      return proven(op, x.range.quotient(y.range, floors));
    }
    return proven(op, floors ? y.range.modulo() : x.range.remainder(y.range));
  }

  public static boolean isPowerOfTwo(Op op) {
    return op.isConstant() && op.value() > 0 && Long.bitCount(op.value()) == 1;
  }

  public Op and(Op x, Op y) {
    if (isAllOnes(x) || isAllOnes(y) || x == y) {
      return isAllOnes(x) ? y : x;
    }
    if (isAllZeros(x) || isAllZeros(y)) {
      return isAllZeros(x) ? x : y;
    }
    return proven(pure(Opcode.AND, x.sort(), Opcode.AND, x, y), x.range.and(y.range));
  }

  public Op or(Op x, Op y) {
    return isAllOnes(x) || isAllOnes(y) ? (isAllOnes(x) ? x : y) : mix(Opcode.OR, x, y);
  }

  public Op xor(Op x, Op y) {
    return mix(Opcode.XOR, x, y);
  }

  public Op not(Op x) {
    if (x.sort() == Sort.FLAG) {
      return x.isConstant() ? flag(isAllZeros(x)) : xor(x, flag(true));
    }
    return proven(xor(x, constant(-1)), new Range(~x.range.max(), ~x.range.min()));
  }

  private Op mix(Opcode code, Op x, Op y) {
    if (isAllZeros(x) || isAllZeros(y)) {
      return isAllZeros(x) ? y : x;
    }
    return proven(pure(code, x.sort(), code, x, y), x.range.mixed(y.range));
  }

  public Op shiftRight(Op x, int count) {
    Range range = new Range(x.range.min() >> count, x.range.max() >> count);
    if (count == 0) {
      return x;
    }
    if (range.min() == range.max() && !x.isChecked()) {
      return constant(range.min());
    }
    return proven(pure(Opcode.SHIFT_RIGHT, Sort.LONG, count, x), range);
  }

  /** Returns -1 for a negative value, else 0. */
  public Op signMask(Op x) {
    return shiftRight(x, 63);
  }

  public Op less(Op x, Op y) {
    return areLongConstants(x, y)
        ? flag(x.value() < y.value())
        : pure(Opcode.LESS, Sort.FLAG, Opcode.LESS, x, y);
  }

  public Op equal(Op x, Op y) {
    return areLongConstants(x, y)
        ? flag(x.value() == y.value())
        : pure(Opcode.EQUAL, Sort.FLAG, Opcode.EQUAL, x, y);
  }

  public Op select(Op flag, Op then, Op otherwise) {
    if (flag.isConstant() || then == otherwise) {
      return isAllOnes(flag) ? then : otherwise;
    }
    Op op = pure(Opcode.SELECT, then.sort(), Opcode.SELECT, flag, then, otherwise);
    return proven(op, then.range.hull(otherwise.range));
  }

  /** Gives up unless the value is within {@link Range#ofBits}. */
  public Op narrow(Op x, int bits) {
    Range range = Range.ofBits(bits);
    return x.range.isWithin(range)
        ? x
        : proven(guarded(Opcode.NARROW, Sort.LONG, bits, true, x), range);
  }

  /** Truncates a float, and gives up unless its magnitude is below 2^bits. */
  public Op toLong(Op x, int bits) {
    return proven(guarded(Opcode.TO_LONG, Sort.LONG, bits, true, x), Range.ofBits(bits));
  }

  public Op toDouble(Op x) {
    return x.isConstant() ? real((double) x.value()) : unary(Opcode.TO_DOUBLE, Sort.DOUBLE, x);
  }

  public Op unary(Opcode code, Sort sort, Op x) {
    return pure(code, sort, code, x);
  }

  /** An op with no check and no known range. */
  public Op pure(Opcode code, Sort sort, Object payload, Op... operands) {
    return make(new Key(code, sort, payload, List.of(operands), false, null));
  }

  /** Calls a method. If {@code checked}, a result of {@link Longs#GAVE_UP} gives up. */
  public Op call(Sort sort, boolean checked, Class<?> owner, String name, Op... operands) {
    return guarded(Opcode.CALL, sort, new Op.Callee(owner, name), checked, operands);
  }

  public void require(Op flag) {
    if (!isAllOnes(flag)) {
      guard(Opcode.REQUIRE, flag);
    }
  }

  public void requireNonzero(Op x) {
    if (x.range.contains(0)) {
      guard(Opcode.REQUIRE_NONZERO, x);
    }
  }

  public void requireBelow(Op x, int bits) {
    guarded(Opcode.REQUIRE_BELOW, Sort.NONE, bits, false, x);
  }

  public void guard(Opcode code, Op x) {
    guarded(code, Sort.NONE, code, false, x);
  }

  public void store(int lane, Op value) {
    pure(Opcode.STORE, Sort.NONE, lane, value);
  }

  /** Lets a checked op go if no other op reads it, because a wider form has taken its place. */
  public void supersede(Op op) {
    op.superseded = true;
  }

  /** Records a range that the caller has shown to hold wherever the op's value has a meaning. */
  public Op proven(Op op, Range range) {
    op.range = op.range.intersect(range);
    return op;
  }

  /** Returns the ops that matter, with all that they read. */
  public List<Op> finish() {
    boolean[] live = new boolean[ops.size()];
    List<Op> kept = new ArrayList<>();
    for (int i = ops.size() - 1; i >= 0; i--) {
      Op op = ops.get(i);
      live[i] |= matters(op);
      if (live[i]) {
        kept.add(op);
      }
      for (Op input : op.inputs()) {
        live[input.id()] |= live[i];
        input.superseded &= op.superseded;
      }
    }
    Collections.reverse(kept);
    return kept;
  }

  /**
   * Whether an op stays even if its value is unused. Ranges rely on the checks they were inferred
   * from, reading a big input checks its size, and a vector finds a zero divisor by its quotient.
   */
  private static boolean matters(Op op) {
    return op.sort() == Sort.NONE
        || op.code() == Opcode.CALL
        || op.code() == Opcode.INPUT
        || (op.isChecked() && !op.superseded)
        || (op.dividesLongs() && op.operand(1).range.contains(0));
  }

  private Op guarded(Opcode code, Sort sort, Object payload, boolean checked, Op... operands) {
    return make(
        new Key(code, sort, payload, List.of(operands), checked, isAllOnes(when) ? null : when));
  }

  private Op make(Key key) {
    Op op = shared.get(key);
    if (op == null) {
      op = new Op(ops.size(), key, origin);
      ops.add(op);
      shared.put(key, op);
    }
    return op;
  }

  private static boolean areLongConstants(Op x, Op y) {
    return x.sort() == Sort.LONG && x.isConstant() && y.isConstant();
  }

  private static boolean isAllOnes(Op op) {
    return op.is(-1) || Boolean.TRUE.equals(op.payload());
  }

  private static boolean isAllZeros(Op op) {
    return op.is(0) || Boolean.FALSE.equals(op.payload());
  }
}
