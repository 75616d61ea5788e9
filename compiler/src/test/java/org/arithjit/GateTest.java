package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.arithjit.codegen.entry.Gate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Three gates in a row, where the first draws the lots for all. */
class GateTest {
  private static final int CALLS = 200_000;

  private final Gate first = new Gate(null);
  private final Gate second = new Gate(first);
  private final List<Gate> gates = List.of(first, second, new Gate(second));

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void anyTierIsFoundAgainWhenItAnswers(int answering) {
    calls(-1);
    for (int tried : calls(-1)) {
      assertTrue(tried > CALLS / 4096 && tried < CALLS / 256, tried + " calls came through");
    }
    calls(answering);
    assertEquals(CALLS, calls(answering)[answering]);
  }

  /** Returns how often each tier ran, when only this one answers. */
  private int[] calls(int answering) {
    int[] tried = new int[gates.size()];
    for (int call = 0; call < CALLS; call++) {
      for (int tier = 0; tier < tried.length; tier++) {
        Gate gate = gates.get(tier);
        int misses = gate.misses();
        if (!gate.turnsAway(misses)) {
          tried[tier]++;
          if (tier == answering) {
            gate.answered();
            break;
          }
          gate.missed(misses);
        }
      }
    }
    return tried;
  }
}
