package org.arithjit.spark;

import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.arithjit.Counter;

/** The tests' one Spark: local, on loopback and with no UI. It stops with the JVM. */
final class LocalSpark {
  static final Map<String, String> SETTINGS =
      Map.of(
          "spark.driver.host", "127.0.0.1",
          "spark.driver.bindAddress", "127.0.0.1",
          "spark.ui.enabled", "false",
          "spark.ui.showConsoleProgress", "false",
          "spark.sql.shuffle.partitions", "2",
          // Else generated code that does not compile would quietly be interpreted.
          "spark.sql.codegen.fallback", "false",
          "spark.sql.codegen.factoryMode", "CODEGEN_ONLY");

  /** The ways in which Spark runs an expression. */
  enum Mode {
    WHOLE_STAGE(true, "CODEGEN_ONLY"),
    PROJECTION(false, "CODEGEN_ONLY"),
    INTERPRETED(false, "NO_CODEGEN");

    private final boolean wholeStage;
    private final String factory;

    Mode(boolean wholeStage, String factory) {
      this.wholeStage = wholeStage;
      this.factory = factory;
    }

    SparkSession session() {
      SparkSession session = LocalSpark.session().newSession();
      session.conf().set("spark.sql.codegen.wholeStage", wholeStage);
      session.conf().set("spark.sql.codegen.factoryMode", factory);
      return session;
    }
  }

  private LocalSpark() {}

  static SparkSession session() {
    return Sessions.EXTENDED;
  }

  /** Returns a session that has no extension, where only the Java API is sure to work. */
  static SparkSession plain() {
    return Sessions.PLAIN;
  }

  /** Apart, since a submitted job reads the counters and must not start these. */
  private static final class Sessions {
    static final SparkSession PLAIN = builder().getOrCreate();
    static final SparkSession EXTENDED =
        builder().withExtensions(new ArithjitExtensions()).getOrCreate();

    private static SparkSession.Builder builder() {
      SparkSession.clearActiveSession();
      SparkSession.clearDefaultSession();
      return SparkSession.builder()
          .master("local[2]")
          .config(new LinkedHashMap<String, Object>(SETTINGS))
          .config("spark.sql.warehouse.dir", "target/warehouse");
    }
  }

  /** Returns the rows as in {@code [[1, 2], [3, null]]}. */
  static String rows(Dataset<Row> table) {
    return table.collectAsList().stream()
        .map(row -> row.mkString("[", ", ", "]"))
        .toList()
        .toString();
  }

  /** Reads a counter of the engine that columns with no options use in this JVM. */
  static long count(Counter counter) {
    return ColumnOptions.of(Map.of()).engine().count(counter);
  }
}
