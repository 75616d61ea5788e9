package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import org.arithjit.checker.GeneratedClasses;
import org.arithjit.harness.Prolog;
import org.arithjit.oracle.Reader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.util.Printer;

/** Reads the generated classes. */
class BytecodeTest {
  private static final String ALLOCATES = "A?NEW.*|.*(valueOf|Big(Integer|Decimal)).*";

  private final Engine engine =
      Engine.builder()
          .compileThreshold(0)
          .function("f", LongUnaryOperator.class, x -> x ^ 1)
          .build();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          X // Y                   | LDIV
          X rem Y                  | LREM
          X div Y                  | .*\\.floorDiv
          X mod Y                  | .*\\.floorMod
          X * Y + X - Y            | LMUL
          (X + Y) div 8            | LSHR
          (X > Y -> X ; Y * 3)     | LCMP
          f(X) + Y                 | .*\\.invokeExact
          """)
  void integerCodeStaysInLongs(String text, String operation) {
    assertUnboxed(operation, () -> engine.parse(text).compile(LongBinaryOperator.class));
  }

  @Test
  void floatAndMoneyCodeStayInPrimitives() {
    assertUnboxed(
        "DDIV", () -> engine.parse("floor(X / 3) mod Y").compile(DoubleBinaryOperator.class));
    assertUnboxed(
        "LMUL",
        () ->
            engine
                .parse("round(X * Y, 2)")
                .compileScaled(LongBinaryOperator.class, Map.of("X", 2, "Y", 2)));
  }

  @Test
  void aSiteReadsAndBuildsTheHostsTermsDirectly() {
    Object term = Prolog.term(Reader.read("X * Y + 1"), new HashMap<>());
    Object instance = Prolog.term(Reader.read("2 * 3 + 1"), Map.of());
    // A JVM's first embedding generates classes of its own.
    var embedding = engine.embed(new Prolog());
    assertUnboxed(".*\\.ofLong", () -> embedding.site(term).evaluate(instance));
  }

  @Test
  void aRepeatedPartIsComputedOnceAndConstantsAreFolded() {
    List<String> code =
        fastPath(
            () -> engine.parse("X / Y + (X / Y) * (10 / 4)").compile(DoubleBinaryOperator.class));
    assertEquals(1, code.stream().filter("DDIV"::equals).count());
  }

  @Test
  void aRangeRemovesAnOverflowCheck() {
    assertEquals(0, jumps("X mod 7 * (Y mod 5) + 1"));
    assertTrue(jumps("X mod 7 * Y + 1") > 0);
  }

  @Test
  void generatedCodeNeitherInterpretsNorCatchesOverflowNorCarriesUserText() {
    List<ClassNode> classes =
        GeneratedClasses.during(
            () -> {
              Expression e = engine.parse("Secret * Secret + 1");
              e.compile().evaluate(Long.MAX_VALUE);
              e.compile().evaluate(new BigDecimal("1e-200"));
              e.compileBatch().evaluate(Column.ofLongs(new long[] {Long.MAX_VALUE}));
            });
    assertTrue(classes.size() >= 3);
    for (ClassNode type : classes) {
      for (MethodNode method : type.methods) {
        assertFalse((type.name + method.name).contains("Secret"));
        method.tryCatchBlocks.forEach(
            block -> assertEquals("org/arithjit/runtime/Fault", block.type));
        assertEquals(List.of(), matching(instructions(method), ".*(nterpret|Math\\.\\w+Exact).*"));
      }
    }
  }

  /** This holds before HotSpot has compiled anything, so it owes nothing to escape analysis. */
  @Test
  void primitivePathsAllocateNothingPerRow() {
    int rows = 100_000;
    Expression e = engine.parse("(X * Y + 7) mod 1000003 + X div Y");
    LongBinaryOperator typed = e.compile(LongBinaryOperator.class);
    long[] out = new long[rows];
    Column column = Column.ofLongs(new Random(13).longs(rows, 1, 1L << 40).toArray());
    BatchEvaluator batch = e.compileBatch();
    assertTrue(
        allocated(() -> Arrays.setAll(out, i -> typed.applyAsLong((long) i << 30, 1L << 40)))
            < rows / 10);
    assertTrue(allocated(() -> batch.evaluateInto(out, column, column)) < rows / 10);
  }

  @Test
  void anUnsoundClassWouldBeCaught() {
    assertThrows(
        AssertionError.class, () -> GeneratedClasses.verify(classOf(8_000, Opcodes.RETURN)));
    assertThrows(
        RuntimeException.class, () -> GeneratedClasses.verify(classOf(0, Opcodes.LRETURN)));
    GeneratedClasses.verify(classOf(7_999, Opcodes.RETURN));
  }

  private static byte[] classOf(int padding, int last) {
    ClassWriter writer = new ClassWriter(0);
    writer.visit(Opcodes.V17, 0, "Sample", null, "java/lang/Object", null);
    MethodVisitor method = writer.visitMethod(Opcodes.ACC_STATIC, "run", "()V", null, null);
    for (int i = 0; i <= padding; i++) {
      method.visitInsn(i < padding ? Opcodes.NOP : last);
    }
    method.visitMaxs(2, 0);
    return writer.toByteArray();
  }

  private static long allocated(Runnable action) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    // The early turns generate code.
    for (int turn = 0; turn < 4; turn++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      action.run();
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    return least;
  }

  private int jumps(String text) {
    return matching(fastPath(() -> engine.parse(text).compile(LongBinaryOperator.class)), "IF.*")
        .size();
  }

  private static void assertUnboxed(String operation, Runnable compile) {
    List<String> code = fastPath(compile);
    assertFalse(matching(code, operation).isEmpty(), code::toString);
    assertEquals(List.of(), matching(code, ALLOCATES));
  }

  /** Lists the instructions of all methods but the one that hands over to the exact path. */
  private static List<String> fastPath(Runnable compile) {
    return GeneratedClasses.during(compile).stream()
        .flatMap(type -> type.methods.stream())
        .filter(method -> !method.name.equals("give-up") && !method.name.startsWith("<"))
        .flatMap(method -> instructions(method).stream())
        .toList();
  }

  private static List<String> instructions(MethodNode method) {
    List<String> names = new ArrayList<>();
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof MethodInsnNode call) {
        names.add(call.owner + "." + call.name);
      } else if (instruction.getOpcode() >= 0) {
        names.add(Printer.OPCODES[instruction.getOpcode()]);
      }
    }
    return names;
  }

  private static List<String> matching(List<String> instructions, String pattern) {
    return instructions.stream().filter(name -> name.matches(pattern)).toList();
  }
}
