package org.arithjit.cli.csv;

import java.nio.CharBuffer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Recognizes a row that sums up others by its first words, as in "Total" or "Subtotal 2024:". */
public final class TotalsLabel {
  private static final String WORDS =
      "total|totals|totale|totaal|totalt|subtotal|sub-total|grand total"
          + "|sum|summe|summa|suma|somme|gesamt|gesamtsumme|zwischensumme";

  /** A word may go on with a period or a currency, but not with a name: "Total Recall". */
  private static final Pattern LABEL =
      Pattern.compile(
          "(?i:" + WORDS + ")( +(\\d|\\(|(?i:for|amount)\\b|[A-Z]{3}\\b)|[ :*]*([\",;|\t]|$))");

  /** The first three letters of each word, which rule out nearly every row at no cost. */
  private static final int[] STARTS =
      Stream.of(WORDS.split("\\|"))
          .mapToInt(word -> start(word.toCharArray(), 0))
          .distinct()
          .toArray();

  private TotalsLabel() {}

  public static boolean leads(Chunk chunk, int row) {
    char[] text = chunk.text();
    int end = chunk.end(row);
    int first = chunk.start(row);
    while (first < end && !Character.isLetterOrDigit(text[first])) {
      first++;
    }
    if (end - first < 3 || text[first] <= '9') {
      return false;
    }
    int start = start(text, first);
    for (int known : STARTS) {
      if (start == known) {
        return LABEL.matcher(CharBuffer.wrap(text, first, end - first)).lookingAt();
      }
    }
    return false;
  }

  private static int start(char[] text, int at) {
    return text[at] << 16 | text[at + 1] << 8 | text[at + 2] | 0x202020;
  }
}
