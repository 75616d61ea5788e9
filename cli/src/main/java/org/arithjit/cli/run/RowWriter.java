package org.arithjit.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;
import java.util.Arrays;
import org.arithjit.Term;
import org.jspecify.annotations.Nullable;

/** Collects the text of output rows. */
public final class RowWriter {
  private static final int LONG_DIGITS = 18;
  private static final BigInteger HALF_BASE = BigInteger.TEN.pow(LONG_DIGITS);

  /** Encoding in small steps keeps the text in cache, and soon makes the JDK's encoder hot. */
  private static final int STEP = 1024;

  private final char separator;
  private final boolean quotes;
  private final char mark;
  private final boolean crLf;
  private final char[] digits = new char[2 * LONG_DIGITS + 4];
  private final CharsetEncoder encoder =
      UTF_8.newEncoder().onMalformedInput(CodingErrorAction.REPLACE);
  private ByteBuffer bytes = ByteBuffer.allocate(1 << 17);
  private char[] text = new char[2 * STEP];
  private int length;
  private int rowStart;

  RowWriter(TextStyle style) {
    separator = style.format().separator();
    quotes = style.format().quotes();
    mark = style.mark();
    crLf = style.lineEnd().length() == 2;
  }

  /** Returns a number as the language prints it, but with no {@code 0d}. */
  static String spell(Number value) {
    return Term.of(value).toString().replace("0d", "");
  }

  void copy(char[] source, int from, int to) {
    reserve(to - from);
    System.arraycopy(source, from, text, length, to - from);
    length += to - from;
  }

  public void copy(String source) {
    reserve(source.length());
    source.getChars(0, source.length(), text, length);
    length += source.length();
  }

  public void separator() {
    append(separator);
  }

  /** Writes a number, a string or nothing. An empty string is quoted, to tell it from nothing. */
  public void cell(@Nullable Object value) {
    if (!(value instanceof String cell)) {
      number((Number) value);
    } else if (quotes && needsQuotes(cell)) {
      copy('"' + cell.replace("\"", "\"\"") + '"');
    } else {
      copy(cell);
    }
  }

  /** Writes a number with the file's mark. */
  void number(@Nullable Number value) {
    if (value instanceof Long integer && integer != Long.MIN_VALUE) {
      digits(0, integer, 0);
    } else if (value instanceof BigDecimal decimal
        && Math.max(decimal.scale(), decimal.precision()) <= 2 * LONG_DIGITS) {
      decimal(decimal);
    } else if (value != null) {
      String printed = spell(value).replace('.', mark);
      copy(printed.indexOf(separator) < 0 ? printed : '"' + printed + '"');
    }
  }

  void endRow() {
    if (length == rowStart) {
      // Readers skip an empty line, and the row would be lost.
      copy("\"\"");
    }
    if (crLf) {
      append('\r');
    }
    append('\n');
    if (length >= STEP) {
      encode();
    }
    rowStart = length;
  }

  /** Returns the rows as UTF-8, and starts afresh. */
  ByteBuffer take() {
    encode();
    ByteBuffer taken = ByteBuffer.wrap(Arrays.copyOf(bytes.array(), bytes.position()));
    bytes.clear();
    return taken;
  }

  private boolean needsQuotes(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c == separator || c == '"' || c == '\n' || c == '\r') {
        return true;
      }
    }
    return cell.isBlank();
  }

  private void encode() {
    CharBuffer chars = CharBuffer.wrap(text, 0, length);
    while (encoder.encode(chars, bytes, true).isOverflow()) {
      bytes = ByteBuffer.allocate(Math.multiplyExact(bytes.capacity(), 2)).put(bytes.flip());
    }
    length = 0;
    rowStart = 0;
  }

  private void decimal(BigDecimal value) {
    if (value.precision() <= LONG_DIGITS) {
      digits(0, value.scaleByPowerOfTen(value.scale()).longValue(), value.scale());
    } else {
      BigInteger[] halves = value.unscaledValue().divideAndRemainder(HALF_BASE);
      digits(halves[0].longValue(), halves[1].longValue(), value.scale());
    }
  }

  /** Writes the digits of upper × 10^18 + lower, which have one sign. */
  private void digits(long upper, long lower, int scale) {
    int start = digits.length;
    long rest = Math.abs(lower);
    int last = upper == 0 ? scale : Math.max(scale, LONG_DIGITS);
    for (int place = 0; rest != 0 || place <= last; place++) {
      if (place == LONG_DIGITS && upper != 0) {
        rest = Math.abs(upper);
      }
      if (place == scale && scale > 0) {
        digits[--start] = mark;
      }
      digits[--start] = (char) ('0' + rest % 10);
      rest /= 10;
    }
    if (upper < 0 || lower < 0) {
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
