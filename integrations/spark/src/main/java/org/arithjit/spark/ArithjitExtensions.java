package org.arithjit.spark;

import org.apache.spark.sql.SparkSessionExtensions;
import org.arithjit.ArithjitException;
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

  /**
   * Registers the function. Spark calls this.
   *
   * @throws ArithjitException on a release of Spark that this jar is not for
   */
  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    SparkRelease.RUNNING.requireSupported();
    SqlFunction.addTo(extensions);
    return BoxedUnit.UNIT;
  }
}
