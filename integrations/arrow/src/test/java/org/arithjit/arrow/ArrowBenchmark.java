package org.arithjit.arrow;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.DecimalVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.arithjit.BatchEvaluator;
import org.arithjit.Column;
import org.arithjit.Engine;
import org.arithjit.Expression;

/**
 * Races Arrow vectors against the same values in arrays, and against a loop over {@code getObject}.
 * The three take turns in one JVM, and each time is the median of its turns.
 */
final class ArrowBenchmark implements AutoCloseable {
  private static final int ROWS = 65_536;
  private static final int TURNS = 21;
  private static final long TURN_NANOS = 50_000_000;
  private static final BigDecimal MODULUS = BigDecimal.valueOf(1_000_003);

  /**
   * A precision of 0 stands for bigint.
   *
   * @param needed how many operands, from the first, make the result null if they are
   * @param byHand of a program, only the last definition
   */
  record Workload(
      String name,
      String formula,
      int precision,
      int scale,
      long least,
      long[] bounds,
      int needed,
      Function<BigDecimal[], BigDecimal> byHand) {}

  static final List<Workload> WORKLOADS =
      List.of(
          new Workload(
              "charge, decimal(15,2)",
              "round(A * (1 - B) * (1 + C), 2)",
              15,
              2,
              0,
              new long[] {10_000_000, 11, 9},
              3,
              ArrowBenchmark::charge),
          new Workload(
              "net and charge, decimal(15,2)",
              "Net is A * (1 - B), Charge is round(Net * (1 + C), 2)",
              15,
              2,
              0,
              new long[] {10_000_000, 11, 9},
              3,
              ArrowBenchmark::charge),
          new Workload(
              "mod and div, bigint",
              "(A * B + C) mod 1000003 + A div (C + 1)",
              0,
              0,
              0,
              new long[] {1_000_000, 1_000_000, 1_000},
              3,
              x ->
                  x[0].multiply(x[1])
                      .add(x[2])
                      .remainder(MODULUS)
                      .add(x[0].divide(x[2].add(BigDecimal.ONE), 0, RoundingMode.FLOOR))),
          new Workload(
              "quotient, bigint",
              "A div B",
              0,
              0,
              1,
              new long[] {1_000_000, 1_000},
              2,
              x -> x[0].divide(x[1], 0, RoundingMode.FLOOR)),
          new Workload(
              "conditional, bigint",
              "(A > 25 -> A * B ; 0)",
              0,
              0,
              0,
              new long[] {50, 1_000_000},
              1,
              x ->
                  x[0].longValue() <= 25
                      ? BigDecimal.ZERO
                      : x[1] == null ? null : x[0].multiply(x[1])),
          new Workload(
              "sum, decimal(15,2)",
              "A + B",
              15,
              2,
              0,
              new long[] {10_000_000, 10_000_000},
              2,
              x -> x[0].add(x[1])),
          new Workload(
              "product, decimal(38,18)",
              "round(A * B, 18)",
              38,
              18,
              0,
              new long[] {Long.MAX_VALUE, Long.MAX_VALUE},
              2,
              x -> x[0].multiply(x[1]).setScale(18, RoundingMode.HALF_UP)));

  private final Workload workload;
  private final BufferAllocator allocator = new RootAllocator();
  private final VectorSchemaRoot root;
  private final Column[] columns;
  private final boolean isProgram;
  private final ArrowArithmetic arrow;
  private final BatchEvaluator batch;

  ArrowBenchmark(Workload workload, boolean nullable, int rows) {
    this.workload = workload;
    Expression expression = Engine.create().parse(workload.formula);
    isProgram = !expression.definitions().isEmpty();
    arrow = ArrowArithmetic.of(expression);
    batch = expression.compileBatch();
    columns = new Column[workload.bounds.length];
    Random random = new Random(1);
    List<FieldVector> vectors = new ArrayList<>();
    for (int i = 0; i < columns.length; i++) {
      long[] values = random.longs(rows, workload.least, workload.bounds[i]).toArray();
      boolean[] nulls = new boolean[rows];
      FieldVector vector = vector(expression.variables().get(i), workload.precision, rows);
      long[] words = new long[2 * rows];
      for (int row = 0; row < rows; row++) {
        nulls[row] = nullable && random.nextInt(10) == 0;
        // As under a null of a new vector.
        values[row] = nulls[row] ? 0 : values[row];
        BigDecimal value = BigDecimal.valueOf(values[row], workload.scale);
        if (workload.precision > 18) {
          value = value.scaleByPowerOfTen(3).setScale(workload.scale);
          words[2 * row] = value.unscaledValue().longValue();
          words[2 * row + 1] = value.unscaledValue().shiftRight(64).longValue();
        }
        if (!nulls[row]) {
          set(vector, row, value);
        }
      }
      vectors.add(vector);
      Column column =
          workload.precision > 18
              ? Column.ofWideDecimals(words, workload.scale)
              : workload.precision > 0
                  ? Column.ofDecimals(values, workload.scale)
                  : Column.ofLongs(values);
      columns[i] = nullable ? column.withNulls(nulls) : column;
    }
    root = new VectorSchemaRoot(vectors);
  }

