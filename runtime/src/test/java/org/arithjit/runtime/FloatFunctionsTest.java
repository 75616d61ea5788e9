package org.arithjit.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FloatFunctionsTest {
  /** The expected values are those of Python's math module, which calls the C library. */
  @ParameterizedTest
  @CsvSource({
    "EXP, 0.5, 1.6487212707001282",
    "LOG, 0.5, -0.6931471805599453",
    "SIN, 1e+22, -0.8522008497671888",
    "COS, 0.5, 0.8775825618903728",
    "TAN, 0.5, 0.5463024898437905",
    "ASIN, 0.5, 0.5235987755982989",
    "ACOS, 0.5, 1.0471975511965979",
    "ATAN, 0.5, 0.4636476090008061",
    "SINH, 0.5, 0.5210953054937474",
    "COSH, 0.5, 1.1276259652063807",
    "TANH, 0.5, 0.46211715726000974",
    "LOG2, 10.0, 3.321928094887362",
    "LOG2, 1.0000001, 1.4426949695965583e-07",
    "LOG2, 0.7, -0.5145731728297583",
    "LOG2, 1.7e+308, 1023.9193879716706",
    "ASINH, 1e-20, 1e-20",
    "ASINH, -0.5, -0.48121182505960347",
    "ASINH, 100000.0, 12.206072645555174",
    "ASINH, 1000000000.0, 21.416413017506354",
    "ASINH, 1.7e+308, 710.4199840737881",
    "ACOSH, 1.0000001, 0.0004472135919037347",
    "ACOSH, 3.0, 1.762747174039086",
    "ACOSH, 100000.0, 12.206072645505174",
    "ACOSH, 1000000000.0, 21.416413017506354",
    "ACOSH, 1.7e+308, 710.4199840737881",
    "ATANH, 1e-20, 1e-20",
    "ATANH, -0.5, -0.5493061443340548",
    "ATANH, 0.9999999, 8.40562139102231"
  })
  void isWithinTwoUlps(FloatUnary function, double x, double expected) {
    assertEquals(expected, function.compute(x), 2 * Math.ulp(expected));
  }

  @Test
  void log2IsWholeAtEveryPowerOfTwo() {
    for (int exponent = -1074; exponent <= 1023; exponent++) {
      assertEquals(exponent, FloatUnary.LOG2.compute(Math.scalb(1.0, exponent)));
    }
  }
}
