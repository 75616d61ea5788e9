package org.arithjit.harness;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.arithjit.NumberType;
import org.arithjit.oracle.Answers;

/** What an exact answer must look like once it is returned as a narrower Java type. */
final class Views {
  private Views() {}

  static Class<?> javaType(NumberType type) {
    if (type.equals(NumberType.INTEGER) || type.scale().isPresent()) {
      return long.class;
    }
    return type.equals(NumberType.DOUBLE) ? double.class : Number.class;
  }

  static String narrowed(String answer, NumberType type) {
    if (javaType(type) == Number.class) {
      return answer;
    }
    if (answer.equals("null")) {
      return Answers.ERROR + "instantiation_error";
    }
    if (javaType(type) == double.class || (type.scale().isEmpty() && answer.length() < 19)) {
      return answer;
    }
    return unscaled(answer, type, 64, "long");
  }

  static String inWords(String answer, NumberType type) {
    return unscaled(answer, type, 128, "decimal128");
  }

  private static String unscaled(String answer, NumberType type, int bits, String name) {
    BigDecimal value = new BigDecimal(answer.replace("0d", ""));
    BigInteger unscaled = value.setScale(type.scale().orElse(0)).unscaledValue();
    return unscaled.bitLength() < bits
        ? unscaled.toString()
        : Answers.ERROR + "representation_error(" + name + ")";
  }

  static String truth(String answer) {
    return Boolean.toString(answer.startsWith("true"));
  }
}
