package org.arithjit.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * The last step of a formula whose caller asked for one Java type. It widens the result to that
 * type or raises an error, and never rounds a decimal or drops a digit.
 *
 * @param type a Java type, or {@link #WORDS}
 * @param scale the scale at which a {@code long} holds a decimal, or {@link Scaled#INTEGER}
 */
public record Fitting(Class<?> type, int scale) implements Unary {
  /** Stands for an integer that two longs hold. */
  public static final Class<?> WORDS = long[].class;

  public Fitting(Class<?> type) {
    this(type, Scaled.INTEGER);
  }

  @Override
  public Number apply(Number x, Limits limits) {
    if (type == BigDecimal.class) {
      return Numbers.toDecimal(x, limits);
    }
    if (type == double.class) {
      if (x instanceof BigDecimal) {
        throw Fault.type("float", x);
      }
      return Numbers.toFloat(x);
    }
    if (type == WORDS) {
      return Numbers.integer(
          inTwoWords(scale == Scaled.INTEGER ? Numbers.toInteger(x) : x, Math.max(scale, 0)));
    }
    if (scale != Scaled.INTEGER) {
      requirePlaces(x, scale);
    }
    // Moving the point costs time for each place.
    if (scale - Math.max(Scaled.ownScale(x), 0) > Scaled.MAX_DIGITS) {
      if (Numbers.exact(x).signum() != 0) {
        throw Fault.representation(type.getName(), x);
      }
      return 0L;
    }
    Number whole =
        scale == Scaled.INTEGER
            ? x
            : Numbers.integer(Numbers.exact(x).movePointRight(scale).toBigInteger());
    if (Domain.of(whole) != Domain.INTEGER) {
      throw Fault.type("integer", x);
    }
    boolean fits = whole instanceof Long value && (type != int.class || value == value.intValue());
    if (!fits && type.isPrimitive()) {
      throw Fault.representation(type.getName(), x);
    }
    return whole;
  }

  /** Returns the digits of a number at a scale, which must fit two longs. */
  public static BigInteger inTwoWords(Number x, int scale) {
    requirePlaces(x, scale);
    BigInteger unscaled = Wide.unscaled(x, scale);
    if (unscaled == null) {
      throw Fault.representation("decimal128", x);
    }
    return unscaled;
  }

  private static void requirePlaces(Number x, int scale) {
    if (x instanceof Double || Scaled.ownScale(x) > scale) {
      String reason = " is not an integer or a decimal of at most " + scale + " places";
      throw new Fault(Formal.of("representation_error", "scale"), Numbers.brief(x) + reason);
    }
  }
}
