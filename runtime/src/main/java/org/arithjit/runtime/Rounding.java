package org.arithjit.runtime;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Rounds to a whole number and keeps the domain. */
public enum Rounding implements Unary {
  TRUNCATE(RoundingMode.DOWN),
  FLOOR(RoundingMode.FLOOR),
  CEILING(RoundingMode.CEILING),
  ROUND(RoundingMode.HALF_UP);

  private final RoundingMode mode;

  Rounding(RoundingMode mode) {
    this.mode = mode;
  }

  public RoundingMode mode() {
    return mode;
  }

  @Override
  public Number apply(Number x, Limits limits) {
    if (x instanceof Double real) {
      return ofFloat(real) + 0.0;
    }
    return x instanceof BigDecimal decimal ? decimal.setScale(0, mode) : x;
  }

  double ofFloat(double x) {
    return switch (this) {
      case TRUNCATE -> x < 0 ? Math.ceil(x) : Math.floor(x);
      case FLOOR -> Math.floor(x);
      case CEILING -> Math.ceil(x);
      case ROUND -> Math.copySign(tiesUp(Math.abs(x)), x);
    };
  }

  /** The floor of the exact x + 1/2. Adding first would take 0.49999999999999994 to 1. */
  static double tiesUp(double x) {
    double floor = Math.floor(x);
    return x - floor >= 0.5 ? floor + 1 : floor;
  }
}
