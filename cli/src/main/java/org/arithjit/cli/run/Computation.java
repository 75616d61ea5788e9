package org.arithjit.cli.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.arithjit.ArithjitException;
import org.arithjit.BatchResult;
import org.arithjit.Column;
import org.arithjit.cli.csv.Chunk;
import org.arithjit.cli.csv.Format;
import org.arithjit.cli.csv.TotalsLabel;
import org.arithjit.cli.run.Settings.OnError;
import org.jspecify.annotations.Nullable;

/** Takes one chunk from text to text: reads its cells, runs the batch and writes its rows. */
final class Computation implements Chunk.Visitor {
  private final BoundProgram program;
  private final Settings settings;
  private final int width;
  private final Chunk chunk;
  private final RowWriter out;
  private final List<ColumnReader> readers = new ArrayList<>();
  private final ColumnReader[][] readersOfColumn;
  private final boolean[] overflows;
  private final List<Totals> totals;
  private final Remarks remarks;

  Computation(BoundProgram program, Chunk chunk, RowWriter out) {
    this.program = program;
    this.settings = program.settings;
    this.width = program.width();
    this.chunk = chunk;
    this.out = out;
    this.overflows = new boolean[chunk.rows()];
    this.totals = Stream.generate(Totals::new).limit(program.results.size()).toList();
    this.remarks = new Remarks(program);
    this.readersOfColumn = new ColumnReader[width][];
    Arrays.fill(readersOfColumn, new ColumnReader[0]);
    for (BoundProgram.Source source : program.sources) {
      ColumnReader reader = new ColumnReader(source, chunk.rows());
      ColumnReader[] before = readersOfColumn[source.column()];
      readersOfColumn[source.column()] = Arrays.copyOf(before, before.length + 1);
      readersOfColumn[source.column()][before.length] = reader;
      readers.add(reader);
    }
  }

  @Override
  public void cell(int row, int column, char[] text, int from, int to) {
    if (column >= width) {
      overflows[row] |= !new String(text, from, to - from).isBlank();
      return;
    }
    for (ColumnReader reader : readersOfColumn[column]) {
      reader.read(row, text, from, to);
    }
  }

  ChunkResult run() {
    int[] widths = chunk.visit(this);
    BatchResult result = program.evaluator.run(columns());
    Rows rows = new Rows(widths, result);
    // An ambiguity is about the whole column, so no setting goes on past it.
    ColumnReader ambiguous = firstAmbiguous();
    int end = ambiguous == null ? chunk.rows() : ambiguous.firstAmbiguous();
    Blame blame = new Blame(program.table, chunk, readers);
    readers.forEach(reader -> remark(reader, blame));
    int errors = 0;
    String first = null;
    for (int row = rows.writeUpToError(0, end);
        row < end;
        row = rows.writeUpToError(row + 1, end)) {
      boolean ragged = isRagged(row, widths[row]);
      if (errors++ == 0) {
        first =
            ragged
                ? blame.ragged(row, widths[row], overflows[row])
                : blame.error(row, rows.error(row));
      }
      if (settings.onError() == OnError.FAIL) {
        String advice = ragged ? "" : "\n--on-error empty or skip goes on past such rows";
        return new ChunkResult(out.take(), totals, errors, first + advice, true, remarks);
      } else if (settings.onError() == OnError.EMPTY) {
        write(row, widths[row], null);
      }
    }
    String error = ambiguous == null ? first : blame.badCell(end, ambiguous);
    return new ChunkResult(out.take(), totals, errors, error, ambiguous != null, remarks);
  }

  /** Walks the rows of a result in order. */
  private final class Rows {
    private final int[] widths;
    private final Column[] results;
    private final int[] selection;
    private final @Nullable ArithjitException[] errors = new ArithjitException[chunk.rows()];
    private int nextSelected;

    Rows(int[] widths, BatchResult result) {
      this.widths = widths;
      results = result.columns().toArray(Column[]::new);
      selection = result.selection();
      result.errors().forEach(error -> errors[error.row().orElseThrow()] = error);
    }

    /** Writes the selected rows, and returns the first that is in error, or {@code to}. */
    int writeUpToError(int from, int to) {
      for (int row = from; row < to; row++) {
        boolean selected = nextSelected < selection.length && selection[nextSelected] == row;
        nextSelected += selected ? 1 : 0;
        int cells = widths[row];
        if (cells > 0 && (errors[row] != null || isRagged(row, cells))) {
          return row;
        } else if (cells > 0 && selected) {
          write(row, cells, results);
          if (TotalsLabel.leads(chunk, row)) {
            remarks.totalsRows.add(chunk.line(row));
          }
        }
      }
      return to;
    }

    ArithjitException error(int row) {
      return Objects.requireNonNull(errors[row]);
    }
  }

  private void remark(ColumnReader reader, Blame blame) {
    int column = reader.source().column();
    remarks.sawCurrencies(column, reader.currencies());
    ColumnReader.Doubt doubt = reader.firstDoubt();
    if (doubt != null) {
      remarks.doubt(column, blame.about(doubt.row(), reader, doubt.words()));
    }
  }

  private boolean isRagged(int row, int cells) {
    return cells != width && (overflows[row] || !program.table.options().allowsRagged());
  }

  private Column[] columns() {
    return readers.isEmpty()
        ? new Column[] {Column.ofLongs(new long[chunk.rows()])}
        : readers.stream().map(ColumnReader::column).toArray(Column[]::new);
  }

  private @Nullable ColumnReader firstAmbiguous() {
    return readers.stream()
        .filter(reader -> reader.firstAmbiguous() >= 0)
        .min(Comparator.comparingInt(ColumnReader::firstAmbiguous))
        .orElse(null);
  }

  /** Writes a row and its results, which are empty if there are none. */
  private void write(int row, int cells, Column @Nullable [] results) {
    boolean writes = settings.writesRows();
    boolean copies = writes && !settings.onlyResults();
    String surplus = "";
    if (copies && cells == width) {
      out.copy(chunk.text(), chunk.start(row), chunk.end(row));
    } else if (copies) {
      surplus = copyRagged(row);
    }
    for (int i = 0; i < program.results.size(); i++) {
      Number value = results == null ? null : results[i].get(row);
      if (writes) {
        if (copies || i > 0) {
          out.separator();
        }
        out.number(value);
      }
      if (results != null) {
        remarks.sawResult(i, value == null);
      }
      if (value != null && settings.summary()) {
        totals.get(i).add(value);
      }
    }
    if (writes) {
      out.copy(surplus);
      out.endRow();
    }
  }

  /** Writes as many cells as the header has, and returns the rest, to go after the results. */
  private String copyRagged(int row) {
    Format format = program.table.format();
    List<String> cells = new ArrayList<>(chunk.cells(row));
    cells.addAll(Collections.nCopies(Math.max(0, width - cells.size()), ""));
    out.copy(format.join(cells.subList(0, width)));
    return overflows[row]
        ? format.separator() + format.join(cells.subList(width, cells.size()))
        : "";
  }
}
