package org.arithjit.cli.run;

import java.util.List;
import org.arithjit.ArithjitException;
import org.arithjit.cli.csv.Chunk;
import org.arithjit.cli.csv.Format;
import org.arithjit.cli.csv.Table;
import org.arithjit.cli.message.Diagnosis;
import org.arithjit.cli.message.Failure;
import org.arithjit.cli.message.Printable;

/** Words the error of a row: the file, line, column, cell and part of the program. */
record Blame(Table table, Chunk chunk, List<ColumnReader> readers) {
  String ragged(int row, int cells, boolean overflows) {
    return "%s: the row has %s, but the %s has %s\n  %s\n%s"
        .formatted(
            place(row),
            Printable.count(cells, "cell"),
            table.options().hasHeader() ? "header" : "first row",
            table.header().names().size(),
            Printable.line(Printable.shorten(chunk.row(row))),
            adviceOnShape(chunk.row(row), overflows));
  }

  /** Blames a bad cell if the engine tripped over one, else shows the cells that went in. */
  String error(int row, ArithjitException error) {
    String part = Diagnosis.part(error);
    List<ColumnReader> named =
        readers.stream().filter(r -> Diagnosis.mentions(part, r.source().variable())).toList();
    List<ColumnReader> inputs = named.isEmpty() ? readers : named;
    if (error.term().toString().equals("evaluation_error(undefined)")) {
      for (ColumnReader reader : named) {
        if (reader.problem(row) != null) {
          return badCell(row, reader) + Diagnosis.excerpt(error);
        }
      }
    }
    StringBuilder message = new StringBuilder(place(row) + ": " + Diagnosis.sentence(error));
    message.append(Diagnosis.excerpt(error));
    for (ColumnReader reader : inputs.subList(0, Math.min(inputs.size(), 10))) {
      message.append("\n  ").append(column(reader)).append(" is ").append(cell(row, reader));
    }
    return message.toString();
  }

  String badCell(int row, ColumnReader reader) {
    return about(row, reader, String.valueOf(reader.problem(row)));
  }

  /** Returns a cell's place and text, and then some words. */
  String about(int row, ColumnReader reader, String words) {
    return "%s, %s: %s %s".formatted(place(row), column(reader), cell(row, reader), words);
  }

  private String adviceOnShape(String row, boolean overflows) {
    String advice =
        overflows
            ? "is a cell with a separator in it not quoted? --on-error empty or skip goes on"
            : "--allow-ragged takes missing cells as empty, and --on-error skip leaves the row out";
    if (row.lines().count() > 1) {
      advice += "\na quoted cell spans lines; " + Format.LITERAL_QUOTES;
    }
    if (isHashed(row) || (!table.options().hasHeader() && isHashed(table.topText()))) {
      advice += "\n--skip-comments leaves out the rows that start with #";
    }
    return advice;
  }

  private static boolean isHashed(String row) {
    return row.stripLeading().startsWith("#");
  }

  private String place(int row) {
    return Failure.place(table.name(), chunk.line(row));
  }

  private String column(ColumnReader reader) {
    return table.header().describe(reader.source().column());
  }

  private String cell(int row, ColumnReader reader) {
    List<String> cells = chunk.cells(row);
    int column = reader.source().column();
    return Printable.quote(column < cells.size() ? cells.get(column) : "");
  }
}
