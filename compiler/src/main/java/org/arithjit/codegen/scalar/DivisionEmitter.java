package org.arithjit.codegen.scalar;

import static org.arithjit.codegen.ClassBuilder.method;
import static org.objectweb.asm.Type.LONG_TYPE;
import static org.objectweb.asm.commons.GeneratorAdapter.ADD;
import static org.objectweb.asm.commons.GeneratorAdapter.AND;
import static org.objectweb.asm.commons.GeneratorAdapter.DIV;
import static org.objectweb.asm.commons.GeneratorAdapter.MUL;
import static org.objectweb.asm.commons.GeneratorAdapter.REM;
import static org.objectweb.asm.commons.GeneratorAdapter.SHR;
import static org.objectweb.asm.commons.GeneratorAdapter.SUB;
import static org.objectweb.asm.commons.GeneratorAdapter.XOR;

import java.math.BigInteger;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.ir.Range;
import org.arithjit.runtime.Longs;
import org.arithjit.runtime.Narrow;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Emits one division of longs, in the cheapest form that its operands' ranges allow. */
final class DivisionEmitter {
  private static final int LOW_WORD_BITS = 31;

  /** From this divisor on, a branch for ties is seldom taken, and beats a mask. */
  private static final int RARE_TIES = 1 << 20;

  private final GeneratorAdapter code;
  private final OpEmitter ops;
  private final Op op;
  private final Op x;
  private final Op y;
  private final boolean quotient;
  private final boolean nearest;

  DivisionEmitter(GeneratorAdapter code, OpEmitter ops, Op op) {
    this.code = code;
    this.ops = ops;
    this.op = op;
    this.x = op.operand(0);
    this.y = op.operand(1);
    this.quotient = !op.code().isLeftOver();
    this.nearest = op.code() == Opcode.NEAREST_DIVIDE;
  }

  /** Whether a division may come to shifts and products of one word. */
  static boolean mayBeShifts(Op op) {
    Op divisor = op.operand(1);
    return divisor.isConstant()
        && (op.operand(0).range().bits() <= LOW_WORD_BITS
            || Long.bitCount(Math.abs(divisor.value())) == 1);
  }

  void emit(boolean inLoop) {
    boolean natural = x.range().min() >= 0 && y.range().min() >= 0;
    boolean floors = op.floors() && !natural;
    boolean byPositive = y.isConstant() && y.value() > 0;
    String flooring = quotient ? "floorDiv" : "floorMod";
    boolean reciprocal = byPositive && op.isNarrowDivision() && !PlanBuilder.isPowerOfTwo(y);
    boolean inFloats = !y.isConstant() && op.isNarrowDivision();
    if (reciprocal && (nearest ? op.index() == 0 : floors || natural)) {
      byReciprocal(y.value());
    } else if (nearest) {
      nearestIn(inFloats ? Narrow.class : Longs.class);
    } else if (inFloats) {
      call(Narrow.class, floors ? flooring : quotient ? "quotient" : "remainder");
    } else if (!floors && byPositive && x.range().hull(y.range()).bits() <= LOW_WORD_BITS) {
      inInts();
    } else if (!floors) {
      ops.load(x);
      apply(quotient ? DIV : REM, y);
    } else if (byPositive) {
      floorByConstant();
    } else {
      call(inLoop ? Longs.class : Math.class, flooring);
    }
  }

  // long n = x + lift * b; long q = n * m >> shift; q - lift, or n - q * b
  //
  // Here 0 <= n * b < 2^shift and m is 2^shift / b, rounded up. So n * m / 2^shift exceeds n / b by
  // less than n / 2^shift, which is below 1 / b and cannot reach the next integer.
  private void byReciprocal(long b) {
    long half = nearest ? b / 2 : 0;
    boolean ties = nearest && b % 2 == 0;
    long lift = -Math.floorDiv(Math.min(x.range().min() + half, 0), b);
    int bits = Range.bitsOf(x.range().max() + half + lift * b);
    // Since m is at most 2^(bits + 1), a small n needs only the product's low word.
    boolean low = bits <= LOW_WORD_BITS && bits + Range.bitsOf(b) < Long.SIZE;
    int shift = Math.max(bits + Range.bitsOf(b), low ? 0 : Long.SIZE);
    ops.load(x);
    apply(ADD, half + lift * b);
    if (!quotient || ties) {
      code.dup2();
    }
    code.push(BigInteger.ONE.shiftLeft(shift).divide(BigInteger.valueOf(b)).longValueExact() + 1);
    if (low) {
      code.math(MUL, LONG_TYPE);
    } else {
      code.invokeStatic(
          Type.getType(Math.class), method(long.class, "multiplyHigh", long.class, long.class));
    }
    code.push(low ? shift : shift - Long.SIZE);
    code.math(GeneratorAdapter.USHR, LONG_TYPE);
    if (ties) {
      evenAfterTie(b, lift);
    } else if (quotient) {
      apply(SUB, lift);
    } else {
      apply(MUL, b);
      code.math(SUB, LONG_TYPE);
    }
  }

  // (q - lift) & (n == q * b ? -2 : -1), from n and q on the stack
  private void evenAfterTie(long b, long lift) {
    code.dup2();
    apply(SUB, lift);
    ops.define(op);
    apply(MUL, b);
    if (b < RARE_TIES) {
      code.swap(LONG_TYPE, LONG_TYPE);
      code.math(SUB, LONG_TYPE);
      signMask();
      apply(GeneratorAdapter.OR, -2);
      apply(AND, op);
    } else {
      Label untied = code.newLabel();
      code.ifCmp(LONG_TYPE, GeneratorAdapter.NE, untied);
      ops.load(op);
      apply(AND, -2);
      ops.define(op);
      code.mark(untied);
      ops.load(op);
    }
  }

  // (int) x / b, whose product ties up no pair of registers
  private void inInts() {
    ops.load(x);
    code.cast(LONG_TYPE, Type.INT_TYPE);
    code.push((int) y.value());
    code.math(quotient ? DIV : REM, Type.INT_TYPE);
    code.cast(Type.INT_TYPE, LONG_TYPE);
  }

  private void floorByConstant() {
    ops.load(x);
    if (quotient) {
      // long s = x >> 63; s ^ ((s ^ x) / y), since floor(x / y) is ~(~x / y) for a negative x
      signMask();
      code.dup2();
      apply(XOR, x);
      apply(DIV, y);
      code.math(XOR, LONG_TYPE);
    } else {
      // long r = x % y; r + ((r >> 63) & y)
      apply(REM, y);
      code.dup2();
      signMask();
      apply(AND, y);
      code.math(ADD, LONG_TYPE);
    }
  }

  private void nearestIn(Class<?> owner) {
    ops.load(x);
    ops.load(y);
    code.push(op.index());
    code.invokeStatic(
        Type.getType(owner), method(long.class, "nearestDiv", long.class, long.class, int.class));
  }

  private void signMask() {
    code.push(63);
    code.math(SHR, LONG_TYPE);
  }

  private void apply(int operator, Op right) {
    ops.load(right);
    code.math(operator, LONG_TYPE);
  }

  private void apply(int operator, long right) {
    code.push(right);
    code.math(operator, LONG_TYPE);
  }

  private void call(Class<?> owner, String name) {
    ops.load(x);
    ops.load(y);
    code.invokeStatic(Type.getType(owner), method(long.class, name, long.class, long.class));
  }
}
