package org.arithjit.spark;

import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.catalyst.expressions.Expression;
import scala.collection.JavaConverters;
import scala.collection.Seq;

/** The ways in and out of Spark's internal API, as they are in Spark 3.5 and Scala 2.12. */
final class Catalyst {
  // Constants, so that reading them loads nothing of a Spark that may be another.
  static final String OLDEST_SPARK = "3.5";
  static final String NEWEST_SPARK = "3.5";
  static final String SCALA = "2.12";

  private Catalyst() {}

  static <T> Seq<T> seq(List<T> list) {
    return JavaConverters.asScalaBuffer(list).toList();
  }

  static <T> List<T> list(Seq<T> seq) {
    return JavaConverters.seqAsJavaList(seq);
  }

  static Column column(Expression expression) {
    return new Column(expression);
  }

  static Expression expression(Column column) {
    return column.expr();
  }
}
