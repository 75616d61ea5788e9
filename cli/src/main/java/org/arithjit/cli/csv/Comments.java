package org.arithjit.cli.csv;

import java.util.List;
import java.util.regex.Pattern;

/** Tells a comment from a row whose first cell starts with #, such as an order's number. */
final class Comments {
  private static final Pattern PROSE = Pattern.compile("\\s*#++( |$)");

  private Comments() {}

  /**
   * Judges a line that starts with #. One that could be a damaged row is no comment, so that it
   * stops the run and is not lost.
   *
   * @param fits whether it has as many cells as the table
   */
  static boolean isComment(String line, boolean fits, Format format) {
    boolean prose = PROSE.matcher(line).lookingAt();
    if (fits) {
      return prose && Header.isAllWords(cells(line, format));
    }
    return prose || !Header.hasNumber(cells(line.replaceFirst("#", ""), format));
  }

  private static List<String> cells(String line, Format format) {
    return format.rows(line, 1).stream().findFirst().orElse(List.of(line));
  }
}
