package org.arithjit.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * Which numbers exist: how large, and whether there are decimals at all.
 *
 * <p>An operation that can grow a value by more than a few bits calls {@link #reserve} with an
 * estimate before it computes, and {@code check} on what it got. Where no limit is within reach,
 * generated code passes {@link #lifted} ones, and HotSpot drops those steps.
 */
public record Limits(int maxBits, int maxScale, boolean decimals) {
  public static final Limits DEFAULT = new Limits(1 << 22, 1_000_000, true);

  /** The most that an engine may allow: twice either still fits an {@code int}. */
  public static final Limits WIDEST = new Limits(1 << 29, 1 << 26, true);

  static final double BITS_PER_DIGIT = 3.321928094887362;

  /** Covers the error of every estimate, so that no value within the limit is refused. */
  private static final int SLACK = 8;

  /** So few zeros cost next to nothing to append, so the check can wait for the result. */
  static final int CHEAP_DIGITS = 64;

  /** The places of any float are within this. */
  private static final int ORDINARY_SCALE = 1100;

  /** A number's size is its bits or, if that is more, this many for each place. */
  public static final int SIZE_OF_A_PLACE = 4;

  private static final int ORDINARY_SIZE = SIZE_OF_A_PLACE * ORDINARY_SCALE;
  private static final int LIFTED = 1 << 30;

  /** Whether an input is no larger than a float can be. What is no number counts as small. */
  public static boolean isOrdinary(@Nullable Number value) {
    if (value instanceof BigDecimal decimal) {
      return isOrdinaryScale(decimal.scale()) && Scaled.mostBits(decimal) <= ORDINARY_SIZE;
    }
    return !(value instanceof BigInteger integer) || integer.bitLength() <= ORDINARY_SIZE;
  }

  /** As {@link #isOrdinary}, but quicker for a decimal beyond a long and slower for any other. */
  public static boolean isOrdinaryLarge(@Nullable Number value) {
    return value instanceof BigDecimal decimal
        ? isOrdinaryScale(decimal.scale()) && decimal.unscaledValue().bitLength() <= ORDINARY_SIZE
        : isOrdinary(value);
  }

  public static boolean isOrdinaryScale(long scale) {
    return 0 <= scale && scale <= ORDINARY_SCALE;
  }

  /** How many times the size of an ordinary number is still within the limits. */
  public int ordinaryRoom() {
    return Math.min(maxBits / ORDINARY_SIZE, maxScale / ORDINARY_SCALE);
  }

  /** Returns limits that look at no size. */
  public Limits lifted() {
    return new Limits(LIFTED, LIFTED, decimals);
  }

  boolean areLifted() {
    return maxBits == LIFTED;
  }

  public BigInteger check(BigInteger value) {
    if (!areLifted() && value.bitLength() > maxBits) {
      throw tooManyBits();
    }
    return value;
  }

  public BigDecimal check(BigDecimal value) {
    checkScale(value.scale());
    if (!areLifted() && Scaled.mostBits(value) > maxBits) {
      throw tooManyBits();
    }
    return value;
  }

  public void checkScale(double scale) {
    checkScale((int) Math.ceil(scale));
  }

  public void checkScale(int scale) {
    if (scale > maxScale) {
      throw Fault.resource("number_size", "a decimal may have at most " + maxScale + " places");
    }
  }

  /** Refuses a value of about this many bits if it is clearly too large. */
  public void reserve(double bits) {
    if (bits > maxBits + SLACK) {
      throw tooManyBits();
    }
  }

  void reserveProduct(BigInteger x, BigInteger y) {
    if (!areLifted()) {
      reserve(x.bitLength() + y.bitLength());
    }
  }

  /** Returns the same value at a scale that is no smaller. */
  public BigDecimal rescale(BigDecimal value, int scale) {
    checkScale(scale);
    if (value.signum() == 0) {
      return BigDecimal.valueOf(0, scale);
    }
    reserveRescaled(value, scale);
    return check(value.setScale(scale));
  }

  void reserveRescaled(BigDecimal value, int scale) {
    long digits = (long) scale - value.scale();
    if (digits > CHEAP_DIGITS && value.signum() != 0) {
      reserve(value.unscaledValue().bitLength() + (double) digits * BITS_PER_DIGIT);
    }
  }

  private Fault tooManyBits() {
    return Fault.resource("number_size", "a number may have at most " + maxBits + " bits");
  }
}
