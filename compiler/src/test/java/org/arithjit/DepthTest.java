package org.arithjit;

import static org.arithjit.harness.Outcomes.assertRaises;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.LongUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.arithjit.harness.Jvm;
import org.arithjit.harness.Prolog;
import org.arithjit.harness.Prolog.Struct;
import org.arithjit.harness.Prolog.Var;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DepthTest {
  private static final String NESTING = "resource_error(nesting)";
  private static final Engine ENGINE =
      Engine.builder().compileThreshold(0).vectorThreshold(0).build();

  /** Each form nests at the {@code #}, and leaves 1 as it is at any even depth. */
  static List<String> forms() {
    return List.of(
        "(#)", "- #", "X^#", "abs(#)", "X*(#)", "max(0,#)", "(X>0-> # ;0)", "(#>0->X;0)");
  }

  @Test
  void nestingAtTheLimitFitsASmallStackOfInterpretedFrames() {
    Jvm.run(DepthTest.class, "-Xint");
  }

  public static void main(String[] arguments) throws Exception {
    onSmallStack(
        () -> {
          forms().forEach(form -> runEveryPath(deepest(form)));
          Var x = new Var();
          Object term = nest((Object) x, 498, inner -> new Struct("-", inner));
          Site<Object> site = ENGINE.embed(new Prolog()).site(term);
          x.value = nest((Object) 1L, 498, inner -> new Struct("*", 1L, inner));
          assertEquals(1L, site.evaluate(term));
        });
  }

  @Test
  void theLimitIsExact() {
    Engine engine = Engine.builder().maxNesting(10).build();
    assertEquals(1L, engine.parse(nest("(#)", 10)).interpret(1));
    assertRaises(NESTING, () -> engine.parse(nest("(#)", 11)));
    assertEquals(1L, ENGINE.parse(nest("abs(#)", 500)).interpret(1));
    assertRaises(NESTING, () -> ENGINE.parse(nest("abs(#)", 501)));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void farDeeperTextIsRefused(String form) throws Exception {
    Engine engine = Engine.builder().maxSourceLength(2_000_000).build();
    onSmallStack(() -> assertRaises(NESTING, () -> engine.parse(nest(form, 100_000))));
  }

  @Test
  void farDeeperTermsAreRefused() throws Exception {
    onSmallStack(
        () -> {
          assertRaises(NESTING, () -> ENGINE.parse("\\+ ".repeat(100_000) + "true"));
          assertRaises(NESTING, () -> ENGINE.parse("(".repeat(100_000)));
          assertRaises(
              NESTING, () -> ENGINE.expression(nest(Term.of(1), 100_000, t -> Term.of("-", t))));
          Object deep = nest((Object) 1L, 100_000, inner -> new Struct("^", 1L, inner));
          assertRaises(NESTING, () -> ENGINE.embed(new Prolog()).evaluate(deep));
          assertRaises(NESTING, () -> ENGINE.embed(new Prolog()).site(deep));
        });
  }

  @Test
  void deepTermsPrintHashAndCompare() throws Exception {
    onSmallStack(
        () -> {
          UnaryOperator<Term> addOne = term -> Term.of("+", term, Term.of(1));
          Term chain = nest(Term.of(0), 100_000, addOne);
          assertEquals(chain, nest(Term.of(0), 100_000, addOne));
          assertEquals(chain.hashCode(), nest(Term.of(0), 100_000, addOne).hashCode());
          assertNotEquals(chain, nest(Term.of(2), 100_000, addOne));
          assertTrue(chain.toString().length() > 200_000);
          assertEquals(100_000L, ENGINE.expression(chain).interpret());
          assertTrue(ENGINE.expression(chain).toString().length() > 200_000);
        });
  }

  /** Returns a form at the greatest even depth that parses, since some take two levels a turn. */
  private static Expression deepest(String form) {
    for (int depth : new int[] {500, 498, 250, 248}) {
      try {
        return ENGINE.parse(nest(form, depth));
      } catch (ArithjitException e) {
        assertEquals(NESTING, e.term().toString());
      }
    }
    throw new AssertionError(form + " does not nest 248 deep");
  }

  private static void runEveryPath(Expression e) {
    assertEquals(1L, e.interpret(1));
    assertEquals(1L, e.compile().evaluate(1));
    assertEquals(1, e.compile(LongUnaryOperator.class).applyAsLong(1));
    assertEquals(1L, e.compileBatch().evaluate(Column.ofLongs(new long[] {1})).get(0));
    assertRaises("instantiation_error", () -> e.compile().evaluate((Number) null));
    assertFalse(e.explain(NumberType.LONG).isEmpty());
  }

  private static String nest(String form, int depth) {
    String[] halves = form.split("#", -1);
    return halves[0].repeat(depth) + "X" + halves[1].repeat(depth);
  }

  private static <T> T nest(T innermost, int depth, UnaryOperator<T> wrap) {
    return Stream.iterate(innermost, wrap).skip(depth).findFirst().orElseThrow();
  }

  private static void onSmallStack(Runnable body) throws InterruptedException, ExecutionException {
    FutureTask<Void> task = new FutureTask<>(body, null);
    new Thread(null, task, "small stack", 512 * 1024).start();
    task.get();
  }
}
