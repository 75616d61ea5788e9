package org.arithjit.benchmarks.plan;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.arithjit.benchmarks.trials.Case;
import org.arithjit.benchmarks.trials.Sample;

/**
 * A figure of one of arithjit's cases, and its bound.
 *
 * @param references the other side of the ratio, of which the fastest counts
 * @param bound NaN for a figure that is only reported
 * @param forks how many forks of the subject a full run needs
 */
public record Target(
    String name, Form form, Case subject, List<Case> references, double bound, int forks) {
  public static final double REPORTED = Double.NaN;

  public enum Form {
    /** The subject's time over the reference's. */
    TIME,
    /** The reference's time over the subject's: the one form where more is better. */
    SPEED,
    /** The subject's allocation per unit. */
    BYTES,
    /** The subject's allocation per unit over the reference's. */
    MEMORY,
    /** What a whole run of the subject allocates beyond one of the reference. */
    EXTRA_BYTES
  }

  /** A target's measured value, and the case that it was measured against, if any. */
  public record Outcome(Target target, double value, Optional<Case> against) {
    public boolean missed() {
      return target.form == Form.SPEED ? value < target.bound : value > target.bound;
    }
  }

  static Target of(String name, Form form, double bound, Case subject, Case... references) {
    return new Target(name, form, subject, List.of(references), bound, 1);
  }

  Target inForks(int count) {
    return new Target(name, form, subject, references, bound, count);
  }

  public boolean isBounded() {
    return !Double.isNaN(bound);
  }

  public List<Case> cases() {
    return Stream.concat(references.stream(), Stream.of(subject)).toList();
  }

  /** Returns nothing unless every case has been measured. */
  public Optional<Outcome> outcome(Map<Case, Sample> samples) {
    if (!samples.keySet().containsAll(cases())) {
      return Optional.empty();
    }
    Optional<Case> against =
        references.stream().min(Comparator.comparingDouble(c -> sample(samples, c).time()));
    Case reference = against.orElse(subject);
    Sample ours = sample(samples, subject);
    Sample theirs = sample(samples, reference);
    double value =
        switch (form) {
          case TIME -> ours.time() / theirs.time();
          case SPEED -> theirs.time() / ours.time();
          case BYTES -> ours.bytes();
          case MEMORY -> ours.bytes() / theirs.bytes();
          case EXTRA_BYTES -> ours.bytes() * subject.units() - theirs.bytes() * reference.units();
        };
    return Optional.of(new Outcome(this, value, against));
  }

  private static Sample sample(Map<Case, Sample> samples, Case c) {
    return Objects.requireNonNull(samples.get(c));
  }
}
