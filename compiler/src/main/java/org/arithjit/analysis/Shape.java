package org.arithjit.analysis;

import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Limits;
import org.arithjit.runtime.Scaled;

/**
 * How the values of a variable or a result are held.
 *
 * @param scale the scale of a {@link Form#SCALED} or {@link Form#MIXED} value, else 0
 * @param nullable whether null means a missing value, as in a batch, and not an error
 */
public record Shape(Form form, int scale, boolean nullable) {
  public static final Shape INT = of(Form.INT);
  public static final Shape LONG = of(Form.LONG);
  public static final Shape DOUBLE = of(Form.DOUBLE);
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
    BIG_INTEGER,
    BIG_DECIMAL,
    ANY
  }

  private static Shape of(Form form) {
    return new Shape(form, 0, false);
  }

  public static Shape scaled(int scale) {
    if (scale < 0) {
      throw Fault.domain("not_less_than_zero", (long) scale, "a scale cannot be negative");
    }
    Limits.WIDEST.checkScale(scale);
    return new Shape(Form.SCALED, scale, false);
  }

  public static Shape mixed(int scale) {
    return new Shape(Form.MIXED, scale, false);
  }

  public Shape orNull() {
    return new Shape(form, scale, true);
  }

  public Shape notNull() {
    return new Shape(form, scale, false);
  }

  /** The own scale of every value, for a {@link Form#LONG} or {@link Form#SCALED} shape. */
  public int ownScale() {
    return form == Form.LONG ? Scaled.INTEGER : scale;
  }

  public Type type() {
    return switch (form) {
      case INT, LONG, BIG_INTEGER -> Type.INTEGER;
      case DOUBLE -> Type.FLOAT;
      case SCALED -> Type.decimal(scale);
      case MIXED -> Type.INTEGER.or(Type.decimal(scale));
      case BIG_DECIMAL -> Type.DECIMAL;
      case ANY -> Type.ANY;
    };
  }
}
