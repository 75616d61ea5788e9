package org.arithjit.column;

import org.arithjit.WideRows;

/** An array that has each row's low word and then its high one. */
public final class WordPairs implements WideRows {
  private final long[] words;

  public WordPairs(long[] words) {
    this.words = words;
  }

  @Override
  public long low(int row) {
    return words[2 * row];
  }

  @Override
  public long high(int row) {
    return words[2 * row + 1];
  }
}
