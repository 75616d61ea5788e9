package org.arithjit;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;

/**
 * Times every function on operands at the default limits, for docs/limits.md. It is a measurement
 * and no test, so Maven does not run it.
 */
final class SizeLimitTimes {
  private static final int BITS = 1 << 22;

  private final Engine engine = Engine.create();
  private final Random random = new Random(15);
  private final Map<String, Number> operands =
      Map.of(
          "Full",
          integer(BITS),
          "Half",
          integer(BITS / 2),
          "Sixteenth",
          integer(BITS / 16),
          "Decimal",
          new BigDecimal(integer(BITS), 1_000_000),
          "Fraction",
          new BigDecimal(integer(BITS / 2), 1_000_000),
          "Whole",
          new BigDecimal(integer(BITS)));

  public static void main(String[] arguments) {
    new SizeLimitTimes().measure();
  }

  private void measure() {
    for (String text :
        List.of("9^9^9", "1 << 10^10", "0d1e999999999", "round(0d1, 10^9)", "7^7^7", "3^2646000")) {
      call(text);
    }
    for (String indicator : engine.functions().keySet()) {
      String name = indicator.substring(0, indicator.length() - 2);
      List<String> lists =
          indicator.endsWith("/1")
              ? List.of("Full", "Decimal")
              : List.of(
                  "Full, Half",
                  "Half, Half",
                  "Full, Sixteenth",
                  "Decimal, Fraction",
                  "Whole, Fraction");
      if (indicator.endsWith("/1") || indicator.endsWith("/2")) {
        lists.forEach(list -> call(name + "(" + list + ")"));
      }
    }
    for (String text :
        List.of(
            "Decimal < Whole",
            "Decimal < Half",
            "round(Decimal, 500000)",
            "round(Full, -600000)",
            "divide(1, 3, 1000000)",
            "divide(Half, Half - 1, 1000000)",
            "divide(Decimal, Fraction, 500000)")) {
      call(text);
    }
    for (String name : List.of("Full", "Decimal")) {
      time("printing " + name, () -> Term.of(fresh(name)).toString());
    }
    time("a literal of 100,000 digits", () -> engine.parse("9".repeat(100_000)));
    time(
        "a source full of such literals",
        () -> engine.parse(("9".repeat(100_000) + "+").repeat(9) + "1"));
  }

  private void call(String text) {
    time(
        text,
        () -> {
          Expression e = engine.parse(text);
          Number[] row = e.variables().stream().map(this::fresh).toArray(Number[]::new);
          return e.isCondition() ? e.interpreter().test(row) : e.interpret(row);
        });
  }

  private static void time(String what, Supplier<Object> action) {
    long start = System.nanoTime();
    String outcome = "";
    try {
      action.get();
    } catch (ArithjitException e) {
      outcome = "  raises " + e.term().name();
    }
    System.out.printf(
        Locale.ROOT, "%7.3f s  %s%n", (System.nanoTime() - start) / 1e9, what + outcome);
  }

  /** Copies a decimal, since one that was used before has its precision and digits cached. */
  private Number fresh(String name) {
    return operands.get(name) instanceof BigDecimal decimal
        ? new BigDecimal(decimal.unscaledValue(), decimal.scale())
        : operands.get(name);
  }

  private BigInteger integer(int bits) {
    return new BigInteger(bits, random).setBit(bits - 1);
  }
}
