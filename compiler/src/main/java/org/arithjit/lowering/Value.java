package org.arithjit.lowering;

import org.arithjit.analysis.Shape;
import org.arithjit.ir.Op;
import org.arithjit.runtime.Scaled;

/** How a plan holds one of the language's numbers. Only this type says which domain it has. */
public sealed interface Value {
  /** Whether it is an integer in every row. */
  default boolean isInteger() {
    return this instanceof Exact exact && exact.ownScale.is(Scaled.INTEGER);
  }

  /** Whether it is a decimal in every row. */
  default boolean isDecimal() {
    return this instanceof Exact exact && exact.ownScale.range().min() >= 0;
  }

  default boolean isConstantFloat() {
    return this instanceof Real real && real.value.isConstant() && real.isFloat.is(true);
  }

  /** Whether it is a {@link Dyadic} in some rows. */
  default boolean mayBeDyadic() {
    return (this instanceof Either either ? either.exact : this) instanceof Dyadic;
  }

  /** The narrowest shape that holds it. There is none for a {@link Dyadic} or an estimate. */
  default Shape shape() {
    if (this instanceof Real real) {
      return real.isFloat.is(true) ? Shape.DOUBLE : Shape.LONG_OR_DOUBLE;
    } else if (this instanceof Either either) {
      return Shape.mixedOrDouble(((Exact) either.exact).scale);
    } else if (isInteger()) {
      return Shape.LONG;
    }
    Exact exact = (Exact) this;
    return exact.ownScale.isConstant() ? Shape.scaled(exact.scale) : Shape.mixed(exact.scale);
  }

  /**
   * An integer or a decimal: {@code unscaled} × 10^-{@code scale}. See {@link Scaled}. The scale is
   * the largest own scale, so an integer is never held at any but 0.
   */
  record Exact(Words unscaled, int scale, Op ownScale) implements Value {
    public Exact {
      if (scale != Math.max(ownScale.range().max(), 0)) {
        throw new IllegalArgumentException("own scales of " + ownScale.range() + " at " + scale);
      }
    }
  }

  /**
   * A float. Where {@code isFloat} does not hold, it is an integer within ±2^53, which {@code
   * value} holds exactly.
   */
  record Real(Op value, Op isFloat) implements Value {
    public Real {
      if (isFloat.is(false)) {
        throw new IllegalArgumentException("an integer is held as a float");
      }
    }
  }

  /**
   * A float where the flag holds, and else an {@link Exact} or a {@link Dyadic}. Only {@link
   * Choices} computes on it.
   */
  record Either(Op isFloat, Op real, Value exact) implements Value {}

  /**
   * {@code numerator} / 2^{@code halvings}: a decimal that a float went into, or an integer where
   * the numerator is one. Its own scale is not known, so it can be no result until it is rounded.
   */
  record Dyadic(Exact numerator, int halvings) implements Value {}

  /** An exact quotient. Its denominator is not zero, and may be negative. */
  record Quotient(Exact numerator, Exact denominator) implements Value {}

  /**
   * A decimal, or a quotient where the flag holds, that has too many digits to hold. It can be no
   * result until it is rounded, to places or to a float.
   *
   * @param size at least the bits of its numerator and of its denominator, as integers
   */
  record Estimate(Brackets.Bracket bracket, Op size, Op isQuotient) implements Value {}

  /**
   * An {@link Estimate} or a {@link Quotient} where the flag holds. Elsewhere it is a value that is
   * neither such a part nor an estimate.
   */
  record AtTimes(Op flag, Value part, Value otherwise) implements Value {}
}
