package org.arithjit.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.arithjit.cli.csv.Chunk;
import org.arithjit.cli.csv.Table;
import org.arithjit.cli.message.Failure;
import org.arithjit.cli.message.Printable;
import org.arithjit.cli.run.Settings.OnError;
import org.jspecify.annotations.Nullable;

/** Carries out a plan, and keeps what there is to say at the end. */
public final class Job {
  private static final Pattern TOTAL =
      Pattern.compile("(?i)\\W*(grand )?(totals?|totale|sum|summe|gesamt)[ :]*(\"|[,;|\t]).*");

  private final Plan plan;
  private final Table table;
  private final List<Totals> totals;
  private long errors;
  private @Nullable String firstError;
  private String lastRow = "";
  private long lastLine;

  public Job(Plan plan) {
    this.plan = plan;
    this.table = plan.table;
    this.totals = Stream.generate(Totals::new).limit(plan.results.size()).toList();
  }

  /** Writes the header and the rows, and tells {@code progress} each line that it reaches. */
  public void run(int threads, Consumer<ByteBuffer> output, LongConsumer progress) {
    if (plan.settings.writesRows()) {
      output.accept(header());
    }
    new Pipeline<Chunk, Outcome>(
            table::next,
            (chunk, outcome) -> {
              output.accept(outcome.output());
              record(chunk, outcome);
              progress.accept(chunk.line(chunk.rows() - 1));
              table.recycle(chunk);
            })
        .run(
            threads,
            () -> {
              RowWriter writer = new RowWriter(plan);
              return chunk -> new Computation(plan, chunk, writer).run();
            });
  }

  /** Returns a table with a row for each result, in the format of the input. */
  public String summary() {
    RowWriter out = new RowWriter(plan);
    out.copy(table.format().join(List.of("result", "count", "sum", "min", "max")));
    out.endRow();
    for (int i = 0; i < totals.size(); i++) {
      Totals total = totals.get(i);
      out.copy(table.format().join(List.of(plan.results.get(i))));
      for (Number value : new Number[] {total.count(), total.sum(), total.min(), total.max()}) {
        out.separator();
        out.number(value);
      }
      out.endRow();
    }
    return UTF_8.decode(out.take()).toString();
  }

  /** Passes on what the user should know about the rows that were read. */
  public void report(Consumer<String> notes) {
    if (TOTAL.matcher(lastRow).matches()) {
      notes.accept(
          Failure.place(table.name(), lastLine)
              + " looks like a row of totals, and is computed and counted like any other");
    }
    if (errors > 0) {
      String fate = plan.settings.onError() == OnError.SKIP ? "skipped" : "left empty";
      notes.accept(
          "%s in error %s; the first is %s"
              .formatted(Printable.count(errors, "row"), fate, firstError));
    }
  }

  private ByteBuffer header() {
    RowWriter out = new RowWriter(plan);
    if (!plan.settings.onlyResults()) {
      out.copy(table.headerText());
      if (!plan.results.isEmpty()) {
        out.separator();
      }
    }
    out.copy(table.format().join(plan.results));
    out.endRow();
    return out.take();
  }

  private void record(Chunk chunk, Outcome outcome) {
    if (outcome.stops()) {
      throw new Failure(String.valueOf(outcome.error()));
    }
    errors += outcome.errors();
    firstError = firstError == null ? outcome.error() : firstError;
    for (int i = 0; i < totals.size(); i++) {
      totals.get(i).add(outcome.totals().get(i));
    }
    if (outcome.lastRow() >= 0) {
      lastRow = chunk.row(outcome.lastRow());
      lastLine = chunk.line(outcome.lastRow());
    }
  }
}
