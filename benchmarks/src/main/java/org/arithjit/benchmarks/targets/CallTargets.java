package org.arithjit.benchmarks.targets;

import static org.arithjit.benchmarks.contestants.Way.BIG_NUMBERS;
import static org.arithjit.benchmarks.contestants.Way.CHECKED;
import static org.arithjit.benchmarks.contestants.Way.DYNAMIC;
import static org.arithjit.benchmarks.contestants.Way.INTERPRETER;
import static org.arithjit.benchmarks.contestants.Way.JANINO;
import static org.arithjit.benchmarks.contestants.Way.JAVA;
import static org.arithjit.benchmarks.contestants.Way.TUNED;
import static org.arithjit.benchmarks.contestants.Way.TYPED;
import static org.arithjit.benchmarks.targets.Target.Form.BYTES;
import static org.arithjit.benchmarks.targets.Target.Form.SPEED;
import static org.arithjit.benchmarks.targets.Target.Form.TIME;
import static org.arithjit.benchmarks.workloads.Workload.CHARGE;
import static org.arithjit.benchmarks.workloads.Workload.CHARGE_SCALED;
import static org.arithjit.benchmarks.workloads.Workload.MOD_DIV;
import static org.arithjit.benchmarks.workloads.Workload.POLYNOMIAL;

import java.util.EnumSet;
import java.util.List;
import org.arithjit.benchmarks.contestants.Way;
import org.arithjit.benchmarks.trials.Case;
import org.arithjit.benchmarks.trials.Kind;
import org.arithjit.benchmarks.workloads.Workload;

/** The targets of calls that compute one row each. */
final class CallTargets {
  private CallTargets() {}

  static void integers(PartBuilder part) {
    asJava(part, MOD_DIV, JAVA, TUNED);
    asJava(part, Workload.CALENDAR, JAVA);
    beatsInterpreter(part, MOD_DIV);
    beatsInterpreter(part, Workload.CALENDAR);

    Way[] others = EnumSet.range(Way.SPEL, Way.EVALEX).toArray(new Way[0]);
    part.against("typed against Janino", TIME, 1.15, call(MOD_DIV), JANINO);
    part.against("typed against the best other peer", SPEED, 1, call(MOD_DIV), others);

    Case rare = call(Workload.MOD_DIV_1_IN_100);
    part.add("against no overflow", TIME, 2.5, rare, call(MOD_DIV));
    part.show(rare, CHECKED);

    Case product = call(Workload.PRODUCT_MOD);
    part.against("typed against BigInteger", SPEED, 5, product, BIG_NUMBERS);
    part.add("typed allocation", BYTES, 0, product);
  }

  static void fractions(PartBuilder part) {
    asJava(part, POLYNOMIAL, JAVA);
    asJava(part, CHARGE_SCALED, JAVA);
    beatsInterpreter(part, POLYNOMIAL);
    beatsInterpreter(part, CHARGE);
    for (Workload workload : List.of(CHARGE, Workload.BIG_DECIMALS, Workload.BIG_INTEGERS)) {
      part.against("typed against Java", TIME, 1.1, call(workload), BIG_NUMBERS);
    }
  }

  static void rounding(PartBuilder part) {
    for (Workload workload : EnumSet.range(Workload.INTEGER, Workload.ROUND)) {
      asJava(part, workload, JAVA);
    }
  }

  static void division(PartBuilder part) {
    for (Workload workload : EnumSet.range(Workload.QUOTIENT, Workload.MOD_CONSTANT)) {
      if (workload == Workload.QUOTIENT || workload == Workload.REM) {
        asJava(part, workload, JAVA);
      } else {
        asJava(part, workload, JAVA, TUNED);
      }
    }
  }

  private static void asJava(PartBuilder part, Workload workload, Way... java) {
    part.against("typed against Java", TIME, 1.25, call(workload), java);
    part.add("typed allocation", BYTES, 0, call(workload));
  }

  private static void beatsInterpreter(PartBuilder part, Workload workload) {
    Case typed = call(workload);
    part.against("typed against the interpreter", SPEED, 10, typed, INTERPRETER);
    part.against("compile() against the interpreter", SPEED, 4, typed.by(DYNAMIC), INTERPRETER);
  }

  private static Case call(Workload workload) {
    return Case.of(Kind.CALL, workload, TYPED);
  }
}
