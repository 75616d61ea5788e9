package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.arithjit.harness.Engines;
import org.arithjit.harness.PlanWay;
import org.arithjit.harness.Trial;
import org.arithjit.oracle.Kind;
import org.arithjit.oracle.Node;
import org.arithjit.oracle.SmallTrees;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Every small expression, for every pair of kinds that has a fast path. */
@Tag("slow")
class SmallTreesTest {
  private static final List<Kind> KINDS = List.of(Kind.LONG, Kind.scaled(2), Kind.DOUBLE);

  @Test
  void oneOperatorOnEveryPath() {
    for (Node tree : SmallTrees.ofOneOperator()) {
      trials(tree).forEach(trial -> trial.check());
    }
  }

  @Test
  void twoOperatorsAsPlans() {
    List<Node> trees = SmallTrees.ofTwoOperators();
    long answered =
        trees.parallelStream()
            .flatMap(tree -> KINDS.stream().map(kind -> trial(tree, List.of(kind, Kind.LONG))))
            .filter(trial -> new PlanWay(trial).checkQuickly() > 0)
            .count();
    assertTrue(answered > trees.size(), answered + " of " + trees.size());
  }

  private static Stream<Trial> trials(Node tree) {
    List<Kind> seconds = tree.variables().size() > 1 ? KINDS : List.of(Kind.LONG);
    return KINDS.stream().flatMap(x -> seconds.stream().map(y -> trial(tree, List.of(x, y))));
  }

  /** The small values come first, in a batch of their own, which narrow bounds then take. */
  private static Trial trial(Node tree, List<Kind> kinds) {
    List<Kind> used = kinds.subList(0, tree.variables().size());
    List<List<Number>> small = used.stream().map(kind -> values(kind, -150, 0, 3)).toList();
    List<List<Number>> large =
        used.stream().map(kind -> values(kind, Long.MIN_VALUE, (1L << 53) + 1)).toList();
    large.forEach(values -> values.add(null));
    Trial trial = new Trial(Engines.EXTENDED, tree, kinds);
    do {
      trial.crossing(small);
    } while (trial.size() < 8);
    return trial.nextBatch().crossing(large);
  }

  private static List<Number> values(Kind kind, long... digits) {
    List<Number> values = new ArrayList<>();
    for (long unscaled : digits) {
      if (kind.equals(Kind.DOUBLE)) {
        values.add(unscaled / 4.0);
      } else {
        values.add(
            kind.isScaled() ? BigDecimal.valueOf(unscaled, kind.scale()) : (Number) unscaled);
      }
    }
    return values;
  }
}
