package org.arithjit;

import java.util.OptionalInt;
import org.arithjit.analysis.Shape;
import org.arithjit.analysis.Type;
import org.arithjit.runtime.Domain;
import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Limits;
import org.jspecify.annotations.Nullable;

/** What is known about a variable, a column or a result before there is a value. */
@SuppressWarnings("exports") // Users need no JSpecify to compile against its annotations.
public final class NumberType {
  /** An integer that fits a {@code long}. */
  public static final NumberType LONG = new NumberType("long", Shape.LONG);

  /** An integer of any size. */
  public static final NumberType INTEGER = new NumberType("integer", Shape.BIG_INTEGER);

  /** A float. */
  public static final NumberType DOUBLE = new NumberType("double", Shape.DOUBLE);

  /** A decimal of any scale. */
  public static final NumberType DECIMAL = new NumberType("decimal", Shape.BIG_DECIMAL);

  /** A number of any domain. */
  public static final NumberType NUMBER = new NumberType("number", Shape.ANY);

  private final String name;
  private final Shape shape;

  private NumberType(String name, Shape shape) {
    this.name = name;
    this.shape = shape;
  }

  /**
   * Returns the type of decimals of one scale. As a result type it also stands for results that are
   * at times an integer or of a smaller scale, such as those of {@code max(Price, 0)}.
   */
  public static NumberType decimal(int scale) {
    try {
      return new NumberType("decimal(" + scale + ")", Shape.scaled(scale));
    } catch (Fault fault) {
      throw new ArithjitException(fault);
    }
  }

  /** Returns the scale of a type made by {@link #decimal(int)}, and nothing for the others. */
  public OptionalInt scale() {
    return shape.form() == Shape.Form.SCALED ? OptionalInt.of(shape.scale()) : OptionalInt.empty();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NumberType type && name.equals(type.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  /** Returns the name in lower case, as in {@code long} and {@code decimal(2)}. */
  @Override
  public String toString() {
    return name;
  }

  Shape shape() {
    return shape;
  }

  static NumberType of(Type type) {
    if (type.may(Domain.FLOAT)) {
      return type.is(Domain.FLOAT) ? DOUBLE : NUMBER;
    }
    if (type.is(Domain.INTEGER)) {
      return INTEGER;
    }
    return type.maxScale() <= Limits.WIDEST.maxScale() ? decimal(type.maxScale()) : DECIMAL;
  }
}
