package org.arithjit.codegen.scalar;

import static org.arithjit.codegen.ClassBuilder.method;
import static org.objectweb.asm.Type.LONG_TYPE;
import static org.objectweb.asm.commons.GeneratorAdapter.EQ;
import static org.objectweb.asm.commons.GeneratorAdapter.GT;
import static org.objectweb.asm.commons.GeneratorAdapter.LT;
import static org.objectweb.asm.commons.GeneratorAdapter.NE;

import java.util.List;
import org.arithjit.ir.Op;
import org.arithjit.ir.Range;
import org.arithjit.runtime.Longs;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Emits guards, and the tests of checked ops. Each jumps away with an empty stack if it fails. */
final class CheckEmitter {
  private static final Type MATH = Type.getType(Math.class);

  private final GeneratorAdapter code;
  private final OpEmitter ops;
  private final Label giveUp;

  CheckEmitter(GeneratorAdapter code, OpEmitter ops, Label giveUp) {
    this.code = code;
    this.ops = ops;
    this.giveUp = giveUp;
  }

  void check(Op op) {
    switch (op.code()) {
      case ADD -> {
        int last = hasOneSign(op.operand(0)) ? 0 : 1;
        checkSum(op.operand(1 - last), op.operand(last), op);
      }
      case SUBTRACT -> checkSum(op, op.operand(1), op.operand(0));
      case MULTIPLY -> {
        // if (Math.multiplyHigh(x, y) != product >> 63) give up
        ops.call(op, Math.class, "multiplyHigh");
        ops.shift(op, GeneratorAdapter.SHR, 63);
        code.ifCmp(LONG_TYPE, NE, giveUp);
      }
      case NARROW -> {
        // if (x >> bits != x >> 63) give up
        ops.shift(op, GeneratorAdapter.SHR, op.index());
        ops.shift(op, GeneratorAdapter.SHR, 63);
        code.ifCmp(LONG_TYPE, NE, giveUp);
      }
      case TO_LONG -> requireAtMost(op.operand(0), Math.nextDown(Math.scalb(1.0, op.index())));
      default -> {
        ops.load(op);
        code.push(Longs.GAVE_UP);
        code.ifCmp(LONG_TYPE, EQ, giveUp);
      }
    }
  }

  private static boolean hasOneSign(Op x) {
    return x.range().min() >= 0 || x.range().max() <= 0;
  }

  // if (((x ^ sum) & (y ^ sum)) < 0) give up; or if (sum < x), for a y that is never negative
  private void checkSum(Op x, Op y, Op sum) {
    if (hasOneSign(y)) {
      ops.load(sum);
      ops.load(x);
      code.ifCmp(LONG_TYPE, y.range().min() >= 0 ? LT : GT, giveUp);
      return;
    }
    for (Op term : List.of(x, y)) {
      ops.load(term);
      ops.load(sum);
      code.math(GeneratorAdapter.XOR, LONG_TYPE);
    }
    code.math(GeneratorAdapter.AND, LONG_TYPE);
    code.push(0L);
    code.ifCmp(LONG_TYPE, LT, giveUp);
  }

  void guard(Op op) {
    Op x = op.operand(0);
    switch (op.code()) {
      case REQUIRE_FINITE -> requireAtMost(x, Double.MAX_VALUE);
      case REQUIRE_BELOW -> requireBelow(op.operands(), 0, op.index());
      case REQUIRE_RANGE -> {
        Range range = (Range) op.payload();
        requireBelow(op.operands(), range.min(), range.width());
      }
      case REQUIRE_NONZERO -> {
        ops.load(x);
        code.push(0L);
        code.ifCmp(LONG_TYPE, EQ, giveUp);
      }
      default -> {
        ops.load(x);
        code.ifZCmp(EQ, giveUp);
      }
    }
  }

  // if (biased >>> bits != 0) give up
  private void requireBelow(List<Op> values, long min, int bits) {
    ops.loadBiased(values, min);
    if (bits < Integer.SIZE) {
      // A mask that fits an int is tested in one instruction.
      code.push(-1L << bits);
      code.math(GeneratorAdapter.AND, LONG_TYPE);
    } else {
      code.push(bits);
      code.math(GeneratorAdapter.USHR, LONG_TYPE);
    }
    code.push(0L);
    code.ifCmp(LONG_TYPE, NE, giveUp);
  }

  // if (!(Math.abs(x) <= limit)) give up, which NaN does too
  private void requireAtMost(Op x, double limit) {
    ops.load(x);
    code.invokeStatic(MATH, method(double.class, "abs", double.class));
    code.push(limit);
    code.visitInsn(Opcodes.DCMPG);
    code.ifZCmp(GT, giveUp);
  }
}
