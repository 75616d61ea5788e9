package org.arithjit.spark;

import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.classic.ExpressionUtils;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/** The ways in and out of Spark's internal API, as they are in Spark 4 and Scala 2.13. */
final class Catalyst {
  // Constants, so that reading them loads nothing of a Spark that may be another.
  static final String OLDEST_SPARK = "4.0";
  static final String NEWEST_SPARK = "4.3";
  static final String SCALA = "2.13";

  private Catalyst() {}

  static <T> Seq<T> seq(List<T> list) {
    return CollectionConverters.asScala(list).toList();
  }

  static <T> List<T> list(Seq<T> seq) {
    return CollectionConverters.asJava(seq);
  }

  static Column column(Expression expression) {
    return ExpressionUtils.column(expression);
  }

  static Expression expression(Column column) {
    return ExpressionUtils.expression(column);
  }
}
