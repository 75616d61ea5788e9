package org.arithjit.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * Moves numbers between their Java forms.
 *
 * <p>A <em>canonical</em> number is a {@code Long}, a {@code BigInteger} beyond {@code long}, a
 * finite {@code Double} other than -0.0, or a {@code BigDecimal} of scale 0 or more.
 */
public final class Numbers {

  private static final int BRIEF_DIGITS = 60;

  /** A number below 2 to minus this power is nearest to 0.0. */
  private static final int TINY_BITS = 1076;

  private Numbers() {}

  /** Whether an input is an integer that {@code longValue()} reads. */
  public static boolean isLong(@Nullable Number value) {
    return value instanceof Long || value instanceof Integer || isNarrow(value);
  }

  private static boolean isNarrow(@Nullable Number value) {
    return value instanceof Short || value instanceof Byte;
  }

  /** Whether an input is a float that {@code doubleValue()} reads. */
  public static boolean isDouble(@Nullable Number value) {
    return value instanceof Double || value instanceof Float;
  }

  /** Reads a variable: validates a caller's number and returns it in canonical form. */
  public static Number input(@Nullable Number value, Limits limits) {
    return value instanceof Long ? value : inputOther(value, limits);
  }

  private static Number inputOther(@Nullable Number value, Limits limits) {
    if (value == null) {
      throw Fault.instantiation("the variable has no value");
    }
    if (value instanceof BigInteger integer) {
      return integer(limits.check(integer));
    }
    if (value instanceof BigDecimal decimal) {
      return inputDecimal(decimal, limits);
    }
    if (isDouble(value)) {
      double real = value.doubleValue();
      if (!Double.isFinite(real)) {
        throw Fault.undefined("the input " + real + " is not a finite number");
      }
      return real + 0.0;
    }
    if (isLong(value)) {
      return value.longValue();
    }
    if (value instanceof Unreadable unreadable) {
      throw unreadable.fault();
    }
    String type = value.getClass().getName();
    throw new Fault(
        Formal.of("type_error", "number", type), type + " is not a supported kind of number");
  }

  /** Reads a variable that is declared as a {@code BigInteger}, and keeps that form. */
  public static BigInteger inputInteger(@Nullable Number value, Limits limits) {
    return value instanceof BigInteger integer
        ? limits.check(integer)
        : toInteger(input(value, limits));
  }

  /** Reads a variable that is declared as a decimal. */
  public static BigDecimal inputDecimal(@Nullable Number value, Limits limits) {
    if (!(value instanceof BigDecimal decimal)) {
      return toDecimal(input(value, limits), limits);
    }
    BigDecimal read = decimal.scale() < 0 ? limits.rescale(decimal, 0) : limits.check(decimal);
    if (!limits.decimals()) {
      throw new Fault(Formal.of("type_error", "number", read), "the ISO dialect has no decimals");
    }
    return read;
  }

  /** Returns the canonical form of a value that may have come from any engine. */
  public static Number canonical(Number value) {
    if (value instanceof BigDecimal decimal && decimal.scale() >= 0) {
      Limits.WIDEST.checkScale(decimal.scale());
      return value;
    }
    return value instanceof BigInteger integer ? integer(integer) : input(value, Limits.DEFAULT);
  }

  /** Returns the canonical form of an integer. */
  public static Number integer(BigInteger value) {
    return value.bitLength() < Long.SIZE ? (Number) value.longValue() : value;
  }

  /** Returns the canonical form of a float result. */
  public static Double real(double value) {
    if (!Double.isFinite(value)) {
      throw Fault.floatOverflow();
    }
    return value + 0.0; // -0.0 + 0.0 is 0.0
  }

  /** Returns the integer part of a finite float. */
  static BigInteger truncate(double value, Limits limits) {
    return Math.abs(value) < 0x1p63
        ? BigInteger.valueOf((long) value)
        : limits.check(new BigDecimal(value).toBigInteger());
  }

  /** Returns an integer operand as a {@code BigInteger}, and refuses any other. */
  public static BigInteger toInteger(Number value) {
    if (value instanceof Long small) {
      return BigInteger.valueOf(small);
    }
    if (value instanceof BigInteger integer) {
      return integer;
    }
    throw Fault.type("integer", value);
  }

  /** Returns the nearest float. */
  public static double toFloat(Number value) {
    double real = value instanceof BigDecimal decimal ? nearest(decimal) : value.doubleValue();
    if (Double.isInfinite(real)) {
      throw Fault.floatOverflow();
    }
    return real + 0.0;
  }

  /** JDK 17 prints and parses a decimal beyond a long, which is several times slower. */
  private static double nearest(BigDecimal value) {
    int bits = Scaled.mostBits(value);
    if (bits < Long.SIZE || value.scale() < 0) {
      return value.doubleValue();
    } else if (value.scale() * Limits.BITS_PER_DIGIT - bits > TINY_BITS) {
      // Its power of ten could take far longer to make than its digits did.
      return 0;
    }
    return (value.scale() == 0 ? value.unscaledValue() : Fraction.of(value)).doubleValue();
  }

  /** Returns the exact value as a decimal, at the smallest scale for an integer or a float. */
  public static BigDecimal toDecimal(Number value, Limits limits) {
    return value instanceof Double ? limits.check(exact(value)) : exact(value);
  }

  /** Returns the exact value as a decimal that need not be within any limit. */
  public static BigDecimal exact(Number value) {
    if (value instanceof BigDecimal decimal) {
      return decimal;
    }
    if (value instanceof Long small) {
      return BigDecimal.valueOf(small);
    }
    return value instanceof BigInteger integer
        ? new BigDecimal(integer)
        : Doubles.exact(value.doubleValue());
  }

  /** Prints a canonical number as the language spells it. */
  public static String print(Number value) {
    if (value instanceof Double real) {
      return FloatPrinter.print(real);
    }
    if (value instanceof BigDecimal decimal) {
      return (decimal.signum() < 0 ? "-0d" : "0d") + decimal.abs().toPlainString();
    }
    return value.toString();
  }

  /** Prints a number for a message. A huge one is described, since even printing it is slow. */
  public static String brief(Number value) {
    if (value instanceof BigInteger || value instanceof BigDecimal) {
      BigDecimal exact = exact(value);
      long digits = Math.round(exact.unscaledValue().bitLength() / Limits.BITS_PER_DIGIT);
      digits = Math.max(digits, exact.scale());
      if (digits > BRIEF_DIGITS) {
        String kind = value instanceof BigInteger ? "integer" : "decimal";
        return (exact.signum() < 0 ? "<negative " : "<")
            + kind
            + " of about "
            + digits
            + " digits>";
      }
    }
    return print(value);
  }
}
