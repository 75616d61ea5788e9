package org.arithjit.spark;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.apache.spark.package$;
import scala.util.Properties;

/**
 * The Spark that this JVM runs, by major and minor version. It links to nothing that differs
 * between releases, so it can speak before anything else fails.
 */
record SparkRelease(String spark, String scala) {
  static final SparkRelease RUNNING =
      of(package$.MODULE$.SPARK_VERSION(), Properties.versionNumberString());

  static SparkRelease of(String spark, String scala) {
    return new SparkRelease(line(spark), line(scala));
  }

  boolean isBefore(String version) {
    return compare(spark, version) < 0;
  }

  void requireSupported() {
    if (isBefore(Catalyst.OLDEST_SPARK)
        || compare(spark, Catalyst.NEWEST_SPARK) > 0
        || !scala.equals(Catalyst.SCALA)) {
      throw Mistakes.outside(
          "spark_version",
          spark,
          ("this jar of arithjit does not run on Spark %s with Scala %s;"
                  + " arithjit-spark is for Spark 4.0 to 4.3 with Scala 2.13,"
                  + " and arithjit-spark-3.5 for Spark 3.5 with Scala 2.12")
              .formatted(spark, scala));
    }
  }

  /** Drops the patch number and a vendor's suffix. */
  private static String line(String version) {
    return version.replaceFirst("^(\\d+\\.\\d+).*", "$1");
  }

  private static int compare(String left, String right) {
    return Arrays.compare(numbers(left), numbers(right));
  }

  private static int[] numbers(String version) {
    return Pattern.compile("\\d+")
        .matcher(version)
        .results()
        .mapToInt(digits -> Integer.parseInt(digits.group()))
        .toArray();
  }
}
