package org.arithjit.spark;

import static org.arithjit.spark.Case.same;

import java.util.List;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.arithjit.ArithjitException;
import org.arithjit.Counter;

/** The job that {@link ClusterIT} submits. It works in the folder given, and throws if wrong. */
public final class ClusterJob {
  static final String PASSED = "the job's checks passed";

  private ClusterJob() {}

  public static void main(String[] arguments) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    try {
      eachExecutorCompilesOnce(spark);
      Samples.write(spark, arguments[0] + "/input");
      Case.checkAll(spark, arguments[0] + "/input", arguments[0] + "/output", true);
      anErrorReachesTheDriver(spark);
      same(0L, LocalSpark.count(Counter.COMPILATIONS), "compilations on the driver");
      System.out.println(PASSED);
    } finally {
      spark.stop();
    }
  }

  private static void eachExecutorCompilesOnce(SparkSession spark) {
    MapFunction<Row, String> report =
        row -> ProcessHandle.current().pid() + " " + LocalSpark.count(Counter.COMPILATIONS);
    List<String> reports =
        spark
            .range(0, 8, 1, 8)
            .select(SparkArithmetic.column("id * id"))
            .map(report, Encoders.STRING())
            .collectAsList();
    same(2L, reports.stream().distinct().count(), "executors in " + reports);
    for (String line : reports) {
      same(true, line.endsWith(" 1"), "one compilation in " + line);
      same(false, line.startsWith(ProcessHandle.current().pid() + " "), "ran on the driver");
    }
  }

  private static void anErrorReachesTheDriver(SparkSession spark) {
    Throwable cause = null;
    try {
      spark.range(1).select(SparkArithmetic.column("5 + 1 div id")).collectAsList();
    } catch (Exception failure) {
      cause = failure.getCause();
    }
    same(true, cause instanceof ArithjitException, "the cause " + cause);
    same("evaluation_error(zero_divisor)", ((ArithjitException) cause).term().toString(), "term");
    same(4, ((ArithjitException) cause).start(), "place");
  }
}
