package org.arithjit.benchmarks.trials;

import java.util.Locale;
import org.arithjit.benchmarks.contestants.Way;
import org.arithjit.benchmarks.workloads.Rows;
import org.arithjit.benchmarks.workloads.Workload;

/** One thing to measure. Its name, such as {@code call/mod_div/typed}, is its text form. */
public record Case(Kind kind, Workload workload, Way way, int size, int threads, Jvm jvm) {
  public static Case of(Kind kind, Workload workload, Way way) {
    return new Case(kind, workload, way, kind.defaultSize(), 1, Jvm.STANDARD);
  }

  public Case by(Way other) {
    return new Case(kind, workload, other, size, threads, jvm);
  }

  public Case sized(int other) {
    return new Case(kind, workload, way, other, threads, jvm);
  }

  public Case onThreads(int other) {
    return new Case(kind, workload, way, size, other, jvm);
  }

  public Case in(Jvm other) {
    return new Case(kind, workload, way, size, threads, other);
  }

  /** Returns how many of the kind's units one run computes. */
  public int units() {
    return kind == Kind.COMPILE || kind == Kind.FIRST ? 1 : size;
  }

  /** Returns the case that checks this one's answers cheaply, in the present JVM. */
  public Case rehearsal() {
    int limit = kind == Kind.GROWTH ? kind.defaultSize() : Rows.DISTINCT;
    return new Case(kind, workload, way, Math.min(size, limit), threads, Jvm.STANDARD);
  }

  /** Describes all but the contestant, to label a line or column of a table. */
  public String setting() {
    String title =
        switch (kind) {
          case COMPILE -> String.format(Locale.ROOT, "warm, %,d call%s", size, size > 1 ? "s" : "");
          case FIRST -> "first result";
          case GROWTH -> String.format(Locale.ROOT, "%,d nodes", size);
          default ->
              workload.title()
                  + (size == kind.defaultSize()
                      ? ""
                      : String.format(Locale.ROOT, ", %,d rows", size));
        };
    return title
        + (threads == 1 ? "" : ", " + threads + " threads")
        + switch (jvm) {
          case STANDARD -> "";
          case NO_VECTOR -> ", no vector module";
          case JDK25 -> ", JDK 25";
        };
  }

  @Override
  public String toString() {
    return "%s/%s/%s".formatted(kind, workload, way)
        + (size == kind.defaultSize() ? "" : "/" + size)
        + (threads == 1 ? "" : "/" + threads + "_threads")
        + (jvm == Jvm.STANDARD ? "" : "/" + jvm.name().toLowerCase(Locale.ROOT));
  }
}
