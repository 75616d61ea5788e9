package org.arithjit.spark;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.transform;
import static org.arithjit.spark.LocalSpark.rows;
import static org.arithjit.spark.SparkArithmetic.column;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A name gives what Spark's own expression gives in the same place, and else the constant. */
class NameTest {
  private static final String TABLE = "SELECT id AS a, id % 2 AS k FROM range(1, 5, 1, 1)";
  private static final String WITH_E = "SELECT *, 70 - a * 10 AS e, 100L AS x FROM t";
  private static final SparkSession SPARK = withTables(LocalSpark.session());
  private static final SparkSession PLAIN = withTables(LocalSpark.plain());

  /** A use of a column, where {@code of} makes it from a text. */
  private record Use(
      String name, BiFunction<SparkSession, Function<String, Column>, Dataset<Row>> query) {
    @Override
    public String toString() {
      return name;
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SELECT transform(array(1, 2, 3), x -> {x * 2})[2] FROM u LIMIT 1       | [[6]]
          SELECT transform(array(1, 2, 3), e -> {e * 2})[2]                      | [[6]]
          SELECT a + 5 AS e, {e * 2} FROM t LIMIT 1                              | [[6, 12]]
          SELECT a FROM u WHERE EXISTS (SELECT 1 FROM t WHERE {e - a * 15} = 0)  | [[1], [4]]
          SELECT v FROM t LATERAL VIEW explode(array({integer(a * pi)})) AS v    | [[3], [6], [9], [12]]
          SELECT a FROM t ORDER BY {-a * pi} LIMIT 1                             | [[4]]
          SELECT a FROM u ORDER BY {e + 0} LIMIT 1                               | [[4]]
          SELECT posexplode(array(7, 8)) AS (p, e), {e * 2}                      | [[0, 7, 14], [1, 8, 16]]
          """)
  void aQueryGives(String query, String expected) {
    assertEquals(expected, rows(SPARK.sql(ours(query))));
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("places")
  void aQueryAgreesWithSparksOwn(String query) {
    assertAgreement(query);
  }

  @Test
  void aDeclaredVariableComesBeforeAConstant() {
    assumeFalse(SparkRelease.RUNNING.isBefore("4.0"), "Spark 3.5 has no variables");
    SparkSession spark = withTables(LocalSpark.session());
    SparkSession plain = withTables(LocalSpark.plain());
    Stream.of(spark, plain).forEach(session -> session.sql("DECLARE epsilon = 2"));
    assertEquals("[[3], [4]]", rows(spark.sql(ours("SELECT a FROM t WHERE {a > epsilon}"))));
    assertEquals("[[3], [4]]", rows(plain.table("t").select("a").filter(column("a > epsilon"))));
    // Spark looks for a variable in a grouping key only when it has the whole select list.
    String late =
        "SELECT transform(array(count(*)), n -> {integer(n * pi)})[0] FROM t GROUP BY {a > epsilon}";
    assertEquals("[[6], [6]]", rows(spark.sql(ours(late))));
  }

  @ParameterizedTest
  @MethodSource("uses")
  void aColumnAgreesWithSparksOwnWithOrWithoutTheExtension(Use use) {
    String expected = rows(use.query.apply(PLAIN, text -> expr(own(text))));
    assertEquals(expected, rows(use.query.apply(SPARK, SparkArithmetic::column)));
    assertEquals(expected, rows(use.query.apply(PLAIN, SparkArithmetic::column)));
  }

  @Test
  void aMergeAssignsAConstant() throws Exception {
    SPARK.sql("CREATE TABLE merged (a BIGINT, v DOUBLE) USING parquet");
    String merge =
        "MERGE INTO merged USING t ON merged.a = t.a WHEN MATCHED THEN UPDATE SET v = {k * pi}";
    // Only a connector can run it.
    LogicalPlan parsed = SPARK.sessionState().sqlParser().parsePlan(ours(merge));
    LogicalPlan plan = SPARK.sessionState().analyzer().execute(parsed);
    assertTrue(plan.resolved() && plan.toString().contains("pi => 3.14"), plan.toString());
  }

  @Tag("slow")
  @Test
  void manyQueriesWithConstantsStack() {
    String query = "t";
    for (int level = 0; level < 45; level++) {
      query = "(SELECT {a + integer(pi)} AS a FROM " + query + ")";
    }
    assertEquals("[[136]]", rows(SPARK.sql(ours("SELECT min(a) FROM " + query))));
  }

  @Test
  void bindingsFollowSparksRuleOfCase() {
    assertEquals("[[2]]", rows(SPARK.sql("SELECT arithjit('Price*2', price => 1)")));
    assertEquals("[[2]]", rows(SPARK.sql("SELECT arithjit('E + e', E => 1)")));
    assertEquals("[[21]]", rows(SPARK.sql("SELECT arithjit('A * 10 + a', a => 1, A => 2)")));
    Column apart = column("A * 10 + a", Map.of(), Map.of("A", col("A"), "a", lit(7)));
    assertEquals(
        "arithjit('A * 10 + a', A => A, a => 7)", SPARK.table("t").select(apart).columns()[0]);

    SparkSession strict = withTables(LocalSpark.session());
    strict.conf().set("spark.sql.caseSensitive", true);
    String both = "SELECT arithjit('A * 10 + a', A => 7) FROM t LIMIT 1";
    assertEquals("[[71]]", rows(strict.sql(both)));
    Exception error =
        assertThrows(Exception.class, () -> strict.sql("SELECT arithjit('Price*2', price => 1)"));
    assertTrue(error.getMessage().contains("price is bound, but"), error.getMessage());
  }

  static Stream<String> places() throws IOException {
    return Files.readAllLines(
            Manual.ROOT.resolve("integrations/spark/src/test/resources/places.sql"))
        .stream()
        .filter(line -> !line.isBlank() && !line.startsWith("--"));
  }

  static List<Use> uses() {
    return List.of(
        new Use("dropped", (s, of) -> s.table("u").select("a").filter(of.apply("e > 50"))),
        new Use("dropped, sorted", (s, of) -> s.table("u").select("a").orderBy(of.apply("e + 0"))),
        new Use("sort key", (s, of) -> s.table("t").orderBy(of.apply("-a * pi"))),
        new Use(
            "grouping key",
            (s, of) -> s.table("t").groupBy(of.apply("a > pi").as("g")).count().orderBy("g")),
        new Use(
            "join condition",
            (s, of) -> s.table("t").join(s.range(4, 5), of.apply("a * pi > id * 2")).orderBy("a")),
        new Use(
            "lateral alias", (s, of) -> s.table("t").select(col("a").as("e"), of.apply("e * 2"))),
        new Use(
            "generator",
            (s, of) ->
                s.table("t")
                    .select(
                        expr("inline(transform(array(a), v -> named_struct('e', v + 0.5D)))"),
                        of.apply("e * 2"))),
        new Use(
            "lambda",
            (s, of) -> s.table("u").select(transform(expr("array(1)"), x -> of.apply("x + e")))),
        new Use(
            "lambda that waits for a constant",
            (s, of) ->
                s.table("u").select(transform(array(of.apply("a * pi")), x -> of.apply("e + 1")))),
        new Use(
            "a column called as the clock is",
            (s, of) -> {
              Dataset<Row> table = s.table("u").withColumn("current_date", col("a"));
              for (int i = 0; i < 20; i++) {
                table = table.select("current_date");
              }
              return table.filter(of.apply("e * pi > 150"));
            }));
  }

  private static void assertAgreement(String query) {
    String own = query.replaceAll("\\{(.*?)}", "($1)");
    String expected = outcome(() -> SPARK.sql(own(own)));
    assertEquals(query.startsWith("/* refused */"), expected.equals("refused"), query);
    assertEquals(expected, outcome(() -> SPARK.sql(ours(query))), query);
  }

  private static String outcome(Supplier<Dataset<Row>> query) {
    try {
      return query.get().collectAsList().stream().map(Row::toString).sorted().toList().toString();
    } catch (Exception error) {
      if (error instanceof AnalysisException) {
        return "refused";
      }
      throw error;
    }
  }

  /** Makes a call of each text in braces. */
  private static String ours(String query) {
    return query.replaceAll("\\{(.*?)}", "arithjit('$1')");
  }

  /** In these tests nothing else is called pi, so it stands for a name that Spark does not find. */
  private static String own(String text) {
    return text.replaceAll("\\bpi\\b", "pi()").replace("integer(", "bigint(");
  }

  private static SparkSession withTables(SparkSession parent) {
    SparkSession session = parent.newSession();
    session.conf().set("spark.sql.adaptive.enabled", false);
    session.sql(TABLE).createOrReplaceTempView("t");
    session.sql(WITH_E).createOrReplaceTempView("u");
    return session;
  }
}
