package org.arithjit.benchmarks.plan;

import java.util.List;
import java.util.stream.Stream;
import org.arithjit.benchmarks.trials.Case;
import org.arithjit.benchmarks.trials.Kind;

/**
 * Cases that are measured together, in at most three minutes, and shown in one table.
 *
 * @param extras cases that the table shows though no target needs them
 */
public record Part(String name, String title, List<Target> targets, List<Case> extras) {
  /** Returns the cases with each setting's contestants side by side, so little time parts them. */
  public List<Case> cases() {
    List<Case> all =
        Stream.concat(targets.stream().flatMap(t -> t.cases().stream()), extras.stream())
            .distinct()
            .toList();
    return all.stream()
        .map(Case::setting)
        .distinct()
        .flatMap(setting -> all.stream().filter(c -> c.setting().equals(setting)))
        .toList();
  }

  /** Returns how many forks of a case a full run needs. */
  public int forks(Case c) {
    // A cold start gives one figure for each fork.
    int least = c.kind() == Kind.FIRST ? 3 : 1;
    return targets.stream()
        .filter(target -> target.subject().equals(c))
        .mapToInt(Target::forks)
        .reduce(least, Math::max);
  }
}
