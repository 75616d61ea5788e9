package org.arithjit.spark;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;
import org.arithjit.ArithjitException;
import org.arithjit.Engine;
import org.arithjit.Expression;

/** A formula over {@link Samples}, with its Spark type, and the interpreter as its oracle. */
record Case(String text, String type, boolean declared) {
  static final List<Case> ALL =
      List.of(
          inferred("round(price * (1 - discount) * (1 + tax), 2)", "decimal(38,2)"),
          inferred("(a * b + i) mod 1000003", "bigint"),
          inferred("a * b + tiny - small", "bigint"),
          inferred("a div tiny", "bigint"),
          inferred("x * f + a", "double"),
          inferred("sqrt(x) / price", "double"),
          inferred("integer(x)", "bigint"),
          inferred("full * 10 + tiny", "decimal(38,0)"),
          inferred("wide * price", "decimal(38,4)"),
          inferred("fine * fine", "decimal(38,36)"),
          inferred("divide(wide, fine, 6, half_even)", "decimal(38,6)"),
          inferred("max(price, i)", "decimal(38,2)"),
          inferred("(tiny > 0 -> price ; tax)", "decimal(38,4)"),
          inferred("price * a > wide ; x < 0", "boolean"),
          declared("a * b", "decimal(38,0)"),
          declared("price * discount", "decimal(7,4)"),
          declared("price * discount", "decimal(18,3)"),
          declared("price + 1", "decimal(30,20)"),
          declared("floor(wide)", "bigint"),
          declared("x * 2", "bigint"),
          declared("a + 1", "double"),
          declared("(i > 0 -> x ; a)", "double"),
          declared("price ^ (tiny mod 3)", "decimal(38,4)"));

  static Case inferred(String text, String type) {
    return new Case(text, type, false);
  }

  static Case declared(String text, String type) {
    return new Case(text, type, true);
  }

  /** Computes every case from Parquet to Parquet, and compares each cell with the interpreter. */
  static void checkAll(SparkSession spark, String input, String output, boolean inSql) {
    List<Column> columns = new ArrayList<>(List.of(functions.col("*")));
    for (Case each : ALL) {
      columns.add(each.column(inSql).as("result" + columns.size()));
    }
    spark.read().parquet(input).select(columns.toArray(Column[]::new)).write().parquet(output);
    Dataset<Row> written = spark.read().parquet(output);
    List<Row> rows = written.collectAsList();
    same(Samples.ROWS, rows.size(), "rows");
    for (int i = 0; i < ALL.size(); i++) {
      String name = "result" + (i + 1);
      ALL.get(i).check(rows, name, written.schema().apply(name).dataType());
    }
  }

  private Column column(boolean inSql) {
    if (inSql) {
      String more = declared ? ", 'resultType', '" + type + "'" : "";
      return functions.expr("arithjit('" + text + "', map('nullOn', 'error'" + more + "))");
    }
    Map<String, String> options = new HashMap<>(Map.of("nullOn", "error"));
    if (declared) {
      options.put("resultType", type);
    }
    return SparkArithmetic.column(text, options);
  }

  private void check(List<Row> rows, String name, DataType actualType) {
    same(type, actualType.simpleString(), text);
    Expression expression = Engine.create().parse(text);
    int values = 0;
    for (Row row : rows) {
      Number[] arguments =
          expression.variables().stream().map(row::<Number>getAs).toArray(Number[]::new);
      Object expected = expected(expression, arguments, actualType);
      same(expected, row.getAs(name), this + " of " + Arrays.toString(arguments));
      values += expected == null ? 0 : 1;
    }
    same(true, values >= 50, this + " has values in enough rows");
  }

  private static Object expected(Expression expression, Number[] arguments, DataType type) {
    if (Arrays.asList(arguments).contains(null)) {
      return null;
    }
    try {
      return expression.isCondition()
          ? (Object) expression.interpreter().test(arguments)
          : convert(expression.interpret(arguments), type);
    } catch (ArithjitException | ArithmeticException noValue) {
      return null;
    }
  }

  private static Object convert(Number value, DataType type) {
    BigDecimal exact =
        value instanceof Double real ? new BigDecimal(real) : new BigDecimal(value.toString());
    if (type instanceof DecimalType decimal) {
      BigDecimal bound = BigDecimal.TEN.pow(decimal.precision() - decimal.scale());
      BigDecimal scaled = exact.setScale(decimal.scale(), RoundingMode.UNNECESSARY);
      return scaled.abs().compareTo(bound) < 0 ? scaled : null;
    }
    if (type.simpleString().equals("bigint")) {
      return exact.longValueExact();
    }
    return exact.subtract(new BigDecimal(value.doubleValue())).signum() == 0
        ? value.doubleValue()
        : null;
  }

  // This also runs inside a submitted job, which has no JUnit.
  static void same(Object expected, Object actual, String what) {
    if (!Objects.equals(expected, actual)) {
      throw new AssertionError(what + ": expected " + expected + " but was " + actual);
    }
  }
}
