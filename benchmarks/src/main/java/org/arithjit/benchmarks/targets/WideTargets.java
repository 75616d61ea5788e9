package org.arithjit.benchmarks.targets;

import static org.arithjit.benchmarks.contestants.Way.BATCH;
import static org.arithjit.benchmarks.contestants.Way.BIG_NUMBERS;
import static org.arithjit.benchmarks.contestants.Way.JAVA;
import static org.arithjit.benchmarks.contestants.Way.TYPED;
import static org.arithjit.benchmarks.targets.Target.Form.BYTES;
import static org.arithjit.benchmarks.targets.Target.Form.SPEED;
import static org.arithjit.benchmarks.targets.Target.Form.TIME;
import static org.arithjit.benchmarks.targets.Target.REPORTED;

import java.util.List;
import org.arithjit.benchmarks.trials.Case;
import org.arithjit.benchmarks.trials.Kind;
import org.arithjit.benchmarks.workloads.Workload;

/** The targets of values that pass 64 bits, and of exact division. */
final class WideTargets {
  /** A batch allocates a few kilobytes however long it is. One object a row would be 16 bytes. */
  private static final double PER_BATCH = 0.1;

  private WideTargets() {}

  static void all(PartBuilder part) {
    fromWords(part, Workload.WIDE_SUM, 10);
    Case adding = Case.of(Kind.CALL, Workload.WIDE_SUM, BIG_NUMBERS);
    part.add("against BigDecimal", SPEED, 10, Case.of(Kind.SUM, Workload.WIDE_SUM, BATCH), adding);
    fromWords(part, Workload.WIDE_PRODUCT, 5);
    fromWords(part, Workload.WIDE_QUOTIENT, 3);
    for (Workload workload :
        List.of(
            Workload.WIDE_RATIO,
            Workload.CURRENCIES,
            Workload.LOAN,
            Workload.PRESENT_VALUE,
            Workload.CASH_FLOWS)) {
      Case batch = Case.of(Kind.EVALUATE, workload, BATCH);
      part.against("against BigDecimal", SPEED, REPORTED, batch, BIG_NUMBERS);
    }
    // A sum keeps no column, so all that it allocates would be the tier's.
    part.add("allocation", BYTES, PER_BATCH, Case.of(Kind.SUM, Workload.WIDE_PRODUCT, BATCH));
    fromLongs(part, Workload.EXCHANGE, 5);
    fromLongs(part, Workload.COMPOUND, 3);
    fromLongs(part, Workload.MARKUP, REPORTED);
    fromLongs(part, Workload.FLOAT_TAX, REPORTED);
    for (Workload workload : List.of(Workload.LCG, Workload.SPLITMIX)) {
      part.against("against the Java loop", TIME, 2, Case.of(Kind.BATCH, workload, BATCH), JAVA);
      part.against("typed against Java", TIME, 2, Case.of(Kind.CALL, workload, TYPED), JAVA);
    }
    part.add(
        "against divide",
        TIME,
        1.05,
        Case.of(Kind.BATCH, Workload.EXACT_UNIT_PRICE, BATCH),
        Case.of(Kind.BATCH, Workload.UNIT_PRICE, BATCH));
    Case exact = Case.of(Kind.EVALUATE, Workload.FLOAT_LITERAL, BATCH);
    part.against("against BigDecimal", TIME, 1.15, exact, BIG_NUMBERS);
    Case call = Case.of(Kind.CALL, Workload.FLOAT_LITERAL, TYPED);
    part.against("typed against BigDecimal", TIME, 1.15, call, BIG_NUMBERS);
  }

  /** The rival is the faster of a loop that keeps its results and one that drops them. */
  private static void fromWords(PartBuilder part, Workload workload, double bound) {
    Case batch = Case.of(Kind.EVALUATE, workload, BATCH);
    Case dropping = Case.of(Kind.CALL, workload, BIG_NUMBERS);
    Case filling = Case.of(Kind.BATCH, workload, BATCH);
    part.add("against BigDecimal", SPEED, bound, filling, batch.by(BIG_NUMBERS), dropping);
    part.add("allocation", BYTES, PER_BATCH, filling);
    part.add("against BigDecimal", SPEED, bound, batch, batch.by(BIG_NUMBERS), dropping);
  }

  private static void fromLongs(PartBuilder part, Workload workload, double bound) {
    Case batch = Case.of(Kind.BATCH, workload, BATCH);
    Case typed = Case.of(Kind.CALL, workload, TYPED);
    part.add("against BigDecimal", SPEED, bound, batch, typed.by(BIG_NUMBERS));
    part.against("typed against BigDecimal", SPEED, bound, typed, BIG_NUMBERS);
    part.add("allocation", BYTES, PER_BATCH, batch);
    part.add("typed allocation", BYTES, 0, typed);
  }
}
