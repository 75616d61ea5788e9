package org.arithjit.syntax;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Numbers;

/** Reads one number literal, without its sign. */
final class NumberReader {
  /** This many digits fit a {@code long} in every radix. */
  private static final int LONG_DIGITS = 12;

  private final String text;
  private final Syntax syntax;
  private int at;

  NumberReader(String text, Syntax syntax) {
    this.text = text;
    this.syntax = syntax;
  }

  Token read(int start) {
    at = start;
    try {
      Number value = literal();
      return new Token(Token.Kind.NUMBER, "", value, start, at);
    } catch (Fault fault) {
      throw fault.at(start, at);
    }
  }

  private Number literal() {
    if (text.startsWith("0'", at)) {
      return (long) character();
    }
    // A prefix counts only before a digit, so that 0xor 1 and 0div 2 stay operators.
    int prefix = peek(at) == '0' ? "xobd".indexOf(peek(at + 1)) : -1;
    int radix = prefix < 0 ? 10 : new int[] {16, 8, 2, 10}[prefix];
    if (prefix < 0 || !isDigit(at + 2, radix)) {
      return baseTen(false);
    }
    at += 2;
    return radix == 10 ? baseTen(true) : integer(digits(radix), radix);
  }

  private Number baseTen(boolean decimal) {
    String whole = digits(10);
    String fraction = "";
    if (peek(at) == '.' && isDigit(at + 1, 10)) {
      at++;
      fraction = digits(10);
    }
    String exponent = exponent();
    if (decimal || (syntax.decimalLiterals() && !fraction.isEmpty() && exponent.isEmpty())) {
      return decimal(whole + fraction, fraction.length(), exponent);
    }
    if (fraction.isEmpty() && exponent.isEmpty()) {
      return peek(at) == '\'' ? inRadix(integer(whole, 10)) : integer(whole, 10);
    }
    requireFewDigits(whole.length() + fraction.length());
    return Numbers.real(
        Double.parseDouble(whole + "." + fraction + (exponent.isEmpty() ? "" : "e" + exponent)));
  }

  /** Reads the rest of a literal such as {@code 16'ff}, from its quote on. */
  private Number inRadix(Number base) {
    at++;
    if (!(base instanceof Long small) || small < 2 || small > 36) {
      throw Fault.syntax("illegal_number", "the radix before a quote must be from 2 to 36");
    }
    int radix = base.intValue();
    String digits = isDigit(at, radix) ? digits(radix) : "";
    // A letter may start an operator, but a decimal digit can only be a mistake.
    if (digits.isEmpty() || isDigit(at, 10)) {
      throw Fault.syntax("illegal_number", "expected a digit of radix " + radix)
          .at(at, Math.min(at + 1, text.length()));
    }
    return integer(digits, radix);
  }

  private Number decimal(String digits, int places, String exponent) {
    if (!syntax.limits().decimals()) {
      throw Fault.syntax("illegal_number", "the ISO dialect has no decimals");
    }
    // The cast saturates, and a scale that far out is beyond every limit.
    int scale = (int) (places - (exponent.isEmpty() ? 0 : Double.parseDouble(exponent)));
    BigInteger unscaled = Numbers.toInteger(integer(digits, 10));
    return Numbers.input(new BigDecimal(unscaled, scale), syntax.limits());
  }

  private Number integer(String digits, int radix) {
    requireFewDigits(digits.length());
    if (digits.length() <= LONG_DIGITS) {
      return Long.parseLong(digits, radix);
    }
    return Numbers.input(new BigInteger(digits, radix), syntax.limits());
  }

  private String exponent() {
    boolean signed = peek(at + 1) == '+' || peek(at + 1) == '-';
    if ((peek(at) != 'e' && peek(at) != 'E') || !isDigit(at + (signed ? 2 : 1), 10)) {
      return "";
    }
    String sign = peek(at + 1) == '-' ? "-" : "";
    at += signed ? 2 : 1;
    return sign + digits(10);
  }

  private String digits(int radix) {
    int start = at;
    while (isDigit(at, radix) || (peek(at) == '_' && isDigit(at + 1, radix))) {
      at++;
    }
    return text.substring(start, at).replace("_", "");
  }

  private int character() {
    at += 2;
    if (at == text.length()) {
      throw Fault.syntax("illegal_number", "0' needs a character after it");
    }
    int c = text.codePointAt(at);
    if (c == '\\') {
      Escape escape = Escape.read(text, at);
      at = escape.end();
      return escape.character();
    }
    at += text.startsWith("''", at) ? 2 : Character.charCount(c);
    return c;
  }

  private void requireFewDigits(int count) {
    if (count > syntax.maxDigits()) {
      throw Fault.resource(
          "number_size", "a literal may have at most " + syntax.maxDigits() + " digits");
    }
  }

  private boolean isDigit(int index, int radix) {
    return digit(text, index, radix) >= 0;
  }

  /** Returns the value of the ASCII digit at an index, or -1 if there is none. */
  static int digit(String text, int index, int radix) {
    boolean ascii = index < text.length() && text.charAt(index) < 128;
    return ascii ? Character.digit(text.charAt(index), radix) : -1;
  }

  private char peek(int index) {
    return index < text.length() ? text.charAt(index) : ' ';
  }
}
