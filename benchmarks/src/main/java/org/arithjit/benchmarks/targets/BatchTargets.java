package org.arithjit.benchmarks.targets;

import static org.arithjit.benchmarks.contestants.Way.BATCH;
import static org.arithjit.benchmarks.contestants.Way.CHECKED;
import static org.arithjit.benchmarks.contestants.Way.INTERPRETER;
import static org.arithjit.benchmarks.contestants.Way.JAVA;
import static org.arithjit.benchmarks.contestants.Way.TUNED;
import static org.arithjit.benchmarks.targets.Target.Form.BYTES;
import static org.arithjit.benchmarks.targets.Target.Form.SPEED;
import static org.arithjit.benchmarks.targets.Target.Form.TIME;
import static org.arithjit.benchmarks.targets.Target.REPORTED;
import static org.arithjit.benchmarks.workloads.Workload.CHARGE_SCALED;
import static org.arithjit.benchmarks.workloads.Workload.LINEAR;
import static org.arithjit.benchmarks.workloads.Workload.MOD_DIV;
import static org.arithjit.benchmarks.workloads.Workload.POLYNOMIAL;
import static org.arithjit.benchmarks.workloads.Workload.SIXTY_NODES;

import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.arithjit.benchmarks.contestants.HandWrittenLoops;
import org.arithjit.benchmarks.contestants.Way;
import org.arithjit.benchmarks.targets.Target.Form;
import org.arithjit.benchmarks.trials.Case;
import org.arithjit.benchmarks.trials.Jvm;
import org.arithjit.benchmarks.trials.Kind;
import org.arithjit.benchmarks.trials.Omission;
import org.arithjit.benchmarks.workloads.Workload;

/** The targets of batches. */
public final class BatchTargets {
  private static final List<Workload> DIVIDING =
      List.copyOf(EnumSet.range(CHARGE_SCALED, Workload.UNIT_PRICE));

  /** A dozen formulas that users would write. Those that divide or round come first. */
  public static final List<Workload> FAMILY =
      List.copyOf(EnumSet.range(CHARGE_SCALED, Workload.FILTERED_PRODUCT));

  private BatchTargets() {}

  static void noFlag(PartBuilder part) {
    for (Workload workload : FAMILY) {
      againstJava(part, TIME, DIVIDING.contains(workload) ? 1.1 : 1.5, fill(workload));
    }
    part.add("allocation", BYTES, 0.01, fill(CHARGE_SCALED));
  }

  static void avx2(PartBuilder part) {
    for (Workload workload : FAMILY) {
      double bound =
          switch (workload) {
            case MOD_DIV -> 4;
            case CHARGE_SCALED -> 2.5;
            default -> DIVIDING.contains(workload) ? 1.5 : REPORTED;
          };
      againstJava(part, SPEED, bound, fill(workload).in(Jvm.AVX2));
    }
    // A kernel whose vectors HotSpot fails to unbox shows here first.
    for (Workload workload : List.of(CHARGE_SCALED, MOD_DIV, LINEAR, POLYNOMIAL)) {
      part.add("allocation", BYTES, 0.01, fill(workload).in(Jvm.AVX2));
    }
  }

  static void avx512(PartBuilder part) {
    for (Workload workload : FAMILY) {
      againstJava(part, SPEED, REPORTED, fill(workload).in(Jvm.AVX512));
    }
  }

  static void nullsFiltersAndSums(PartBuilder part) {
    for (Jvm jvm : List.of(Jvm.NO_FLAG, Jvm.AVX2)) {
      for (Workload workload : List.of(CHARGE_SCALED, MOD_DIV, POLYNOMIAL)) {
        Case evaluate = Case.of(Kind.EVALUATE, workload, BATCH).in(jvm);
        Case sum = Case.of(Kind.SUM, workload, BATCH).in(jvm);
        part.add("against no nulls", TIME, 1.3, evaluate.with(Omission.NULLS), evaluate);
        part.add("against no nulls", TIME, 1.3, sum.with(Omission.NULLS), sum);
        part.add("against no filter", TIME, 1.3, sum.with(Omission.FILTER), sum);
        part.add("against evaluateInto", TIME, 1.3, sum, fill(workload).in(jvm));
      }
    }
  }

