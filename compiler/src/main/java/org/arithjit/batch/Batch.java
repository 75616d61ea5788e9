package org.arithjit.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.arithjit.analysis.Formula;
import org.arithjit.column.ColumnData;
import org.arithjit.column.ColumnWriter;
import org.arithjit.column.ExactSum;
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
    Specialization code = specialized(columns, Number.class);
    boolean skips = code.graph.filters() || options.nullOnError();
    ColumnWriter[] results = new ColumnWriter[formula().results()];
    for (int i = 0; i < results.length; i++) {
      results[i] = code.column(i, rows, skips);
    }
    boolean[] selected = skips ? new boolean[rows] : null;
    Sink sink = new Sink(results, selected);
    BatchRun run = new BatchRun(code, columns, rows, () -> sink, options.nullOnError());
    run.run(options);
    List<ColumnData> finished = Arrays.stream(results).map(ColumnWriter::finish).toList();
    return new BatchOutcome(rows, finished, selected, run.faults());
  }

  /** Writes an expression's values to the caller's array. */
  public void fill(ColumnData target, ColumnData[] columns, BatchOptions options) {
    formula().requireValue();
    int rows = rows(columns, target.size());
    if (target.size() < rows) {
      throw Fault.domain(
          "column_length",
          (long) target.size(),
          "the output array has " + target.size() + " rows but the columns have " + rows);
    }
    Object array = target.storage().values();
    for (int i = 0; i < columns.length; i++) {
      // A block that trips its guard is done again, from inputs that must still be there.
      if (columns[i].storage().values() == array) {
        String name = formula().variables().get(i);
        throw Fault.domain("separate_output", name, "the output array is also the column " + name);
      }
    }
    Specialization code = specialized(columns, array.getClass().getComponentType());
    Sink sink = new Sink(new ColumnWriter[] {ColumnWriter.into(target)}, null);
    new BatchRun(code, columns, rows, () -> sink, false).run(options);
  }

  /** Returns the exact sum of an expression's values. */
  public Number sum(ColumnData[] columns, BatchOptions options) {
    formula().requireValue();
    int rows = rows(columns, 1);
    Specialization code = specialized(columns, Number.class);
    Queue<SummingSink> sinks = new ConcurrentLinkedQueue<>();
    Supplier<Sink> oneEach =
        () -> {
          SummingSink sink = new SummingSink(code.column(0, Math.min(rows, BatchRun.CHUNK), false));
          sinks.add(sink);
          return sink;
        };
    new BatchRun(code, columns, rows, oneEach, false).run(options);
    ExactSum total = new ExactSum();
    sinks.forEach(sink -> total.add(sink.total));
    return total.value();
  }

  public Tier tier(ColumnData[] columns) {
    rows(columns, 1);
    Loops loops = specialized(columns, Number.class).loops;
    if (loops == null) {
      return Tier.EXACT;
    }
    return loops.vectorizes(columns) ? Tier.VECTOR : Tier.SCALAR;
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

  private Specialization specialized(ColumnData[] columns, Class<?> target) {
    List<ColumnDescription> described = new ArrayList<>(columns.length);
    for (ColumnData column : columns) {
      described.add(ColumnDescription.of(column, formula().limits()));
    }
    Specialization.Key key = new Specialization.Key(described, target);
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
