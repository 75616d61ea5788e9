package org.arithjit;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.arithjit.checker.GeneratedClasses;
import org.arithjit.harness.Engines;
import org.arithjit.harness.Jvm;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.oracle.Kind;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** Kernels with many sums or many stages. A checker fails any method that HotSpot would skip. */
class LongKernelTest {
  private static final int ROWS = 70;

  private final Random random = new Random(23);

  @BeforeEach
  void needsVectors() {
    assumeTrue(Engines.VECTORS);
  }

  /** Only vectors of four longs have rings, so this takes a JVM of its own. */
  @Test
  void manySumsGoRoundRings() {
    Jvm.run(LongKernelTest.class, "--add-modules=jdk.incubator.vector", "-XX:MaxVectorSize=32");
  }

  public static void main(String[] arguments) {
    new LongKernelTest().checkSums(1, 15, false);
    new LongKernelTest().checkSums(9, 15, true);
    new LongKernelTest().checkSums(9, 55, true);
    new LongKernelTest().sumsOfBareColumns();
  }

  /** The later batches keep one row each, so a place that a ring left out would show. */
  private void checkSums(int sums, int bits, boolean rings) {
    String text = "X > 0, " + each(sums, ", ", i -> "S%d is Y + %d".formatted(i, 7 * i));
    Trial trial = Trial.of(text, Kind.LONG, Kind.scaled(2)).random(random, ROWS, bits);
    for (int chosen = -1; chosen < 40; chosen += 3) {
      trial.nextBatch();
      for (int row = 0; row < 40; row++) {
        trial.row(row == chosen ? 1L : 0L, BigDecimal.valueOf(row, 2));
      }
    }
    assertEquals(rings, kernels(trial).stream().anyMatch(LongKernelTest::makesAnArray));
  }

  @Test
  void sumsOfBareColumns() {
    Kind[] kinds = Collections.nCopies(90, Kind.LONG).toArray(Kind[]::new);
    String text = "X0 > 0, " + each(kinds.length, ", ", i -> "S%d is X%1$d".formatted(i));
    assertTrue(kernels(Trial.of(text, kinds).random(random, ROWS, 15)).size() > 2);
  }

  /** The last stages do little but read what the first have passed on. */
  @ParameterizedTest
  @CsvSource({"''", ".5"})
  void manyValuesCrossStages(String fraction) {
    String text =
        each(150, ", ", i -> "V%d is X + %d%s".formatted(i, i + 1, fraction))
            + ", T is "
            + each(75, " + ", i -> "(V%d - V%d)".formatted(i, 149 - i));
    Trial trial =
        Trial.of(text, fraction.isEmpty() ? Kind.LONG : Kind.DOUBLE).random(random, ROWS, 15);
    assertTrue(kernels(trial).size() > 2);
  }

  private static List<ClassNode> kernels(Trial trial) {
    List<ClassNode> classes =
        GeneratedClasses.during(
            () -> {
              Map<Counter, Long> counts =
                  Engines.EXTENDED.counting(() -> trial.check(Way.VECTOR_BATCH));
              assertTrue(counts.get(Counter.VECTOR_ROWS) >= ROWS - 7, counts::toString);
            });
    return classes.stream().filter(it -> it.name.endsWith("Vector")).toList();
  }

  private static boolean makesAnArray(ClassNode kernel) {
    return kernel.methods.stream()
        .flatMap(method -> Arrays.stream(method.instructions.toArray()))
        .anyMatch(instruction -> instruction.getOpcode() == Opcodes.NEWARRAY);
  }

  private static String each(int count, String between, IntFunction<String> text) {
    return IntStream.range(0, count).mapToObj(text).collect(joining(between));
  }
}