  static void duckDb(PartBuilder part) {
    for (Workload workload : List.of(Workload.TPCH_Q6, Workload.TPCH_Q1)) {
      for (Omission omission : List.of(Omission.NONE, Omission.NULLS)) {
        // Enough rows to hide the start of DuckDB's query. No flag reaches its native code.
        Case sum = Case.of(Kind.SUM, workload, BATCH).sized(1 << 21).with(omission);
        for (Jvm jvm : List.of(Jvm.NO_FLAG, Jvm.AVX2, Jvm.AVX512)) {
          double bound = jvm == Jvm.NO_FLAG ? 3 : 8;
          part.add("against DuckDB", SPEED, bound, sum.in(jvm), sum.by(Way.DUCKDB));
        }
      }
    }
  }

  static void cold(PartBuilder part) {
    for (Workload workload : List.of(CHARGE_SCALED, SIXTY_NODES)) {
      Case c = Case.of(Kind.COLD, workload, BATCH);
      part.add("against no flag", TIME, 1, c.in(Jvm.MODULE), c);
    }
  }

  static void fallback(PartBuilder part) {
    for (Workload workload : EnumSet.range(Workload.RARE_BRANCH, Workload.FLOAT_UNIT_PRICE)) {
      againstJava(part, TIME, 1.1, fill(workload));
      againstJava(part, SPEED, 1.5, fill(workload).in(Jvm.AVX2));
    }
    for (Workload workload : List.of(Workload.MOD_DIV_1_IN_1000, Workload.FULL_RANGE)) {
      part.against("against checked Java", TIME, 1.5, fill(workload), CHECKED);
    }
    for (Jvm jvm : List.of(Jvm.NO_FLAG, Jvm.AVX2)) {
      Case whole = Case.of(Kind.EVALUATE, Workload.UNIT_PRICE, BATCH).in(jvm);
      part.add("against no nulls", TIME, 1.3, whole.with(Omission.NULLS_ON_ZEROS), whole);
      // Each rate's null matters in one branch alone.
      Case choice = Case.of(Kind.EVALUATE, Workload.EITHER_RATE, BATCH).in(jvm);
      part.add("against no nulls", TIME, 1.3, choice.with(Omission.NULLS), choice);
    }
    // A row takes microseconds, so a full batch would outlast an iteration many times.
    int rows = 4096;
    for (Workload workload : List.of(Workload.LATE_OVERFLOW, Workload.RULES)) {
      Case cliff = Case.of(Kind.EVALUATE, workload, BATCH).sized(rows);
      Case interpreted = Case.of(Kind.CALL, workload, INTERPRETER).sized(rows);
      for (Jvm jvm : List.of(Jvm.NO_FLAG, Jvm.AVX2)) {
        part.add("against the interpreter", TIME, 1, cliff.in(jvm), interpreted);
      }
    }
  }

  static void scale(PartBuilder part) {
    Case busy = fill(SIXTY_NODES).sized(1_000_000);
    part.add("against one thread", SPEED, 1.7, busy.onThreads(2), busy);
    for (Jvm jvm : List.of(Jvm.NO_FLAG, Jvm.AVX2)) {
      againstJava(part, SPEED, REPORTED, fill(CHARGE_SCALED).sized(10_000_000).in(jvm));
    }
  }

  private static void againstJava(PartBuilder part, Form form, double bound, Case c) {
    Way[] loops =
        Stream.of(JAVA, TUNED)
            .filter(way -> HandWrittenLoops.has(way, c.workload()))
            .toArray(Way[]::new);
    part.against("against the Java loop", form, bound, c, loops);
  }

  private static Case fill(Workload workload) {
    return Case.of(Kind.BATCH, workload, BATCH);
  }
}
