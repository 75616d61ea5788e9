package org.arithjit;

import static org.arithjit.NumberType.DECIMAL;
import static org.arithjit.NumberType.DOUBLE;
import static org.arithjit.NumberType.INTEGER;
import static org.arithjit.NumberType.LONG;
import static org.arithjit.NumberType.NUMBER;
import static org.arithjit.NumberType.decimal;
import static org.arithjit.harness.Outcomes.assertRaises;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.arithjit.harness.Engines;
import org.arithjit.oracle.Generator;
import org.arithjit.oracle.Generator.Theme;
import org.arithjit.oracle.Values;
import org.junit.jupiter.api.Test;

/**
 * What the compiler says that it inferred: {@code resultType}, {@code explain}, {@code
 * disassemble}.
 */
class ExplainTest {
  private final Engine engine = Engine.create();

  @Test
  void namesTheWideTier() {
    Engine engine = Engine.builder().exactDivision(true).build();
    String overflowing = engine.parse("X * Y").explain(NumberType.LONG, NumberType.LONG);
    assertTrue(overflowing.contains("After an overflow: the wide tier."), overflowing);
    String wide = engine.parse("floor(X * 2^64 / 3)").explain(NumberType.LONG);
    for (String part : List.of("exact quotient", "up to 127 bits", "Fast path: on the wide tier")) {
      assertTrue(wide.contains(part), wide);
    }
  }

  @Test
  void infersTheDomainAndScale() {
    assertEquals(INTEGER, type("X // Y", DOUBLE, decimal(2)));
    assertEquals(DOUBLE, type("X / Y", LONG, decimal(2)));
    assertEquals(decimal(5), type("X * Y + 1", decimal(2), decimal(3)));
    assertEquals(decimal(6), type("X ^ 3", decimal(2)));
    assertEquals(decimal(2), type("max(X, 0)", decimal(2)));
    assertEquals(decimal(0), type("floor(X)", DECIMAL));
    assertEquals(decimal(4), type("divide(X, 3, 2 + 2)", NUMBER));
    assertEquals(DECIMAL, type("X + Y", DOUBLE, decimal(2)));
    assertEquals(NUMBER, type("(X > 0 -> X ; 0.5)", LONG));
    assertRaises("instantiation_error", () -> type("X + Y", LONG));
  }

  @Test
  void showsRangesAndTheChecksThatTheyRemove() {
    String text = engine.parse("X mod 7 + 1").explain(LONG);
    assertMentions(text, "from 1 to 7", "overflow check removed", "zero check removed");
  }

  @Test
  void showsTheChecksThatStayAndTheGuardThatSkipsThem() {
    String text = engine.parse("A * B + A * 3").explain(LONG, LONG);
    assertMentions(text, "overflow check\n", "|A| < 2^31");
    assertMentions(text, Engines.VECTORS ? "Batch: vectorized" : "Batch: not vectorized");
  }

  @Test
  void saysWhyAFasterPathIsMissing() {
    assertMentions(
        engine.parse("sin(X) * Y").explain(DOUBLE, decimal(2)), "Fast path: none", "scale 2");
    assertMentions(engine.parse("sin(X)").explain(DOUBLE), "not vectorized", "no vector form");
  }

  @Test
  void disassemblesWithoutCompiling() {
    assertMentions(engine.parse("X // Y").disassemble(LONG, LONG), "LDIV", "exact path");
    assertEquals(0, engine.count(Counter.COMPILATIONS));
  }

  @Test
  void disassemblesTheLoopsThatHotSpotVectorizes() {
    assertMentions(engine.parse("X * 3 + Y").disassemble(LONG, LONG), "bounded loop", "Relay");
    assertMentions(engine.parse("(X > 5 -> X ; 0.0)").disassemble(DOUBLE), "bounded loop", "Relay");
    assertFalse(engine.parse("sin(X)").disassemble(DOUBLE).contains("bounded loop"));
  }

  @Test
  void disassemblesTwoPassesOnlyWhereABranchIsCostly() {
    String costly = engine.parse("(X > 5 -> Y // X + X mod Y ; 0)").disassemble(LONG, LONG);
    assertMentions(costly, "two passes");
    assertFalse(engine.parse("(X > 5 -> Y ; 0)").disassemble(LONG, LONG).contains("two passes"));
  }

  @Test
  void explainsAnyTree() {
    Random random = new Random(14);
    for (int i = 0; i < 150; i++) {
      Generator generator = new Generator(random, Values.pick(random, Theme.values()), false);
      Expression e = Engines.EXTENDED.lazy().parse(generator.any().toString());
      NumberType[] types =
          e.variables().stream()
              .map(
                  name ->
                      Values.pick(random, LONG, LONG, DOUBLE, INTEGER, decimal(2), DECIMAL, NUMBER))
              .toArray(NumberType[]::new);
      assertMentions(e.explain(types), "Fast path:", "Batch:");
      assertMentions(e.disassemble(types), "exact path");
    }
  }

  @Test
  void aHugeExpressionIsCutShort() {
    String text = engine.parse("X" + " + X * 2".repeat(20_000)).explain(LONG);
    assertFalse(text.length() > 200_000, text.length() + " characters");
  }

  private NumberType type(String text, NumberType... types) {
    return engine.parse(text).resultType(types);
  }

  private static void assertMentions(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), () -> part + " is not in\n" + text);
    }
  }
}
