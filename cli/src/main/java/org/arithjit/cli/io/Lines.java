package org.arithjit.cli.io;

import org.jspecify.annotations.Nullable;

/** Reads lines with any line end, in bounded memory. */
public final class Lines {
  /** Longer lines are cut just past this, which is still more than the engine accepts. */
  public static final int LONGEST = 1 << 23;

  private final Input input;
  private final char[] block = new char[8192];
  private int position;
  private int limit;
  private boolean afterReturn;

  public Lines(Input input) {
    this.input = input;
  }

  /** Returns the next line without its end, or null after the last. */
  public @Nullable String next() {
    StringBuilder line = new StringBuilder();
    while (true) {
      if (position >= limit) {
        position = 0;
        limit = input.read(block, 0, block.length);
        if (limit < 0) {
          return line.isEmpty() ? null : line.toString();
        }
      }
      char c = block[position++];
      boolean secondHalf = afterReturn && c == '\n';
      afterReturn = c == '\r';
      if (c != '\n' && c != '\r') {
        if (line.length() <= LONGEST) {
          line.append(c);
        }
      } else if (!secondHalf) {
        return line.toString();
      }
    }
  }
}
