package org.arithjit.benchmarks.trials;

import java.util.Locale;
import org.arithjit.benchmarks.contestants.ArithjitBatch;
import org.arithjit.benchmarks.contestants.Way;
import org.arithjit.benchmarks.workloads.Query;
import org.arithjit.benchmarks.workloads.Rows;
import org.arithjit.benchmarks.workloads.Workload;

/** One thing to measure. Its name, such as {@code call/mod_div/typed}, is its text form. */
public record Case(
    Kind kind, Workload workload, Way way, int size, int threads, Omission omission, Jvm jvm) {
  public static Case of(Kind kind, Workload workload, Way way) {
    return new Case(kind, workload, way, kind.defaultSize(), 1, Omission.NONE, Jvm.NO_FLAG);
  }

  public Case by(Way other) {
    return new Case(kind, workload, other, size, threads, omission, jvm);
  }

  public Case sized(int other) {
    return new Case(kind, workload, way, other, threads, omission, jvm);
  }

  public Case onThreads(int other) {
    return new Case(kind, workload, way, size, other, omission, jvm);
  }

  public Case with(Omission other) {
    return new Case(kind, workload, way, size, threads, other, jvm);
  }

  public Case in(Jvm other) {
    return new Case(kind, workload, way, size, threads, omission, other);
  }

  /** Returns how many of the kind's units one run computes. */
  int units() {
    return kind == Kind.COMPILE || kind.runsOnce() ? 1 : size;
  }

  Rows rows() {
    Rows rows = workload.rows(size);
    return switch (omission) {
      case NULLS -> rows.withNulls();
      case NULLS_ON_ZEROS -> rows.withNulls().zeroed();
      default -> rows;
    };
  }

  Query query(Rows rows) {
    return omission == Omission.FILTER ? workload.query().keepingHalf(rows) : workload.query();
  }

  ArithjitBatch batch(Rows rows) {
    return new ArithjitBatch(workload.engine(), query(rows), rows, threads);
  }

  /** Returns the case that checks this one's answers cheaply, in the present JVM. */
  public Case rehearsal() {
    int limit = kind == Kind.GROWTH ? kind.defaultSize() : Rows.DISTINCT;
    return sized(Math.min(size, limit)).in(Jvm.running());
  }

  /** Describes all but the contestant. */
  public String setting() {
    String rows = size == kind.defaultSize() ? "" : String.format(Locale.ROOT, ", %,d rows", size);
    String title =
        switch (kind) {
          case CALL, BATCH -> workload.title() + rows;
          case EVALUATE, SUM -> workload.title() + ", " + kind + rows;
          case COLD -> workload.title() + ", first 10 million rows";
          case COMPILE -> String.format(Locale.ROOT, "warm, %,d call%s", size, size > 1 ? "s" : "");
          case FIRST -> "first result";
          case GROWTH -> String.format(Locale.ROOT, "%,d nodes", size);
        };
    return title
        + (threads == 1 ? "" : ", " + threads + " threads")
        + omission(", ").replace('_', ' ')
        + (kind.readsColumns() ? ", " + jvm.title() : "");
  }

  @Override
  public String toString() {
    return "%s/%s/%s".formatted(kind, workload, way)
        + (size == kind.defaultSize() ? "" : "/" + size)
        + (threads == 1 ? "" : "/" + threads + "_threads")
        + omission("/")
        + (kind.readsColumns() ? "/" + jvm : "");
  }

  private String omission(String separator) {
    return omission == Omission.NONE ? "" : separator + omission.name().toLowerCase(Locale.ROOT);
  }
}
