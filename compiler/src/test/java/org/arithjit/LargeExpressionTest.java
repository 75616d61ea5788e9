package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.arithjit.checker.GeneratedClasses;
import org.arithjit.harness.Engines;
import org.arithjit.harness.Prolog;
import org.arithjit.harness.Prolog.Struct;
import org.arithjit.harness.Prolog.Var;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.oracle.Kind;
import org.arithjit.oracle.Node;
import org.arithjit.oracle.Reader;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Code too large for one method. {@link GeneratedClasses} holds each method to 8,000 bytes. */
class LargeExpressionTest {
  private final Engine engine = Engine.builder().compileThreshold(0).vectorThreshold(0).build();

  interface OfLong {
    Number apply(long x);
  }

  @Test
  void aFlatSumOfConstants() {
    Expression e = engine.parse(join(100_000, i -> Integer.toString(i + 1), "+"));
    assertEquals(5_000_050_000L, e.interpret());
    assertEquals(5_000_050_000L, e.compile().evaluate());
  }

  /** Every term differs, so nothing is shared and the constants outgrow one constant pool. */
  @Test
  void aFlatSumOf100000Terms() {
    Expression e = engine.parse("X+" + join(99_999, i -> Integer.toString(100_000 + i), "+"));
    long constants = LongStream.range(100_000, 199_999).sum();
    Number overflowed = BigInteger.valueOf(Long.MAX_VALUE).add(BigInteger.valueOf(constants));
    Evaluator compiled = e.compile();
    assertEquals(constants + 1, compiled.evaluate(1));
    assertEquals(0, engine.count(Counter.EXACT_CALLS));
    assertEquals(overflowed, compiled.evaluate(Long.MAX_VALUE));
    assertEquals(overflowed, e.interpret(Long.MAX_VALUE));
    assertEquals(constants + 1, e.compile(OfLong.class).apply(1));
    assertEquals(constants, e.compileBatch().evaluate(Column.ofLongs(new long[1])).get(0));
  }

  @Test
  @Tag("slow")
  void aFlatSumOf100000HostTerms() {
    Var x = new Var();
    Object sum = x;
    for (int i = 1; i < 100_000; i++) {
      sum = new Struct("+", sum, x);
    }
    Embedding<Object> embedding = engine.embed(new Prolog());
    Site<Object> site = embedding.site(sum);
    x.value = 3L;
    assertEquals(300_000L, site.evaluate(sum));
    assertEquals(300_000L, embedding.evaluate(sum));
  }

  @Test
  @Tag("slow")
  void aBalancedSumOf50000VariableReads() {
    Node sum =
        balanced(0, 50_000, i -> new Node.Variable("V" + Integer.bitCount(i * 0x9e3779b9) % 7));
    Trial trial = new Trial(Engines.EXTENDED, sum, Collections.nCopies(7, Kind.LONG));
    trial.row(1L, -2L, 3L, 5L, 8L, 13L, 21L).row(1L, 2L, 3L, 4L, 5L, 6L, Long.MAX_VALUE);
    trial.check(Way.INTERPRETER, Way.DYNAMIC, Way.PRIMITIVE, Way.HOT_SITE, Way.VECTOR_BATCH);
  }

  @Test
  void aThousandVariables() {
    Node sum = balanced(0, 1_000, i -> Reader.read("V" + i + " * " + (i + 2)));
    List<Kind> kinds =
        IntStream.range(0, 1_000).mapToObj(i -> i % 9 == 0 ? Kind.scaled(2) : Kind.LONG).toList();
    Random random = new Random(10);
    new Trial(Engines.EXTENDED, sum, kinds)
        .random(random, 9, 20)
        .random(random, 1, 63)
        .check(
            Way.INTERPRETER,
            Way.DYNAMIC,
            Way.COLD_SITE,
            Way.HOT_SITE,
            Way.VECTOR_BATCH,
            Way.BOXED_BATCH);
  }

  /** Branches, errors and values of every kind have to cross from one method to the next. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(X > # -> Y // (X - 300) ; X * #)",
        "X * #.5 - Y",
        "round(X * 0d0.#, 1, half_even) mod Y",
        "((X > 0, Y > # ; X < -#) -> 0d#.0 ; #)",
        "X * (18446744073709551616 + #) rem Y"
      })
  void manyTermsOfOneForm(String form) {
    Node sum = balanced(0, 400, i -> Reader.read(form.replace("#", Integer.toString(i))));
    Node guarded = Node.call(";", Node.call("->", Reader.read("X =\\= 5"), sum), Reader.read("Y"));
    List<Number> values = List.of(0L, 5L, 300L, -77L, Long.MAX_VALUE);
    new Trial(Engines.EXTENDED, guarded, List.of(Kind.LONG, Kind.LONG))
        .crossing(List.of(values, values))
        .check();
  }

  @Test
  void aLongConjunctionAndALongDisjunction() {
    LongPredicate all =
        engine.parse(join(10_000, i -> "X =\\= " + 2 * i, ",")).compile(LongPredicate.class);
    Expression any = engine.parse(join(10_000, i -> "X =:= " + 2 * i, ";"));
    long[] values = {0, 1, 9_998, 19_998, 20_000};
    assertEquals("[1, 20000]", Arrays.toString(Arrays.stream(values).filter(all).toArray()));
    assertEquals(
        "[0, 2, 3]", Arrays.toString(any.compileBatch().run(Column.ofLongs(values)).selection()));
    assertTrue(any.interpreter().test(19_998));
  }

  @Test
  void definitionsThatEachUseTheLastTwiceGrowLinearly() {
    Map<Integer, Integer> instructions = new HashMap<>();
    for (int length : new int[] {500, 2_000}) {
      Expression e =
          engine.parse(
              "D0 is X, " + join(length, i -> "D" + (i + 1) + " is D" + i + " + D" + i, ","));
      Number last = BigInteger.valueOf(3).shiftLeft(length);
      assertEquals(last, e.interpreter().run(3).orElseThrow().get("D" + length));
      assertEquals(
          last, e.compileBatch().run(Column.ofLongs(new long[] {3})).column("D" + length).get(0));
      instructions.put(
          length,
          GeneratedClasses.during(
                  () -> assertEquals(last, e.compile().run(3).orElseThrow().get("D" + length)))
              .stream()
              .flatMap(type -> type.methods.stream())
              .mapToInt(method -> method.instructions.size())
              .sum());
    }
    assertTrue(instructions.get(2_000) < 5 * instructions.get(500), instructions::toString);
  }

  @Test
  void aLongProductOfDecimalsKeepsItsScale() {
    Expression e = engine.parse(join(3_000, i -> "X", "*"));
    BigDecimal x = new BigDecimal("1.1");
    assertEquals(x.pow(3_000), e.compile().evaluate(x));
    assertEquals(
        x.pow(3_000), e.compileBatch().evaluate(Column.ofDecimals(new long[] {11}, 1)).get(0));
  }

  private static String join(int count, IntFunction<String> part, String separator) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(separator));
  }

  private static Node balanced(int from, int to, IntFunction<Node> leaf) {
    int middle = (from + to) / 2;
    return to - from == 1
        ? leaf.apply(from)
        : Node.call("+", balanced(from, middle, leaf), balanced(middle, to, leaf));
  }
}
