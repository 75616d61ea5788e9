package org.arithjit.cli.csv;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.arithjit.cli.io.Input;
import org.arithjit.cli.message.Failure;
import org.jspecify.annotations.Nullable;

/** A header and the rows below it, read a chunk at a time. */
public final class Table {
  /**
   * What the user said about the file.
   *
   * @param separator null to detect it
   * @param headerLine counted from 1, or 0 to detect it
   */
  public record Options(
      @Nullable Character separator, boolean quotes, int headerLine, int longestRow) {}

  private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=(.)\"?[ ,;\t]*(\r\n?|\n)");
  private static final int LINES_TRIED = 50;
  private static final int MOST_AHEAD = 1 << 22;

  private final String name;
  private final Format format;
  private final boolean hasSepLine;
  private final boolean hasTitle;
  private final Splitter splitter;
  private final Chunk top;
  private final Header header;
  private final Deque<Chunk> ahead = new ArrayDeque<>();

  /** Reads up to the first row. The names that will be looked up help to find the header. */
  public Table(Input input, Options options, Collection<String> names) {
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
    int tried = options.headerLine() > 0 ? 1 : LINES_TRIED;
    Layout layout = Layout.find(sample, formats, names, tried);
    if (layout == null) {
      // If there is text, its quotes are at fault, and the splitter says how.
      layout = new Layout(formats.get(0), 0, 0);
    }
    format = layout.format();
    hasTitle = options.headerLine() == 0 && !sample.substring(0, layout.offset()).isBlank();
    String rest = sample.substring(layout.offset());
    splitter = new Splitter(input, rest, line + layout.line(), format, options.longestRow());
    Chunk first = splitter.next(1);
    if (first == null || sample.isBlank()) {
      throw new Failure(name + (line == 1 ? " is empty" : " has no header at line " + line));
    }
    top = first;
    header = new Header(top.cells(0));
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

  /** Returns the header as it stands in the file. */
  public String headerText() {
    return top.row(0);
  }

  public long headerLine() {
    return top.line(0);
  }

  /** Tells whether text above the header was passed over without the user's asking. */
  public boolean hasTitle() {
    return hasTitle;
  }

  public boolean hasSepLine() {
    return hasSepLine;
  }

  /** Returns the line end to write: CR LF if the header has it, else LF. */
  public String lineEnd() {
    return top.length() - top.end(0) == 2 ? "\r\n" : "\n";
  }

  /** Returns the next rows, or null after the last. */
  public @Nullable Chunk next() {
    return ahead.isEmpty() ? splitter.next() : ahead.remove();
  }

  /** Takes back a chunk that is done with. Any thread may call this. */
  public void recycle(Chunk chunk) {
    splitter.recycle(chunk);
  }

  /** Shows the first chunks, within a bound, for as long as the viewer returns true. */
  void lookAhead(Predicate<Chunk> viewer) {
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
