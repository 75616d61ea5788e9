package org.arithjit.cli.csv;

import static org.arithjit.cli.csv.RowScanner.FAULTY;
import static org.arithjit.cli.csv.RowScanner.MORE;

import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.function.Consumer;
import org.arithjit.cli.io.Input;
import org.arithjit.cli.message.Failure;
import org.arithjit.cli.message.Sightings;
import org.jspecify.annotations.Nullable;

/**
 * Cuts text into chunks of whole rows, so that threads can parse them side by side and copy each
 * row as it stands. The first row sets the table's width, which settles the rows that are in doubt.
 */
final class Splitter {
  static final int CHUNK = 1 << 16;

  private final Input input;
  private final Format format;
  private final Table.Options options;
  private final RowScanner scanner;
  private final int[] ends = new int[CHUNK / 8];
  private final long[] lines = new long[ends.length];
  private final Queue<char[]> spares = new ArrayBlockingQueue<>(4);
  private final Sightings comments = new Sightings();
  private final Sightings hashRows = new Sightings();
  private final Sightings swallowers = new Sightings();
  private char[] text;
  private int limit;
  private boolean ended;
  private long line;

  /** The number of cells in the first row, or 0 before it. */
  private int width;

  /** The backslashes that escape a quote in the chunk at hand. */
  private final BitSet escapes = new BitSet();

  /** Starts with text that was already read, whose first line has the given number. */
  Splitter(Input input, String head, long line, Format format, Table.Options options) {
    this.input = input;
    this.format = format;
    this.options = options;
    this.scanner = new RowScanner(format);
    this.text = Arrays.copyOf(head.toCharArray(), Math.max(head.length(), CHUNK));
    this.limit = head.length();
    this.line = line;
  }

  @Nullable Chunk next() {
    return next(ends.length);
  }

  /** Returns the next rows, or null. The rows before a faulty one come first; then it fails. */
  @Nullable Chunk next(int mostRows) {
    boolean irregular = false;
    int rows = 0;
    int start = 0;
    scanner.lookAt(text, limit, ended);
    while (rows < mostRows && start < CHUNK && !(ended && start == limit)) {
      int end = rowEnd(start);
      if (end >= 0 && end - start <= options.longestRow()) {
        irregular |= scanner.irregular;
        ends[rows] = end;
        lines[rows++] = line;
        line += scanner.breaks + 1;
        start = pastLineEnd(text, end, limit);
      } else if (rows > 0) {
        break;
      } else if (end == MORE && mayGrow(start)) {
        fill();
        scanner.lookAt(text, limit, ended);
      } else {
        throw end == FAULTY ? misquoted() : tooLong();
      }
    }
    return rows == 0 ? null : cut(rows, start, irregular);
  }

  static int pastLineEnd(char[] text, int end, int limit) {
    boolean pair = end + 1 < limit && text[end] == '\r' && text[end + 1] == '\n';
    return Math.min(limit, end + (pair ? 2 : 1));
  }

  /** Lets a later chunk reuse the array, which unlike fresh memory is still in the cache. */
  void recycle(Chunk chunk) {
    spares.offer(chunk.text());
  }

  /** Passes on the rows that could have been read another way. */
  void report(Consumer<String> notes) {
    comments.report(input.name(), "is taken as a comment and left out", notes);
    hashRows.report(
        input.name(),
        "starts with # but fits the table, so it is read as data; --skip-comments leaves it out",
        notes);
    swallowers.report(
        input.name(),
        "has a quoted cell that seems to hold whole rows, which are not computed; "
            + Format.LITERAL_QUOTES,
        notes);
  }

  private int rowEnd(int start) {
    int end = scanner.scan(start, null);
    if (scanner.mayEscape && !fits(start, end) && (end != MORE || !mayGrow(start))) {
      end = withEscapes(start);
    }
    int first = scanner.pastPadding(start);
    boolean isHeader = width == 0 && options.hasHeader();
    if (first < limit && text[first] == '#' && format.hasComments() && !isHeader) {
      end = pastComment(start, end);
    }
    if (width == 0 && end >= 0 && (isHeader || !isEmpty(start, end))) {
      width = scanner.cells(start, end);
    }
    if (scanner.breaks > 0 && end >= 0 && holdsRows(start, end)) {
      swallowers.add(line);
    }
    return end;
  }

