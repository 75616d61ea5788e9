package org.arithjit.cli.csv;

import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.arithjit.cli.message.Printable;
import org.jspecify.annotations.Nullable;

/** Works out the decimal marks from the first rows. A cell with one reading only is a vote. */
public final class MarkSurvey {
  /** The advice for a cell with two readings. */
  public static final String SETTLE = "--decimal-mark point or comma settles it";

  private static final int ENOUGH_VOTES = 50;

  private final Table table;
  private final Collection<Integer> used;
  private final int[] points;
  private final int[] commas;
  private final @Nullable String[] ambiguous;
  private final boolean[] priced;
  private final @Nullable Character given;
  private int chunks;

  /** Reads ahead unless a mark is given. The columns in use count for more than the others. */
  public MarkSurvey(Table table, Collection<Integer> used, @Nullable Character given) {
    this.given = given;
    this.table = table;
    this.used = used;
    int width = table.header().names().size();
    points = new int[width];
    commas = new int[width];
    ambiguous = new String[width];
    priced = new boolean[width];
    if (given == null) {
      table.lookAhead(this::wantsMoreAfter);
    }
  }

  /** Returns the mark to write results with. */
  public char resultMark() {
    if (given != null) {
      return given;
    }
    boolean bySign = used.stream().anyMatch(column -> byCurrency(column) == Notation.COMMA);
    return bySign || leaning() == Notation.PROBABLY_COMMA ? ',' : '.';
  }

  /** Returns how to read a column, with a note if that is not plain from the file. */
  public Notation notation(int column, Consumer<String> notes) {
    if (given != null) {
      return Notation.certain(given);
    }
    if (points[column] + commas[column] > 0) {
      return points[column] >= commas[column] ? Notation.POINT : Notation.COMMA;
    }
    Notation leaning = leaning();
    String cell = ambiguous[column];
    if (cell == null) {
      return leaning;
    }
    Numeral numeral = Numeral.parse(cell);
    Notation bySign = byCurrency(column);
    if (leaning != Notation.UNKNOWN && leaning.leavesOpen(numeral) && verdict(used) == leaning) {
      notes.accept(note(column, cell, leaning, ", going by the other columns"));
      return Notation.certain(leaning.mark());
    } else if (bySign.isCertain()) {
      notes.accept(note(column, cell, bySign, ", going by its currency and the separator"));
      return bySign;
    }
    // An amount of money gets its note where it is read, which may be far beyond these rows.
    boolean assumed = !leaning.leavesOpen(numeral) && !hasVotes() && separator() != ',';
    if (assumed && numeral.currency().isEmpty()) {
      notes.accept(note(column, cell, leaning, ""));
    }
    return leaning;
  }

  /** Settles an open cell if its currency's users, the separator and the votes do not disagree. */
  private Notation byCurrency(int column) {
    String cell = ambiguous[column];
    if (cell == null || points[column] + commas[column] > 0) {
      return Notation.UNKNOWN;
    }
    Numeral numeral = Numeral.parse(cell);
    Notation leaning = leaning();
    if (numeral.currency().isEmpty() || !leaning.leavesOpen(numeral)) {
      return Notation.UNKNOWN;
    }
    Notation usual = CurrencyMarks.usualNotation(numeral.currency());
    char likely = leaning == Notation.UNKNOWN && !hasVotes() ? ',' : leaning.mark();
    return usual.mark() == likely ? usual : Notation.UNKNOWN;
  }

  private String note(int column, String cell, Notation notation, String ground) {
    return "%s, %s: %s is read as %s%s; %s"
        .formatted(
            table.name(),
            table.header().describe(column),
            Printable.quote(cell),
            notation.read(Numeral.parse(cell)),
            ground,
            SETTLE);
  }

  private boolean wantsMoreAfter(Chunk chunk) {
    chunk.visit(this::vote);
    chunks++;
    Notation leaning = leaning();
    for (int column : used) {
      String cell = ambiguous[column];
      if (points[column] + commas[column] == 0
          && cell != null
          && leaning.leavesOpen(Numeral.parse(cell))) {
        return true;
      }
    }
    return leaning == Notation.UNKNOWN && !hasVotes();
  }

  private void vote(int row, int column, char[] text, int from, int to) {
    if (column >= points.length || points[column] + commas[column] >= ENOUGH_VOTES) {
      return;
    }
    if ((row > ENOUGH_VOTES || chunks > 0) && !used.contains(column)) {
      return;
    }
    String cell = new String(text, from, to - from);
    if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
      return;
    }
    Numeral numeral = Numeral.parse(cell);
    if (numeral.isAmbiguous()) {
      // The first will do, unless a later one has a currency to go by.
      if (ambiguous[column] == null || (!priced[column] && !numeral.currency().isEmpty())) {
        ambiguous[column] = cell;
        priced[column] = !numeral.currency().isEmpty();
      }
    } else if (showsMark(numeral) && (used.contains(column) || numeral.isEvident())) {
      (numeral.withPoint() != null ? points : commas)[column]++;
    }
  }

  /** The dot of "12 kr." is no vote. */
  private static boolean showsMark(Numeral numeral) {
    return (numeral.withPoint() == null) != (numeral.withComma() == null);
  }

  /** Returns what the file as a whole suggests. Semicolons are common with either mark. */
  private Notation leaning() {
    Notation verdict = verdict(used);
    if (verdict == null) {
      verdict = verdict(all());
    }
    if (verdict == null || (verdict == Notation.UNKNOWN && separator() == ',')) {
      return separator() == ';' ? Notation.UNKNOWN : Notation.PROBABLY_POINT;
    }
    return verdict;
  }

  /** Returns the mark that some columns agree on, or null if they cast no vote. */
  private @Nullable Notation verdict(Collection<Integer> columns) {
    boolean point = columns.stream().anyMatch(column -> points[column] > commas[column]);
    boolean comma = columns.stream().anyMatch(column -> commas[column] > points[column]);
    if (point == comma) {
      return point ? Notation.UNKNOWN : null;
    }
    return point ? Notation.PROBABLY_POINT : Notation.PROBABLY_COMMA;
  }

  private boolean hasVotes() {
    return verdict(all()) != null;
  }

  private List<Integer> all() {
    return IntStream.range(0, points.length).boxed().toList();
  }

  private char separator() {
    return table.format().separator();
  }
}
