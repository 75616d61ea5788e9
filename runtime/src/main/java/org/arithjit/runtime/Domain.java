package org.arithjit.runtime;

import java.math.BigDecimal;

/** The three kinds of number, from narrowest to widest. */
public enum Domain {
  INTEGER,
  FLOAT,
  DECIMAL;

  /** Returns the domain of a canonical number. */
  public static Domain of(Number value) {
    if (value instanceof Double) {
      return FLOAT;
    }
    return value instanceof BigDecimal ? DECIMAL : INTEGER;
  }

  public Domain widen(Domain other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
