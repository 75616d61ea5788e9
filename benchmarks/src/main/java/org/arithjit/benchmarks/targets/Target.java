package org.arithjit.benchmarks.targets;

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
 */
public record Target(String name, Form form, Case subject, List<Case> references, double bound) {
  public static final double REPORTED = Double.NaN;

  public enum Form {
    /** The subject's time over the reference's. */
    TIME,
    /** The reference's time over the subject's: the one form where more is better. */
    SPEED,
    /** The subject's allocation per unit. */
    BYTES,
    /** The subject's allocation per unit over the reference's. */
    MEMORY
  }

  /** A target's measured value, and the case that it was measured against, if any. */
  public record Score(Target target, double value, Optional<Case> against) {
    public boolean missed() {
      return target.form == Form.SPEED ? value < target.bound : value > target.bound;
    }
  }

  public boolean isBounded() {
    return !Double.isNaN(bound);
  }

  public List<Case> cases() {
    return Stream.concat(references.stream(), Stream.of(subject)).toList();
  }

  /** Returns nothing unless every case has been measured. */
  public Optional<Score> score(Map<Case, Sample> samples) {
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
        };
    return Optional.of(new Score(this, value, against));
  }

  private static Sample sample(Map<Case, Sample> samples, Case c) {
    return Objects.requireNonNull(samples.get(c));
  }
}
