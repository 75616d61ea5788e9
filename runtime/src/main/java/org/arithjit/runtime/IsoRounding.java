package org.arithjit.runtime;

/** Rounding as the ISO dialect has it: on floats only, and to an integer. */
public enum IsoRounding implements Unary {
  TRUNCATE,
  FLOOR,
  CEILING,
  ROUND,
  INTEGER_PART,
  FRACTIONAL_PART;

  @Override
  public Number apply(Number x, Limits limits) {
    if (!(x instanceof Double real)) {
      throw Fault.type("float", x);
    }
    return switch (this) {
      case TRUNCATE -> whole(real, limits);
      case FLOOR -> whole(Math.floor(real), limits);
      case CEILING -> whole(Math.ceil(real), limits);
      case ROUND -> whole(Rounding.tiesUp(real), limits);
      case INTEGER_PART -> Rounding.TRUNCATE.apply(x, limits);
      case FRACTIONAL_PART -> Conversion.FRACTIONAL_PART.apply(x, limits);
    };
  }

  private static Number whole(double value, Limits limits) {
    return Numbers.integer(Numbers.truncate(value, limits));
  }
}
