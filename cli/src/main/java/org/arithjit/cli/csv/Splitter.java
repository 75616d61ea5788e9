package org.arithjit.cli.csv;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import org.arithjit.cli.io.Input;
import org.arithjit.cli.message.Failure;
import org.jspecify.annotations.Nullable;

/**
 * Cuts text into chunks of whole rows, so that threads can parse them side by side and copy each
 * row as it stands. It also refuses what FastCSV would let pass: a quote that is never closed.
 */
final class Splitter {
  static final int CHUNK = 1 << 16;
  private static final int MORE = -1;
  private static final String LITERAL_QUOTES = "; if quotes are plain text here, use --no-quotes";

  private final Input input;
  private final Format format;
  private final int longestRow;
  private final int[] ends = new int[CHUNK / 8];
  private final long[] lines = new long[ends.length];
  private final Queue<char[]> spares = new ArrayBlockingQueue<>(4);
  private char[] text;
  private int limit;
  private boolean ended;
  private long line;

  /** The line breaks inside the cells of the row at hand. */
  private int breaks;

  /**
   * Whether the chunk at hand needs FastCSV's slower parser. The fast one allows no spaces around
   * quotes, and after a lone CR in a quoted cell it can miss the end of the row.
   */
  private boolean irregular;

  /** Starts with text that was already read, whose first line has the given number. */
  Splitter(Input input, String head, long line, Format format, int longestRow) {
    this.input = input;
    this.format = format;
    this.longestRow = longestRow;
    this.text = Arrays.copyOf(head.toCharArray(), Math.max(head.length(), CHUNK));
    this.limit = head.length();
    this.line = line;
  }

  @Nullable Chunk next() {
    return next(ends.length);
  }

  /** Returns the next rows, or null. The rows before a faulty one come first; then it fails. */
  @Nullable Chunk next(int mostRows) {
    irregular = false;
    int rows = 0;
    int start = 0;
    try {
      while (rows < mostRows && start < CHUNK && !(ended && start == limit)) {
        int end = rowEnd(start);
        if ((end == MORE ? limit - 1 : end) - start > longestRow) {
          throw tooLong();
        } else if (end != MORE) {
          ends[rows] = end;
          lines[rows++] = line;
          line += breaks + 1;
          start = pastLineEnd(text, end, limit);
        } else if (rows > 0) {
          break;
        } else {
          fill();
        }
      }
    } catch (Failure failure) {
      if (rows == 0) {
        throw failure;
      }
    }
    return rows == 0 ? null : cut(rows, start);
  }

  static int pastLineEnd(char[] text, int end, int limit) {
    boolean pair = end + 1 < limit && text[end] == '\r' && text[end + 1] == '\n';
    return Math.min(limit, end + (pair ? 2 : 1));
  }

  /** Lets a later chunk reuse the array, which unlike fresh memory is still in the cache. */
  void recycle(Chunk chunk) {
    spares.offer(chunk.text());
  }

  private Chunk cut(int rows, int length) {
    char[] taken = text;
    limit -= length;
    char[] spare = spares.poll();
    text = spare != null && spare.length > limit ? spare : new char[Math.max(limit, CHUNK) + 1];
    System.arraycopy(taken, length, text, 0, limit);
    return new Chunk(
        format, taken, length, Arrays.copyOf(ends, rows), Arrays.copyOf(lines, rows), irregular);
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

  /** Returns the index of the line end that ends a row, or {@code MORE} if it is not in sight. */
  private int rowEnd(int start) {
    breaks = 0;
    for (int i = skipPlain(start); i < limit; i = skipPlain(i)) {
      char c = text[i];
      if (c == '\n' || c == '\r') {
        return c == '\r' && i + 1 == limit && !ended ? MORE : i;
      }
      i = c == '"' && format.quotes() && startsCell(start, i) ? pastQuoted(i) : i + 1;
    }
    return ended ? limit : MORE;
  }

  private int skipPlain(int from) {
    char[] chars = text;
    int end = limit;
    int i = from;
    while (i < end && chars[i] > '"') {
      i++;
    }
    return i;
  }

  private boolean startsCell(int start, int quote) {
    int i = quote;
    while (i > start && isPadding(text[i - 1])) {
      i--;
    }
    boolean starts = i == start || text[i - 1] == format.separator();
    irregular |= starts && i < quote;
    return starts;
  }

  /** Returns the index past a quoted cell, or the limit if more text is needed. */
  private int pastQuoted(int open) {
    long firstLine = line + breaks;
    for (int i = skipPlain(open + 1); i < limit; i = skipPlain(i + 1)) {
      char c = text[i];
      if (c == '"' && i + 1 < limit && text[i + 1] == '"') {
        i++;
      } else if (c == '"') {
        return pastPadding(i + 1, firstLine);
      } else if (c == '\r' || (c == '\n' && text[i - 1] != '\r')) {
        breaks++;
        irregular |= c == '\r';
      }
    }
    if (ended) {
      throw Failure.at(input.name(), firstLine, "a quote is never closed" + LITERAL_QUOTES);
    }
    return limit;
  }

  private int pastPadding(int from, long firstLine) {
    int i = from;
    while (i < limit && isPadding(text[i])) {
      irregular = true;
      i++;
    }
    if (i < limit && text[i] != format.separator() && text[i] != '\n' && text[i] != '\r') {
      throw Failure.at(
          input.name(),
          firstLine,
          "a quoted cell goes on after its closing quote, so a quote is missing or is not doubled"
              + LITERAL_QUOTES);
    }
    return i;
  }

  private boolean isPadding(char c) {
    return c <= ' ' && c != format.separator() && c != '\n' && c != '\r';
  }

  private Failure tooLong() {
    return Failure.at(
        input.name(),
        line,
        "the row is longer than the limit of %s characters; %sraise it with --max-row-length"
            .formatted(longestRow, breaks > 0 ? "look for a quote that is never closed, or " : ""));
  }
}
