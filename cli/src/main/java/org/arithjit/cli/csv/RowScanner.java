package org.arithjit.cli.csv;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds where one row ends, and keeps what it saw on the way until the next scan. It refuses what
 * FastCSV would let pass: a quote that is never closed.
 */
final class RowScanner {
  /** The row's end is not in sight. */
  static final int MORE = -1;

  /** The row's quotes are at {@link #fault}. */
  static final int FAULTY = -2;

  private final Format format;
  private char[] text = new char[0];
  private int limit;
  private boolean ended;

  /** The line breaks inside the cells; after a fault, those before the faulty cell. */
  int breaks;

  /**
   * Whether the row needs FastCSV's slower parser. The fast one allows no spaces around quotes, and
   * after a lone CR in a quoted cell it can miss the end of the row.
   */
  boolean irregular;

  /** Whether a quote in a quoted cell follows a backslash. */
  boolean mayEscape;

  @Nullable String fault;

  /** Takes the index of each backslash that escapes a quote. Null if backslashes are plain text. */
  private @Nullable BitSet escapes;

  RowScanner(Format format) {
    this.format = format;
  }

  /** Sets the text to scan, and whether the input ends at its limit. */
  void lookAt(char[] text, int limit, boolean ended) {
    this.text = text;
    this.limit = limit;
    this.ended = ended;
  }

  /** Returns the index of the line end that ends a row, or {@link #MORE} or {@link #FAULTY}. */
  int scan(int start, @Nullable BitSet escapes) {
    this.escapes = escapes;
    breaks = 0;
    irregular = false;
    mayEscape = false;
    int i = skipPlain(start);
    while (i < limit) {
      char c = text[i];
      if (c == '\n' || c == '\r') {
        return c == '\r' && i + 1 == limit && !ended ? MORE : i;
      }
      i = opensQuote(start, i) ? pastQuoted(i) : i + 1;
      if (i == FAULTY) {
        return FAULTY;
      }
      i = skipPlain(i);
    }
    return ended ? limit : MORE;
  }

  /** Counts the cells of the row that was just scanned. */
  int cells(int start, int end) {
    int scanned = breaks;
    int cells = 1;
    for (int i = start; i < end; i = opensQuote(start, i) ? pastQuoted(i) : i + 1) {
      cells += text[i] == format.separator() ? 1 : 0;
    }
    breaks = scanned;
    return cells;
  }

  /** Returns the index of the next line end, whatever the quotes say, or {@link #MORE}. */
  int lineEnd(int start) {
    int i = start;
    while (i < limit && text[i] != '\n' && text[i] != '\r') {
      i++;
    }
    return i < limit || ended ? i : MORE;
  }

  /** Returns the index of the first character that is no space. */
  int pastPadding(int from) {
    int i = from;
    while (i < limit && isPadding(text[i])) {
      i++;
    }
    return i;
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

  private boolean opensQuote(int start, int at) {
    if (text[at] != '"' || !format.quotes()) {
      return false;
    }
    int i = at;
    while (i > start && isPadding(text[i - 1])) {
      i--;
    }
    boolean starts = i == start || text[i - 1] == format.separator();
    irregular |= starts && i < at;
    return starts;
  }

  /** Returns the index past a quoted cell, the limit if more text is needed, or FAULTY. */
  private int pastQuoted(int open) {
    int before = breaks;
    for (int i = skipPlain(open + 1); i < limit; i = skipPlain(i + 1)) {
      char c = text[i];
      if (c == '"' && !isEscaped(i)) {
        if (i + 1 == limit || text[i + 1] != '"') {
          return pastClosingQuote(i + 1, before);
        }
        i++;
      } else if (c == '\r' || (c == '\n' && text[i - 1] != '\r')) {
        breaks++;
        irregular |= c == '\r';
      }
    }
    return ended ? refuse("a quote is never closed", before) : limit;
  }

  private boolean isEscaped(int quote) {
    int first = quote;
    while (text[first - 1] == '\\') {
      first--;
    }
    mayEscape |= first < quote;
    if (escapes == null || (quote - first) % 2 == 0) {
      return false;
    }
    escapes.set(quote - 1);
    return true;
  }

  private int pastClosingQuote(int from, int breaksBefore) {
    int i = pastPadding(from);
    irregular |= i > from;
    if (i < limit && text[i] != format.separator() && text[i] != '\n' && text[i] != '\r') {
      return refuse(
          "a quoted cell goes on after its closing quote, so a quote is missing or is not doubled",
          breaksBefore);
    }
    return i;
  }

  private int refuse(String reason, int breaksBefore) {
    fault = reason;
    breaks = breaksBefore;
    return FAULTY;
  }

  private boolean isPadding(char c) {
    return c <= ' ' && c != format.separator() && c != '\n' && c != '\r';
  }
}
