package org.arithjit.cli.csv;

import java.util.Currency;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The two readings of a cell, each in Java's notation, or null where it is no number that way.
 * {@code (1,234)} is {@code -1234} if the decimal mark is a point and {@code -1.234} if a comma.
 */
public record Numeral(@Nullable String withPoint, @Nullable String withComma) {
  private static final Numeral NONE = new Numeral(null, null);
  private static final Set<String> MISSING = Set.of("", "NA", "N/A", "NULL", "\\N");
  private static final Pattern PARTS =
      Pattern.compile("([^\\d.,]{0,9})([\\d.,' ]*[\\d.,])([eE][+-]?\\d++)?(\\D{0,9})");
  // The cent sign is left out, since dropping it would change the amount.
  private static final Pattern CURRENCY =
      Pattern.compile("[A-Z]{0,2}\\$|[\\p{Sc}&&[^¢￠]]|[A-Z]{3}|kr|zł|Kč");

  /** Loaded only for a file that has currency codes. */
  private static final class Codes {
    static final Set<String> ALL =
        Currency.getAvailableCurrencies().stream()
            .map(Currency::getCurrencyCode)
            .collect(Collectors.toUnmodifiableSet());
  }

  /** Tells whether a cell says that there is no value. */
  public static boolean isMissing(String cell) {
    return MISSING.contains(plain(cell).toUpperCase(Locale.ROOT));
  }

  public static Numeral parse(String cell) {
    Matcher parts = PARTS.matcher(plain(cell));
    String sign = parts.matches() ? sign(parts.group(1) + "0" + parts.group(4)) : null;
    if (sign == null) {
      return NONE;
    }
    String exponent = parts.group(3) == null ? "" : parts.group(3);
    return new Numeral(
        reading(sign, parts.group(2), '.', exponent), reading(sign, parts.group(2), ',', exponent));
  }

  public boolean isNumber() {
    return withPoint != null || withComma != null;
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

  /** Reads what stands around the digits, which are given as one 0. */
  private static @Nullable String sign(String frame) {
    String bare = frame;
    Matcher currency = CURRENCY.matcher(frame);
    if (frame.length() > 1 && currency.find()) {
      String name = currency.group();
      if (name.length() == 3 && !name.endsWith("$") && !Codes.ALL.contains(name)) {
        return null;
      }
      bare = frame.substring(0, currency.start()) + frame.substring(currency.end());
    }
    return switch (bare.replace(" ", "")) {
      case "0", "+0" -> "";
      case "-0", "0-", "(0)" -> "-";
      default -> null;
    };
  }

  private static @Nullable String reading(String sign, String digits, char mark, String exponent) {
    int at = digits.indexOf(mark);
    String whole = at < 0 ? digits : digits.substring(0, at);
    String fraction = at < 0 ? "" : digits.substring(at + 1);
    if (whole.length() + fraction.length() == 0 || leadingDigits(fraction) < fraction.length()) {
      return null;
    }
    int first = leadingDigits(whole);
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

  private static int leadingDigits(String text) {
    int count = 0;
    while (count < text.length() && isDigit(text.charAt(count))) {
      count++;
    }
    return count;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
