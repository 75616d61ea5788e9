package org.arithjit.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.arithjit.Counter;
import org.arithjit.spark.LocalSpark.Mode;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ParquetTest {
  @TempDir static Path folder;
  private static String input;

  @BeforeAll
  static void writeInput() {
    input = folder.resolve("input").toString();
    Samples.write(LocalSpark.session(), input);
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  void everyRowAgreesWithTheInterpreter(Mode mode) {
    Case.checkAll(mode.session(), input, folder.resolve(mode.name()).toString(), false);
  }

  @Test
  void everyRowAgreesInSql() {
    Case.checkAll(LocalSpark.session(), input, folder.resolve("sql").toString(), true);
  }

  @Test
  void manyTasksAndJobsCompileOnceAndStayOnTheFastPath() {
    SparkSession spark = LocalSpark.session();
    long compilations = LocalSpark.count(Counter.COMPILATIONS);
    long exactCalls = LocalSpark.count(Counter.EXACT_CALLS);
    for (int job = 0; job < 2; job++) {
      Dataset<Row> net =
          spark
              .read()
              .parquet(input)
              .where("abs(price) < 1e6")
              .select(SparkArithmetic.column("round(price * (1 - discount), 1) + tiny"));
      assertTrue(net.queryExecution().executedPlan().toString().startsWith("*(1) Project"));
      assertTrue(net.rdd().getNumPartitions() > 1);
      assertEquals(compilations + job, LocalSpark.count(Counter.COMPILATIONS), "before the job");
      assertTrue(net.collectAsList().size() > Samples.ROWS / 2);
    }
    // The boxed evaluator would have been a second compilation.
    assertEquals(compilations + 1, LocalSpark.count(Counter.COMPILATIONS));
    assertEquals(exactCalls, LocalSpark.count(Counter.EXACT_CALLS));
  }
}
