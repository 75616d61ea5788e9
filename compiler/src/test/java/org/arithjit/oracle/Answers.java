package org.arithjit.oracle;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Outcomes as text. Two are equal only if value, domain, scale and Java class all are, so that
 * tests compare values and errors alike with one {@code equals}.
 */
public final class Answers {
  public static final String ERROR = "error: ";

  private Answers() {}

  public static String show(Number value) {
    if (value == null || value instanceof Long || value instanceof Double) {
      return String.valueOf(value);
    }
    if (value instanceof BigInteger big && big.bitLength() > 63) {
      return big.toString();
    }
    if (value instanceof BigDecimal decimal && decimal.scale() >= 0) {
      return (decimal.signum() < 0 ? "-0d" : "0d") + decimal.abs().toPlainString();
    }
    return "uncanonical " + value.getClass().getSimpleName() + " " + value;
  }

  /** Shows a goal that holds, with what it defines. */
  public static String holds(Map<String, Number> results) {
    return results.entrySet().stream()
        .map(result -> " " + result.getKey() + "=" + show(result.getValue()))
        .collect(Collectors.joining("", "true", ""));
  }
}
