package org.arithjit.ir;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.arithjit.ir.Op.Sort;
import org.jspecify.annotations.Nullable;

/**
 * Makes ops. It adds a check only where the ranges call for one, folds what they decide, and shares
 * equal ops.
 *
 * <p>A range rests on the checks before it, and folding leaves no trace of which. So <b>a check
 * that was made is never taken back</b>: whoever may not need one must not ask for it yet.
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

  /** Where ops are made: the flag under which guards apply, and the graph node that asks. */
  public record Place(Op when, int origin) {}

  private final List<Op> ops = new ArrayList<>();
  private final Map<Key, Op> shared = new HashMap<>(64);
  private Place place;

  public PlanBuilder() {
    place =
        new Place(
            append(
                new Key(Opcode.CONSTANT, Sort.FLAG, true, List.of(), false, null), Range.FULL, -1),
            -1);
  }

  /** How many ops there are so far, used or not. */
  public int size() {
    return ops.size();
  }

  public Place place() {
    return place;
  }

  public void moveTo(Place next) {
    place = next;
  }

  /** Makes ops at another place, and comes back. */
  public <T> T at(Place other, Supplier<T> ops) {
    Place before = place;
    place = other;
    T made = ops.get();
    place = before;
    return made;
  }

  /** Makes ops whose guards apply only where the flag holds too. */
  public <T> T where(Op flag, Supplier<T> ops) {
    return at(new Place(and(place.when, flag), place.origin), ops);
  }

  public Op constant(long value) {
    return pure(Opcode.CONSTANT, Sort.LONG, value);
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

  /** Reads a lane. The range must be true of the lane, or be guarded before anything else. */
  public Op input(int lane, Sort sort, Range range) {
    Key key = new Key(Opcode.INPUT, sort, lane, List.of(), false, null);
    Op op = shared.get(key);
    return op != null ? op : append(key, range, place.origin);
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

  /** Adds, subtracts or multiplies, and gives up on an overflow. */
  public Op exactly(Opcode code, Op x, Op y) {
    return arithmetic(code, x, y, true);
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
    boolean checked = exact && RangeInference.arithmetic(code, x.range(), y.range()).mayOverflow();
    return checked ? guarded(code, Sort.LONG, code, true, x, y) : pure(code, Sort.LONG, code, x, y);
  }

  public Op abs(Op real) {
    return unary(Opcode.ABS, Sort.DOUBLE, real);
  }

  public Op copySign(Op magnitude, Op sign) {
    return pure(Opcode.COPY_SIGN, Sort.DOUBLE, Opcode.COPY_SIGN, magnitude, sign);
  }

  public Op multiplyHigh(Op x, Op y) {
    return pure(Opcode.MULTIPLY_HIGH, Sort.LONG, Opcode.MULTIPLY_HIGH, x, y);
  }

  /** One of the divisions of longs. It gives up on a zero divisor. */
  public Op divide(Opcode code, Op x, Op y) {
    return divide(code, code, x, y);
  }

  public Op divide(Opcode code, Object payload, Op x, Op y) {
    requireNonzero(y);
    boolean floors = code == Opcode.FLOOR_DIVIDE || code == Opcode.FLOOR_MODULO;
    boolean quotient = !code.isLeftOver();
    boolean shifts = floors || (x.range().min() >= 0 && code != Opcode.NEAREST_DIVIDE);
    if (y.is(1) || (isPowerOfTwo(y) && shifts)) {
      int zeros = Long.numberOfTrailingZeros(y.value());
      return quotient ? shiftRight(x, zeros) : and(x, constant(y.value() - 1));
    }
    // MIN_VALUE / -1 wraps to MIN_VALUE, which is GAVE_UP.
    boolean checked = quotient && x.range().contains(Long.MIN_VALUE) && y.range().contains(-1);
    return y.isConstant() && !y.is(0) && !checked
        ? pure(code, Sort.LONG, payload, x, y)
        : guarded(code, Sort.LONG, payload, checked, x, y);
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
    return pure(Opcode.AND, x.sort(), Opcode.AND, x, y);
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
    return xor(x, constant(-1));
  }

  private Op mix(Opcode code, Op x, Op y) {
    if (isAllZeros(x) || isAllZeros(y)) {
      return isAllZeros(x) ? y : x;
    }
    if (code == Opcode.XOR && y.isConstant() && x.code() == code && x.operand(1) == y) {
      return x.operand(0);
    }
    return pure(code, x.sort(), code, x, y);
  }

  public Op shiftRight(Op x, int count) {
    return count == 0 || x.range().bits() == 0 ? x : pure(Opcode.SHIFT_RIGHT, Sort.LONG, count, x);
  }

  /** Shifts zeros in, by a count from 1 to 63. */
  public Op shiftRightUnsigned(Op x, int count) {
    return lowBits(shiftRight(x, count), Long.SIZE - count);
  }

  /** Returns x modulo 2^bits, for up to 63 bits. */
  public Op lowBits(Op x, int bits) {
    Range kept = new Range(0, (1L << bits) - 1);
    return x.range().isWithin(kept) ? x : and(x, constant(kept.max()));
  }

  /** Returns -1 for a negative value, else 0. */
  public Op signMask(Op x) {
    return shiftRight(x, 63);
  }

  // A float's range is full, so ranges decide only among longs.

  public Op less(Op x, Op y) {
    if (x.range().max() < y.range().min() || x.range().min() >= y.range().max()) {
      return flag(x.range().max() < y.range().min());
    }
    return pure(Opcode.LESS, Sort.FLAG, Opcode.LESS, x, y);
  }

  public Op equal(Op x, Op y) {
    boolean apart = x.range().max() < y.range().min() || y.range().max() < x.range().min();
    if (apart || (x == y && x.sort() == Sort.LONG)) {
      return flag(!apart);
    }
    return pure(Opcode.EQUAL, Sort.FLAG, Opcode.EQUAL, x, y);
  }

  public Op select(Op flag, Op then, Op otherwise) {
    if (flag.isConstant() || then == otherwise) {
      return isAllOnes(flag) ? then : otherwise;
    }
    if (then.sort() == Sort.FLAG && then.isConstant() && otherwise.isConstant()) {
      return then.is(true) ? flag : not(flag);
    }
    return pure(Opcode.SELECT, then.sort(), Opcode.SELECT, flag, then, otherwise);
  }

  /** Returns the value of a range that is nearest to a long. */
  public Op clamp(Op x, Range range) {
    Op low = constant(range.min());
    Op high = constant(range.max());
    Op raised = select(less(x, low), low, x);
    return select(less(high, raised), high, raised);
  }

  public Op lookUp(Lookup table, Op index) {
    return pure(Opcode.LOOKUP, Sort.LONG, table, index);
  }

  /** Gives up unless the value is within {@link Range#ofBits}. */
  public Op narrow(Op x, int bits) {
    return x.range().isWithin(Range.ofBits(bits))
        ? x
        : guarded(Opcode.NARROW, Sort.LONG, bits, true, x);
  }

  /** Gives up unless the value is from 0 up to 2^bits. No bounds are narrowed to spare that. */
  public Op below(Op x, int bits) {
    Op low = lowBits(x, bits);
    if (low != x) {
      requireBelow(x, bits);
    }
    return low;
  }

  /** Truncates a float, and gives up unless its magnitude is below 2^bits. */
  public Op toLong(Op x, int bits) {
    return guarded(Opcode.TO_LONG, Sort.LONG, bits, true, x);
  }

  public Op toDouble(Op x) {
    return x.isConstant() ? real((double) x.value()) : unary(Opcode.TO_DOUBLE, Sort.DOUBLE, x);
  }

  public Op unary(Opcode code, Sort sort, Op x) {
    return pure(code, sort, code, x);
  }

  /** Returns a float's bits. */
  public Op toBits(Op x) {
    if (x.isConstant()) {
      return constant(Double.doubleToRawLongBits((Double) x.payload()));
    }
    return x.code() == Opcode.FROM_BITS ? x.operand(0) : unary(Opcode.TO_BITS, Sort.LONG, x);
  }

  public Op fromBits(Op x) {
    if (x.isConstant()) {
      return real(Double.longBitsToDouble(x.value()));
    }
    return x.code() == Opcode.TO_BITS ? x.operand(0) : unary(Opcode.FROM_BITS, Sort.DOUBLE, x);
  }

  /** An op with no check. */
  public Op pure(Opcode code, Sort sort, Object payload, Op... operands) {
    return make(new Key(code, sort, payload, List.of(operands), false, null));
  }

  /** Calls a method. If {@code checked}, a result of {@link Longs#GAVE_UP} gives up. */
  public Op call(Sort sort, boolean checked, Op.Callee callee, Op... operands) {
    return guarded(Opcode.CALL, sort, callee, checked, operands);
  }

  public void require(Op flag) {
    if (!isAllOnes(flag)) {
      guard(Opcode.REQUIRE, flag);
    }
  }

  public void requireNonzero(Op x) {
    if (x.range().contains(0)) {
      guard(Opcode.REQUIRE_NONZERO, x);
    }
  }

  public void requireBelow(Op x, int bits) {
    guarded(Opcode.REQUIRE_BELOW, Sort.NONE, bits, false, x);
  }

  /** Guards inputs that were read with one range. */
  public void requireRange(List<Op> inputs, Range range) {
    pure(Opcode.REQUIRE_RANGE, Sort.NONE, range, inputs.toArray(Op[]::new));
  }

  public void guard(Opcode code, Op x) {
    guarded(code, Sort.NONE, code, false, x);
  }

  public void store(int lane, Op value) {
    pure(Opcode.STORE, Sort.NONE, lane, value);
  }

  /** Repeats an op of another plan, on inputs that have the same values and ranges. */
  public Op copy(Op op, UnaryOperator<Op> inputs) {
    Op when = op.when();
    List<Op> operands = op.operands().stream().map(inputs).toList();
    when = when == null ? null : inputs.apply(when);
    Key key = new Key(op.code(), op.sort(), op.payload(), operands, op.isChecked(), when);
    Op known = op.isConstant() ? shared.get(key) : null;
    return known != null ? known : append(key, op.range(), op.origin());
  }

  /** Returns the plan of the ops that matter, with all that they read. */
  public Plan finish(Layout layout) {
    boolean[] live = new boolean[ops.size()];
    List<Op> kept = new ArrayList<>();
    for (int i = ops.size() - 1; i >= 0; i--) {
      Op op = ops.get(i);
      // Reading a big input checks its size.
      if (live[i] || op.hasEffect() || op.code() == Opcode.INPUT) {
        kept.add(op);
        for (Op input : op.inputs()) {
          live[input.id()] = true;
        }
      }
    }
    Collections.reverse(kept);
    Plan plan = new Plan(kept, layout);
    Consumer<Plan> watching = Plan.observer;
    if (watching != null) {
      watching.accept(plan);
    }
    return plan;
  }

  private Op guarded(Opcode code, Sort sort, Object payload, boolean checked, Op... operands) {
    Op when = place.when.is(true) ? null : place.when;
    return make(new Key(code, sort, payload, List.of(operands), checked, when));
  }

  private Op make(Key key) {
    Op op = shared.get(key);
    if (op != null) {
      return op;
    }
    Range range = key.sort == Sort.LONG ? RangeInference.of(key) : Range.FULL;
    boolean decided = range.min() == range.max() && !key.checked && key.code != Opcode.CALL;
    return decided && key.code != Opcode.CONSTANT
        ? constant(range.min())
        : append(key, range, place.origin);
  }

  private Op append(Key key, Range range, int origin) {
    Op op = new Op(ops.size(), key, range, origin);
    ops.add(op);
    shared.put(key, op);
    return op;
  }

  private static boolean isAllOnes(Op op) {
    return op.is(-1) || op.is(true);
  }

  private static boolean isAllZeros(Op op) {
    return op.is(0) || op.is(false);
  }
}
