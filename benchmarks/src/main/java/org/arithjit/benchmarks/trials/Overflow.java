package org.arithjit.benchmarks.trials;

import org.arithjit.benchmarks.contestants.Way;
import org.arithjit.benchmarks.workloads.Workload;

/** What a contestant does when a product of about 80 bits feeds a result that fits a long. */
public enum Overflow {
  RIGHT("right"),
  WRONG("wrong digits");

  private final String title;

  Overflow(String title) {
    this.title = title;
  }

  /** Finds out by running its text of the mod and div workload on rows that overflow. */
  public static Overflow of(Way way) {
    try {
      Trial.check(Case.of(Kind.CALL, Workload.MOD_DIV_1_IN_100, way));
      return RIGHT;
    } catch (WrongAnswer e) {
      return WRONG;
    }
  }

  public String title() {
    return title;
  }
}
