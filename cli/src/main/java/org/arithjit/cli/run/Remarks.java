package org.arithjit.cli.run;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arithjit.cli.csv.Table;
import org.arithjit.cli.message.Diagnosis;
import org.arithjit.cli.message.Printable;
import org.arithjit.cli.message.Sightings;

/** What rows showed that may make their results other than the user expects. */
final class Remarks {
  private static final int MARKS_LISTED = 8;

  /** The rows that look like totals of others. */
  final Sightings totalsRows = new Sightings();

  private final Table table;
  private final List<String> results;
  private final boolean[] hasValue;
  private final Map<Integer, Set<String>> currencies = new TreeMap<>();
  private final Map<Integer, String> doubts = new TreeMap<>();
  private boolean hasRows;

  Remarks(BoundProgram program) {
    table = program.table;
    results = program.results;
    hasValue = new boolean[results.size()];
  }

  void sawResult(int result, boolean isEmpty) {
    hasRows = true;
    hasValue[result] |= !isEmpty;
  }

  void sawCurrencies(int column, Set<String> marks) {
    currencies.computeIfAbsent(column, unused -> new LinkedHashSet<>()).addAll(marks);
  }

  /** Keeps the first note on a cell of a column. */
  void doubt(int column, String note) {
    doubts.putIfAbsent(column, note);
  }

  void add(Remarks later) {
    totalsRows.add(later.totalsRows);
    later.currencies.forEach(this::sawCurrencies);
    later.doubts.forEach(this::doubt);
    hasRows |= later.hasRows;
    for (int i = 0; i < hasValue.length; i++) {
      hasValue[i] |= later.hasValue[i];
    }
  }

  void report(Consumer<String> notes) {
    doubts.values().forEach(notes);
    currencies.forEach(
        (column, marks) -> {
          if (marks.size() > 1) {
            notes.accept(
                "%s, %s mixes currencies, going by its marks %s; no amount is converted"
                    .formatted(table.name(), table.header().describe(column), list(marks)));
          }
        });
    totalsRows.report(
        table.name(),
        "looks like a row of totals, and is computed and counted like any other",
        notes);
    String empty =
        IntStream.range(0, hasValue.length)
            .filter(i -> hasRows && !hasValue[i])
            .mapToObj(i -> Diagnosis.spell(results.get(i)))
            .collect(Collectors.joining(", "));
    if (!empty.isEmpty()) {
      notes.accept(
          "every result is empty for %s, since each row has an empty cell that is read;"
                  .formatted(empty)
              + " coalesce(NAME, 0) reads one as 0");
    }
  }

  private static String list(Set<String> marks) {
    return marks.stream()
        .limit(MARKS_LISTED)
        .map(Printable::quote)
        .collect(Collectors.joining(", ", "", marks.size() > MARKS_LISTED ? ", ..." : ""));
  }
}
