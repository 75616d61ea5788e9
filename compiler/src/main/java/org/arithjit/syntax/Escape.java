package org.arithjit.syntax;

import org.arithjit.runtime.Fault;

/**
 * One of ISO's escape sequences, in a quoted name or after {@code 0'}.
 *
 * @param character the code point that it stands for
 * @param end the index after it
 */
record Escape(int character, int end) {
  private static final String WRITTEN = "\\'\"`abfnrtv";
  private static final String MEANT = "\\'\"`\007\b\f\n\r\t\013";

  /** Reads the sequence that starts with the backslash at this index. */
  static Escape read(String text, int backslash) {
    int next = backslash + 1;
    if (text.startsWith("x", next)) {
      return numeric(text, backslash, next + 1, 16);
    }
    if (NumberReader.digit(text, next, 8) >= 0) {
      return numeric(text, backslash, next, 8);
    }
    int index = next < text.length() ? WRITTEN.indexOf(text.charAt(next)) : -1;
    if (index < 0) {
      throw bad("unknown escape; write \\\\ for a backslash")
          .at(backslash, Math.min(next + 1, text.length()));
    }
    return new Escape(MEANT.charAt(index), next + 1);
  }

  private static Escape numeric(String text, int backslash, int firstDigit, int radix) {
    int at = firstDigit;
    int code = 0;
    for (; NumberReader.digit(text, at, radix) >= 0; at++) {
      // Saturates, so that no run of digits wraps round to a character.
      code = Math.min(code * radix + NumberReader.digit(text, at, radix), 1 << 24);
    }
    if (at == firstDigit || !text.startsWith("\\", at)) {
      String form =
          radix == 16 ? "hexadecimal digits, as in \\x41\\" : "octal digits, as in \\101\\";
      throw bad("this escape needs a closing backslash after its " + form).at(backslash, at);
    }
    if (!Character.isValidCodePoint(code) || Character.getType(code) == Character.SURROGATE) {
      throw bad("Unicode has no character with this code").at(backslash, at + 1);
    }
    return new Escape(code, at + 1);
  }

  private static Fault bad(String reason) {
    return Fault.syntax("bad_escape", reason);
  }
}
