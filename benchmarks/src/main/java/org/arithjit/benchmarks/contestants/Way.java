package org.arithjit.benchmarks.contestants;

import java.util.Locale;
import org.arithjit.benchmarks.workloads.Rows;
import org.arithjit.benchmarks.workloads.Workload;
import org.arithjit.benchmarks.workloads.Workload.Signature;

/** The contestants, in the order of the tables. */
public enum Way {
  JAVA("Java, unchecked", ""),
  BRANCH_FREE("Java, unchecked and branch-free", ""),
  CHECKED("Java, checked", ""),
  BIG_NUMBERS("Java, BigInteger or BigDecimal", ""),
  TYPED("arithjit, typed", Workload.ARITHJIT),
  DYNAMIC("arithjit, compile()", Workload.ARITHJIT),
  INTERPRETER("arithjit, interpreter", Workload.ARITHJIT),
  BATCH("arithjit, batch", Workload.ARITHJIT),
  JANINO("Janino", "janino"),
  SPEL("Spring SpEL", "spel"),
  LUCENE("Lucene expressions", "lucene"),
  CLOJURE("Clojure, primitive hints", "clojure"),
  CLOJURE_BOXED("Clojure, boxed", "clojure"),
  AVIATOR("Aviator", "aviator"),
  EXP4J("exp4j", "exp4j"),
  EVALEX("EvalEx", "evalex"),
  DUCKDB("DuckDB", "duckdb");

  private final String title;
  private final String language;

  Way(String title, String language) {
    this.title = title;
    this.language = language;
  }

  public String title() {
    return title;
  }

  public boolean isArithjit() {
    return language.equals(Workload.ARITHJIT);
  }

  /** Tells whether the workload has a text in this contestant's language. */
  public boolean speaks(Workload workload) {
    boolean hintless = this == CLOJURE && workload.signature() == Signature.DECIMALS;
    return !hintless && !workload.texts(language).isEmpty();
  }

  /** Parses and compiles the workload, for calls one row at a time. */
  public Loop compile(Workload workload, Rows rows) {
    if (language.isEmpty()) {
      return HandWrittenCalls.of(this, workload);
    }
    if (!speaks(workload)) {
      throw cannotRun(workload);
    }
    return Loop.inTurns(
        workload.texts(language).stream().map(t -> compile(t, workload, rows.width())).toList());
  }

  private Loop compile(String text, Workload workload, int width) {
    Signature signature = workload.signature();
    return switch (this) {
      case TYPED -> ArithjitCalls.typed(text, signature);
      case DYNAMIC -> ArithjitCalls.dynamic(text, width);
      case INTERPRETER -> ArithjitCalls.interpreted(text, width);
      case JANINO -> Janino.compile(text, signature);
      case SPEL -> Spel.compile(text, signature);
      case LUCENE -> Lucene.compile(text);
      case CLOJURE -> ClojureCalls.hinted(text, signature);
      case CLOJURE_BOXED -> ClojureCalls.boxed(text, width);
      case AVIATOR -> Aviator.compile(text);
      case EXP4J -> Exp4j.compile(text, width);
      case EVALEX -> EvalEx.compile(text);
      default -> throw cannotRun(workload);
    };
  }

  IllegalArgumentException cannotRun(Workload workload) {
    return new IllegalArgumentException(this + " cannot run " + workload + " in this form");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
