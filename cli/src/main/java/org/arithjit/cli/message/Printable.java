package org.arithjit.cli.message;

import java.util.HexFormat;

/** Keeps text from outside from driving the terminal or flooding a message. */
public final class Printable {
  private static final int WIDTH = 60;

  private Printable() {}

  /** Returns a cell or a name in quotes, on one line, with its middle cut if it is long. */
  public static String quote(String text) {
    return '"' + line(shorten(text)) + '"';
  }

  public static String shorten(String text) {
    if (text.length() <= WIDTH) {
      return text;
    }
    return text.substring(0, WIDTH / 2) + "..." + text.substring(text.length() - WIDTH / 3);
  }

  /** Escapes every control character, line breaks too. */
  public static String line(String text) {
    return lines(text.replace("\n", "\\n").replace("\t", "\\t"));
  }

  /** Escapes every control character but the line feed. A tab becomes a space. */
  public static String lines(String text) {
    StringBuilder safe = new StringBuilder();
    for (int c : text.replace('\t', ' ').codePoints().toArray()) {
      if (c != '\n' && isControl(c)) {
        for (char unit : Character.toChars(c)) {
          safe.append("\\u").append(HexFormat.of().toHexDigits(unit));
        }
      } else {
        safe.appendCodePoint(c);
      }
    }
    return safe.toString();
  }

  /** Returns "1 row" or "2 rows". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static boolean isControl(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      default -> false;
    };
  }
}
