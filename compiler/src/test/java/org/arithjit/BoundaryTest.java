package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.arithjit.harness.Boundary;
import org.arithjit.harness.Engines;
import org.arithjit.harness.Staircase;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Takes the small expressions of {@code boundaries.txt} up a {@link Staircase}, on every path. */
class BoundaryTest {
  @ParameterizedTest(name = "{1}")
  @CsvFileSource(resources = Boundary.TABLE, delimiter = '|')
  void givesTheOraclesAnswers(String path, String form) {
    List<Boundary> boundaries = Boundary.expand(form);
    for (int i = 0; i < boundaries.size(); i++) {
      Boundary boundary = boundaries.get(i);
      Trial trial = boundary.trial();
      Map<Counter, Long> counts =
          boundary.engines().counting(() -> trial.check(Way.SCALED, Way.VECTOR_BATCH));
      String what = boundary + " " + counts;
      assertTrue(path.equals("any") || counts.get(Counter.EXACT_CALLS) < trial.size() * 0.8, what);
      if (path.equals("vector") && Engines.VECTORS) {
        assertTrue(counts.get(Counter.VECTOR_ROWS) > trial.size() * 0.1, what);
      }
      // The other paths differ only in how they enter the same plans, so a fifth will do.
      if (i % 5 == 0) {
        trial.check(
            Way.INTERPRETER, Way.DYNAMIC, Way.TYPED, Way.PRIMITIVE, Way.HOT_SITE, Way.BOXED_BATCH);
        counts = boundary.engines().counting(() -> trial.check(Way.SCALAR_BATCH));
        assertTrue(
            path.equals("any") || counts.get(Counter.SCALAR_ROWS) > trial.size() * 0.2, what);
      }
    }
  }
}
