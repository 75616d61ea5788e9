package org.arithjit.cli.run;

import static org.arithjit.cli.csv.MarkSurvey.SETTLE;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.arithjit.Column;
import org.arithjit.cli.csv.Notation;
import org.arithjit.cli.csv.Numeral;
import org.jspecify.annotations.Nullable;

/**
 * Turns one batch's cells of text in one column into numbers. A bad cell becomes NaN, which the
 * engine reports where the program reads it, and ignores in a row that was filtered out before.
 */
public final class NumeralReader {
  /** A cell that may be misread, and the words that follow its text. */
  record Doubt(int row, String words) {}

  static final int MOST_DIGITS = 100_000;
  static final int LARGEST_EXPONENT = 1_000;

  // The kinds of row. That of a small decimal is DECIMAL plus its scale.
  private static final byte MISSING = 0;
  private static final byte OTHER = 1;
  private static final byte INTEGER = 2;
  private static final byte DECIMAL = 3;

  private static final int LONG_DIGITS = 18;

  private final BoundProgram.Source source;
  private final Notation notation;
  private final char mark;
  private final long[] unscaled;
  private final byte[] kinds;
  private final Map<Integer, String> problems = new HashMap<>();
  private final Set<String> currencies = new LinkedHashSet<>();

  /** The values of the rows of kind {@link #OTHER}, made for the first. */
  private @Nullable Number[] others = {};

  private int firstAmbiguous = -1;
  private @Nullable Doubt firstDoubt;

  public NumeralReader(BoundProgram.Source source, Notation notation, int rows) {
    this.source = source;
    this.notation = notation;
    this.mark = notation.mark();
    this.unscaled = new long[rows];
    this.kinds = new byte[rows];
  }

  BoundProgram.Source source() {
    return source;
  }

  /** Says what is wrong with a cell, in words that follow its text, or returns null. */
  @Nullable String problem(int row) {
    return problems.get(row);
  }

  /** Returns the first row that could be either of two numbers, or -1. */
  int firstAmbiguous() {
    return firstAmbiguous;
  }

  @Nullable Doubt firstDoubt() {
    return firstDoubt;
  }

  /** Returns the currency marks that were dropped. */
  Set<String> currencies() {
    return currencies;
  }

  public void read(int row, char[] text, int from, int to) {
    int start = from;
    int end = to;
    while (start < end && text[start] == ' ') {
      start++;
    }
    while (start < end && text[end - 1] == ' ') {
      end--;
    }
    if (start == end || readPlain(row, text, start, end, mark)) {
      return;
    }
    String cell = new String(text, start, end - start);
    if (Numeral.isBare(cell, mark)) {
      readLarge(row, cell.replace(mark, '.'));
    } else {
      readAny(row, cell);
    }
  }

  public Column column() {
    byte common = MISSING;
    boolean anyMissing = false;
    for (byte kind : kinds) {
      anyMissing |= kind == MISSING;
      if (kind != MISSING && kind != common) {
        common = common == MISSING ? kind : OTHER;
      }
    }
    if (common == OTHER || source.asFloat()) {
      @Nullable Number[] values = new Number[kinds.length];
      Arrays.setAll(values, this::value);
      return Column.ofNumbers(values);
    }
    Column column =
        common < DECIMAL ? Column.ofLongs(unscaled) : Column.ofDecimals(unscaled, common - DECIMAL);
    if (!anyMissing) {
      return column;
    }
    boolean[] missing = new boolean[kinds.length];
    for (int row = 0; row < missing.length; row++) {
      missing[row] = kinds[row] == MISSING;
    }
    return column.withNulls(missing);
  }

  private @Nullable Number value(int row) {
    byte kind = kinds[row];
    if (kind == MISSING || kind == OTHER) {
      return kind == MISSING ? null : others[row];
    }
    if (source.asFloat()) {
      return BigDecimal.valueOf(unscaled[row], Math.max(kind - DECIMAL, 0)).doubleValue();
    }
    return kind == INTEGER
        ? Long.valueOf(unscaled[row])
        : BigDecimal.valueOf(unscaled[row], kind - DECIMAL);
  }

