package org.arithjit.benchmarks.trials;

import org.arithjit.benchmarks.contestants.Way;
import org.arithjit.benchmarks.workloads.Workload;

/** What a contestant does when a product of about 80 bits feeds a result that fits a long. */
public enum Overflow {
  RIGHT("right"),
  WRONG("wrong digits"),
  FAILS("raises an error");

  private final String title;

  Overflow(String title) {
    this.title = title;
  }

  /** Finds out by running its text of the mod and div workload on rows that overflow. */
  public static Overflow of(Way way) {
    Kind kind =
        switch (way) {
          case DUCKDB -> Kind.SUM;
          case BATCH -> Kind.BATCH;
          default -> Kind.CALL;
        };
    Workload workload = kind == Kind.CALL ? Workload.MOD_DIV_1_IN_100 : Workload.MOD_DIV_1_IN_1000;
    try {
      Trial.check(Case.of(kind, workload, way).sized(Kind.CALL.defaultSize()));
      return RIGHT;
    } catch (WrongAnswer e) {
      return WRONG;
    } catch (RuntimeException e) {
      // Any other failure is the benchmark's own, and says nothing about the contestant.
      if (String.valueOf(e.getMessage()).matches("(?is).*overflow.*")) {
        return FAILS;
      }
      throw e;
    }
  }

  public String title() {
    return title;
  }
}
