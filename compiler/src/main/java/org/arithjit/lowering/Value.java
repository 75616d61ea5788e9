package org.arithjit.lowering;

import org.arithjit.ir.Op;
import org.arithjit.runtime.Scaled;

/** How a plan holds one of the language's numbers. */
public sealed interface Value {
  /** An integer or a decimal: {@code unscaled} × 10^-{@code scale}. See {@link Scaled}. */
  record Exact(Op unscaled, int scale, Op ownScale) implements Value {
    boolean isInteger() {
      return ownScale.range().max() == Scaled.INTEGER;
    }

    boolean isDecimal() {
      return ownScale.range().min() >= 0;
    }
  }

  /**
   * A float. Where {@code isFloat} does not hold, a conditional chose an integer, and {@code value}
   * is that integer widened: good for whatever would widen it anyway.
   */
  record Real(Op value, Op isFloat) implements Value {}
}
