package org.arithjit.arrow;

import java.util.ArrayList;
import java.util.List;
import org.arithjit.ArithjitException;
import org.arithjit.BatchEvaluator;
import org.arithjit.BatchResult;
import org.arithjit.Column;
import org.arithjit.Destination;
import org.jspecify.annotations.Nullable;

/** Takes one batch's rows from its inputs to its outputs. Each way goes on where the last ended. */
final class Blocks {
  /** Its arrays stay in the processor's cache, and it starts at a whole word of a bitmap. */
  static final int ROWS = 8192;

  private final BatchEvaluator batch;
  private final List<VectorInput> inputs;
  private final Scratch[] scratch;
  private final List<VectorOutput> outputs;
  private final int rows;

  /** The first row that is not done. */
  private int from;

  /** Takes a scratch for each input. */
  Blocks(
      BatchEvaluator batch,
      List<VectorInput> inputs,
      Scratch[] scratch,
      List<VectorOutput> outputs,
      int rows) {
    this.batch = batch;
    this.inputs = inputs;
    this.scratch = scratch;
    this.outputs = outputs;
    this.rows = rows;
  }

  /**
   * Computes blocks straight into the outputs, as long as that works. Without masks it computes the
   * null rows too, and joins the bitmaps a word at a time.
   *
   * @param filters whether a row can lack a result though no input is null
   */
  void fill(Pause pause, boolean masked, boolean filters) {
    if (from == rows || !pause.isOver()) {
      return;
    }
    while (from < rows && fillNext(masked, filters)) {
      for (int i = 0; i < inputs.size() && !masked; i++) {
        outputs.get(0).takeNulls(inputs.get(i), from, count());
      }
      from += count();
    }
    pause.tried(from == rows);
  }

  /**
   * Returns false if some row fails or does not fit, also for junk that a function of the user's
   * refuses.
   */
  private boolean fillNext(boolean masked, boolean filters) {
    Column[] columns = unread();
    for (int i = 0; i < inputs.size(); i++) {
      Column column = inputs.get(i).readInType(from, count(), masked, scratch[i]);
      if (column == null) {
        return false;
      }
      columns[i] = column;
    }
    List<Destination> places = new ArrayList<>();
    outputs.forEach(output -> places.add(output.open(from, count())));
    try {
      batch.runInto(places, columns);
    } catch (RuntimeException unusual) {
      return false;
    }
    boolean fits = true;
    for (VectorOutput output : outputs) {
      fits &= output.keep(from, count(), masked || filters);
    }
    return fits;
  }

  /** Computes the remaining blocks through columns of results, which hold any value. */
  void finish(boolean masked, boolean nullOnError) {
    for (; from < rows; from += count()) {
      Column[] columns = unread();
      for (int i = 0; i < inputs.size(); i++) {
        columns[i] = inputs.get(i).read(from, count(), masked, scratch[i]);
      }
      ArithjitException error = write(batch.run(columns));
      if (error != null && !nullOnError) {
        throw error.withRow(from + row(error));
      }
    }
  }

  private int count() {
    return Math.min(ROWS, rows - from);
  }

  /** Returns room for the inputs' columns, or the one column that a constant does not read. */
  private Column[] unread() {
    return inputs.isEmpty()
        ? new Column[] {Column.ofLongs(new long[count()])}
        : new Column[inputs.size()];
  }

  /** Writes a block with nulls for its errors, and returns the first of those. */
  private @Nullable ArithjitException write(BatchResult result) {
    ArithjitException first = result.errors().isEmpty() ? null : result.errors().get(0);
    for (int i = 0; i < outputs.size(); i++) {
      ArithjitException misfit = outputs.get(i).write(result.columns().get(i), from);
      if (misfit != null && (first == null || row(misfit) < row(first))) {
        first = misfit;
      }
    }
    return first;
  }

  private static int row(ArithjitException error) {
    return error.row().orElseThrow();
  }
}
