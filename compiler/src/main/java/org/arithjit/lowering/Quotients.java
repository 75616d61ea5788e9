package org.arithjit.lowering;

import java.math.RoundingMode;
import java.util.function.Function;
import java.util.function.Supplier;
import org.arithjit.ir.Op;
import org.arithjit.ir.Op.Sort;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.ir.Range;
import org.arithjit.runtime.Wide;
import org.jspecify.annotations.Nullable;

/** Lowers the division of longs, in every rounding mode. */
final class Quotients {
  /** A dividend {@code x * y + addend} whose product may overflow. */
  private record Product(Op x, Op y, Op addend) {}

  private final PlanBuilder plan;

  Quotients(PlanBuilder plan) {
    this.plan = plan;
  }

  /** Returns {@code dividend / divisor}, rounded. */
  Op rounded(Op dividend, Op divisor, RoundingMode mode) {
    Product product = divisor.is(1) ? null : product(dividend);
    if (product == null) {
      return narrowRounded(dividend, divisor, mode);
    }
    return eitherWidth(
        product,
        divisor,
        low -> narrowRounded(low, divisor, mode),
        () ->
            plan.call(
                Sort.LONG,
                true,
                Wide.class,
                "quotient",
                product.x,
                product.y,
                product.addend,
                divisor,
                plan.object(mode)));
  }

  /** Returns {@code dividend mod divisor} if {@code floors}, else {@code dividend rem divisor}. */
  Op leftOver(Op dividend, Op divisor, boolean floors) {
    Opcode code = floors ? Opcode.FLOOR_MODULO : Opcode.REMAINDER;
    Product product = product(dividend);
    if (product == null) {
      return plan.divide(code, dividend, divisor);
    }
    if (floors && PlanBuilder.isPowerOfTwo(divisor)) {
      // Wrapping loses only multiples of 2^64, and so of the divisor.
      Op low = plan.wrapping(Opcode.MULTIPLY, product.x, product.y);
      return plan.divide(code, plan.wrapping(Opcode.ADD, low, product.addend), divisor);
    }
    String name = floors ? "modulo" : "remainder";
    Op left =
        eitherWidth(
            product,
            divisor,
            low -> plan.divide(code, low, divisor),
            () ->
                plan.call(
                    Sort.LONG,
                    false,
                    Wide.class,
                    name,
                    product.x,
                    product.y,
                    product.addend,
                    divisor));
    return plan.proven(
        left, floors ? divisor.range().modulo() : Range.FULL.remainder(divisor.range()));
  }

  /** Divides in 64 bits where the product fits them, and else in 128. */
  private Op eitherWidth(Product product, Op divisor, Function<Op, Op> narrow, Supplier<Op> wide) {
    plan.requireNonzero(divisor);
    Op outer = plan.when();
    Op low = plan.wrapping(Opcode.MULTIPLY, product.x, product.y);
    Op high = plan.call(Sort.LONG, false, Math.class, "multiplyHigh", product.x, product.y);
    Op fits = plan.equal(high, plan.signMask(low));
    plan.when(plan.and(outer, fits));
    Op small = narrow.apply(plan.add(low, product.addend));
    plan.when(plan.and(outer, plan.not(fits)));
    Op large = wide.get();
    plan.when(outer);
    return plan.select(fits, small, large);
  }

  /** Takes a dividend apart if it is a checked product, alone or with something added. */
  private @Nullable Product product(Op dividend) {
    if (isCheckedProduct(dividend)) {
      plan.supersede(dividend);
      return new Product(dividend.operand(0), dividend.operand(1), plan.constant(0));
    }
    boolean subtracts = dividend.code() == Opcode.SUBTRACT;
    for (int side = 0; side < (dividend.code() == Opcode.ADD ? 2 : subtracts ? 1 : 0); side++) {
      Op product = dividend.operand(side);
      Op other = dividend.operand(1 - side);
      if (isCheckedProduct(product) && product != other) {
        plan.supersede(dividend);
        // The call reads the addend, which keeps any check on it.
        plan.supersede(product);
        Op addend = subtracts ? plan.subtract(plan.constant(0), other) : other;
        return new Product(product.operand(0), product.operand(1), addend);
      }
    }
    return null;
  }

  private static boolean isCheckedProduct(Op op) {
    return op.code() == Opcode.MULTIPLY && op.isChecked();
  }

  /** Every mode is the floor of {@code (a + bias) / b} for a positive b and some 0 ≤ bias < b. */
  private Op narrowRounded(Op dividend, Op divisor, RoundingMode mode) {
    if (mode == RoundingMode.FLOOR || mode == RoundingMode.DOWN || divisor.is(1)) {
      Opcode code = mode == RoundingMode.FLOOR ? Opcode.FLOOR_DIVIDE : Opcode.DIVIDE;
      return plan.divide(code, dividend, divisor);
    }
    plan.requireNonzero(divisor);
    Op flip = plan.signMask(divisor);
    Op a = negateIf(dividend, flip);
    Op b = magnitude(divisor);
    Op negative = plan.signMask(a);
    Op last = plan.subtract(b, plan.constant(1));
    Op bias =
        switch (mode) {
          case UP -> plan.and(last, plan.not(negative));
          case HALF_UP -> half(b, negative);
          case HALF_DOWN -> half(b, plan.not(negative));
          case HALF_EVEN -> {
            Op odd = plan.and(plan.divide(Opcode.FLOOR_DIVIDE, a, b), plan.constant(1));
            yield half(b, plan.subtract(odd, plan.constant(1)));
          }
          default -> last;
        };
    return plan.divide(Opcode.FLOOR_DIVIDE, plan.add(a, bias), b);
  }

  /** The bias that rounds to the nearest, and takes a tie down if {@code down} is -1, not 0. */
  private Op half(Op divisor, Op down) {
    if (divisor.isConstant()) {
      Op half = plan.constant(divisor.value() >> 1);
      return divisor.value() % 2 == 0 ? plan.add(half, down) : half;
    }
    return plan.shiftRight(plan.add(divisor, down), 1);
  }

  /** Returns |x|, with no branch. */
  Op magnitude(Op x) {
    Op sign = plan.signMask(x);
    if (sign.isConstant()) {
      return negateIf(x, sign);
    }
    long largest = Math.max(x.range().max(), ~x.range().min());
    return plan.subtract(plan.proven(plan.xor(x, sign), new Range(0, largest)), sign);
  }

  /** Returns -x if the mask is -1, and x if it is 0. */
  private Op negateIf(Op x, Op mask) {
    return mask.is(-1)
        ? plan.subtract(plan.constant(0), x)
        : plan.subtract(plan.xor(x, mask), mask);
  }
}
