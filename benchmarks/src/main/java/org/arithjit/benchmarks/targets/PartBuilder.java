package org.arithjit.benchmarks.targets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.arithjit.benchmarks.contestants.Way;
import org.arithjit.benchmarks.targets.Target.Form;
import org.arithjit.benchmarks.trials.Case;

/** Collects a part's targets. */
final class PartBuilder {
  private final List<Target> targets = new ArrayList<>();
  private final List<Case> extras = new ArrayList<>();

  /** Adds a target against the fastest of other contestants in the subject's setting. */
  void against(String what, Form form, double bound, Case subject, Way... ways) {
    add(what, form, bound, subject, Arrays.stream(ways).map(subject::by).toArray(Case[]::new));
  }

  void add(String what, Form form, double bound, Case subject, Case... references) {
    String name = subject.setting() + ": " + what;
    targets.add(new Target(name, form, subject, List.of(references), bound));
  }

  /** Measures these contestants for the page, though no target needs them. */
  void show(Case c, Way... ways) {
    Arrays.stream(ways).map(c::by).forEach(extras::add);
  }

  Part build(String name, String title) {
    return new Part(name, title, List.copyOf(targets), List.copyOf(extras));
  }
}
