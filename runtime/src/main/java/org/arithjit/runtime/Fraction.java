package org.arithjit.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.function.ToIntFunction;

/** An exact quotient within a formula. None leaves it: see {@link Fractional}. */
public final class Fraction extends Number {
  private static final long serialVersionUID = 1;

  /** Terms are reduced only once they have doubled and grown by this much, since gcd is slow. */
  private static final int REDUCING_BITS = 4096;

  /** A float's 53 bits, one that rounds, and one that says whether any follow. */
  private static final int ROUNDING_BITS = 55;

  /** The smallest float is four times 2 to minus this power. */
  private static final int FINEST = 1076;

  private final BigDecimal numerator;

  /** Positive. */
  private final BigDecimal denominator;

  /** How long the terms of this or an operand were when they were last in lowest terms. */
  private final double reducedBits;

  private Fraction(BigDecimal numerator, BigDecimal denominator, double reducedBits) {
    this.numerator = numerator;
    this.denominator = denominator;
    this.reducedBits = reducedBits;
  }

  /** Returns the exact value of any number. */
  static Fraction of(Number value) {
    return value instanceof Fraction it
        ? it
        : new Fraction(Numbers.exact(value), BigDecimal.ONE, 0);
  }

  /** This and the like take any number, so that an operand need not become a fraction first. */
  static BigDecimal numerator(Number x) {
    return x instanceof Fraction it ? it.numerator : Numbers.exact(x);
  }

  static BigDecimal denominator(Number x) {
    return x instanceof Fraction it ? it.denominator : BigDecimal.ONE;
  }

  private static double reducedBits(Number x) {
    return x instanceof Fraction it ? it.reducedBits : 0;
  }

  /** Returns x's numerator over the denominator that it would share with y. */
  static BigDecimal over(Number x, Number y) {
    return times(numerator(x), denominator(y));
  }

  static int compare(Number x, Number y) {
    return over(x, y).compareTo(over(y, x));
  }

  /** Most denominators are this very object, and a product would copy the digits. */
  @SuppressWarnings("ReferenceEquality")
  static BigDecimal times(BigDecimal x, BigDecimal y) {
    return y == BigDecimal.ONE ? x : x == BigDecimal.ONE ? y : x.multiply(y);
  }

  /** Returns a result of x and y, which must be within the limits. */
  static Fraction from(Number x, Number y, BigDecimal above, BigDecimal below, Limits limits) {
    if (below.signum() == 0) {
      throw Fault.zeroDivisor();
    }
    int common = Math.min(above.scale(), below.scale());
    double reduced = Math.max(reducedBits(x), reducedBits(y));
    Fraction result =
        common == 0
            ? signed(above, below, reduced)
            : signed(above.scaleByPowerOfTen(common), below.scaleByPowerOfTen(common), reduced);
    return result.bits(Scaled::mostBits)
            <= Math.min(2 * reduced + REDUCING_BITS, limits.maxBits() - 1)
        ? result
        : result.raisedInLowestTerms(BigInteger.ONE, limits);
  }

  private static Fraction signed(BigDecimal above, BigDecimal below, double reducedBits) {
    return below.signum() < 0
        ? new Fraction(above.negate(), below.negate(), reducedBits)
        : new Fraction(above, below, reducedBits);
  }

  /** Returns a power. A short one is not worth a gcd, and its powers of ten stay scales. */
  Fraction raised(BigInteger exponent, Limits limits) {
    if (numerator.signum() != 0 && exponent.bitLength() < Short.SIZE) {
      int times = Math.abs(exponent.intValue());
      double bits = times * bits(term -> term.unscaledValue().bitLength() + 1);
      if (bits <= Math.min(REDUCING_BITS, limits.maxBits() - 1)) {
        BigDecimal x = power(numerator, times);
        BigDecimal y = power(denominator, times);
        return exponent.signum() < 0 ? signed(y, x, bits) : signed(x, y, bits);
      }
    }
    return raisedInLowestTerms(exponent, limits);
  }

  @SuppressWarnings("ReferenceEquality")
  private static BigDecimal power(BigDecimal term, int times) {
    return term == BigDecimal.ONE ? term : term.pow(times);
  }

  /** Terms that are both too long for a gcd stay as they are. */
  private Fraction raisedInLowestTerms(BigInteger exponent, Limits limits) {
    if (numerator.signum() == 0) {
      if (exponent.signum() < 0) {
        throw Fault.undefined("zero has no negative power");
      }
      return of(exponent.signum() == 0 ? 1L : 0L);
    }
    double zeros = Math.abs(numerator.scale() - denominator.scale()) * Limits.BITS_PER_DIGIT;
    limits.reserve(zeros > Bitwise.GCD_BITS ? zeros : 0);
    BigInteger x = whole(numerator);
    BigInteger y = whole(denominator);
    BigInteger common =
        Math.min(x.bitLength(), y.bitLength()) <= Bitwise.GCD_BITS ? x.gcd(y) : BigInteger.ONE;
    boolean inverts = exponent.signum() < 0;
    BigInteger above = inverts ? y.multiply(BigInteger.valueOf(x.signum())) : x;
    BigInteger below = inverts ? x.abs() : y;
    above = Power.of(above.divide(common), exponent.abs(), limits);
    below = Power.of(below.divide(common), exponent.abs(), limits);
    return new Fraction(
        new BigDecimal(above),
        new BigDecimal(below),
        Math.max(above.bitLength(), below.bitLength()));
  }

  /** At least the bits of the longer term, as an integer. */
  private double bits(ToIntFunction<BigDecimal> ofDigits) {
    return Math.max(
        ofDigits.applyAsInt(numerator) + denominator.scale() * Limits.BITS_PER_DIGIT,
        ofDigits.applyAsInt(denominator) + numerator.scale() * Limits.BITS_PER_DIGIT);
  }

  /** Returns one of the terms, once both are moved until they are integers. */
  private BigInteger whole(BigDecimal term) {
    return term.setScale(Math.max(numerator.scale(), denominator.scale())).unscaledValue();
  }

  /** Returns the nearest float, or an infinity. */
  @Override
  public double doubleValue() {
    BigInteger x = whole(numerator).abs();
    BigInteger y = whole(denominator);
    int shift = Math.min(ROUNDING_BITS - (x.bitLength() - y.bitLength()), FINEST);
    BigInteger[] parts =
        x.shiftLeft(Math.max(shift, 0)).divideAndRemainder(y.shiftLeft(Math.max(-shift, 0)));
    long bits = parts[0].longValue() | parts[1].signum();
    // A subnormal has fewer than 53 bits, so its last two are rounded off here, and only here.
    if (bits >> (ROUNDING_BITS - 1) == 0) {
      bits = (bits + 1 + ((bits >> 2) & 1)) & -4;
    }
    return numerator.signum() * Math.scalb((double) bits, -shift);
  }

  @Override
  public float floatValue() {
    return (float) doubleValue();
  }

  @Override
  public long longValue() {
    return whole(numerator).divide(whole(denominator)).longValue();
  }

  @Override
  public int intValue() {
    return (int) longValue();
  }
}
