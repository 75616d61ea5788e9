package org.arithjit;

import static org.arithjit.harness.Outcomes.assertRaises;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.arithjit.harness.Outcomes;
import org.arithjit.harness.Prolog;
import org.arithjit.oracle.Kind;
import org.arithjit.oracle.Node;
import org.arithjit.oracle.Oracle;
import org.arithjit.oracle.Reader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Eight threads share one fresh evaluator, so that they race while it generates its code. */
class ThreadsTest {
  private static final int THREADS = 8;
  private static final Node NODE = Reader.read("(X * Y + 7) mod 1000003 + X div Y");

  private final Engine engine = Engine.builder().compileThreshold(40).vectorThreshold(100).build();
  private final Expression expression = engine.parse(NODE.toString());

  interface OfNumbers {
    Number apply(Number x, Number y);
  }

  @Test
  void interpreter() throws Exception {
    race(() -> expression::interpret);
  }

  @Test
  void dynamic() throws Exception {
    race(() -> expression.compile()::evaluate);
  }

  @Test
  void everyThreadsExactCallsAreCounted() throws Exception {
    Evaluator evaluator = engine.parse("X + 10 ^ 200").compile();
    Runnable calls = () -> IntStream.range(0, 50_000).forEach(evaluator::evaluate);
    List<Thread> threads = Stream.generate(() -> new Thread(calls)).limit(THREADS).toList();
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
    assertEquals(THREADS * 50_000, engine.count(Counter.EXACT_CALLS));
  }

  @Test
  void typed() throws Exception {
    race(
        () -> {
          OfNumbers f = expression.compile(OfNumbers.class);
          return row -> f.apply(row[0], row[1]);
        });
  }

  @Test
  void batch() throws Exception {
    race(
        () -> {
          BatchEvaluator batch = expression.compileBatch();
          return row ->
              batch
                  .evaluate(Column.ofNumbers(row).slice(0, 1), Column.ofNumbers(row).slice(1, 2))
                  .get(0);
        });
  }

  @Test
  void siteWhileItBecomesHot() throws Exception {
    HashMap<String, Prolog.Var> variables = new HashMap<>();
    Object template = Prolog.term(NODE, variables);
    Object frame = new Prolog.Struct("frame", variables.get("X"), variables.get("Y"));
    race(
        () -> {
          Site<Object> site = engine.embed(new Prolog()).site(template, frame);
          return row -> site.evaluate(new Prolog.Struct("frame", row[0], row[1]));
        });
    assertTrue(engine.count(Counter.HOT_SITES) > 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void anInterruptStopsALongBatch(int threads) {
    int rows = 1 << 22;
    Thread caller = Thread.currentThread();
    AtomicInteger calls = new AtomicInteger();
    LongUnaryOperator interrupting =
        x -> {
          if (calls.incrementAndGet() == 5_000) {
            caller.interrupt();
          }
          return x;
        };
    BatchEvaluator batch =
        Engine.builder()
            .function("f", LongUnaryOperator.class, interrupting)
            .build()
            .parse("f(X)")
            .compileBatch();
    Column column = Column.ofLongs(LongStream.range(0, rows).toArray());
    try {
      assertRaises(
          "system_error(interrupted)",
          () -> batch.withThreads(threads).withNullOnError().evaluate(column));
    } finally {
      assertTrue(Thread.interrupted(), "the interrupt stays set");
    }
    // Other threads run on until the caller is scheduled, which no test can bound.
    assertTrue(threads > 1 || calls.get() < rows / 8, calls + " rows ran");
    assertEquals(3L, batch.evaluate(column.slice(3, 4)).get(0));
  }

  private static void race(Supplier<Function<Number[], Object>> fresh) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      for (int round = 0; round < 10; round++) {
        Function<Number[], Object> shared = fresh.get();
        CyclicBarrier start = new CyclicBarrier(THREADS);
        List<Callable<Void>> tasks = new ArrayList<>();
        for (int thread = 0; thread < THREADS; thread++) {
          Random random = new Random(round * THREADS + thread);
          tasks.add(() -> call(shared, random, start));
        }
        for (Future<Void> task : pool.invokeAll(tasks)) {
          task.get();
        }
      }
    } finally {
      pool.shutdownNow();
    }
  }

  private static Void call(Function<Number[], Object> shared, Random random, CyclicBarrier start)
      throws Exception {
    start.await();
    for (int i = 0; i < 150; i++) {
      Number[] row = {Kind.ANY.draw(random, 63), Kind.ANY.draw(random, 20)};
      assertEquals(
          Oracle.answer(NODE, List.of("X", "Y"), row, Oracle.Rules.EXTENDED, false),
          Outcomes.of(() -> shared.apply(row)));
    }
    return null;
  }
}
