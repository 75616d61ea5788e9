package org.arithjit.harness;

import static org.arithjit.oracle.Values.pick;

import java.util.List;
import java.util.random.RandomGenerator;
import org.arithjit.oracle.CustomFunctions;
import org.arithjit.oracle.Generator;
import org.arithjit.oracle.Generator.Theme;
import org.arithjit.oracle.Kind;
import org.arithjit.oracle.Node;

/** Draws a random tree, with random kinds of variable and rows of random widths. */
public final class RandomTrials {
  private static final int[] WIDTHS = {
    3, 7, 12, 15, 16, 20, 24, 25, 31, 32, 40, 49, 50, 53, 62, 63
  };

  private RandomTrials() {}

  /** Checks a trial of any theme and dialect, which the generator alone chooses. */
  public static void checkAny(RandomGenerator random) {
    Theme theme = pick(random, Theme.values());
    int choice = random.nextInt(10);
    if (choice == 0 && random.nextBoolean()) {
      Way.predicting(() -> FedTrial.check(random, theme));
    } else if (choice == 0) {
      FedTrial.check(random, theme);
    } else if (choice >= 8) {
      RandomPredicates.checkAny(random, theme);
    } else {
      boolean exactDivision = theme == Theme.QUOTIENTS || choice < (theme == Theme.LOANS ? 6 : 4);
      Engines extended = exactDivision ? Engines.EXACT_DIVISION : Engines.EXTENDED;
      Trial trial =
          draw(random, theme, choice == 1 ? Engines.ISO : extended, random.nextInt(3) == 0);
      trial.check();
      if (!CustomFunctions.occurIn(trial.node)) {
        new PlanWay(trial).check();
      }
    }
  }

  public static Trial draw(
      RandomGenerator random, Theme theme, Engines engines, boolean withBadInputs) {
    Generator generator = new Generator(random, theme, engines == Engines.ISO);
    Node node = generator.any();
    List<Kind> kinds = List.of(generator.kind(), generator.kind(), generator.kind());
    Trial trial = new Trial(engines, node, kinds);
    int[] bits = random.ints(3, 0, WIDTHS.length).map(i -> WIDTHS[random.nextInt(i + 1)]).toArray();
    trial.random(random, 24, bits);
    // One wide row sends a whole block to the scalar path, so half of the trials have none.
    if (random.nextBoolean()) {
      trial.random(random, 8, 63);
    }
    for (int i = 0; withBadInputs && i < 12; i++) {
      trial.row(
          kinds.stream()
              .limit(node.variables().size())
              .map(kind -> random.nextInt(3) == 0 ? bad(random, kind) : kind.draw(random, 7))
              .toArray(Number[]::new));
    }
    return trial;
  }

  static Number bad(RandomGenerator random, Kind kind) {
    return kind.equals(Kind.DOUBLE) || kind.equals(Kind.ANY)
        ? pick(random, Double.NaN, Double.NEGATIVE_INFINITY, null)
        : null;
  }
}
