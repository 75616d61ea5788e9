package org.arithjit;

import static org.arithjit.harness.Outcomes.assertRaises;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Functional interfaces whose one method reaches them under several signatures. */
public class InheritedMethodTest {
  private static final BigDecimal PRICE = new BigDecimal("1.50");
  private static final BigDecimal SQUARED = new BigDecimal("2.2500");

  private final Expression square = Engine.create().parse("X * X");

  public interface Wide {
    Number apply(long x);
  }

  public interface Narrow {
    Long apply(long x);
  }

  public interface Ordered {
    Comparable<Long> apply(long x);
  }

  public interface Covariant extends Wide, Narrow, Ordered, LongFunction<Object> {}

  private interface Hidden extends LongFunction<Object>, Ordered, Narrow, Wide {}

  /** The narrowest result is the one that erases to {@code Object}. */
  public interface NarrowByArgument extends Wide, LongFunction<Long> {}

  public interface Decimal {
    BigDecimal apply(BigDecimal x);
  }

  public interface Generic extends UnaryOperator<BigDecimal>, Decimal {}

  public interface Left extends Wide {
    @Override
    Long apply(long x);
  }

  public interface Right extends Wide {
    @Override
    Long apply(long x);
  }

  /** Inherits a bridge from each parent, and the JVM will call neither. */
  public interface Diamond extends Left, Right {}

  public interface Overloaded extends Narrow, Function<String, Long> {
    @Override
    default Long apply(String digits) {
      return apply(Long.parseLong(digits));
    }
  }

  public interface TwoMethods extends Narrow, Decimal {}

  @Test
  void covariantResultsAreOneMethodWithTheNarrowestResult() {
    assertCallableThroughEveryParent(square.compile(Covariant.class));
    assertCallableThroughEveryParent(square.compile(Hidden.class));
  }

  private static <F extends Wide & Narrow & Ordered & LongFunction<Object>>
      void assertCallableThroughEveryParent(F f) {
    List<LongFunction<?>> parents =
        List.of(((Wide) f)::apply, ((Narrow) f)::apply, ((Ordered) f)::apply, f);
    for (LongFunction<?> parent : parents) {
      assertEquals(49L, parent.apply(7));
      assertRaises("representation_error(long)", () -> parent.apply(1L << 32));
    }
  }

  @Test
  void typeArgumentsAreFilledInFirst() {
    NarrowByArgument narrow = square.compile(NarrowByArgument.class);
    assertEquals(49L, ((Wide) narrow).apply(7));
    assertEquals(49L, ((LongFunction<Long>) narrow).apply(7));
    assertRaises("representation_error(long)", () -> ((Wide) narrow).apply(1L << 32));
    Generic generic = square.compile(Generic.class);
    assertEquals(SQUARED, ((Decimal) generic).apply(PRICE));
    assertEquals(SQUARED, ((UnaryOperator<BigDecimal>) generic).apply(PRICE));
  }

  @Test
  void anOverriddenSignatureIsCallable() {
    Diamond diamond = square.compile(Diamond.class);
    assertEquals(49L, ((Wide) diamond).apply(7));
    assertEquals(49L, ((Left) diamond).apply(7));
  }

  @Test
  void anOverloadIsAnotherMethod() {
    Function<String, Long> overloaded = square.compile(Overloaded.class);
    assertEquals(49L, overloaded.apply("7"));
    ArithjitException e =
        assertThrows(ArithjitException.class, () -> square.compile(TwoMethods.class));
    assertTrue(e.reason().contains("more than one abstract method"), e::getMessage);
  }

  @Test
  void aCustomFunctionHasTheNarrowestResultToo() {
    Engine engine =
        Engine.builder()
            .function("a", Covariant.class, x -> x + 1)
            .function("b", Hidden.class, x -> x + 2)
            .function("c", NarrowByArgument.class, x -> x + 3)
            .function("d", Diamond.class, x -> x + 4)
            .function("squared", Generic.class, x -> x.multiply(x))
            .build();
    Expression chain = engine.parse("a(b(c(d(X))))");
    assertEquals(NumberType.INTEGER, chain.resultType(NumberType.LONG));
    assertEquals(17L, chain.interpret(7));
    assertEquals(17L, chain.compile().evaluate(7));
    assertEquals(0, engine.count(Counter.EXACT_CALLS));
    assertEquals(SQUARED, engine.parse("squared(X)").compile().evaluate(PRICE));
  }
}
