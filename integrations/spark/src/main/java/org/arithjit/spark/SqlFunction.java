package org.arithjit.spark;

import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;
import scala.Tuple3;

/** Registers the SQL function, and the rules that serve formulas. */
final class SqlFunction {
  private static final FunctionIdentifier NAME = new FunctionIdentifier(SqlCall.NAME);
  private static final String USAGE =
      SqlCall.USAGE + " - Computes the text exactly, over the columns that it names.";
  private static final ExpressionInfo INFO =
      new ExpressionInfo(
          ArithjitExtensions.class.getName(),
          null,
          SqlCall.NAME,
          USAGE,
          "",
          "",
          "",
          "",
          "",
          "",
          "");

  private SqlFunction() {}

  static void addTo(SparkSessionExtensions extensions) {
    if (SparkRelease.RUNNING.isBefore("4.2")) {
      // These releases take an injected function for a temporary one, which no saved view may use.
      // Each new session starts from a copy of the built-in functions.
      if (!FunctionRegistry.builtin().functionExists(NAME)) {
        FunctionRegistry.builtin()
            .registerFunction(NAME, INFO, call -> SqlCall.read(Catalyst.list(call)));
      }
    } else {
      extensions.injectFunction(
          new Tuple3<>(NAME, INFO, call -> SqlCall.read(Catalyst.list(call))));
    }
    extensions.injectResolutionRule(session -> new HavingOverRollup());
    extensions.injectResolutionRule(session -> new ConstantsLast());
    extensions.injectOptimizerRule(session -> new KeysFromFilter());
  }
}
