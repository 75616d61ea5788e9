package org.arithjit.benchmarks.workloads;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Expressions to compute, on the rows that a filter keeps.
 *
 * @param filter a conjunction of comparisons, so that a null in any of them drops the row
 */
public record Query(Optional<String> filter, List<String> terms) {
  /** Filters at the median of the first column, in place of any other filter. */
  public Query keepingHalf(Rows rows) {
    List<Number> sorted =
        IntStream.range(0, rows.distinct())
            .mapToObj(row -> rows.boxed(row)[0])
            .sorted(Comparator.comparingDouble(Number::doubleValue))
            .toList();
    return new Query(Optional.of("A > " + sorted.get(sorted.size() / 2).longValue()), terms);
  }

  /** Returns a lone term as it is, and anything else as a program that defines each term. */
  public String source() {
    if (filter.isEmpty() && terms.size() == 1) {
      return terms.get(0);
    }
    return IntStream.range(0, terms.size())
        .mapToObj(i -> "Term" + i + " is " + terms.get(i))
        .collect(Collectors.joining(", ", filter.map(f -> f + ", ").orElse(""), ""));
  }
}
