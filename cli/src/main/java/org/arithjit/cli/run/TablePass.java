package org.arithjit.cli.run;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.arithjit.cli.message.Failure;
import org.arithjit.cli.message.Printable;
import org.arithjit.cli.run.Settings.OnError;
import org.jspecify.annotations.Nullable;

/** Runs a program over every row, and keeps what there is to say at the end. */
public final class TablePass<B extends Batch> {
  private static final int MOST_THREADS = 256;

  private final BoundProgram program;
  private final RowSource<B> source;
  private final RowSink<B> sink;
  private final Summary summary;
  private final Remarks remarks;
  private final boolean mayMix;
  private long errors;
  private @Nullable String firstError;

  public TablePass(BoundProgram program, RowSource<B> source, RowSink<B> sink) {
    this.program = program;
    this.source = source;
    this.sink = sink;
    this.summary = new Summary(program);
    this.remarks = new Remarks(program);
    this.mayMix = program.settings().summary() && program.mayMixDomains(source.types());
  }

  public BoundProgram program() {
    return program;
  }

  /** Writes the output, on as many of the threads as the heap has room for. */
  public void run(int threads, Progress progress) {
    long fitting =
        Math.min(Runtime.getRuntime().maxMemory() / source.heapPerThread(), MOST_THREADS);
    sink.start();
    new Pipeline<B>(source::next)
        .run(
            (int) Math.max(1, Math.min(threads, fitting)),
            () -> {
              RowSink.Encoder<B> encoder = sink.encoder();
              return batch -> compute(batch, encoder, progress);
            });
    sink.finish();
  }

  /** Writes the totals as a table of text. */
  public void summarize(Consumer<ByteBuffer> output) {
    summary.write(source.style(), output);
  }

  /** Passes on what the user should know about the rows that were read. */
  public void report(Consumer<String> notes) {
    source.report(notes);
    remarks.report(notes);
    if (errors > 0) {
      String fate = program.settings().onError() == OnError.SKIP ? "skipped" : "left empty";
      notes.accept(
          "%s in error %s; the first is %s"
              .formatted(Printable.count(errors, "row"), fate, firstError));
    }
  }

  /** The delivery does not hold on to the batch, so that only its output has to wait. */
  private Delivery compute(B batch, RowSink.Encoder<B> encoder, Progress progress) {
    Remarks seen = new Remarks(program);
    Blame blame = new Blame(program, source.unit(), batch);
    Outcome outcome = new Computation(program, sink.types(), batch, blame).finish(seen);
    Delivery totals =
        program.settings().summary() ? summary.prepare(batch, outcome, mayMix) : Delivery.NOTHING;
    Delivery rows = encoder.encode(batch, outcome);
    long position = batch.position(batch.rows() - 1);
    batch.release();
    Outcome.Errors failed = outcome.errors();
    return new Delivery(
        () -> {
          rows.action().run();
          record(failed);
          totals.action().run();
          remarks.add(seen);
          progress.update(source.progress(position), position, source.unit());
        },
        rows.bytes() + totals.bytes());
  }

  private void record(Outcome.Errors later) {
    if (later.stop()) {
      throw new Failure(String.valueOf(later.first()));
    }
    errors += later.count();
    firstError = firstError == null ? later.first() : firstError;
  }
}