  public static void main(String[] arguments) {
    System.out.println(
        "| Formula | Nulls | Arrow | Arrays | `getObject` | Arrow / arrays | Speedup |");
    for (Workload workload : WORKLOADS) {
      for (boolean nullable : List.of(false, true)) {
        try (ArrowBenchmark race = new ArrowBenchmark(workload, nullable, ROWS)) {
          double[] ns = race.times();
          race.compare();
          System.out.printf(
              Locale.ROOT,
              "| %s | %s | %.1f ns | %.1f ns | %.0f ns | %.2f | %.1fx |%n",
              workload.name,
              nullable ? "10%" : "none",
              ns[0],
              ns[1],
              ns[2],
              ns[0] / ns[1],
              ns[2] / ns[0]);
        }
      }
    }
  }

  /** Returns how many rows have a value, and fails unless all three ways agree on every row. */
  int compare() {
    List<Column> results = batch.run(columns).columns();
    Column arrays = results.get(results.size() - 1);
    try (VectorSchemaRoot all =
            isProgram
                ? arrow.run(root, allocator)
                : VectorSchemaRoot.of(arrow.evaluate(root, allocator));
        FieldVector theirs = byHand()) {
      FieldVector ours = all.getVector(results.size() - 1);
      for (int row = 0; row < root.getRowCount(); row++) {
        if (!Objects.equals(ours.getObject(row), theirs.getObject(row))
            || !Objects.equals(ours.getObject(row), arrays.get(row))) {
          throw new AssertionError(workload.name + " differs in row " + row);
        }
      }
    }
    return arrays.count();
  }

  private double[] times() {
    List<Runnable> ways =
        List.of(
            isProgram
                ? () -> arrow.run(root, allocator).close()
                : () -> arrow.evaluate(root, allocator).close(),
            () -> Objects.requireNonNull(batch.run(columns)),
            () -> byHand().close());
    double[][] turns = new double[ways.size()][TURNS];
    for (int turn = -TURNS; turn < TURNS; turn++) {
      for (int way = 0; way < ways.size(); way++) {
        long start = System.nanoTime();
        long calls = 0;
        for (; System.nanoTime() - start < TURN_NANOS; calls++) {
          ways.get(way).run();
        }
        turns[way][Math.max(turn, 0)] = (System.nanoTime() - start) / (double) (calls * ROWS);
      }
    }
    return Arrays.stream(turns)
        .mapToDouble(times -> Arrays.stream(times).sorted().toArray()[TURNS / 2])
        .toArray();
  }

  private static BigDecimal charge(BigDecimal[] x) {
    return x[0].multiply(BigDecimal.ONE.subtract(x[1]))
        .multiply(BigDecimal.ONE.add(x[2]))
        .setScale(2, RoundingMode.HALF_UP);
  }

  private FieldVector byHand() {
    int rows = root.getRowCount();
    FieldVector out = vector("result", workload.precision == 0 ? 0 : 38, rows);
    FieldVector[] inputs = root.getFieldVectors().toArray(FieldVector[]::new);
    BigDecimal[] operands = new BigDecimal[inputs.length];
    for (int row = 0; row < rows; row++) {
      boolean known = true;
      for (int i = 0; known && i < inputs.length; i++) {
        Object x = inputs[i].getObject(row);
        operands[i] = x instanceof Long whole ? BigDecimal.valueOf(whole) : (BigDecimal) x;
        known = x != null || i >= workload.needed;
      }
      BigDecimal value = known ? workload.byHand.apply(operands) : null;
      if (value != null) {
        set(out, row, value);
      }
    }
    return out;
  }

  private FieldVector vector(String name, int precision, int rows) {
    FieldVector vector =
        precision == 0
            ? new BigIntVector(name, allocator)
            : new DecimalVector(name, allocator, precision, workload.scale);
    vector.setInitialCapacity(rows);
    vector.allocateNew();
    vector.setValueCount(rows);
    return vector;
  }

  private static void set(FieldVector vector, int row, BigDecimal value) {
    if (vector instanceof DecimalVector decimals) {
      decimals.set(row, value);
    } else {
      ((BigIntVector) vector).set(row, value.longValueExact());
    }
  }

  @Override
  public void close() {
    root.close();
    allocator.close();
  }
}
