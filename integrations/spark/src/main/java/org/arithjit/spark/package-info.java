/**
 * Exact arithmetic as a column of Apache Spark. {@link org.arithjit.spark.SparkArithmetic} is the
 * way in from Java and Scala, and {@link org.arithjit.spark.ArithjitExtensions} from SQL.
 */
@NullMarked
package org.arithjit.spark;

import org.jspecify.annotations.NullMarked;
