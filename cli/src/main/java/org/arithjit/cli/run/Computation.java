package org.arithjit.cli.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.arithjit.ArithjitException;
import org.arithjit.BatchResult;
import org.arithjit.Column;
import org.arithjit.cli.csv.Chunk;
import org.arithjit.cli.csv.Format;
import org.arithjit.cli.run.Settings.OnError;
import org.jspecify.annotations.Nullable;

/** Takes one chunk from text to text: reads its cells, runs the batch and writes its rows. */
final class Computation implements Chunk.Visitor {
  private final Plan plan;
  private final Settings settings;
  private final int width;
  private final Chunk chunk;
  private final RowWriter out;
  private final List<ColumnReader> readers = new ArrayList<>();
  private final ColumnReader[][] readersOfColumn;
  private final boolean[] overflows;
  private final List<Totals> totals;

  Computation(Plan plan, Chunk chunk, RowWriter out) {
    this.plan = plan;
    this.settings = plan.settings;
    this.width = plan.width();
    this.chunk = chunk;
    this.out = out;
    this.overflows = new boolean[chunk.rows()];
    this.totals = Stream.generate(Totals::new).limit(plan.results.size()).toList();
    this.readersOfColumn = new ColumnReader[width][];
    Arrays.fill(readersOfColumn, new ColumnReader[0]);
    for (Plan.Source source : plan.sources) {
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

  Outcome run() {
    int[] widths = chunk.visit(this);
    BatchResult result = plan.evaluator.run(columns());
    Column[] results = result.columns().toArray(Column[]::new);
    boolean[] selected = new boolean[chunk.rows()];
    for (int row : result.selection()) {
      selected[row] = true;
    }
    @Nullable ArithjitException[] failures = new ArithjitException[chunk.rows()];
    result.errors().forEach(error -> failures[error.row().orElseThrow()] = error);
    ColumnReader ambiguous = firstAmbiguous();
    int rows = ambiguous == null ? chunk.rows() : ambiguous.firstAmbiguous();

    Blame blame = new Blame(plan.table, chunk, readers);
    int errors = 0;
    int lastRow = -1;
    String first = null;
    for (int row = 0; row < rows; row++) {
      int cells = widths[row];
      boolean ragged = cells != width && (overflows[row] || !settings.allowRagged());
      if (cells == 0) {
        continue;
      }
      ArithjitException failure = failures[row];
      if (!ragged && failure == null) {
        if (selected[row]) {
          write(row, cells, results);
          lastRow = row;
        }
        continue;
      }
      if (errors++ == 0) {
        first =
            ragged || failure == null
                ? blame.ragged(row, cells, overflows[row])
                : blame.error(row, failure);
      }
      if (settings.onError() == OnError.FAIL) {
        String advice = ragged ? "" : "\n--on-error empty or skip goes on past such rows";
        return new Outcome(out.take(), totals, errors, first + advice, true, lastRow);
      } else if (settings.onError() == OnError.EMPTY) {
        write(row, cells, null);
      }
    }
    // An ambiguity is about the whole column, so no setting goes on past it.
    String error = ambiguous == null ? first : blame.badCell(rows, ambiguous);
    return new Outcome(out.take(), totals, errors, error, ambiguous != null, lastRow);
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
    for (int i = 0; i < plan.results.size(); i++) {
      Number value = results == null ? null : results[i].get(row);
      if (writes) {
        if (copies || i > 0) {
          out.separator();
        }
        out.number(value);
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
    Format format = plan.table.format();
    List<String> cells = new ArrayList<>(chunk.cells(row));
    cells.addAll(Collections.nCopies(Math.max(0, width - cells.size()), ""));
    out.copy(format.join(cells.subList(0, width)));
    return overflows[row]
        ? format.separator() + format.join(cells.subList(width, cells.size()))
        : "";
  }
}
