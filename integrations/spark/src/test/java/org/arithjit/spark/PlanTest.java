package org.arithjit.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.sum;
import static org.arithjit.spark.LocalSpark.rows;
import static org.arithjit.spark.SparkArithmetic.column;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Names find their columns, and a formula works wherever Spark takes an expression. */
class PlanTest {
  private static final SparkSession SPARK = LocalSpark.session();

  @BeforeAll
  static void createViews() {
    SPARK.range(0, 4, 1, 1).createOrReplaceTempView("t");
    SPARK
        .range(1, 3, 1, 1)
        .selectExpr("id AS n", "id * 10 AS e", "id * 2 AS `unit.price €`")
        .createOrReplaceTempView("u");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          SELECT arithjit('2 ^ 10')                                               | [[1024]]
          SELECT arithjit('N + n') FROM u                                         | [[2], [4]]
          SELECT arithjit("'unit.price €' * 2") FROM u                            | [[4], [8]]
          SELECT id FROM t WHERE id > 0 AND arithjit('6 mod id =:= 0, id > 1')    | [[2], [3]]
          SELECT id FROM t ORDER BY arithjit('-id') LIMIT 2                       | [[3], [2]]
          SELECT n FROM t JOIN u ON arithjit('id * 10') = e ORDER BY n            | [[1], [2]]
          SELECT arithjit('id mod 2') k, sum(id) FROM t GROUP BY k ORDER BY k     | [[0, 2], [1, 4]]
          SELECT sum(arithjit('id * 0d0.5')) FROM t                               | [[3.0]]
          SELECT arithjit('s * 2', s => sum(id)) FROM t                           | [[12]]
          SELECT arithjit('n - p', p => lag(n) OVER (ORDER BY n)) FROM u          | [[null], [1]]
          SELECT transform(array(n), v -> arithjit('v + n', v => v))[0] FROM u    | [[2], [4]]
          SELECT n + 1 AS m, arithjit('m * m') FROM u                             | [[2, 4], [3, 9]]
          SELECT arithjit('v * 2', v => arithjit('n * 0d1.5')) FROM u             | [[3.0], [6.0]]
          SELECT arithjit('n + 1'), arithjit('n + 1'), arithjit('n + 2') FROM u   | [[2, 2, 3], [3, 3, 4]]
          SELECT if(id = 0, 0, arithjit('6 div id') + arithjit('6 div id')) FROM t | [[0], [12], [6], [4]]
          SELECT arithjit('n + e') FROM u                                         | [[11], [22]]
          SELECT n FROM u ORDER BY arithjit('-e')                                 | [[2], [1]]
          SELECT id FROM t JOIN u ON arithjit('id * 20 =:= e')                    | [[1]]
          SELECT arithjit('integer(id * e)') FROM t                               | [[0], [2], [5], [8]]
          SELECT id FROM t WHERE arithjit('id * pi > 9')                          | [[3]]
          SELECT sum(arithjit('integer(id * pi)')) FROM t                         | [[18]]
          SELECT id + 5 AS e, arithjit('e * 2', e => e) FROM t LIMIT 1            | [[5, 10]]
          SELECT arithjit('integer(n * e)', e => e()) FROM u                      | [[2], [5]]
          SELECT arithjit('x', x => point.x) FROM (SELECT struct(7 AS x) AS point) | [[7]]
          SELECT arithjit('n * 2', n => l.n) FROM u l JOIN u r ON l.n < r.n       | [[2]]
          SELECT arithjit('pi')                                                   | [[3.141592653589793]]
          SELECT id FROM t ORDER BY arithjit('-id * pi', pi => pi()) LIMIT 1      | [[3]]
          """)
  void queryGives(String query, String rows) {
    assertEquals(rows, rows(SPARK.sql(query)));
  }

  @Test
  void aColumnHidesAConstant() {
    Column sum = column("integer(n + e)");
    assertEquals("[[11], [22]]", rows(SPARK.table("u").withColumn("s", sum).select("s")));
    assertEquals("[[3], [4]]", rows(SPARK.table("u").drop("e").withColumn("s", sum).select("s")));
  }

  @Test
  void aVariableIsBoundToAnyColumn() {
    Column mean = column("divide(total, 4, 2)", Map.of(), Map.of("total", sum(col("id"))));
    assertEquals("[[1.50]]", rows(SPARK.table("t").select(mean)));
  }

  @Test
  void textStaysText() {
    String text = "n /* \" \\u000a '); */ + 1\n% */ $x %s \\";
    assertEquals("[[1]]", rows(SPARK.range(1).toDF("n").select(column(text))));
  }

  @Test
  void theSqlOfAFormulaReadsBackAsTheSameFormula() {
    Map<String, String> options = Map.of("nullOn", "error", "resultType", "decimal(9,1)");
    Column formula = column("'unit.price €' /\\ v", options, Map.of("v", col("n").plus(1)));
    Dataset<Row> first = SPARK.table("u").select(formula);
    String sql = first.queryExecution().analyzed().expressions().head().children().head().sql();
    assertTrue(first.sameSemantics(SPARK.table("u").selectExpr(sql)), sql);
    assertFalse(first.sameSemantics(SPARK.table("u").selectExpr(sql.replace("error", "overflow"))));
    assertEquals("arithjit('n + 1')", SPARK.table("u").select(column("n + 1")).columns()[0]);
  }

  @Test
  void aSavedViewCallsTheFunction() {
    SPARK.sql(
        "CREATE VIEW saved AS SELECT arithjit('integer(id * pi) + n', n => 1) AS v FROM range(3)");
    assertEquals("[[1], [4], [7]]", rows(SPARK.newSession().table("saved")));
  }

  @Test
  void aPlanIsWrittenAsJson() {
    Dataset<Row> plan = SPARK.table("u").select(column("n + 41").as("sum"));
    assertTrue(plan.queryExecution().analyzed().toJSON().contains("n + 41"));
  }
}
