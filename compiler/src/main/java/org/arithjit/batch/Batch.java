package org.arithjit.batch;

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
    Specialization code = specialized(columns, Goal.COLUMNS, List.of(), null);
    if (code.loops == null && !options.nullOnError() && !formula().isCondition()) {
      return boxed(code, columns, rows, options);
    }
    ColumnWriter[] results = code.allocate(rows, options.nullOnError());
    boolean[] rejected = code.graph.filters() || options.nullOnError() ? new boolean[rows] : null;
    Sink sink = new ColumnSink(results, rejected, 0);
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

  /** Writes each result to the caller's array or {@code WideResults}, and to its mask if any. */
  public void fill(ColumnWriter[] results, ColumnData[] columns, BatchOptions options) {
    if (results.length != formula().results()) {
      throw Fault.domain(
          "destinations",
          (long) results.length,
          "there are " + formula().results() + " results but " + results.length + " destinations");
    }
    int rows = rows(columns, results.length == 0 ? 1 : results[0].size());
    Outputs.prepare(results, columns, formula().variables(), rows);
    Goal goal =
        results.length > 0 && results[0].mask() == null ? Goal.PLACES : Goal.PLACES_AND_NULLS;
    Specialization code = specialized(columns, goal, Outputs.elements(results), null);
    Sink sink = new ColumnSink(results, null, 0);
    new BatchRun(code, columns, rows, () -> sink, false).run(options);
  }

  /**
   * Combines the rows of each result, or of one definition alone.
   *
   * @param goal {@link Goal#SUM}, {@link Goal#MIN} or {@link Goal#MAX}
   */
  public Aggregate[] aggregate(
      Goal goal, @Nullable String definition, ColumnData[] columns, BatchOptions options) {
    int rows = rows(columns, 1);
    Specialization code = specialized(columns, goal, List.of(), definition);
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
    Specialization code = specialized(columns, Goal.COLUMNS, List.of(), null);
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

  private Specialization specialized(
      ColumnData[] columns, Goal goal, List<Class<?>> elements, @Nullable String definition) {
    List<ColumnDescription> described = new ArrayList<>(columns.length);
    for (ColumnData column : columns) {
      described.add(ColumnDescription.of(column, formula()));
    }
    Specialization.Key key = new Specialization.Key(described, goal, elements, definition);
    Specialization code = find(key);
    return code != null ? code : add(key, columns);
  }

  private @Nullable Specialization find(Specialization.Key key) {
    for (Specialization code : newestFirst) {
      if (code.key.equals(key)) {
        return code;
      }
    }
    return null;
  }

  private synchronized Specialization add(Specialization.Key key, ColumnData[] columns) {
    Specialization code = find(key);
    if (code == null) {
      code = new Specialization(unit, key, columns, vectorThreshold);
      Specialization[] more = new Specialization[Math.min(newestFirst.length + 1, MAX_KEPT)];
      more[0] = code;
      System.arraycopy(newestFirst, 0, more, 1, more.length - 1);
      newestFirst = more;
    }
    return code;
  }
}
