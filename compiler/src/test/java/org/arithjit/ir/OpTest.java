package org.arithjit.ir;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpTest {
  /** Floats divide exactly below 2^50, and a constant's reciprocal below 2^60. */
  @ParameterizedTest
  @CsvSource({"50, true, true", "51, false, true", "60, false, true", "61, false, false"})
  void aDivisionIsNarrowOnlyWhereThatIsProven(int bits, boolean byVariable, boolean byConstant) {
    PlanBuilder plan = new PlanBuilder();
    Op x = plan.input(Layout.value(0), Op.Sort.LONG, Range.ofBits(bits));
    Op y = plan.input(Layout.value(1), Op.Sort.LONG, new Range(1, 9));
    assertEquals(byVariable, plan.divide(Opcode.FLOOR_DIVIDE, x, y).isNarrowDivision());
    assertEquals(byVariable, plan.divide(Opcode.REMAINDER, y, x).isNarrowDivision());
    assertEquals(
        byConstant, plan.divide(Opcode.FLOOR_DIVIDE, x, plan.constant(7)).isNarrowDivision());
  }
}
