package org.arithjit.runtime;

/** The six comparisons. */
public enum Comparison {
  EQUAL("=:=", 0b010),
  NOT_EQUAL("=\\=", 0b101),
  LESS("<", 0b001),
  LESS_OR_EQUAL("=<", 0b011),
  GREATER(">", 0b100),
  GREATER_OR_EQUAL(">=", 0b110);

  private final String symbol;

  /** One bit for each order that satisfies it: less, equal and greater, from the lowest. */
  private final int orders;

  Comparison(String symbol, int orders) {
    this.symbol = symbol;
    this.orders = orders;
  }

  public String symbol() {
    return symbol;
  }

  public boolean test(Number x, Number y) {
    return (orders >> (Integer.signum(order(x, y)) + 1) & 1) != 0;
  }

  private static int order(Number x, Number y) {
    if (x instanceof Long a && y instanceof Long b) {
      return Long.compare(a, b);
    }
    if (x instanceof Fraction || y instanceof Fraction) {
      return x instanceof Double || y instanceof Double
          ? Double.compare(Numbers.toFloat(x), Numbers.toFloat(y))
          : Fraction.compare(x, y);
    }
    return switch (Domain.of(x).widen(Domain.of(y))) {
      case INTEGER -> Numbers.toInteger(x).compareTo(Numbers.toInteger(y));
      case FLOAT -> Double.compare(Numbers.toFloat(x), Numbers.toFloat(y));
      case DECIMAL -> Numbers.exact(x).compareTo(Numbers.exact(y));
    };
  }
}
