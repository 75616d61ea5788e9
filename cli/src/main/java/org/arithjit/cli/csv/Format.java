package org.arithjit.cli.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/**
 * How a row is cut into cells.
 *
 * @param quotes whether a cell that starts with {@code "} runs to the closing one
 */
public record Format(char separator, boolean quotes) {
  /** The advice for quotes that are out of place. */
  public static final String LITERAL_QUOTES = "if quotes are plain text here, use --no-quotes";

  /** The second half of a surrogate pair, which cannot start a cell and so never opens a quote. */
  private static final char NO_QUOTE = '\uDC00';

  /** Tells whether a character could separate cells and not be taken for part of a number. */
  public static boolean canSeparate(char c) {
    return !Character.isLetterOrDigit(c) && !Character.isSurrogate(c) && "\"\r\n.-".indexOf(c) < 0;
  }

  /** Returns cells as a row with no line end, quoted where they need it. */
  public String join(List<String> cells) {
    if (!quotes) {
      return String.join(String.valueOf(separator), cells);
    }
    StringWriter row = new StringWriter();
    try (CsvWriter writer =
        CsvWriter.builder()
            .fieldSeparator(separator)
            .commentCharacter(NO_QUOTE)
            .lineDelimiter(LineDelimiter.LF)
            .build(row)) {
      writer.writeRecord(cells);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return row.toString().substring(0, row.getBuffer().length() - 1);
  }

  /** Tells whether a line that starts with # could be a comment. */
  boolean hasComments() {
    return separator != '#';
  }

  /** Returns the first rows of a sample, as far as its quotes make sense. */
  List<List<String>> rows(String sample, int most) {
    List<List<String>> rows = rowsBeforeFault(sample, most);
    if (rows.size() < most && sample.contains("\\\"")) {
      List<List<String>> escaped = rowsBeforeFault(sample.replace("\\\"", "\"\""), most);
      return escaped.size() > rows.size() ? escaped : rows;
    }
    return rows;
  }

  private List<List<String>> rowsBeforeFault(String sample, int most) {
    List<List<String>> rows = new ArrayList<>();
    try {
      for (CsvRecord row : reader(true).build(strings(), new StringReader(sample))) {
        rows.add(row.getFields());
        if (rows.size() == most) {
          break;
        }
      }
    } catch (CsvParseException e) {
      // With the wrong separator, quotes seem misplaced. The rows before that still count.
    }
    return rows;
  }

  /** Makes strings of the cells. The limit on a row's length is the only one that applies. */
  static CsvRecordHandler strings() {
    int most = Integer.MAX_VALUE;
    return CsvRecordHandler.of(c -> c.maxRecordSize(most).maxFieldSize(most).maxFields(most));
  }

  /** Returns a reader of any rows. The one for irregular quoting is slower. */
  CsvReader.CsvReaderBuilder reader(boolean irregular) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .quoteCharacter(quotes ? '"' : NO_QUOTE)
        .trimWhitespacesAroundQuotes(irregular)
        .maxBufferSize(Integer.MAX_VALUE)
        .skipEmptyLines(false)
        .allowExtraFields(true)
        .allowMissingFields(true);
  }
}
