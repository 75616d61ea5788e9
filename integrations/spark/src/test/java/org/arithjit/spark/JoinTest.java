package org.arithjit.spark;

import static org.arithjit.spark.LocalSpark.rows;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The optimizer moves a formula as it does Spark's own arithmetic, but not past its guard. */
class JoinTest {
  private static final SparkSession SPARK = withTables(LocalSpark.session());
  private static final SparkSession PLAIN = withTables(LocalSpark.plain());

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          arithjit('a + 1') = k                            | [[0], [1], [2]]
          arithjit('6 div a', map('nullOn', 'error')) = k  | [[2], [3]]
          a > 0 AND arithjit('6 div a') = k                | [[2], [3]]
          arithjit('6 div (a + 1)') <=> k AND arithjit('6 mod k =:= 0, a > 1') | [[2], [3]]
          """)
  void anEqualityInWhereIsAJoinKey(String test, String expected) {
    Dataset<Row> joined = SPARK.sql("SELECT a FROM l, r WHERE " + test);
    assertHashJoin(joined);
    assertEquals(expected, rows(joined));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a + 1",
        "integer(a * pi)",
        "round(a * 0d1.5, 0)",
        "(a > 1 -> a mod 7 ; abs(a) ^ 2)"
      })
  void aFormulaThatCanOnlyOverflowMovesFreely(String text) {
    var key = SparkArithmetic.column(text);
    assertHashJoin(
        PLAIN.table("l").crossJoin(PLAIN.table("r")).where(key.equalTo(PLAIN.table("r").col("k"))));
    Dataset<Row> filtered = SPARK.sql("SELECT * FROM l JOIN r ON a = k").where(key.gt(1));
    assertFalse(filtered.queryExecution().optimizedPlan() instanceof Filter);
  }

  // The join drops the row of l where a is 0 and x is NaN.
  @ParameterizedTest
  @ValueSource(
      strings = {
        "arithjit('6 div a') > 0",
        "arithjit('6 div a') = 6 div k",
        "arithjit('log(a)') >= 0",
        "arithjit('2 ^ (a - 1)') > 0",
        "arithjit('x + 1') > 0",
        "arithjit('max(a, 0d0.5)', map('resultType', 'bigint')) > 0",
        "arithjit('n + 1', n => arithjit('6 div a')) > 0"
      })
  void aFormulaThatCanFailOtherwiseStaysBehindTheJoin(String test) {
    assumeFalse(SparkRelease.RUNNING.isBefore("4.0"), "Spark 3.5 moves what can throw too");
    assertEquals(
        "[[1], [2], [3]]", rows(SPARK.sql("SELECT a FROM l JOIN r ON a = k WHERE " + test)));
  }

  private static void assertHashJoin(Dataset<Row> joined) {
    String plan = joined.queryExecution().executedPlan().toString();
    assertTrue(plan.contains("HashJoin"), plan);
  }

  private static SparkSession withTables(SparkSession parent) {
    SparkSession session = parent.newSession();
    session
        .sql("SELECT id AS a, if(id = 0, double('NaN'), 1) AS x FROM range(0, 4, 1, 1)")
        .createOrReplaceTempView("l");
    session.sql("SELECT id AS k FROM range(1, 4, 1, 1)").createOrReplaceTempView("r");
    return session;
  }
}
