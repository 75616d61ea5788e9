package org.arithjit.lowering;

import static org.arithjit.ir.Opcode.ADD;
import static org.arithjit.ir.Opcode.MULTIPLY;
import static org.arithjit.ir.Opcode.SUBTRACT;
import static org.arithjit.lowering.Words.LIMB_BITS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.arithjit.ir.Lookup;
import org.arithjit.ir.Op;
import org.arithjit.ir.PlanBuilder;

/** Arithmetic on {@link Words} that cannot overflow, since each result has the limbs it needs. */
final class Limbs {
  private final PlanBuilder plan;
  private final HighWords highs;

  Limbs(PlanBuilder plan) {
    this.plan = plan;
    this.highs = new HighWords(plan);
  }

  Words constant(BigInteger value) {
    Words words = cut(value.bitLength(), part -> plan.constant(part.applyAsLong(value)));
    return HighWords.with(words, plan.constant(value.shiftRight(Long.SIZE).longValue()));
  }

  /** Returns the value that an index numbers, from a table for each limb. */
  Words lookUp(List<BigInteger> values, Op index) {
    return cut(
        values.stream().mapToInt(BigInteger::bitLength).max().orElseThrow(),
        part -> plan.lookUp(Lookup.of(values.stream().mapToLong(part).toArray()), index));
  }

  /** Cuts known values of some bits into limbs, given how to read one part of them. */
  private static Words cut(int bits, Function<ToLongFunction<BigInteger>, Op> read) {
    List<Op> limbs = new ArrayList<>();
    for (int shift = 0; bits - shift >= Long.SIZE; shift += LIMB_BITS) {
      int below = shift;
      limbs.add(read.apply(x -> x.shiftRight(below).longValue() & ((1L << LIMB_BITS) - 1)));
    }
    Op top = read.apply(x -> x.shiftRight(limbs.size() * LIMB_BITS).longValue());
    limbs.add(top);
    return limbs.size() == 1 ? Words.of(top) : new Words(limbs, read.apply(BigInteger::longValue));
  }

  /** Reads two words in two's complement. */
  Words of(Op low, Op high) {
    LimbSum limbs =
        sum()
            .add(0, plan.lowBits(low, LIMB_BITS))
            .add(1, plan.shiftRightUnsigned(low, LIMB_BITS))
            .addShifted(1, high, Long.SIZE - LIMB_BITS);
    return HighWords.with(limbs.total(low), high);
  }

  Words add(Words x, Words y) {
    return highs.ofSum(x, y, sum().add(x).add(y).total(plan.wrapping(ADD, x.low(), y.low())));
  }

  Words subtract(Words x, Words y) {
    Op low = plan.wrapping(SUBTRACT, x.low(), y.low());
    return highs.ofDifference(x, y, sum().add(x).addSigned(y, plan.constant(-1)).total(low));
  }

  /** Returns -x where the mask is -1, and x where it is 0. */
  Words negateIf(Words x, Op mask) {
    return mask.is(0) ? x : sum().addSigned(x, mask).total(LimbSum.negateIf(plan, x.low(), mask));
  }

  Words multiply(Words x, Words y) {
    LimbSum product = sum();
    for (int i = 0; i < x.limbs().size(); i++) {
      for (int j = 0; j < y.limbs().size(); j++) {
        // In one order, so that a square's equal products are shared.
        boolean swaps = x.equals(y) && i > j;
        product.addProduct(i + j, x.limbs().get(swaps ? j : i), y.limbs().get(swaps ? i : j));
      }
    }
    return product.total(plan.wrapping(MULTIPLY, x.low(), y.low()));
  }

  /** Rounds down. */
  Words shiftRight(Words x, int count) {
    if (count == 0 || x.isWord()) {
      return count == 0 ? x : Words.of(plan.shiftRight(x.low(), Math.min(count, 63)));
    } else if (count < Long.SIZE && x.isNatural() && x.bits() <= Long.SIZE) {
      return Words.of(plan.shiftRightUnsigned(x.low(), count));
    }
    int dropped = count / LIMB_BITS;
    int rest = count % LIMB_BITS;
    List<Op> limbs = carried(x, dropped + 1);
    LimbSum shifted = sum().add(0, plan.shiftRight(limbs.get(dropped), rest));
    for (int i = dropped + 1; i < limbs.size(); i++) {
      shifted.addShifted(i - dropped - 1, limbs.get(i), LIMB_BITS - rest);
    }
    return shifted.total();
  }

