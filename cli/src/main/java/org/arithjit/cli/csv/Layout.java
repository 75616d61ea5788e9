package org.arithjit.cli.csv;

import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the header is and what separates the cells. Each of the first lines is tried with
 * each separator: the header is the one that has the names in use and that the rows below fit.
 */
final class Layout {
  /**
   * Where a table starts in the sample.
   *
   * @param line counted from 0
   */
  record Start(Format format, int line, int offset) {}

  private static final int ROWS_COMPARED = 10;
  private static final int LINES_TRIED = 50;
  private static final int BEST_SHAPE = 7;
  private static final Pattern LINE = Pattern.compile("([^\r\n]*)(\r\n?|\n|\\z)");
  private static final Pattern COMMENT = Pattern.compile("(?m)^ *#++( .*|[^\\d\r\n]*$)");

  private final List<Format> formats;
  private final Collection<String> names;
  private final Table.Options options;

  Layout(List<Format> formats, Collection<String> names, Table.Options options) {
    this.formats = formats;
    this.names = names;
    this.options = options;
  }

  /** Returns the likeliest start. If there is none, the splitter will say what is wrong. */
  Start find(String sample) {
    Start start = options.hasHeader() ? findHeader(sample) : findSeparator(sample);
    return start != null ? start : new Start(formats.get(0), 0, 0);
  }

  /** The first line wins a tie, unless it is a comment right above an equally good header. */
  private @Nullable Start findHeader(String sample) {
    Start best = null;
    int bestScore = -1;
    boolean belowComment = false;
    String above = "";
    Matcher lines = LINE.matcher(sample);
    int left = options.headerLine() > 0 ? 1 : LINES_TRIED;
    for (int line = 0; left > 0 && lines.find(); line++) {
      String text = lines.group(1);
      boolean hash = text.stripLeading().startsWith("#");
      for (Format format : formats) {
        List<List<String>> rows =
            rows(text.isBlank() ? "" : sample.substring(lines.start()), format);
        if (rows.isEmpty() || filled(rows.get(0)) == 0 || isData(rows.get(0), above, format)) {
          continue;
        }
        Header header = new Header(rows.get(0));
        int found = (int) names.stream().filter(name -> !header.find(name).isEmpty()).count();
        int score =
            found * (BEST_SHAPE + 1) + (header.isAllNumbers() && found == 0 ? 0 : shape(rows));
        boolean winsTie =
            belowComment
                && best != null
                && best.line() < line
                && (found > 0 || Header.isAllWords(rows.get(0)));
        if (score > bestScore || (score == bestScore && winsTie)) {
          best = new Start(format, line, lines.start());
          bestScore = score;
          belowComment = hash;
        }
      }
      belowComment &= hash || text.isBlank();
      if (bestScore == names.size() * (BEST_SHAPE + 1) + BEST_SHAPE && !belowComment) {
        break;
      }
      above = text;
      left -= text.isBlank() || (hash && options.headerLine() == 0) ? 0 : 1;
    }
    return best;
  }

  /** With no names to go by, a comma loses a tie: it also stands in numbers and in sentences. */
  private @Nullable Start findSeparator(String sample) {
    String data = COMMENT.matcher(sample).replaceAll("").replaceFirst("^[\r\n]+", "");
    Start best = null;
    int bestScore = -1;
    for (Format format : formats) {
      List<List<String>> rows =
          format.rows(data, LINES_TRIED).stream().filter(row -> filled(row) > 0).toList();
      int width = rows.isEmpty() ? 0 : rows.get(0).size();
      int score = (width > 1 ? 2 : 0) + (width > 0 && isEven(rows) ? 1 : 0);
      boolean winsTie = width > 1 && best != null && best.format().separator() == ',';
      if (score > bestScore || (score == bestScore && winsTie)) {
        best = new Start(format, 0, 0);
        bestScore = score;
      }
    }
    return best;
  }

  /** Counts up to 7 for looking like the head of a table. */
  private int shape(List<List<String>> rows) {
    List<String> first = rows.get(0);
    boolean even = isEven(rows);
    boolean named = filled(first) * 2 > first.size();
    boolean wide = first.size() > 1;
    return (even && wide ? 4 : 0) + (named && wide ? 2 : 0) + (even ? 1 : 0);
  }

  /** Tells whether most rows fit under the first. One that starts with # counts only if it does. */
  private boolean isEven(List<List<String>> rows) {
    int width = rows.get(0).size();
    List<List<String>> below = rows.stream().skip(1).filter(row -> filled(row) > 0).toList();
    // Short rows under a line with no number are that line's, and what is above it is a title.
    boolean mayBeShort =
        options.allowsRagged() && !below.isEmpty() && Header.hasNumber(below.get(0));
    int lead = 0;
    for (List<String> row : below) {
      if (fits(row, width, mayBeShort)) {
        lead++;
      } else if (!row.get(0).startsWith("#")) {
        lead--;
      }
    }
    return lead > 0;
  }

  private static boolean fits(List<String> row, int width, boolean mayBeShort) {
    if (row.size() == width || row.size() == 1 || width == 1) {
      return row.size() == width;
    }
    return row.size() < width ? mayBeShort : filled(row.subList(width, row.size())) == 0;
  }

  /** A row with a number in it, right below a full row of its width, is not a header. */
  private boolean isData(List<String> row, String above, Format format) {
    List<List<String>> before = rows(above, format);
    return !before.isEmpty()
        && filled(before.get(0)) == row.size()
        && Header.hasNumber(row)
        && !hasNumbersAsNames(row);
  }

  /** Tells whether a row has a name in use such as '2020', and only numbers like that. */
  private boolean hasNumbersAsNames(List<String> row) {
    List<String> numbers = row.stream().map(String::strip).filter(Header::isNumber).toList();
    List<Integer> lengths = numbers.stream().filter(names::contains).map(String::length).toList();
    return numbers.stream().allMatch(number -> lengths.contains(number.length()));
  }

  private static long filled(List<String> row) {
    return row.stream().filter(cell -> !cell.isBlank()).count();
  }

  private static List<List<String>> rows(String text, Format format) {
    return format.rows(text, 1 + ROWS_COMPARED);
  }
}
