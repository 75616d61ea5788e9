package org.arithjit;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import org.arithjit.batch.Batch;
import org.arithjit.batch.BatchOptions;
import org.arithjit.batch.Goal;
import org.arithjit.column.Aggregate;
import org.arithjit.column.ColumnData;
import org.arithjit.column.ColumnWriter;
import org.arithjit.runtime.Fault;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates over columns of equal length, given in the order of {@link Expression#variables()}.
 *
 * <pre>{@code
 * BatchEvaluator net = engine.parse("round(Price * Count, 2)").compileBatch();
 * Column out = net.evaluate(Column.ofDecimals(cents, 2), Column.ofLongs(counts));
 * }</pre>
 *
 * <p>Each row's result is the interpreter's. A null operand gives a null result, and conditions
 * follow SQL's three-valued logic. An {@link ArithjitException} names the lowest failing row. An
 * interrupt of the calling thread stops the batch with {@code system_error(interrupted)}, and stays
 * set.
 */
public final class BatchEvaluator {
  /** The fastest kind of code that a batch runs. */
  public enum Path {
    /** Vector kernels, which need {@code --add-modules jdk.incubator.vector}. */
    VECTOR,
    /** Generated code on {@code long} and {@code double}, one row at a time. */
    SCALAR,
    /** Generated code on {@code BigInteger} and {@code BigDecimal}. */
    EXACT
  }

  private final Batch batch;
  private final String source;
  private final BatchOptions options;

  BatchEvaluator(Batch batch, String source) {
    this(
        batch,
        source,
        new BatchOptions(
            ForkJoinPool.commonPool(), Runtime.getRuntime().availableProcessors(), false));
  }

  private BatchEvaluator(Batch batch, String source, BatchOptions options) {
    this.batch = batch;
    this.source = source;
    this.options = options;
  }

  /**
   * Returns an evaluator that splits large batches over at most this many threads, the calling one
   * included. The default is one for each processor.
   */
  public BatchEvaluator withThreads(int threads) {
    if (threads < 1) {
      throw new ArithjitException(
          Fault.domain("setting", "threads", "threads must be at least 1, not " + threads));
    }
    return with(new BatchOptions(options.pool(), threads, options.nullOnError()));
  }

  /** Returns an evaluator that takes its extra threads from this pool, not the common one. */
  public BatchEvaluator withPool(Executor pool) {
    return with(new BatchOptions(pool, options.threads(), options.nullOnError()));
  }

  /**
   * Returns an evaluator that goes on after a failing row. That row is null in every result and is
   * not selected; {@link BatchResult#errors()} lists why. {@code evaluateInto} and {@code runInto}
   * have no such list, and still raise.
   */
  public BatchEvaluator withNullOnError() {
    return with(new BatchOptions(options.pool(), options.threads(), true));
  }

  /** Returns an expression's values. One that outgrows {@code long} is kept exactly. */
  public Column evaluate(Column... columns) {
    requireValue();
    return run(columns).columns().get(0);
  }

  /** Runs an expression, a condition or a program, and returns all that it gives. */
  public BatchResult run(Column... columns) {
    try {
      return new BatchResult(batch.run(data(columns), options), batch.formula(), source);
    } catch (Fault fault) {
      throw new ArithjitException(fault, source);
    }
  }

  /**
   * Writes an expression's values to the start of an array, which must not be an input. Decimals
   * are unscaled, at the scale of {@link Expression#resultType}. After an error the array's content
   * is unspecified.
   *
   * @throws ArithjitException {@code representation_error(long)} for a value that does not fit,
   *     {@code type_error(integer,V)} for a float, and {@code instantiation_error} for a null
   */
  public void evaluateInto(long[] results, Column... columns) {
    fillOne(ColumnWriter.into(ColumnData.ofLongs(results), null), columns);
  }

  /**
   * As {@link #evaluateInto(long[], Column...)}, and sets {@code nulls} to whether each row is
   * null. The value of such a row is unspecified.
   */
  public void evaluateInto(long[] results, boolean[] nulls, Column... columns) {
    fillOne(Destination.of(results, nulls).writer, columns);
  }

  /**
   * Writes values of up to 128 bits, and nulls, as {@link #evaluateInto(long[], boolean[],
   * Column...)}. One that does not fit raises {@code representation_error(decimal128)}.
   */
  public void evaluateInto(WideResults results, boolean[] nulls, Column... columns) {
    fillOne(Destination.of(results, nulls).writer, columns);
  }

  /** Writes floats, or integers widened to floats, as {@link #evaluateInto(long[], Column...)}. */
  public void evaluateInto(double[] results, Column... columns) {
    fillOne(ColumnWriter.into(ColumnData.ofDoubles(results), null), columns);
  }

  /** Writes floats and nulls, as {@link #evaluateInto(long[], boolean[], Column...)}. */
  public void evaluateInto(double[] results, boolean[] nulls, Column... columns) {
    fillOne(Destination.of(results, nulls).writer, columns);
  }

  /**
   * Writes each column that {@link #run} would give to a destination of its own, in one pass. It
   * raises as {@link #evaluateInto(long[], boolean[], Column...)} does, for selected rows.
   */
  public void runInto(List<Destination> results, Column... columns) {
    ColumnWriter[] writers = new ColumnWriter[results.size()];
    Arrays.setAll(writers, r -> results.get(r).writer);
    fill(writers, columns);
  }

  /**
   * Returns what {@code evaluate(columns).sum()} does, without building the column. It raises for a
   * failing row, also after {@link #withNullOnError}. A program of one definition gives that one's
   * sum over the selected rows.
   */
  public Number sum(Column... columns) {
    return combined(Goal.SUM, null, columns).orElseThrow();
  }

  /** Returns what {@code run(columns).column(name).sum()} does, as {@link #sum(Column...)}. */
  public Number sum(String name, Column... columns) {
    return combined(Goal.SUM, name, columns).orElseThrow();
  }

  /** Returns the sum of each of a program's definitions, in their order, from one pass. */
  public Map<String, Number> sums(Column... columns) {
    try {
      if (!batch.formula().isCondition()) {
        throw batch.formula().wrongKind();
      }
      Aggregate[] sums = batch.aggregate(Goal.SUM, null, data(columns), options);
      Map<String, Number> named = new LinkedHashMap<>();
      for (String name : batch.formula().definitions()) {
        named.put(name, Objects.requireNonNull(sums[named.size()].value()));
      }
      return Collections.unmodifiableMap(named);
    } catch (Fault fault) {
      throw new ArithjitException(fault, source);
    }
  }

  /** Returns what {@code evaluate(columns).min()} does, as {@link #sum(Column...)}. */
  public Optional<Number> min(Column... columns) {
    return combined(Goal.MIN, null, columns);
  }

  /** Returns the least value of a program's definition over the selected rows. */
  public Optional<Number> min(String name, Column... columns) {
    return combined(Goal.MIN, name, columns);
  }

  /** Returns what {@code evaluate(columns).max()} does, as {@link #sum(Column...)}. */
  public Optional<Number> max(Column... columns) {
    return combined(Goal.MAX, null, columns);
  }

  /** Returns the greatest value of a program's definition over the selected rows. */
  public Optional<Number> max(String name, Column... columns) {
    return combined(Goal.MAX, name, columns);
  }

  /**
   * Returns the path that columns like these take once {@link Engine.Builder#vectorThreshold} is
   * passed. It is not {@link Path#VECTOR} if they are shorter than a vector, or if the kernel
   * passes none of a few blocks that it is tried on, or has proved slower than the plain loop.
   * Single blocks and rows may still fall back; {@link Counter} says how many did.
   */
  public Path path(Column... columns) {
    try {
      return switch (batch.tier(data(columns))) {
        case VECTOR -> Path.VECTOR;
        case SCALAR -> Path.SCALAR;
        case EXACT -> Path.EXACT;
      };
    } catch (Fault fault) {
      throw new ArithjitException(fault, source);
    }
  }

  private Optional<Number> combined(Goal goal, @Nullable String name, Column[] columns) {
    try {
      if (name == null && batch.formula().results() != 1) {
        throw batch.formula().wrongKind();
      }
      return Optional.ofNullable(batch.aggregate(goal, name, data(columns), options)[0].value());
    } catch (Fault fault) {
      throw new ArithjitException(fault, source);
    }
  }

  private void requireValue() {
    if (batch.formula().isCondition()) {
      throw new ArithjitException(batch.formula().wrongKind(), source);
    }
  }

  private void fillOne(ColumnWriter result, Column[] columns) {
    requireValue();
    fill(new ColumnWriter[] {result}, columns);
  }

  private void fill(ColumnWriter[] results, Column[] columns) {
    try {
      batch.fill(results, data(columns), options);
    } catch (Fault fault) {
      throw new ArithjitException(fault, source);
    }
  }

  private BatchEvaluator with(BatchOptions changed) {
    return new BatchEvaluator(batch, source, changed);
  }

  private static ColumnData[] data(Column[] columns) {
    ColumnData[] data = new ColumnData[columns.length];
    for (int i = 0; i < data.length; i++) {
      data[i] = columns[i].data;
    }
    return data;
  }
}
