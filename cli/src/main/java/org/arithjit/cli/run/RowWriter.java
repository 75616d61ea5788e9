package org.arithjit.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.Arrays;
import org.arithjit.Term;
import org.jspecify.annotations.Nullable;

/** Collects the text of output rows. */
final class RowWriter {
  private static final int LONG_DIGITS = 18;

  private final char separator;
  private final char mark;
  private final String lineEnd;
  private final char[] digits = new char[LONG_DIGITS + 4];
  private char[] text = new char[1 << 10];
  private int length;
  private int rowStart;

  RowWriter(Plan plan) {
    separator = plan.table.format().separator();
    mark = plan.resultMark;
    lineEnd = plan.table.lineEnd();
  }

  void copy(char[] source, int from, int to) {
    reserve(to - from);
    System.arraycopy(source, from, text, length, to - from);
    length += to - from;
  }

  void copy(String source) {
    reserve(source.length());
    source.getChars(0, source.length(), text, length);
    length += source.length();
  }

  void separator() {
    append(separator);
  }

  /** Writes a number as the language prints it, but with no {@code 0d} and with the file's mark. */
  void number(@Nullable Number value) {
    if (value instanceof Long integer && integer != Long.MIN_VALUE) {
      small(integer, 0);
    } else if (value instanceof BigDecimal decimal
        && decimal.scale() <= LONG_DIGITS
        && decimal.precision() <= LONG_DIGITS) {
      small(decimal.scaleByPowerOfTen(decimal.scale()).longValue(), decimal.scale());
    } else if (value != null) {
      String printed = Term.of(value).toString().replace("0d", "").replace('.', mark);
      copy(printed.indexOf(separator) < 0 ? printed : '"' + printed + '"');
    }
  }

  void endRow() {
    if (length == rowStart) {
      // Readers skip an empty line, and the row would be lost.
      copy("\"\"");
    }
    for (int i = 0; i < lineEnd.length(); i++) {
      append(lineEnd.charAt(i));
    }
    rowStart = length;
  }

  /** Returns what was written, and starts afresh. */
  byte[] take() {
    byte[] bytes = new String(text, 0, length).getBytes(UTF_8);
    length = 0;
    rowStart = 0;
    return bytes;
  }

  private void small(long unscaled, int scale) {
    int start = digits.length;
    long rest = Math.abs(unscaled);
    for (int place = 0; rest != 0 || place <= scale; place++) {
      if (place == scale && scale > 0) {
        digits[--start] = mark;
      }
      digits[--start] = (char) ('0' + rest % 10);
      rest /= 10;
    }
    if (unscaled < 0) {
      digits[--start] = '-';
    }
    boolean quoted = scale > 0 && mark == separator;
    if (quoted) {
      append('"');
    }
    copy(digits, start, digits.length);
    if (quoted) {
      append('"');
    }
  }

  private void append(char c) {
    reserve(1);
    text[length++] = c;
  }

  private void reserve(int more) {
    if (text.length - length < more) {
      text = Arrays.copyOf(text, Math.max(Math.addExact(length, more), length * 2));
    }
  }
}
