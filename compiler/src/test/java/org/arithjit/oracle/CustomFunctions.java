package org.arithjit.oracle;

import java.math.BigInteger;
import java.util.List;

/** What the custom functions of the test engines mean, one for each kind of signature. */
public final class CustomFunctions {
  static final List<String> NAMES = List.of("halve", "square", "mean", "ratio", "twice", "same");

  private CustomFunctions() {}

  public static boolean occurIn(Node node) {
    return node instanceof Node.Call call
        && (NAMES.contains(call.name())
            || call.arguments().stream().anyMatch(CustomFunctions::occurIn));
  }

  static int arity(String name) {
    return name.equals("mean") || name.equals("ratio") ? 2 : 1;
  }

  static Number apply(String name, List<Number> operands) {
    Number x = operands.get(0);
    Number y = operands.get(operands.size() - 1);
    return switch (name) {
      case "halve" -> fitting(x, 64, "long").shiftRight(1);
      case "square" -> fitting(x, 32, "int").pow(2);
      case "mean" -> Arithmetic.finite(Arithmetic.toFloat(x) / 2 + Arithmetic.toFloat(y) / 2);
      case "ratio" -> ratio(fitting(x, 64, "long"), fitting(y, 64, "long"));
      case "twice" ->
          x instanceof BigInteger small && small.bitLength() < 32
              ? small.shiftLeft(1)
              : (Number) Arithmetic.finite(2 * Arithmetic.toFloat(x));
      default -> x;
    };
  }

  /** An integer where a positive divisor goes evenly, else a float. */
  private static Number ratio(BigInteger x, BigInteger y) {
    if (y.signum() > 0 && x.mod(y).signum() == 0) {
      return x.divide(y);
    }
    return Arithmetic.finite(Arithmetic.toFloat(x) / Arithmetic.toFloat(y));
  }

  private static BigInteger fitting(Number x, int bits, String type) {
    if (Arithmetic.integer(x).bitLength() >= bits) {
      throw new Refusal("representation_error(" + type + ")");
    }
    return (BigInteger) x;
  }
}
