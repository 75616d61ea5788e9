package org.arithjit.runtime;

import static org.arithjit.runtime.Edges.LIMITS;
import static org.arithjit.runtime.Edges.outcome;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** A value beyond the limit is refused before it is built, which shows in the memory taken. */
class EarlyRefusalTest {
  private static final Limits SMALL = new Limits(1 << 18, 1_000_000, true);
  private static final BigInteger LARGEST = BigInteger.ONE.shiftLeft(SMALL.maxBits() - 1);
  private static final BigDecimal WHOLE = new BigDecimal(LARGEST);

  @Test
  void products() {
    assertRefusedEarly(() -> Basic.MULTIPLY.apply(LARGEST, LARGEST, SMALL));
    assertRefusedEarly(() -> Basic.MULTIPLY.apply(WHOLE, WHOLE, SMALL));
  }

  @Test
  void sumsOfDistantScales() {
    BigDecimal tiny = BigDecimal.valueOf(1, 90_000);
    assertRefusedEarly(() -> Basic.ADD.apply(BigDecimal.ONE, tiny, SMALL));
    assertRefusedEarly(() -> Basic.SUBTRACT.apply(tiny, BigDecimal.ONE, SMALL));
  }

  @Test
  void powersAndShifts() {
    assertRefusedEarly(() -> Power.EXACT.apply(3L, 170_000L, SMALL));
    assertRefusedEarly(() -> Bitwise.SHIFT_LEFT.apply(LARGEST, 100L, SMALL));
  }

  @Test
  void places() {
    Operation divide = new Places.Divide(RoundingMode.UP);
    assertRefusedEarly(() -> divide.apply(new Number[] {1L, 3L, 90_000L}, SMALL));
    assertRefusedEarly(() -> SMALL.rescale(BigDecimal.ONE, 90_000));
    assertRefusedEarly(() -> LIMITS.rescale(BigDecimal.ZERO, 1_000_001));
  }

  private static void assertRefusedEarly(Supplier<Object> action) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    // The first turn loads classes.
    assertEquals("resource_error number_size", outcome(action));
    long before = threads.getCurrentThreadAllocatedBytes();
    outcome(action);
    long bytes = threads.getCurrentThreadAllocatedBytes() - before;
    assertTrue(bytes < SMALL.maxBits() / Byte.SIZE / 2, bytes + " bytes");
  }
}
