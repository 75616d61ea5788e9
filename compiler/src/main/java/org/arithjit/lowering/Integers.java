package org.arithjit.lowering;

import static org.arithjit.lowering.Words.LIMB_BITS;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.BinaryOperator;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.ir.Range;

/**
 * Lowers integer arithmetic up to a width, beyond which the plan gives up. The narrow tiers have
 * one long and check each step that may overflow. The wide tier adds limbs instead.
 */
final class Integers {
  /** The bits of one long, less its sign. */
  static final int NARROW = 63;

  /** Keeps compiling quick, since a wide product takes hundreds of ops. */
  private static final int MAX_WIDE_OPS = 30_000;

  private final PlanBuilder plan;
  private final Limbs limbs;
  private final Quotients quotients;
  private final ShortDivision byWord;
  private final LongDivision byLimbs;
  private final int maxBits;

  Integers(PlanBuilder plan, int maxBits) {
    this.plan = plan;
    this.limbs = new Limbs(plan);
    this.quotients = new Quotients(plan);
    this.byWord = new ShortDivision(plan, limbs, quotients);
    this.byLimbs = new LongDivision(plan, limbs, quotients);
    this.maxBits = maxBits;
  }

  int maxBits() {
    return maxBits;
  }

  Words constant(long value) {
    return Words.of(plan.constant(value));
  }

  Words constant(BigInteger value) {
    if (value.bitLength() > maxBits) {
      throw new Unsupported(
          "a constant or a scale does not fit " + (isWide() ? maxBits + " bits" : "a long"));
    }
    return limbs.constant(value);
  }

  /** Returns the value that an index numbers, and gives up if there is none. */
  Words lookUp(List<BigInteger> values, Op index) {
    Op within = plan.below(index, Range.bitsOf(values.size() - 1L));
    plan.require(plan.less(within, plan.constant(values.size())));
    return capped(limbs.lookUp(values, within));
  }

  /** Returns limbs that share no bit. Only the last may be negative. */
  List<Op> carried(Words x) {
    return limbs.carried(x, 1);
  }

  /** Reads two words in two's complement. */
  Words of(Op low, Op high) {
    return limbs.of(low, high);
  }

  /** As {@link #of}, and gives up unless the high word is just a sign. */
  Words inOneWord(Op low, Op high) {
    plan.requireBelow(plan.xor(high, plan.signMask(low)), 0);
    return Words.of(low);
  }

  Words add(Words x, Words y) {
    return arithmetic(Opcode.ADD, x, y, limbs::add);
  }

  Words subtract(Words x, Words y) {
    return arithmetic(Opcode.SUBTRACT, x, y, limbs::subtract);
  }

  Words multiply(Words x, Words y) {
    return arithmetic(Opcode.MULTIPLY, x, y, limbs::multiply);
  }

  private Words arithmetic(Opcode code, Words x, Words y, BinaryOperator<Words> wide) {
    if (isWide()) {
      return capped(wide.apply(x, y));
    }
    // Constants that overflow would make each row give up, yet their range would decide the layout.
    return x.low().isConstant() && y.low().isConstant()
        ? constant(wide.apply(x, y).min())
        : Words.of(plan.exactly(code, x.low(), y.low()));
  }

  /** Returns -x where the mask is -1, and x where it is 0. */
  Words negateIf(Words x, Op mask) {
    return isWide() ? capped(limbs.negateIf(x, mask)) : Words.of(quotients.negateIf(x.low(), mask));
  }

  Words magnitude(Words x) {
    return isWide() ? capped(limbs.magnitude(x)) : negateIf(x, signMask(x));
  }

  /** Returns -1 for a negative x, else 0. */
  Op signMask(Words x) {
    return limbs.signMask(x);
  }

  Words signum(Words x) {
    // The wrapped negation is negative for a positive long, and for MIN_VALUE, where the mask wins.
    Op negated = plan.wrapping(Opcode.SUBTRACT, plan.constant(0), limbs.anyBits(x));
    return Words.of(plan.or(signMask(x), plan.and(plan.signMask(negated), plan.constant(1))));
  }

  void requireNonzero(Words x) {
    plan.requireNonzero(limbs.anyBits(x));
  }

  Op less(Words x, Words y) {
    if (x.isWord() && y.isWord()) {
      return plan.less(x.low(), y.low());
    }
    Words difference = limbs.subtract(x, y);
    return plan.less(
        difference.high() != null ? difference.high() : signMask(difference), plan.constant(0));
  }

  Op equal(Words x, Words y) {
    return x.isWord() && y.isWord()
        ? plan.equal(x.low(), y.low())
        : plan.equal(limbs.anyBits(limbs.subtract(x, y)), plan.constant(0));
  }

