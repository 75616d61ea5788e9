package org.arithjit.analysis;

import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Limits;
import org.arithjit.runtime.Scaled;

/**
 * How the values of a variable or a result are held.
 *
 * @param scale the scale at which its decimals are held, else 0
 * @param nulls what a null means
 * @param isWide whether an integer's or a decimal's digits take two longs
 */
public record Shape(Form form, int scale, Nulls nulls, boolean isWide) {
  /** The largest scale on a fast path, where own scales are stored in bytes. */
  public static final int MAX_SCALE = Byte.MAX_VALUE;

  public static final Shape INT = of(Form.INT);
  public static final Shape LONG = of(Form.LONG);
  public static final Shape DOUBLE = of(Form.DOUBLE);
  public static final Shape LONG_OR_DOUBLE = of(Form.LONG_OR_DOUBLE);
  public static final Shape BIG_INTEGER = of(Form.BIG_INTEGER);
  public static final Shape BIG_DECIMAL = of(Form.BIG_DECIMAL);
  public static final Shape ANY = of(Form.ANY);

  /** The ways a value can be held. */
  public enum Form {
    INT,
    LONG,
    DOUBLE,
    /** A decimal of the shape's scale. */
    SCALED,
    /** An integer or a decimal of at most the shape's scale, with its own scale beside it. */
    MIXED,
    /** A float, or an integer within ±2^53 that is held as one and has the own scale -1. */
    LONG_OR_DOUBLE,
    /** As {@link #MIXED}, or the bits of a float, which has the own scale -2. */
    MIXED_OR_DOUBLE,
    BIG_INTEGER,
    BIG_DECIMAL,
    ANY
  }

  /** What a null is to the code that reads a value. */
  public enum Nulls {
    /** An error, or something that only the code's caller sees. */
    UNSEEN,
    /** A missing value, as in a batch. */
    MISSING,
    /** Whatever lies under it, made odd. The caller discards the row, but a zero would stop it. */
    ODD
  }

  private static Shape of(Form form) {
    return new Shape(form, 0, Nulls.UNSEEN, false);
  }

  public static Shape scaled(int scale) {
    if (scale < 0) {
      throw Fault.domain("not_less_than_zero", (long) scale, "a scale cannot be negative");
    }
    Limits.WIDEST.checkScale(scale);
    return new Shape(Form.SCALED, scale, Nulls.UNSEEN, false);
  }

  public static Shape mixed(int scale) {
    return new Shape(Form.MIXED, scale, Nulls.UNSEEN, false);
  }

  public static Shape mixedOrDouble(int scale) {
    return new Shape(Form.MIXED_OR_DOUBLE, scale, Nulls.UNSEEN, false);
  }

  public Shape orNull() {
    return with(Nulls.MISSING);
  }

  public Shape notNull() {
    return with(Nulls.UNSEEN);
  }

  Shape with(Nulls meaning) {
    return new Shape(form, scale, meaning, isWide);
  }

  public boolean nullable() {
    return nulls == Nulls.MISSING;
  }

  /** Returns this shape with digits of one long, or of two. */
  public Shape inWords(int count) {
    return new Shape(form, scale, nulls, count == 2);
  }

  public boolean isHeldAsDouble() {
    return form == Form.DOUBLE || form == Form.LONG_OR_DOUBLE;
  }

  public boolean mayHoldFloats() {
    return isHeldAsDouble() || form == Form.MIXED_OR_DOUBLE;
  }

  /** Whether each value has its own scale beside it. */
  public boolean isMixed() {
    return form == Form.MIXED || form == Form.LONG_OR_DOUBLE || form == Form.MIXED_OR_DOUBLE;
  }

  /** The own scale of every value, for a shape that is not mixed. */
  public int ownScale() {
    return form == Form.LONG || form == Form.INT ? Scaled.INTEGER : scale;
  }

  public Type type() {
    return switch (form) {
      case INT, LONG, BIG_INTEGER -> Type.INTEGER;
      case DOUBLE -> Type.FLOAT;
      case SCALED -> Type.decimal(scale);
      case MIXED -> Type.INTEGER.or(Type.decimal(scale));
      case LONG_OR_DOUBLE -> Type.INTEGER.or(Type.FLOAT);
      case MIXED_OR_DOUBLE -> Type.INTEGER.or(Type.decimal(scale)).or(Type.FLOAT);
      case BIG_DECIMAL -> Type.DECIMAL;
      case ANY -> Type.ANY;
    };
  }
}
