package org.arithjit.lowering;

import java.math.BigInteger;
import java.util.List;
import java.util.function.ToLongFunction;
import org.arithjit.ir.Op;
import org.arithjit.ir.Range;
import org.jspecify.annotations.Nullable;

/**
 * An integer in as many longs as its range needs: the sum of each limb times 2^(48 × its index).
 * Nearly always there is one. A limb is any long, so carries can wait, with no carry flag to read.
 *
 * @param low the integer modulo 2^64. It is computed by wrapping arithmetic beside the limbs, so
 *     where nothing else is used they are dropped.
 * @param high in the same way the word above it, for an integer of two words that was only read,
 *     added or chosen so far
 */
public record Words(List<Op> limbs, Op low, @Nullable Op high) {
  static final int LIMB_BITS = 48;

  Words(List<Op> limbs, Op low) {
    this(limbs, low, null);
  }

  static Words of(Op word) {
    return new Words(List.of(word), word);
  }

  /** Whether it is one long, which is then {@link #low}. */
  public boolean isWord() {
    return limbs.size() == 1;
  }

  boolean is(long value) {
    return isWord() && low.is(value);
  }

  boolean isConstant() {
    return limbs.stream().allMatch(Op::isConstant);
  }

  public BigInteger min() {
    return end(Range::min);
  }

  public BigInteger max() {
    return end(Range::max);
  }

  /** As {@link Range#bits}. */
  public int bits() {
    return isWord() ? low.range().bits() : Math.max(min().bitLength(), max().bitLength());
  }

  /** Whether every value that it can have needs more bits than these. */
  boolean isSurelyBeyond(int bits) {
    return min().signum() == max().signum()
        && Math.min(min().bitLength(), max().bitLength()) > bits;
  }

  boolean isNatural() {
    return isWord() ? low.range().min() >= 0 : min().signum() >= 0;
  }

  private BigInteger end(ToLongFunction<Range> end) {
    BigInteger sum = BigInteger.ZERO;
    for (int i = limbs.size() - 1; i >= 0; i--) {
      sum = sum.shiftLeft(LIMB_BITS).add(BigInteger.valueOf(end.applyAsLong(limbs.get(i).range())));
    }
    return sum;
  }
}
