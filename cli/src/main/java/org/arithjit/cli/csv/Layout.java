package org.arithjit.cli.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where the header is and what separates the cells. Each of the first lines is tried with each
 * separator: the header is the one that has the names in use and is as wide as the rows below.
 *
 * @param line the header's line in the sample, counted from 0
 * @param offset the header's index in the sample
 */
record Layout(Format format, int line, int offset) {
  private static final int ROWS_COMPARED = 10;
  private static final Pattern LINE = Pattern.compile("([^\r\n]*)(\r\n?|\n|\\z)");

  /** Returns the likeliest layout, the first on a tie, or null if the sample has no text. */
  static @Nullable Layout find(
      String sample, List<Format> formats, Collection<String> names, int linesTried) {
    Layout best = null;
    int bestScore = -1;
    String above = "";
    Matcher lines = LINE.matcher(sample);
    for (int line = 0, tried = 0; tried < linesTried && lines.find(); line++) {
      for (Format format : formats) {
        List<List<String>> rows =
            rows(lines.group(1).isBlank() ? "" : sample.substring(lines.start()), format);
        if (rows.isEmpty() || filled(rows.get(0)) == 0 || isData(rows.get(0), above, format)) {
          continue;
        }
        int score = score(rows, names);
        if (score > bestScore) {
          best = new Layout(format, line, lines.start());
          bestScore = score;
        }
      }
      if (bestScore == names.size() * 8 + 7) {
        break;
      }
      above = lines.group(1);
      tried += above.isBlank() ? 0 : 1;
    }
    return best;
  }

  /** Counts 8 for each name found, and up to 7 for looking like the head of a table. */
  private static int score(List<List<String>> rows, Collection<String> names) {
    List<String> first = rows.get(0);
    Header header = new Header(first);
    long found = names.stream().filter(name -> !header.find(name).isEmpty()).count();
    List<List<String>> below = rows.stream().skip(1).filter(row -> filled(row) > 0).toList();
    long alike = below.stream().filter(row -> row.size() == first.size()).count();
    boolean even = alike * 2 > below.size();
    boolean named = filled(first) * 2 > first.size();
    boolean wide = first.size() > 1;
    int shape = (even && wide ? 4 : 0) + (named && wide ? 2 : 0) + (even ? 1 : 0);
    return (int) found * 8 + (header.isAllNumbers() ? 0 : shape);
  }

  /** A row with a number in it, right below a full row of its width, is not a header. */
  private static boolean isData(List<String> row, String above, Format format) {
    List<List<String>> before = rows(above, format);
    return !before.isEmpty()
        && filled(before.get(0)) == row.size()
        && row.stream().anyMatch(cell -> Numeral.parse(cell).isNumber());
  }

  private static long filled(List<String> row) {
    return row.stream().filter(cell -> !cell.isBlank()).count();
  }

  private static List<List<String>> rows(String text, Format format) {
    List<List<String>> rows = new ArrayList<>();
    try {
      for (CsvRecord row : format.reader(true).build(Format.strings(), new StringReader(text))) {
        rows.add(row.getFields());
        if (rows.size() > ROWS_COMPARED) {
          break;
        }
      }
    } catch (CsvParseException e) {
      // With the wrong separator, quotes seem misplaced. The rows before that still count.
    }
    return rows;
  }
}
