package org.arithjit.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Runs tables of a function, its operands and its outcome. */
class FunctionTableTest {
  private static final Map<String, Operation> FUNCTIONS = new HashMap<>();

  static {
    Enum<?>[][] families = {
      Basic.values(),
      Bits.values(),
      Bitwise.values(),
      Conversion.values(),
      Division.values(),
      FloatBinary.values(),
      FloatUnary.values(),
      IsoRounding.values(),
      Power.values(),
      Rounding.values(),
      Sign.values()
    };
    Arrays.stream(families)
        .flatMap(Arrays::stream)
        .forEach(
            f -> FUNCTIONS.put(f.getDeclaringClass().getSimpleName() + "." + f, (Operation) f));
    for (RoundingMode mode : Edges.MODES) {
      FUNCTIONS.put("round." + mode, new Places.Round(mode));
      FUNCTIONS.put("divide." + mode, new Places.Divide(mode));
    }
    for (Class<?> type :
        new Class<?>[] {int.class, long.class, double.class, BigInteger.class, BigDecimal.class}) {
      FUNCTIONS.put("as." + type.getSimpleName(), new Fitting(type));
    }
    FUNCTIONS.put("as.cents", new Fitting(long.class, 2));
    FUNCTIONS.put("iso.mod", new IsoDivision(Division.MODULO));
    FUNCTIONS.put("input", (Unary) Numbers::input);
    FUNCTIONS.put("input.integer", (Unary) Numbers::inputInteger);
    FUNCTIONS.put("input.decimal", (Unary) Numbers::inputDecimal);
    FUNCTIONS.put("less", (Binary) (x, y, limits) -> Comparison.LESS.test(x, y) ? 1L : 0L);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/functions.txt", delimiterString = "=>")
  void withTheDefaultLimits(String call, String expected) {
    check(call, expected, Edges.LIMITS);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/limits.txt", delimiterString = "=>")
  void onBothSidesOfSmallLimits(String call, String expected) {
    check(
        call,
        expected.replace("refused", "resource_error number_size"),
        new Limits(128, 100, true));
  }

  private static void check(String call, String expected, Limits limits) {
    String[] words = call.split(" +");
    Number[] operands = Arrays.stream(words).skip(1).map(Edges::number).toArray(Number[]::new);
    assertEquals(
        Edges.expected(expected),
        Edges.outcome(() -> FUNCTIONS.get(words[0]).apply(operands, limits)));
  }
}
