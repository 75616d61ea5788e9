package org.arithjit.batch;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.arithjit.analysis.Formula;
import org.arithjit.column.Aggregate;
import org.arithjit.column.ColumnData;
import org.arithjit.column.ColumnWriter;
import org.arithjit.dispatch.Unit;
import org.arithjit.runtime.Fault;
import org.jspecify.annotations.Nullable;

/**
 * A formula's batch code, with a specialization for each kind of columns that it has lately met.
 */
public final class Batch {
  private static final int MAX_KEPT = 32;

  /** The fastest code that some columns get. */
  public enum Tier {
    VECTOR,
    SCALAR,
    EXACT
  }

  private final Unit unit;
  private final long vectorThreshold;
  private volatile Specialization[] newestFirst = {};

  public Batch(Unit unit, long vectorThreshold) {
    this.unit = unit;
    this.vectorThreshold = vectorThreshold;
  }

  public Formula formula() {
    return unit.formula();
  }

  public BatchOutcome run(ColumnData[] columns, BatchOptions options) {
    int rows = rows(columns, 1);
    Specialization code = specialized(columns, Goal.COLUMNS, null);
    if (code.loops == null && !options.nullOnError() && !formula().isCondition()) {
      return boxed(code, columns, rows, options);
    }
    ColumnWriter[] results = code.allocate(rows, options.nullOnError());
    boolean[] rejected = code.graph.filters() || options.nullOnError() ? new boolean[rows] : null;
    Sink sink = new ColumnSink(code, results, rejected, 0);
    BatchRun run = new BatchRun(code, columns, rows, () -> sink, options.nullOnError());
    run.run(options);
    List<ColumnData> finished = Arrays.stream(results).map(ColumnWriter::finish).toList();
    return new BatchOutcome(rows, finished, rejected, run.faults());
  }

  /** Beside one exact operation, a {@link ColumnSink} would take a fifth of the time. */
  private static BatchOutcome boxed(
      Specialization code, ColumnData[] columns, int rows, BatchOptions options) {
    @Nullable Number[] values = new Number[rows];
    Sink sink = (row, outcome, holds) -> values[row] = outcome instanceof Number it ? it : null;
    new BatchRun(code, columns, rows, () -> sink, false).run(options);
    return new BatchOutcome(rows, List.of(ColumnData.ofNumbers(values)), null, List.of());
  }

  /**
   * Writes an expression's values to the caller's array or {@code WideResults}, and its nulls if it
   * has an array for those.
   */
  public void fill(
      ColumnData target, boolean @Nullable [] nulls, ColumnData[] columns, BatchOptions options) {
    formula().requireValue();
    int rows = rows(columns, target.size());
    Object values = target.storage().values();
    if (values.getClass().isArray()) {
      requireOutput(values, columns, rows);
    }
    if (nulls != null) {
      requireOutput(nulls, columns, rows);
      Arrays.fill(nulls, 0, rows, false);
    }
    Specialization code = specialized(columns, Goal.filling(values, nulls != null), null);
    Sink sink =
        new ColumnSink(code, new ColumnWriter[] {ColumnWriter.into(target, nulls)}, null, 0);
    new BatchRun(code, columns, rows, () -> sink, false).run(options);
  }

  private void requireOutput(Object array, ColumnData[] columns, int rows) {
    int length = Array.getLength(array);
    if (length < rows) {
      throw Fault.domain(
          "column_length",
          (long) length,
          "the output array has " + length + " rows but the columns have " + rows);
    }
    for (int i = 0; i < columns.length; i++) {
      // A block that trips its guard is done again, from inputs that must still be there.
      if (columns[i].storage().values() == array || columns[i].mask() == array) {
        String name = formula().variables().get(i);
        throw Fault.domain("separate_output", name, "the output array is also the column " + name);
      }
    }
  }

  /**
   * Combines the rows of each result, or of one definition alone.
   *
   * @param goal {@link Goal#SUM}, {@link Goal#MIN} or {@link Goal#MAX}
   */
  public Aggregate[] aggregate(
      Goal goal, @Nullable String definition, ColumnData[] columns, BatchOptions options) {
    int rows = rows(columns, 1);
    Specialization code = specialized(columns, goal, definition);
    Queue<AggregatingSink> sinks = new ConcurrentLinkedQueue<>();
    Supplier<Sink> oneEach =
        () -> {
          AggregatingSink sink = AggregatingSink.of(code);
          sinks.add(sink);
          return sink;
        };
    new BatchRun(code, columns, rows, oneEach, false).run(options);
    Aggregate[] all = (sinks.isEmpty() ? AggregatingSink.of(code) : sinks.remove()).finish();
    for (AggregatingSink sink : sinks) {
      Aggregate[] more = sink.finish();
      for (int r = 0; r < all.length; r++) {
        all[r].merge(more[r]);
      }
    }
    return all;
  }

  public Tier tier(ColumnData[] columns) {
    int rows = rows(columns, 1);
    Specialization code = specialized(columns, Goal.COLUMNS, null);
    if (code.loops == null) {
      return Tier.EXACT;
    }
    return code.vectorizes(columns, rows) ? Tier.VECTOR : Tier.SCALAR;
  }

  private int rows(ColumnData[] columns, int withoutColumns) {
    if (columns.length != formula().variables().size()) {
      formula().requireArguments(columns.length);
    }
    for (int i = 1; i < columns.length; i++) {
      if (columns[i].size() != columns[0].size()) {
        List<String> names = formula().variables();
        throw Fault.domain(
            "column_length",
            (long) columns[i].size(),
            String.format(
                Locale.ROOT,
                "the column %s has %d rows but %s has %d",
                names.get(i),
                columns[i].size(),
                names.get(0),
                columns[0].size()));
      }
    }
    return columns.length == 0 ? withoutColumns : columns[0].size();
  }

  private Specialization specialized(ColumnData[] columns, Goal goal, @Nullable String definition) {
    List<ColumnDescription> described = new ArrayList<>(columns.length);
    for (ColumnData column : columns) {
      described.add(ColumnDescription.of(column, formula()));
    }
    Specialization.Key key = new Specialization.Key(described, goal, definition);
    Specialization code = find(key);
    return code != null ? code : add(key);
  }

  private @Nullable Specialization find(Specialization.Key key) {
    for (Specialization code : newestFirst) {
      if (code.key.equals(key)) {
        return code;
      }
    }
    return null;
  }

  private synchronized Specialization add(Specialization.Key key) {
    Specialization code = find(key);
    if (code == null) {
      code = new Specialization(unit, key, vectorThreshold);
      Specialization[] more = new Specialization[Math.min(newestFirst.length + 1, MAX_KEPT)];
      more[0] = code;
      System.arraycopy(newestFirst, 0, more, 1, more.length - 1);
      newestFirst = more;
    }
    return code;
  }
}
