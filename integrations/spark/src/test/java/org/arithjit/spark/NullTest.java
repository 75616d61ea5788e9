package org.arithjit.spark;

import static org.arithjit.spark.LocalSpark.rows;
import static org.arithjit.spark.SparkArithmetic.column;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.arithjit.BatchResult;
import org.arithjit.Engine;
import org.arithjit.Expression;
import org.arithjit.spark.LocalSpark.Mode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A formula with {@code coalesce} treats nulls as a batch does. */
class NullTest {
  private static final List<String> TEXTS =
      List.of(
          "coalesce(a, 7)",
          "coalesce(a, b)",
          "coalesce(a, coalesce(b, p))",
          "a * coalesce(p, 0)",
          "coalesce(a * p, 0d0.5) + coalesce(wide, 1)",
          "coalesce(x * 2, 0.25) + id",
          "coalesce(6 div a, b)",
          "coalesce(a, 6 div b)",
          "coalesce((a > 0 -> b ; p), -1)",
          "(coalesce(a, 0) > 0 -> b ; 5)",
          "round(coalesce(p, 1), 1, half_even)",
          "coalesce(a, 0) > b",
          "coalesce(a, 1) > 0 ; b > 0",
          "(b > 0), (coalesce(a, 0) > 0).",
          "\\+ (b > 0, coalesce(a, 0) > 0) /* unknown and false is false */");

  @ParameterizedTest
  @EnumSource
  void everyRowAgreesWithABatch(Mode mode) {
    List<Column> columns = new ArrayList<>(List.of(functions.col("*")));
    TEXTS.forEach(text -> columns.add(column(text, Map.of("nullOn", "error")).as(text)));
    List<Row> rows = table(mode).select(columns.toArray(Column[]::new)).collectAsList();
    for (String text : TEXTS) {
      // A batch has no column of truth values.
      boolean isCondition = Engine.create().parse(text).isCondition();
      Expression value =
          Engine.create()
              .parse(isCondition ? "((" + text.replace(").", ")") + ") -> 1 ; 0)" : text);
      BatchResult batch =
          value
              .compileBatch()
              .withNullOnError()
              .run(
                  value.variables().stream()
                      .map(
                          name ->
                              rows.stream()
                                  .map(row -> row.<Number>getAs(name))
                                  .toArray(Number[]::new))
                      .map(org.arithjit.Column::ofNumbers)
                      .toArray(org.arithjit.Column[]::new));
      for (int i = 0; i < rows.size(); i++) {
        Row row = rows.get(i);
        assertEquals(
            plain(batch.columns().get(0).get(i)), plain(row.getAs(text)), text + " of " + row);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          coalesce(a, 0)                        | false
          coalesce(a + b, id) * id > 0          | false
          coalesce(a, coalesce(b, 1))           | false
          coalesce(id, a)                       | false
          round(coalesce(p, 0), 1, floor)       | false
          coalesce(a, b)                        | true
          coalesce(a, 0) + b                    | true
          (coalesce(a, 0) > 0 -> b ; 0)         | true
          """)
  void aResultIsNullableOnlyIfANullGetsThrough(String text, boolean nullable) {
    assertEquals(
        nullable, table(Mode.WHOLE_STAGE).select(column(text)).schema().fields()[0].nullable());
  }

  @Test
  void theOptimizerKeepsRowsWithNulls() {
    Dataset<Row> table = table(Mode.WHOLE_STAGE);
    assertEquals(64, table.where(column("coalesce(a, 9) =:= 9")).collectAsList().size());
    assertEquals(
        "[[7]]", rows(table.sparkSession().sql("SELECT arithjit('coalesce(n, 7)', n => NULL)")));
  }

  @Test
  void anErrorIsNotHidden() {
    for (Mode mode : List.of(Mode.WHOLE_STAGE, Mode.INTERPRETED)) {
      Dataset<Row> table = table(mode).where("a IS NULL AND b = 0");
      for (String text :
          List.of("coalesce(6 div b, 1)", "coalesce(a, 6 div b)", "coalesce(6 div b, 1) + a")) {
        Exception error = assertThrows(Exception.class, () -> rows(table.select(column(text))));
        String message = error.getMessage();
        assertTrue(message.matches("(?s).*evaluation_error.zero_divisor.*6 div b.*"), message);
        assertFalse(message.contains("row 0"), message);
      }
    }
  }

  @Test
  void withoutCoalesceAnyNullGivesNull() {
    Column untaken = column("(id >= 0 -> 1 ; a)");
    assertEquals("[[null]]", rows(table(Mode.WHOLE_STAGE).where("id = 3").select(untaken)));
  }

  /** Every mix of a null and three values in four columns. */
  private static Dataset<Row> table(Mode mode) {
    return mode.session()
        .range(0, 256, 1, 1)
        .selectExpr(
            "id",
            "array(-2, 0, 3, NULL)[int(id % 4)] AS a",
            "array(-1L, 0L, 3037000500L, NULL)[int(id div 4 % 4)] AS b",
            "array(-1.25, 0.00, 19.99, NULL)[int(id div 16 % 4)] AS p",
            "array(0.5D, 1e308D, double('NaN'), NULL)[int(id div 64)] AS x",
            "array(1.5, -2.5, 123456789012345678901234.5, NULL)[int(id div 64)] AS wide");
  }

  /** Spark gives a column one scale, where a batch keeps each row's own. */
  private static String plain(Object value) {
    if (value instanceof Boolean holds) {
      return holds ? "1" : "0";
    }
    return value == null
        ? "null"
        : new BigDecimal(value.toString()).stripTrailingZeros().toPlainString();
  }
}
