package org.arithjit.spark;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.arithjit.ArithjitException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparkReleaseTest {
  @Test
  void aVendorsBuildOfASupportedReleaseIsTaken() {
    SparkRelease.of(Catalyst.OLDEST_SPARK + ".1-amzn-0", Catalyst.SCALA + ".18").requireSupported();
    SparkRelease.of(Catalyst.NEWEST_SPARK + ".0.7.3.1", Catalyst.SCALA + ".8").requireSupported();
  }

  @ParameterizedTest
  @CsvSource({"3.4, 2.12", "3.5, 2.13", "4.0, 2.12", "4.4, 2.13", "4.10, 2.13", "5.0, 2.13"})
  void anyOtherIsRefusedByName(String spark, String scala) {
    SparkRelease release = SparkRelease.of(spark + ".0", scala + ".1");
    String message = assertThrows(ArithjitException.class, release::requireSupported).getMessage();
    assertTrue(message.contains("not run on Spark " + spark + " with Scala " + scala), message);
  }
}
