package org.arithjit.lowering;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.Map;
import org.arithjit.harness.Boundary;
import org.arithjit.harness.PlanWay;
import org.arithjit.harness.Trial;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** The boundary table on lowered plans. It generates no code, so mutation testing is quick. */
class PlanTest {
  /** Mutation testing runs each line hundreds of times in one JVM. */
  private static final Map<Boundary, Trial> TRIALS = new HashMap<>();

  @ParameterizedTest(name = "{1}")
  @CsvFileSource(resources = Boundary.TABLE, delimiter = '|')
  void isRightOrGivesUp(String path, String form) {
    for (Boundary boundary : Boundary.expand(form)) {
      Trial trial = TRIALS.computeIfAbsent(boundary, Boundary::trial);
      PlanWay.Answered answered = new PlanWay(trial).check();
      assertTrue(path.equals("any") || answered.checked() > trial.size() / 5, boundary::toString);
      assertTrue(
          !path.equals("vector") || answered.vector() > trial.size() / 20, boundary::toString);
    }
  }
}
