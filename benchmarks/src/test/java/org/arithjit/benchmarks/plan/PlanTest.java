package org.arithjit.benchmarks.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.arithjit.benchmarks.contestants.Way;
import org.arithjit.benchmarks.plan.Target.Form;
import org.arithjit.benchmarks.plan.Target.Outcome;
import org.arithjit.benchmarks.trials.Case;
import org.arithjit.benchmarks.trials.Kind;
import org.arithjit.benchmarks.trials.Sample;
import org.arithjit.benchmarks.workloads.Workload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanTest {
  private static final Case OURS = Case.of(Kind.CALL, Workload.MOD_DIV, Way.TYPED).sized(10);
  private static final Case SLOW = OURS.by(Way.JAVA);
  private static final Case FAST = OURS.by(Way.BRANCH_FREE);
  private static final Map<Case, Sample> SAMPLES =
      Map.of(
          OURS, new Sample(List.of(2.0), 6, 1),
          SLOW, new Sample(List.of(9.0), 0, 1),
          FAST, new Sample(List.of(4.0), 2, 1));

  @ParameterizedTest
  @CsvSource({
    "TIME, 0.5, 0.5, false",
    "TIME, 0.49, 0.5, true",
    "SPEED, 2, 2, false",
    "SPEED, 2.1, 2, true",
    "SPEED, NaN, 2, false",
    "BYTES, 0, 6, true",
    "MEMORY, 3, 3, false",
    "EXTRA_BYTES, 39, 40, true"
  })
  void judgesAgainstTheFastestReference(Form form, double bound, double value, boolean missed) {
    Outcome outcome = Target.of("t", form, bound, OURS, SLOW, FAST).outcome(SAMPLES).orElseThrow();
    assertEquals(value, outcome.value());
    assertEquals(missed, outcome.missed());
  }

  @Test
  void hasNoOutcomeWhileACaseIsMissing() {
    assertTrue(
        Target.of("t", Form.TIME, 1, OURS, FAST, OURS.by(Way.JANINO)).outcome(SAMPLES).isEmpty());
  }

  @Test
  void keepsBothSidesOfEachRatioInOneHeat() {
    for (Part part : Plan.PARTS) {
      assertEquals(part.cases().size(), part.heats().stream().mapToInt(List::size).sum());
      for (Target target : part.targets()) {
        assertTrue(
            part.heats().stream().anyMatch(heat -> heat.containsAll(target.cases())),
            target.name());
      }
    }
  }

  @Test
  void namesEachTargetOnceSinceTheBaselineGoesByName() {
    List<String> names =
        Plan.PARTS.stream().flatMap(part -> part.targets().stream()).map(Target::name).toList();
    assertEquals(names.stream().distinct().toList(), names);
  }
}
