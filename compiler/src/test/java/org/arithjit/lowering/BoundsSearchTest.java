package org.arithjit.lowering;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.arithjit.analysis.Graph;
import org.arithjit.codegen.loop.Relay;
import org.arithjit.harness.PlanWay;
import org.arithjit.harness.Trial;
import org.arithjit.ir.Plan;
import org.arithjit.oracle.Kind;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoundsSearchTest {
  @ParameterizedTest
  @CsvSource({"24, false", "31, false", "40, true"})
  void intsAreGuardedOnlyIfTheLongsNeedTheRoom(int bits, boolean guarded) {
    Graph graph = new PlanWay(Trial.of("A * B - A", Kind.LONG, Kind.INT)).graph();
    Plan checked = Lowering.checked(graph, true);
    BoundsSearch.Found found =
        new BoundsSearch(graph, checked.layout(), null)
            .around(List.of(new Width(bits, true), new Width(6, false)))
            .forLoop(checked, LoopLowering.lower(checked, null), Relay::suits);
    assertEquals(0, found.plan().overflowChecks());
    assertEquals(guarded, found.bounds().narrows(1));
  }
}
