package org.arithjit.benchmarks.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.arithjit.benchmarks.contestants.Way;
import org.arithjit.benchmarks.targets.Target.Score;
import org.arithjit.benchmarks.trials.Case;
import org.arithjit.benchmarks.trials.Overflow;
import org.arithjit.benchmarks.trials.Sample;

/** The saved results of all parts, looked up by case. A ratio never mixes two parts' runs. */
final class Measurements {
  /** A case's sample, and that of the fastest of its rivals in the same run. */
  record Pair(Sample ours, Sample theirs) {
    double speed() {
      return theirs.time() / ours.time();
    }
  }

  private final List<Results> all;
  private final Map<Way, Overflow> overflows = new EnumMap<>(Way.class);

  Measurements(List<Results> all) {
    this.all = all;
  }

  List<Score> scores(String part) {
    return all.stream()
        .filter(results -> results.part().name().equals(part))
        .flatMap(results -> results.scores().stream())
        .toList();
  }

  /** Returns the fastest of these cases, in the first part that has any. */
  Optional<Sample> fastest(Case... cases) {
    return all.stream().flatMap(results -> fastestIn(results, cases).stream()).findFirst();
  }

  Optional<Pair> pair(Case ours, Case... rivals) {
    return all.stream()
        .map(r -> fastestIn(r, ours).flatMap(a -> fastestIn(r, rivals).map(b -> new Pair(a, b))))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** Pairs a batch with the faster of its unchecked loops. */
  Optional<Pair> againstJava(Case batch) {
    return pair(batch, batch.by(Way.JAVA), batch.by(Way.TUNED));
  }

  Overflow overflow(Way way) {
    return overflows.computeIfAbsent(way, Overflow::of);
  }

  private static Optional<Sample> fastestIn(Results results, Case... cases) {
    return Arrays.stream(cases)
        .flatMap(c -> Stream.ofNullable(results.samples().get(c)))
        .min(Comparator.comparingDouble(Sample::time));
  }
}
