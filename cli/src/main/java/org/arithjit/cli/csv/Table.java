package org.arithjit.cli.csv;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.arithjit.cli.io.Input;
import org.arithjit.cli.message.Failure;
import org.jspecify.annotations.Nullable;

/** A header, if there is one, and the rows below it, read a chunk at a time. */
public final class Table {
  /**
   * What the user said about the file.
   *
   * @param separator null to detect it
   * @param headerLine counted from 1, or 0 to detect it
   * @param skipsComments whether every row that starts with # is left out
   */
  public record Options(
      @Nullable Character separator,
      boolean quotes,
      boolean hasHeader,
      int headerLine,
      boolean allowsRagged,
      boolean skipsComments,
      int longestRow) {}

  private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=(.)\"?[ ,;\t]*(\r\n?|\n)");
  private static final int MOST_AHEAD = 1 << 22;

  private final String name;
  private final Options options;
  private final Format format;
  private final boolean hasSepLine;
  private final boolean hasTitle;
  private final Splitter splitter;
  private final String topText;
  private final long topLine;
  private final String lineEnd;
  private final Header header;
  private final Deque<Chunk> ahead = new ArrayDeque<>();

  /** Reads up to the first row. The names that will be looked up help to find the header. */
  public Table(Input input, Options options, Collection<String> names) {
    this.options = options;
    name = input.name();
    String sample = input.read(Splitter.CHUNK);
    Matcher sepLine = SEP_LINE.matcher(sample);
    hasSepLine = sepLine.lookingAt() && Format.canSeparate(sepLine.group(1).charAt(0));
    String separators = hasSepLine ? sepLine.group(1) : ",;\t|";
    List<Format> formats =
        (options.separator() == null ? separators : options.separator().toString())
            .chars()
            .mapToObj(c -> new Format((char) c, options.quotes()))
            .toList();

    int line = Math.max(options.headerLine(), hasSepLine ? 2 : 1);
    sample = skipLines(sample, line - 1, input);
    Layout.Start start = new Layout(formats, names, options).find(sample);
    format = start.format();
    hasTitle = options.headerLine() == 0 && !sample.substring(0, start.offset()).isBlank();
    String rest = sample.substring(start.offset());
    splitter = new Splitter(input, rest, line + start.line(), format, options);
    Chunk top = options.hasHeader() ? splitter.next(1) : firstWithText();
    if (top == null || sample.isBlank()) {
      boolean empty = line == 1 || !options.hasHeader();
      throw new Failure(name + (empty ? " is empty" : " has no header at line " + line));
    }
    int row = options.hasHeader() ? 0 : firstRow(top);
    topText = top.row(row);
    topLine = top.line(row);
    lineEnd = top.start(row + 1) - top.end(row) == 2 ? "\r\n" : "\n";
    List<String> cells = top.cells(row);
    header = new Header(options.hasHeader() ? cells : Collections.nCopies(cells.size(), ""));
  }

  /** Returns what messages call the file. */
  public String name() {
    return name;
  }

  public Format format() {
    return format;
  }

  public Header header() {
    return header;
  }

  public Options options() {
    return options;
  }

  /** Returns the header, or the first row if there is none, as it stands in the file. */
  public String topText() {
    return topText;
  }

  /** Returns what messages call the place of {@link #topText}. */
  public String topPlace() {
    return Failure.place(name, topLine);
  }

  /** Tells whether text above the header was passed over without the user's asking. */
  public boolean hasTitle() {
    return hasTitle;
  }

  public boolean hasSepLine() {
    return hasSepLine;
  }

  /** Returns the line end to write: CR LF if the top row has it, else LF. */
  public String lineEnd() {
    return lineEnd;
  }

  /** Returns the next rows, or null after the last. */
  public @Nullable Chunk next() {
    return ahead.isEmpty() ? splitter.next() : ahead.remove();
  }

  /** Takes back a chunk that is done with. Any thread may call this. */
  public void recycle(Chunk chunk) {
    splitter.recycle(chunk);
  }

  /** Passes on the rows that could have been read another way, once all have been read. */
  public void report(Consumer<String> notes) {
    splitter.report(notes);
  }

  /** Shows the first chunks, within a bound, for as long as the viewer returns true. */
  void lookAhead(Predicate<Chunk> viewer) {
    if (!ahead.stream().allMatch(viewer)) {
      return;
    }
    try {
      for (int seen = 0; seen < MOST_AHEAD; seen += ahead.getLast().text().length) {
        Chunk chunk = splitter.next();
        if (chunk == null) {
          return;
        }
        ahead.add(chunk);
        if (!viewer.test(chunk)) {
          return;
        }
      }
    } catch (Failure failure) {
      // The splitter fails again when the rows before the fault are done.
    }
  }

  /** Returns the first chunk that has a row, and keeps it for {@link #next}. */
  private @Nullable Chunk firstWithText() {
    for (Chunk chunk = splitter.next(); chunk != null; chunk = splitter.next()) {
      if (firstRow(chunk) >= 0) {
        ahead.add(chunk);
        return chunk;
      }
    }
    return null;
  }

  private static int firstRow(Chunk chunk) {
    int[] widths = chunk.visit((row, column, text, from, to) -> {});
    return IntStream.range(0, widths.length).filter(row -> widths[row] > 0).findFirst().orElse(-1);
  }

  /** Returns a sample that starts so many lines further on. */
  private static String skipLines(String sample, int lines, Input input) {
    String text = sample;
    int position = 0;
    for (int left = lines; left > 0 && position < text.length(); position++) {
      if (position + 1 == text.length()) {
        text = text.substring(position) + input.read(Splitter.CHUNK);
        position = 0;
      }
      char c = text.charAt(position);
      left -= c == '\n' || (c == '\r' && !text.startsWith("\n", position + 1)) ? 1 : 0;
    }
    return text.substring(position) + input.read(position);
  }
}
