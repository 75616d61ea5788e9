package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.lang.invoke.MethodType;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.arithjit.checker.GeneratedClasses;
import org.arithjit.harness.Jvm;
import org.arithjit.harness.Signatures;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class UnloadingTest {
  private static final MethodType LONG_TO_LONG = MethodType.methodType(long.class, long.class);

  private final Engine engine = Engine.create();

  @Test
  @Tag("slow")
  void droppedExpressionsFreeTheirClasses() {
    Jvm.run(UnloadingTest.class, "-XX:MaxMetaspaceSize=64m", "-Xmx128m", "-XX:TieredStopAtLevel=1");
  }

  public static void main(String[] arguments) {
    Engine engine = Engine.create();
    Column one = Column.ofLongs(new long[] {1});
    for (long i = 0; i < 200_000; i++) {
      Expression e = engine.parse("X + " + i);
      if (i % 20 == 0) {
        assertEquals(i + 1, e.compileBatch().evaluate(one).get(0));
      } else if (i % 20 == 1) {
        assertEquals(i + 1.5, e.compile().evaluate(1.5));
      } else {
        assertEquals(i + 1, e.compile(LongUnaryOperator.class).applyAsLong(1));
      }
    }
    assertEquals(200_000, engine.count(Counter.COMPILATIONS));
  }

  @Test
  void aFailedCompileDefinesNoClass() {
    Expression e = engine.parse("X / 2");
    Runnable failing =
        () -> assertThrows(ArithjitException.class, () -> e.compile(LongUnaryOperator.class));
    assertEquals(List.of(), GeneratedClasses.during(failing));
  }

  @Test
  void anExpressionDoesNotPinTheLoaderOfAnInterface() {
    Expression e = engine.parse("X * X // X");
    assertCollected(useInterface(e));
    Reference.reachabilityFence(e);
  }

  @Test
  void nothingPinsTheLoaderOfACustomFunction() {
    assertCollected(useFunction());
  }

  private static WeakReference<ClassLoader> useInterface(Expression e) {
    Signatures loader = new Signatures();
    Class<?> type = loader.of(LONG_TO_LONG);
    assertEquals(Long.MAX_VALUE, Signatures.call(type, e.compile(type), Long.MAX_VALUE));
    Class<?> unfit = loader.of(MethodType.methodType(boolean.class, long.class));
    assertThrows(ArithjitException.class, () -> e.compile(unfit));
    return new WeakReference<>(loader);
  }

  private static WeakReference<ClassLoader> useFunction() {
    Signatures loader = new Signatures();
    assertEquals(
        8L, withSeven(loader.of(LONG_TO_LONG)).parse("seven(X) + 1").compile().evaluate(0));
    return new WeakReference<>(loader);
  }

  private static <F> Engine withSeven(Class<F> type) {
    Object seven =
        Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (p, m, a) -> 7L);
    return Engine.builder().function("seven", type, type.cast(seven)).build();
  }

  private static void assertCollected(WeakReference<ClassLoader> loader) {
    for (int i = 0; i < 10 && !loader.refersTo(null); i++) {
      System.gc();
    }
    assertNull(loader.get());
  }
}
