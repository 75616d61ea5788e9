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
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Emits one division of longs, in the cheapest form that its operands' ranges allow. */
final class DivisionEmitter {
  private static final int LOW_WORD_BITS = 31;

  private final GeneratorAdapter code;
  private final OpEmitter ops;
  private final Op op;
  private final Op x;
  private final Op y;
  private final boolean quotient;

  DivisionEmitter(GeneratorAdapter code, OpEmitter ops, Op op) {
    this.code = code;
    this.ops = ops;
    this.op = op;
    this.x = op.operand(0);
    this.y = op.operand(1);
    this.quotient = op.code() == Opcode.DIVIDE || op.code() == Opcode.FLOOR_DIVIDE;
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
    if (!y.isConstant() && op.isNarrowDivision()) {
      call(Narrow.class, floors ? flooring : quotient ? "quotient" : "remainder");
    } else if (byPositive
        && (floors || natural)
        && op.isNarrowDivision()
        && !PlanBuilder.isPowerOfTwo(y)) {
      byReciprocal(y.value());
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
    long lift = -Math.floorDiv(Math.min(x.range().min(), 0), b);
    int bits = Range.bitsOf(x.range().max() + lift * b);
    // Since m is at most 2^(bits + 1), a small n needs only the product's low word.
    boolean low = bits <= LOW_WORD_BITS && bits + Range.bitsOf(b) < Long.SIZE;
    int shift = Math.max(bits + Range.bitsOf(b), low ? 0 : Long.SIZE);
    ops.load(x);
    apply(ADD, lift * b);
    if (!quotient) {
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
    if (quotient) {
      apply(SUB, lift);
    } else {
      apply(MUL, b);
      code.math(SUB, LONG_TYPE);
    }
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
