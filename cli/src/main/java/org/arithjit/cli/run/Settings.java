package org.arithjit.cli.run;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked of a run.
 *
 * @param floats the columns to read as floats
 * @param aliases the number or header of the column that a name stands for
 * @param decimalMark null to detect it
 */
public record Settings(
    List<String> floats,
    Map<String, String> aliases,
    @Nullable Character decimalMark,
    OnError onError,
    boolean onlyResults,
    boolean writesRows,
    boolean summary) {
  /** What becomes of a row that is in error. */
  public enum OnError {
    FAIL,
    EMPTY,
    SKIP
  }
}
