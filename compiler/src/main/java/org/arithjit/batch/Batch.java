package org.arithjit.batch;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.arithjit.analysis.Formula;
import org.arithjit.analysis.Shape;
import org.arithjit.dispatch.Unit;
import org.arithjit.runtime.Fault;
import org.jspecify.annotations.Nullable;

/** A formula's batch code, with a variant for each kind of columns that it has lately met. */
public final class Batch {
  private static final int MAX_VARIANTS = 32;

  /** The fastest code that some columns get. */
  public enum Tier {
    VECTOR,
    SCALAR,
    EXACT
  }

  private final Unit unit;
  private final long vectorThreshold;
  private volatile Variant[] variants = {};

  public Batch(Unit unit, long vectorThreshold) {
    this.unit = unit;
    this.vectorThreshold = vectorThreshold;
  }

  public Formula formula() {
    return unit.formula();
  }

  public Outcome run(Cells[] columns, Options options) {
    int rows = rows(columns, 1);
    Variant variant = variant(columns, Number.class);
    boolean skips = variant.graph.filters() || options.nullOnError();
    ResultColumn[] results = new ResultColumn[formula().results()];
    for (int i = 0; i < results.length; i++) {
      results[i] = variant.column(i, rows, skips);
    }
    boolean[] selected = skips ? new boolean[rows] : null;
    Sink sink = new Sink(results, selected);
    Job job = new Job(variant, columns, rows, () -> sink, options.nullOnError());
    job.run(options);
    List<Cells> finished = Arrays.stream(results).map(ResultColumn::finish).toList();
    return new Outcome(rows, finished, selected, job.faults());
  }

  /** Writes an expression's values to the caller's array. */
  public void fill(Cells target, Cells[] columns, Options options) {
    formula().requireValue();
    int rows = rows(columns, target.size());
    if (target.size() < rows) {
      throw Fault.domain(
          "column_length",
          (long) target.size(),
          "the output array has " + target.size() + " rows but the columns have " + rows);
    }
    for (int i = 0; i < columns.length; i++) {
      // A block that trips its guard is done again, from inputs that must still be there.
      if (columns[i].values == target.values) {
        String name = formula().variables().get(i);
        throw Fault.domain("separate_output", name, "the output array is also the column " + name);
      }
    }
    Variant variant = variant(columns, target.values.getClass().getComponentType());
    Sink sink = new Sink(new ResultColumn[] {new ResultColumn(target)}, null);
    new Job(variant, columns, rows, () -> sink, false).run(options);
  }

  /** Returns the exact sum of an expression's values. */
  public Number sum(Cells[] columns, Options options) {
    formula().requireValue();
    int rows = rows(columns, 1);
    Variant variant = variant(columns, Number.class);
    Queue<SummingSink> sinks = new ConcurrentLinkedQueue<>();
    Supplier<Sink> oneEach =
        () -> {
          SummingSink sink = new SummingSink(variant.column(0, Math.min(rows, Job.CHUNK), false));
          sinks.add(sink);
          return sink;
        };
    new Job(variant, columns, rows, oneEach, false).run(options);
    Total total = new Total();
    sinks.forEach(sink -> total.add(sink.total));
    return total.value();
  }

  public Tier tier(Cells[] columns) {
    rows(columns, 1);
    return variant(columns, Number.class).tier(columns);
  }

  private int rows(Cells[] columns, int withoutColumns) {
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

  private Variant variant(Cells[] columns, Class<?> target) {
    Shape[] lanes = new Shape[columns.length];
    for (int i = 0; i < lanes.length; i++) {
      lanes[i] = Sample.lanes(columns[i], formula().limits().decimals());
    }
    Variant variant = find(columns, lanes, target);
    return variant != null ? variant : add(columns, lanes, target);
  }

  private @Nullable Variant find(Cells[] columns, Shape[] lanes, Class<?> target) {
    for (Variant variant : variants) {
      if (variant.takes(columns, lanes, target)) {
        return variant;
      }
    }
    return null;
  }

  private synchronized Variant add(Cells[] columns, Shape[] lanes, Class<?> target) {
    Variant variant = find(columns, lanes, target);
    if (variant == null) {
      variant = new Variant(unit, columns, lanes, target, vectorThreshold);
      Variant[] newestFirst = new Variant[Math.min(variants.length + 1, MAX_VARIANTS)];
      newestFirst[0] = variant;
      System.arraycopy(variants, 0, newestFirst, 1, newestFirst.length - 1);
      variants = newestFirst;
    }
    return variant;
  }
}
