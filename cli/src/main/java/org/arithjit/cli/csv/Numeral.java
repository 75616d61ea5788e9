package org.arithjit.cli.csv;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The two readings of a cell, each in Java's notation, or null where it is no number that way.
 * {@code (1,234)} is {@code -1234} if the decimal mark is a point and {@code -1.234} if a comma.
 *
 * @param currency the currency mark that was dropped, or the empty string
 * @param plainly whether the cell has no mark, or one that means money in any column
 */
public record Numeral(
    @Nullable String withPoint, @Nullable String withComma, String currency, boolean plainly) {
  private static final Numeral NONE = new Numeral(null, null, "", false);
  private static final Set<String> MISSING = Set.of("", "NA", "N/A", "NULL", "\\N");

  private static final Pattern DIGITS = Pattern.compile("([\\d.,' ]*[\\d.,])([eE][+-]?\\d++)?");
  private static final Pattern DASH = Pattern.compile(" *[-—]++");
  private static final int LONGEST_FRAME = 64;

  /** Tells whether a cell says that there is no value. */
  public static boolean isMissing(String cell) {
    return MISSING.contains(plain(cell).toUpperCase(Locale.ROOT));
  }

  /**
   * Tells whether a cell is just digits, with perhaps a minus, this decimal mark and an exponent.
   * That is its own reading, and far quicker to see than to {@link #parse}.
   */
  public static boolean isBare(String cell, char mark) {
    int first = cell.startsWith("-") ? 1 : 0;
    int end = afterDigits(cell, first);
    if (end == first) {
      return false;
    } else if (isAt(cell, end, mark)) {
      end = afterDigits(cell, end + 1);
    }
    if (isAt(cell, end, 'e') || isAt(cell, end, 'E')) {
      int exponent = end + (isAt(cell, end + 1, '-') || isAt(cell, end + 1, '+') ? 2 : 1);
      return exponent < cell.length() && afterDigits(cell, exponent) == cell.length();
    }
    return end == cell.length();
  }

  public static Numeral parse(String cell) {
    String text = plain(cell);
    int from = 0;
    while (from < text.length() && !isDigit(text.charAt(from))) {
      from++;
    }
    if (from == text.length()) {
      return spreadsheetZero(text);
    }
    from -= startsFraction(text, from - 1) ? 1 : 0;
    Matcher parts = DIGITS.matcher(text).region(from, text.length());
    if (!parts.lookingAt() || from + text.length() - parts.end() > LONGEST_FRAME) {
      return NONE;
    }
    String digits = parts.group(1);
    String exponent = parts.group(2) == null ? "" : parts.group(2);
    String after = text.substring(parts.end());
    if (exponent.isEmpty() && !isDigit(digits.charAt(digits.length() - 1))) {
      // In "20,-" the dash is no minus, but stands for no cents.
      Matcher dash = DASH.matcher(after);
      after = dash.lookingAt() ? after.substring(dash.end()) : after;
    }
    return framed(text.substring(0, from), digits, exponent, after);
  }

  public boolean isNumber() {
    return withPoint != null || withComma != null;
  }

  /** Tells whether this is a number even in a column that may hold any text. */
  boolean isEvident() {
    return isNumber() && plainly;
  }

  /** Tells whether the cell is a number both ways, and not the same one. */
  public boolean isAmbiguous() {
    return withPoint != null && withComma != null && !withPoint.equals(withComma);
  }

  public @Nullable String with(char mark) {
    return mark == ',' ? withComma : withPoint;
  }

  /** Turns the typographic and full-width forms into ASCII, and trims. */
  private static String plain(String cell) {
    char[] text = cell.toCharArray();
    for (int i = 0; i < text.length; i++) {
      char c = text[i];
      if (c == '−' || c == '–' || c == '‑') {
        text[i] = '-';
      } else if (c == '’') {
        text[i] = '\'';
      } else if (c >= '！' && c <= '～') {
        text[i] = (char) (c - '！' + '!');
      } else if (c > 127
          && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT)) {
        text[i] = ' ';
      }
    }
    return new String(text).trim();
  }

  /** Tells the dot of "$.5" from that of "Rs.5" or "S/.5", which ends an abbreviation. */
  private static boolean startsFraction(String text, int at) {
    if (at < 0 || text.charAt(at) != '.') {
      return at >= 0 && text.charAt(at) == ',';
    }
    return at == 0 || !(Character.isAlphabetic(text.charAt(at - 1)) || text.charAt(at - 1) == '/');
  }

  /** Reads a dash beside a currency mark, which is how an accounting format shows zero. */
  private static Numeral spreadsheetZero(String text) {
    Matcher dash = DASH.matcher(text);
    if (text.length() > LONGEST_FRAME || !dash.find()) {
      return NONE;
    }
    String before = text.substring(0, dash.end()).replaceFirst("[-—]+$", "");
    Numeral zero = framed(before, "0", "", text.substring(dash.end()));
    return zero.currency.isEmpty() || !"0".equals(zero.withPoint) ? NONE : zero;
  }

  /** Reads digits with the sign and the currency mark that stand around them. */
  private static Numeral framed(String before, String digits, String exponent, String after) {
    String frame = (before + "0" + after).replace(" ", "");
    String currency = "";
    boolean plainly = true;
    int start = 0;
    int end = frame.length();
    while (start < end && isSignOrZero(frame.charAt(start))) {
      start++;
    }
    while (start < end && isSignOrZero(frame.charAt(end - 1))) {
      end--;
    }
    if (start < end) {
      String mark = frame.substring(start, end);
      currency = withoutDot(mark);
      plainly = CurrencyMarks.isEvident(mark);
      // A lone letter is more often a unit or part of a label: 5 K, 2 L, Q1.
      boolean leads = start < frame.indexOf('0');
      boolean setOff = before.endsWith(" ") || afterDigits(digits, 0) < digits.length();
      boolean letter = currency.length() == 1 && isCapital(currency.charAt(0));
      if ((letter && !(leads && setOff)) || !(plainly || CurrencyMarks.isKnown(currency))) {
        return NONE;
      }
      frame = frame.substring(0, start) + frame.substring(end);
    }
    String sign =
        switch (frame) {
          case "0", "+0" -> "";
          case "-0", "0-", "(0)" -> "-";
          default -> null;
        };
    return sign == null
        ? NONE
        : new Numeral(
            reading(sign, digits, '.', exponent),
            reading(sign, digits, ',', exponent),
            currency,
            plainly);
  }

  /** Drops an abbreviation's dot. That of "USD.50" could be a decimal point, and stays. */
  private static String withoutDot(String mark) {
    int dot = mark.length() - 1;
    boolean abbreviated =
        mark.endsWith(".") && !startsFraction(mark, dot) && !isCapital(mark.charAt(dot - 1));
    return abbreviated ? mark.substring(0, dot) : mark;
  }

  private static boolean isSignOrZero(char c) {
    return "-+()0".indexOf(c) >= 0;
  }

  private static boolean isCapital(char c) {
    return c >= 'A' && c <= 'Z';
  }

  private static @Nullable String reading(String sign, String digits, char mark, String exponent) {
    int at = digits.indexOf(mark);
    String whole = at < 0 ? digits : digits.substring(0, at);
    String fraction = at < 0 ? "" : digits.substring(at + 1);
    if (whole.length() + fraction.length() == 0 || afterDigits(fraction, 0) < fraction.length()) {
      return null;
    }
    int first = afterDigits(whole, 0);
    if (first < whole.length()) {
      if (!exponent.isEmpty() || !isGrouped(whole, first)) {
        return null;
      }
      whole = whole.replace(whole.substring(first, first + 1), "");
    }
    return sign + whole + (at < 0 ? "" : "." + fraction) + exponent;
  }

  /** Accepts groups of three, and India's twos before a last three: 1,23,45,678. */
  private static boolean isGrouped(String whole, int first) {
    char separator = whole.charAt(first);
    int last = whole.length() - 4;
    int step = separator == ',' && first < last && whole.charAt(first + 3) == ',' ? 3 : 4;
    if (first == 0 || first >= step || whole.charAt(0) == '0') {
      return false;
    }
    if (last < first || (last - first) % step != 0) {
      return false;
    }
    for (int i = first; i < whole.length(); i++) {
      boolean between = i <= last && (i - first) % step == 0;
      if (between ? whole.charAt(i) != separator : !isDigit(whole.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  private static int afterDigits(String text, int from) {
    int end = from;
    while (end < text.length() && isDigit(text.charAt(end))) {
      end++;
    }
    return end;
  }

  private static boolean isAt(String text, int index, char c) {
    return index < text.length() && text.charAt(index) == c;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
