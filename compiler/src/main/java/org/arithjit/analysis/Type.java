package org.arithjit.analysis;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.StringJoiner;
import org.arithjit.runtime.Domain;
import org.arithjit.runtime.Fitting;
import org.arithjit.runtime.Limits;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a value: the domains that it may have, one bit each, and the bounds of the scale
 * that it has once widened to a decimal.
 */
public record Type(int domains, int minScale, int maxScale) {
  private static final int UNBOUNDED = Integer.MAX_VALUE;

  public static final Type INTEGER = new Type(bit(Domain.INTEGER), 0, 0);
  public static final Type FLOAT = new Type(bit(Domain.FLOAT), 0, UNBOUNDED);
  public static final Type DECIMAL = new Type(bit(Domain.DECIMAL), 0, UNBOUNDED);
  public static final Type ANY = INTEGER.or(FLOAT).or(DECIMAL);

  /** An exact quotient, which has no scale. Only {@link FractionTyping} computes on it. */
  static final Type FRACTION = new Type(8, 0, 0);

  public static Type decimal(long scale) {
    return DECIMAL.withScale(scale, scale);
  }

  static Type of(Number constant) {
    if (constant instanceof BigDecimal decimal) {
      return decimal(decimal.scale());
    }
    if (constant instanceof Double real) {
      int scale = new BigDecimal(real).scale();
      return new Type(bit(Domain.FLOAT), scale, scale);
    }
    return INTEGER;
  }

  private static int bit(Domain domain) {
    return switch (domain) {
      case INTEGER -> 1;
      case FLOAT -> 2;
      case DECIMAL -> 4;
    };
  }

  public boolean is(Domain domain) {
    return domains == bit(domain);
  }

  public boolean may(Domain domain) {
    return (domains & bit(domain)) != 0;
  }

  boolean mayBeFraction() {
    return (domains & FRACTION.domains) != 0;
  }

  Type withoutFractions() {
    return new Type(domains & ~FRACTION.domains, minScale, maxScale);
  }

  /** The type where it has one of its domains. */
  Type only(Domain domain) {
    return new Type(bit(domain), 0, 0).withScale(minScale, maxScale);
  }

  private boolean hasScale() {
    return maxScale != UNBOUNDED;
  }

  /** The type of a value that has either type. */
  public Type or(Type other) {
    return new Type(
        domains | other.domains,
        Math.min(minScale, other.minScale),
        Math.max(maxScale, other.maxScale));
  }

  /** The type of either operand, once both are widened to one domain. */
  public Type widen(Type other) {
    // A domain survives unless the other operand is always wider.
    int narrowest = Math.max(Integer.lowestOneBit(domains), Integer.lowestOneBit(other.domains));
    Type either = or(other);
    return new Type(either.domains & -narrowest, 0, 0).withScale(either.minScale, either.maxScale);
  }

  /**
   * Returns how a result of this type goes into a Java type, or null if none ever could.
   *
   * @param unscaled whether a {@code long} may hold a decimal of known scale
   */
  public @Nullable Fitting fitting(Class<?> target, boolean unscaled) {
    if (unscaled
        && (target == long.class || target == Fitting.WORDS)
        && may(Domain.DECIMAL)
        && !may(Domain.FLOAT)
        && maxScale <= Limits.WIDEST.maxScale()) {
      return new Fitting(target, maxScale);
    }
    boolean fits =
        target == BigDecimal.class
            || may(Domain.INTEGER)
            || (target == double.class && may(Domain.FLOAT));
    return fits ? new Fitting(target) : null;
  }

  /** The same domains, where a decimal has a scale within these bounds. */
  Type withScale(long min, long max) {
    if (may(Domain.FLOAT)) {
      return new Type(domains, 0, UNBOUNDED);
    }
    int least = may(Domain.INTEGER) ? 0 : (int) Math.min(min, UNBOUNDED);
    return new Type(domains, least, is(Domain.INTEGER) ? 0 : (int) Math.min(max, UNBOUNDED));
  }

  @Override
  public String toString() {
    StringJoiner names = new StringJoiner(" or ");
    for (Domain domain : Domain.values()) {
      if (may(domain)) {
        names.add(domain.name().toLowerCase(Locale.ROOT));
      }
    }
    if (mayBeFraction()) {
      names.add("exact quotient");
    }
    if (!may(Domain.DECIMAL) || !hasScale()) {
      return names.toString();
    }
    return names + (minScale == maxScale ? ", scale " : ", scale up to ") + maxScale;
  }
}
