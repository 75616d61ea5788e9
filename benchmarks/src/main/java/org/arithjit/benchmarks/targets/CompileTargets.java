package org.arithjit.benchmarks.targets;

import static org.arithjit.benchmarks.contestants.Way.BATCH;
import static org.arithjit.benchmarks.contestants.Way.INTERPRETER;
import static org.arithjit.benchmarks.contestants.Way.JANINO;
import static org.arithjit.benchmarks.contestants.Way.TYPED;
import static org.arithjit.benchmarks.targets.Target.Form.MEMORY;
import static org.arithjit.benchmarks.targets.Target.Form.SPEED;
import static org.arithjit.benchmarks.targets.Target.Form.TIME;
import static org.arithjit.benchmarks.targets.Target.REPORTED;
import static org.arithjit.benchmarks.workloads.Workload.MOD_DIV;

import java.util.EnumSet;
import java.util.List;
import org.arithjit.benchmarks.contestants.Way;
import org.arithjit.benchmarks.trials.Case;
import org.arithjit.benchmarks.trials.Kind;
import org.arithjit.benchmarks.workloads.Workload;

/** The targets of parsing and compiling. */
final class CompileTargets {
  private CompileTargets() {}

  static void firstAnswer(PartBuilder part) {
    Case warm = Case.of(Kind.COMPILE, MOD_DIV, TYPED);
    part.against("typed against Janino", SPEED, 10, warm, JANINO);
    Case first = Case.of(Kind.FIRST, MOD_DIV, TYPED);
    part.against("typed against Janino", SPEED, REPORTED, first, JANINO);
    for (Case c : List.of(warm, first)) {
      part.show(c, INTERPRETER);
      part.show(c, EnumSet.range(Way.SPEL, Way.EVALEX).toArray(new Way[0]));
    }
  }

  static void payoff(PartBuilder part) {
    for (int calls = 1 << 12; calls <= 1 << 16; calls <<= 2) {
      Case c = Case.of(Kind.COMPILE, MOD_DIV, TYPED).sized(calls);
      part.against("compiling against interpreting", SPEED, REPORTED, c, INTERPRETER);
    }
  }

  /** For each node, linear growth gives 1 and quadratic growth 10. */
  static void growth(PartBuilder part) {
    for (Way way : List.of(TYPED, BATCH)) {
      for (int nodes = 10_000; nodes <= 100_000; nodes *= 10) {
        Case large = Case.of(Kind.GROWTH, Workload.FLAT_SUM, way).sized(nodes);
        Case small = large.sized(nodes / 10);
        part.add(way + " time per node, against a tenth as many", TIME, 1.5, large, small);
        part.add(way + " memory per node, against a tenth as many", MEMORY, 1.5, large, small);
      }
    }
  }
}