  Words select(Op flag, Words then, Words otherwise) {
    return then.isWord() && otherwise.isWord()
        ? Words.of(plan.select(flag, then.low(), otherwise.low()))
        : limbs.select(flag, then, otherwise);
  }

  /** Applies and, or or xor. A mask reads only the bits that it keeps. */
  Words bitwise(Words x, Words y, Opcode code) {
    BinaryOperator<Op> operation =
        code == Opcode.AND ? plan::and : code == Opcode.OR ? plan::or : plan::xor;
    if (x.isWord() && y.isWord()) {
      return Words.of(operation.apply(x.low(), y.low()));
    } else if (code == Opcode.AND && (x.isNatural() || y.isNatural())) {
      int bits = Math.min(x.isNatural() ? x.bits() : maxBits, y.isNatural() ? y.bits() : maxBits);
      return limbs.bitwise(limbs.lowBits(x, bits), limbs.lowBits(y, bits), operation);
    }
    return limbs.bitwise(x, y, operation);
  }

  /** Shifts left, or right by a negative count. */
  Words shift(Words x, int count) {
    return count < 0
        ? limbs.shiftRight(x, -count)
        : multiply(x, constant(BigInteger.ONE.shiftLeft(count)));
  }

  /** Returns {@code x / y}, rounded. */
  Words rounded(Words x, Words y, RoundingMode mode) {
    if (y.is(1)) {
      return x;
    } else if (dividesLongs(x, y)) {
      return Words.of(quotients.rounded(x.low(), y.low(), mode));
    } else if (isShift(x, y, mode == RoundingMode.FLOOR)
        && (mode == RoundingMode.FLOOR || mode == RoundingMode.DOWN)) {
      return limbs.shiftRight(x, y.min().getLowestSetBit());
    }
    return capped(y.isWord() ? byWord.rounded(x, y.low(), mode) : byLimbs.rounded(x, y, mode));
  }

  /** Returns {@code x mod y} if {@code floors}, else {@code x rem y}. */
  Words leftOver(Words x, Words y, boolean floors) {
    if (x.isWord() && y.isWord()) {
      return Words.of(
          plan.divide(floors ? Opcode.FLOOR_MODULO : Opcode.REMAINDER, x.low(), y.low()));
    } else if (isShift(x, y, floors)) {
      return limbs.lowBits(x, y.min().getLowestSetBit());
    }
    return y.isWord()
        ? Words.of(byWord.leftOver(x, y.low(), floors))
        : byLimbs.leftOver(x, y, floors);
  }

  /** Whether a division that floors or truncates only cuts the bits of x in two. */
  private static boolean isShift(Words x, Words y, boolean floors) {
    return y.isConstant()
        && y.min().signum() > 0
        && y.min().bitCount() == 1
        && (floors || x.isNatural());
  }

  /** Rounding takes magnitudes and adds to them, which needs a little room. */
  private boolean dividesLongs(Words x, Words y) {
    return !isWide() || (x.isWord() && y.isWord() && Math.max(x.bits(), y.bits()) < NARROW - 2);
  }

  /** Returns it as one long, and gives up if it does not fit. */
  Op word(Words x) {
    if (x.isWord()) {
      return x.low();
    } else if (x.isConstant()) {
      if (x.bits() > NARROW) {
        throw new Unsupported("a function needs a long, and a constant does not fit one");
      }
      return plan.constant(x.min().longValue());
    }
    List<Op> parts = limbs.carried(x, 1);
    Op word = parts.get(parts.size() - 1);
    for (int i = parts.size() - 2; i >= 0; i--) {
      word = Limbs.joined(plan, plan.narrow(word, NARROW - LIMB_BITS), parts.get(i));
    }
    return word;
  }

  /** Returns what x exceeds its signed low word by, in units of 2^64. It must fit two longs. */
  Op excess(Words x) {
    if (x.high() != null) {
      return plan.wrapping(Opcode.SUBTRACT, x.high(), plan.signMask(x.low()));
    }
    Op excess = word(limbs.excess(x));
    // The high word must fit as well.
    plan.add(excess, plan.signMask(x.low()));
    return excess;
  }

  private Words capped(Words x) {
    if (plan.size() > MAX_WIDE_OPS) {
      throw new Unsupported("its code would be too long");
    } else if (x.isConstant()) {
      return constant(x.min());
    } else if (x.bits() <= maxBits) {
      return x;
    }
    int below = (maxBits - 1) / LIMB_BITS;
    Op top = plan.narrow(word(limbs.shiftRight(x, below * LIMB_BITS)), maxBits - below * LIMB_BITS);
    List<Op> kept = limbs.digits(x, below * LIMB_BITS);
    kept.add(top);
    return new Words(kept, x.low());
  }

  boolean isWide() {
    return maxBits > NARROW;
  }
}
