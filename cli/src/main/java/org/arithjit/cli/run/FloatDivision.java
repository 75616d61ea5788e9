package org.arithjit.cli.run;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.arithjit.Expression;

/**
 * Spots a {@code /} whose float is then rounded or compared, where its error no longer shows:
 * {@code round(2.01 / 2, 2)} is 1.0. It goes by the text, so it only ever leads to a note.
 */
final class FloatDivision {
  static final String NOTE =
      "/ gives a float, so a quotient can round or compare the wrong way;"
          + " divide(X, Y, 2) is exact, and so is / with --exact-division";

  private static final Pattern NO_CODE =
      Pattern.compile("\\b0'\\\\?.|'[^']*+'|%.*|/\\*(?s:.*?)\\*/");
  private static final Pattern SLASH = Pattern.compile("(?<![/\\\\])/(?![/\\\\])");
  private static final Pattern ROUNDS =
      Pattern.compile("\\b(round|floor|ceiling|truncate|integer|divide|decimal)\\s*\\(");
  private static final Pattern MEANS_FLOATS = Pattern.compile("\\bfloat\\s*\\(");

  private FloatDivision() {}

  static boolean isHiddenIn(List<Expression> steps) {
    Set<String> quotients = new HashSet<>();
    for (Expression step : steps) {
      String code = NO_CODE.matcher(step.toString()).replaceAll(" ");
      boolean divides = SLASH.matcher(code).find() && !MEANS_FLOATS.matcher(code).find();
      if (divides || !Collections.disjoint(step.variables(), quotients)) {
        if (step.definitions().isEmpty() || ROUNDS.matcher(code).find()) {
          return true;
        }
        quotients.addAll(step.definitions());
      }
    }
    return false;
  }
}