  /** Reads {@code \"} as a quote in a row that fits the table only so. */
  private int withEscapes(int start) {
    BitSet found = new BitSet();
    int end = scanner.scan(start, found);
    if (fits(start, end)) {
      escapes.or(found);
      return end;
    }
    return end == MORE && mayGrow(start) ? MORE : scanner.scan(start, null);
  }

  /** Blanks out a line that starts with # if it is a comment, and so makes an empty row of it. */
  private int pastComment(int start, int end) {
    int lineEnd = scanner.lineEnd(start);
    if (lineEnd == MORE || (end == MORE && mayGrow(start))) {
      return MORE;
    }
    boolean fits = width > 0 && fits(start, end);
    String row = new String(text, start, (fits ? end : lineEnd) - start);
    if (options.skipsComments() || Comments.isComment(row, fits, format)) {
      Arrays.fill(text, start, lineEnd, ' ');
      escapes.clear(start, limit);
      if (!options.skipsComments()) {
        comments.add(line);
      }
      return scanner.scan(start, null);
    }
    if (end >= 0 && (fits || width == 0 || options.allowsRagged())) {
      hashRows.add(line);
    }
    return end;
  }

  private boolean fits(int start, int end) {
    return end >= 0 && (width == 0 || scanner.cells(start, end) == width);
  }

  /** Tells whether a row with no end in sight could still be within the limit. */
  private boolean mayGrow(int start) {
    return limit - 1 - start <= options.longestRow();
  }

  private boolean isEmpty(int start, int end) {
    return CharBuffer.wrap(text, start, end - start)
        .chars()
        .allMatch(c -> c <= ' ' || c == '"' || c == format.separator());
  }

  /** Tells whether a row's lines would be rows themselves: an inner one, or the first and last. */
  private boolean holdsRows(int start, int end) {
    boolean firstFits = false;
    int cells = 1;
    for (int i = start, breaks = 0; i < end; i++) {
      char c = text[i];
      if (c == format.separator()) {
        cells++;
      } else if (c == '\r' || (c == '\n' && text[i - 1] != '\r')) {
        if (cells == width && breaks > 0) {
          return true;
        }
        firstFits |= cells == width;
        cells = 1;
        breaks++;
      }
    }
    return firstFits && cells == width;
  }

  private Chunk cut(int rows, int length, boolean irregular) {
    char[] taken = text;
    limit -= length;
    char[] spare = spares.poll();
    text = spare != null && spare.length > limit ? spare : new char[Math.max(limit, CHUNK) + 1];
    System.arraycopy(taken, length, text, 0, limit);
    BitSet escaped = escapes.get(0, length);
    escapes.clear();
    return new Chunk(
        format,
        taken,
        length,
        Arrays.copyOf(ends, rows),
        Arrays.copyOf(lines, rows),
        irregular,
        escaped);
  }

  /** Reads up to a chunk, or doubles what there is, so that a long row is rescanned few times. */
  private void fill() {
    int wanted = Math.max(CHUNK, 2 * limit);
    if (text.length <= wanted) {
      text = Arrays.copyOf(text, wanted + 1);
    }
    while (limit < wanted && !ended) {
      int count = input.read(text, limit, wanted + 1);
      ended = count < 0;
      limit += Math.max(count, 0);
    }
  }

  private Failure misquoted() {
    return Failure.at(
        input.name(), line + scanner.breaks, scanner.fault + "; " + Format.LITERAL_QUOTES);
  }

  private Failure tooLong() {
    String quote = scanner.breaks > 0 ? "look for a quote that is never closed, or " : "";
    return Failure.at(
        input.name(),
        line,
        "the row is longer than the limit of %s characters; %sraise it with --max-row-length"
            .formatted(options.longestRow(), quote));
  }
}