  /** Reads what nearly every cell is: a minus, up to 18 digits and a decimal mark. */
  private boolean readPlain(int row, char[] text, int from, int to, char decimalMark) {
    boolean negative = text[from] == '-';
    int first = negative ? from + 1 : from;
    int markAt = -1;
    long value = 0;
    for (int i = first; i < to; i++) {
      char c = text[i];
      if (c >= '0' && c <= '9') {
        value = value * 10 + (c - '0');
      } else if (c == decimalMark && markAt < 0) {
        markAt = i;
      } else {
        return false;
      }
    }
    int digits = to - first - (markAt < 0 ? 0 : 1);
    // From 16 digits on, Java 17's BigDecimal does not always find the nearest float.
    if (digits == 0 || digits > (source.asFloat() ? 15 : LONG_DIGITS)) {
      return false;
    }
    unscaled[row] = negative ? -value : value;
    kinds[row] = markAt < 0 ? INTEGER : (byte) (DECIMAL + to - markAt - 1);
    return true;
  }

  private void readAny(int row, String cell) {
    Numeral numeral = Numeral.parse(cell);
    String reading = notation.read(numeral);
    if (notation.leavesOpen(numeral)) {
      firstAmbiguous = firstAmbiguous < 0 ? row : firstAmbiguous;
      refuse(
          row,
          "is ambiguous: it could be %s or %s; %s"
              .formatted(numeral.withPoint(), numeral.withComma(), SETTLE));
    } else if (reading != null) {
      if (!numeral.currency().isEmpty()) {
        noteMoney(row, numeral, reading);
      }
      if (!readPlain(row, reading.toCharArray(), 0, reading.length(), '.')) {
        readLarge(row, reading);
      }
    } else if (numeral.isNumber()) {
      String name = mark == ',' ? "comma" : "point";
      refuse(row, "is not a number with a decimal " + name + "; " + SETTLE);
    } else if (!Numeral.isMissing(cell)) {
      refuse(row, "is not a number" + (cell.endsWith("%") ? ": 5% could mean 5 or 0.05" : ""));
    }
  }

  /** Money seldom has three decimals, so the file's habit alone is weak ground for them. */
  private void noteMoney(int row, Numeral numeral, String reading) {
    currencies.add(numeral.currency());
    if (firstDoubt == null && numeral.isAmbiguous() && !notation.isCertain()) {
      String other = numeral.with(mark == ',' ? '.' : ',');
      firstDoubt =
          new Doubt(row, "is read as %s but could be %s; %s".formatted(reading, other, SETTLE));
    }
  }

  private void readLarge(int row, String reading) {
    int e = Math.max(reading.indexOf('e'), reading.indexOf('E'));
    String digits = e < 0 ? reading : reading.substring(0, e);
    if (digits.length() > MOST_DIGITS
        && digits.chars().filter(Character::isDigit).count() > MOST_DIGITS) {
      refuse(row, "has more than " + MOST_DIGITS + " digits: resource_error(number_size)");
    } else if (source.asFloat()) {
      double value = Double.parseDouble(reading);
      putOther(row, value);
      if (Double.isInfinite(value)) {
        refuse(row, "is too large for a float: evaluation_error(float_overflow)");
      }
    } else if (e >= 0
        && Math.abs(Double.parseDouble(reading.substring(e + 1))) > LARGEST_EXPONENT) {
      refuse(row, "has an exponent beyond " + LARGEST_EXPONENT + ": resource_error(number_size)");
    } else {
      putOther(
          row, e < 0 && !digits.contains(".") ? new BigInteger(digits) : new BigDecimal(reading));
    }
  }

  private void refuse(int row, String problem) {
    putOther(row, Double.NaN);
    problems.put(row, problem);
  }

  private void putOther(int row, Number value) {
    others = others.length == 0 ? new Number[kinds.length] : others;
    others[row] = value;
    kinds[row] = OTHER;
  }
}
