package org.arithjit.cli.csv;

import org.jspecify.annotations.Nullable;

/** What is known about a column's decimal mark. */
public enum Notation {
  POINT('.'),
  COMMA(','),

  /** Enough to read {@code 1.234} as a fraction, but not {@code 1,234} as a thousand and more. */
  PROBABLY_POINT('.'),

  /** The same, with the marks swapped. */
  PROBABLY_COMMA(','),

  /** Each cell has to speak for itself. */
  UNKNOWN('\uFFFF');

  private final char mark;

  Notation(char mark) {
    this.mark = mark;
  }

  public static Notation certain(char mark) {
    return mark == ',' ? COMMA : POINT;
  }

  /** Returns the character that is surely a decimal mark when it stands alone among digits. */
  public char mark() {
    return mark;
  }

  public boolean isCertain() {
    return this == POINT || this == COMMA;
  }

  /** Tells whether it would be a guess to pick one of a cell's readings. */
  public boolean leavesOpen(Numeral numeral) {
    if (isCertain() || !numeral.isAmbiguous()) {
      return false;
    }
    return this == UNKNOWN || !String.valueOf(numeral.with(mark)).contains(".");
  }

  /** Returns the reading of a cell that is not left open, or null if it has none. */
  public @Nullable String read(Numeral numeral) {
    return this == UNKNOWN && numeral.withPoint() == null
        ? numeral.withComma()
        : numeral.with(mark);
  }
}
