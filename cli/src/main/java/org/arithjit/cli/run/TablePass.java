package org.arithjit.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.arithjit.cli.csv.Chunk;
import org.arithjit.cli.csv.Table;
import org.arithjit.cli.message.Failure;
import org.arithjit.cli.message.Printable;
import org.arithjit.cli.run.Settings.OnError;
import org.jspecify.annotations.Nullable;

/** Runs a program over every row, and keeps what there is to say at the end. */
public final class TablePass {
  private final BoundProgram program;
  private final Table table;
  private final List<Totals> totals;
  private final Remarks remarks;
  private long errors;
  private @Nullable String firstError;

  public TablePass(BoundProgram program) {
    this.program = program;
    this.table = program.table;
    this.remarks = new Remarks(program);
    this.totals = Stream.generate(Totals::new).limit(program.results.size()).toList();
  }

  /** Writes the header and the rows, and tells {@code progress} each line that it reaches. */
  public void run(int threads, Consumer<ByteBuffer> output, LongConsumer progress) {
    if (program.settings.writesRows() && table.options().hasHeader()) {
      output.accept(header());
    }
    new Pipeline<Chunk, ChunkResult>(
            table::next,
            (chunk, result) -> {
              output.accept(result.output());
              record(result);
              progress.accept(chunk.line(chunk.rows() - 1));
              table.recycle(chunk);
            })
        .run(
            threads,
            () -> {
              RowWriter writer = new RowWriter(program);
              return chunk -> new Computation(program, chunk, writer).run();
            });
  }

  /** Returns a table with a row for each result, in the format of the input. */
  public String summary() {
    RowWriter out = new RowWriter(program);
    out.copy(table.format().join(List.of("result", "count", "sum", "min", "max")));
    out.endRow();
    for (int i = 0; i < totals.size(); i++) {
      Totals total = totals.get(i);
      out.copy(table.format().join(List.of(program.results.get(i))));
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
    table.report(notes);
    remarks.report(notes);
    if (errors > 0) {
      String fate = program.settings.onError() == OnError.SKIP ? "skipped" : "left empty";
      notes.accept(
          "%s in error %s; the first is %s"
              .formatted(Printable.count(errors, "row"), fate, firstError));
    }
  }

  private ByteBuffer header() {
    RowWriter out = new RowWriter(program);
    if (!program.settings.onlyResults()) {
      out.copy(table.topText());
      if (!program.results.isEmpty()) {
        out.separator();
      }
    }
    out.copy(table.format().join(program.results));
    out.endRow();
    return out.take();
  }

  private void record(ChunkResult result) {
    if (result.stops()) {
      throw new Failure(String.valueOf(result.error()));
    }
    errors += result.errors();
    firstError = firstError == null ? result.error() : firstError;
    for (int i = 0; i < totals.size(); i++) {
      totals.get(i).add(result.totals().get(i));
    }
    remarks.add(result.remarks());
  }
}
