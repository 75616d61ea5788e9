package org.arithjit.spark;

import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.classic.ExpressionUtils;
import org.arithjit.ArithjitException;

/**
 * Turns an expression or a condition into a Spark column.
 *
 * <pre>{@code
 * orders.withColumn("net", SparkArithmetic.column("round(price * (1 - discount), 2)"));
 * }</pre>
 *
 * <p>Each variable is the column of that name, and a null in any of them gives null. The result is
 * a {@code bigint}, {@code double}, {@code decimal(38,s)} or {@code boolean}, as inferred from the
 * columns' types. A result that does not fit is an error: it is never wrapped or rounded.
 */
public final class SparkArithmetic {
  private SparkArithmetic() {}

  /**
   * Returns the column that the text computes.
   *
   * @throws ArithjitException for a mistake in the text
   */
  public static Column column(String text) {
    return column(text, Map.of());
  }

  /**
   * Returns the column that the text computes under these options.
   *
   * <ul>
   *   <li>{@code resultType}: {@code bigint}, {@code double} or {@code decimal(p,s)}, in place of
   *       the inferred type.
   *   <li>{@code nullOn}: {@code overflow} gives null for a result that does not fit its type, and
   *       {@code error} for every error of a row. The default is {@code never}.
   *   <li>{@code decimalLiterals}: {@code true} reads a literal such as {@code 0.1} as a decimal.
   *   <li>{@code dialect}: {@code extended}, the default, or {@code iso}.
   * </ul>
   *
   * @throws ArithjitException for a mistake in the text or the options
   */
  public static Column column(String text, Map<String, String> options) {
    return column(text, options, Map.of());
  }

  /**
   * Does what {@link #column(String, Map)} does, but takes some variables from the given columns,
   * such as an aggregate or one side of a join.
   *
   * @throws ArithjitException for a mistake in the text or the options, or a binding of a name that
   *     the text does not use
   */
  public static Column column(
      String text, Map<String, String> options, Map<String, Column> bindings) {
    Map<String, Expression> bound = new LinkedHashMap<>();
    bindings.forEach((name, column) -> bound.put(name, ExpressionUtils.expression(column)));
    return ExpressionUtils.column(
        FormulaNode.bind(ColumnFormula.of(text, ColumnOptions.of(options)), bound));
  }
}
