package org.arithjit.spark;

import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;
import scala.Tuple3;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/**
 * Adds the SQL function {@code arithjit} to a session that names this class in {@code
 * spark.sql.extensions}.
 *
 * <pre>{@code
 * SELECT arithjit('round(price * (1 - discount), 2)') FROM orders;
 * SELECT arithjit('total * 3', map('nullOn', 'overflow'), total => sum(quantity)) FROM orders;
 * }</pre>
 *
 * <p>The text, options and bindings are those of {@link SparkArithmetic}.
 */
public final class ArithjitExtensions extends AbstractFunction1<SparkSessionExtensions, BoxedUnit> {
  /** Makes the extension. Spark calls this. */
  public ArithjitExtensions() {}

  /** Registers the function. Spark calls this. */
  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    String usage = SqlCall.USAGE + " - Computes the text exactly, over the columns that it names.";
    ExpressionInfo info =
        new ExpressionInfo(
            ArithjitExtensions.class.getName(),
            null,
            SqlCall.NAME,
            usage,
            "",
            "",
            "",
            "",
            "",
            "",
            "");
    extensions.injectFunction(
        new Tuple3<>(new FunctionIdentifier(SqlCall.NAME), info, SqlCall::read));
    return BoxedUnit.UNIT;
  }
}