  /**
   * Returns (x - low) / 2^64, with low as a signed long. That is an integer, so rounding finds it
   * from any value within a half. The lowest limb and the lowest 48 bits of low can thus be left
   * out, and no carry is needed, if that limb is below 2^62.
   */
  Words excess(Words x) {
    int rest = Long.SIZE - LIMB_BITS;
    Op lowest = x.limbs().get(0);
    Op half = plan.constant(1L << (rest - 1));
    LimbSum upper =
        sum().add(0, plan.wrapping(SUBTRACT, half, plan.shiftRight(x.low(), LIMB_BITS)));
    if (lowest.range().bits() > 62) {
      upper.add(0, plan.shiftRight(lowest, LIMB_BITS));
    }
    for (int i = 1; i < x.limbs().size(); i++) {
      upper.add(i - 1, x.limbs().get(i));
    }
    return shiftRight(upper.total(), rest);
  }

  /** Returns x modulo 2^bits. */
  Words lowBits(Words x, int bits) {
    if (x.isNatural() && x.bits() <= bits) {
      return x;
    }
    return bits < Long.SIZE
        ? Words.of(plan.lowBits(x.low(), bits))
        : new Words(digits(x, bits), x.low());
  }

  /** Returns the limbs of x modulo 2^bits, each from 0 up to 2^48. */
  List<Op> digits(Words x, int bits) {
    int count = (Math.max(bits, 1) + LIMB_BITS - 1) / LIMB_BITS;
    List<Op> limbs = carried(bits <= Long.SIZE ? Words.of(x.low()) : x, count);
    List<Op> digits = new ArrayList<>(limbs.subList(0, count));
    digits.set(count - 1, plan.lowBits(digits.get(count - 1), bits - LIMB_BITS * (count - 1)));
    return digits;
  }

  /** Applies and, or or xor. */
  Words bitwise(Words x, Words y, BinaryOperator<Op> operation) {
    List<Op> b = carried(y, carried(x, 1).size());
    List<Op> a = carried(x, b.size());
    LimbSum result = sum();
    for (int i = 0; i < a.size(); i++) {
      result.add(i, operation.apply(a.get(i), b.get(i)));
    }
    return result.total(operation.apply(x.low(), y.low()));
  }

  /** Returns x where the mask is -1, and 0 where it is 0. */
  Words masked(Words x, Op mask) {
    LimbSum kept = sum();
    for (int i = 0; i < x.limbs().size(); i++) {
      kept.add(i, plan.and(x.limbs().get(i), mask));
    }
    return kept.total(plan.and(x.low(), mask));
  }

  Words select(Op flag, Words then, Words otherwise) {
    LimbSum chosen = sum();
    for (int i = 0; i < Math.max(then.limbs().size(), otherwise.limbs().size()); i++) {
      chosen.add(i, plan.select(flag, limb(then, i), limb(otherwise, i)));
    }
    Op low = plan.select(flag, then.low(), otherwise.low());
    return highs.ofChoice(flag, then, otherwise, chosen.total(low));
  }

  /** Returns -1 for a negative x, else 0. */
  Op signMask(Words x) {
    if (x.isNatural()) {
      return plan.constant(0);
    }
    List<Op> limbs = carried(x, 1);
    return plan.signMask(limbs.get(limbs.size() - 1));
  }

  /** Returns a long that is zero only if x is. */
  Op anyBits(Words x) {
    return carried(x, 1).stream().reduce(plan::or).orElseThrow();
  }

  Words magnitude(Words x) {
    return x.isNatural()
        ? x
        : lowBits(negateIf(x, signMask(x)), x.min().negate().max(x.max()).bitLength());
  }

  /** Returns at least this many limbs, all but the last from 0 up to 2^48. */
  List<Op> carried(Words x, int count) {
    List<Op> limbs = new ArrayList<>();
    Op carry = plan.constant(0);
    for (int i = 0; ; i++) {
      Op limb = limb(x, i);
      boolean fits = carry.is(0) || !limb.range().plus(carry.range()).mayOverflow();
      Op sum = plan.wrapping(ADD, fits ? limb : plan.lowBits(limb, LIMB_BITS), carry);
      if (fits && i + 1 >= Math.max(count, x.limbs().size())) {
        limbs.add(sum);
        return limbs;
      }
      limbs.add(plan.lowBits(sum, LIMB_BITS));
      carry = plan.shiftRight(sum, LIMB_BITS);
      carry = fits ? carry : plan.wrapping(ADD, carry, plan.shiftRight(limb, LIMB_BITS));
    }
  }

  /** Returns {@code upper * 2^48 + limb}, modulo 2^64. */
  static Op joined(PlanBuilder plan, Op upper, Op limb) {
    return plan.wrapping(ADD, plan.wrapping(MULTIPLY, upper, plan.constant(1L << LIMB_BITS)), limb);
  }

  private Op limb(Words x, int index) {
    return index < x.limbs().size() ? x.limbs().get(index) : plan.constant(0);
  }

  private LimbSum sum() {
    return new LimbSum(plan);
  }
}
