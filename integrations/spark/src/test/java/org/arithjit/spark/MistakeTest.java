package org.arithjit.spark;

import static org.arithjit.spark.SparkArithmetic.column;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.arithjit.ArithjitException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No test here calls an action, so each mistake is found on the driver before any job. */
class MistakeTest {
  private final Dataset<Row> table =
      LocalSpark.session().range(1).selectExpr("id", "1.50 AS price", "0.5D AS x", "'7' AS name");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          price * (1 -     | syntax_error
          id % 2           | syntax_error
          rund(price, 2)   | type_error(evaluable,rund/2)
          2 * s.net.x      | write x there, and bind x => s.net.x
          net is price * 2 | cannot define net
          """)
  void theTextIsCheckedAtOnce(String text, String message) {
    assertRaises(ArithjitException.class, message, () -> column(text));
    assertRaises(Exception.class, message, () -> table.selectExpr("arithjit('" + text + "')"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          round(x, 2, odd)   | domain_error(rounding_mode,odd)
          round(x, 2, o) > 0 | domain_error(rounding_mode,o)
          gcd(price, 2)      | type_error(integer
          x >> 1 =:= 0       | type_error(integer
          prize * 2          | `prize` cannot be resolved
          name + 1           | name is string, not a number
          (id > 0 -> x ; 0)  | wrap it in float(...)
          price * x          | no fixed number of places
          price ^ 20         | the result has 40 places
          """)
  void theColumnsAreCheckedByTheAnalyzer(String text, String message) {
    assertRaises(AnalysisException.class, message, () -> table.select(column(text)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id     | nullsOn         | error         | the options are resultType, nullOn
          id     | nullOn          | always        | must be one of never, overflow, error, not always
          id     | decimalLiterals | 1             | must be one of true, false
          id     | resultType      | string        | must be bigint, double or decimal(p,s)
          id     | resultType      | decimal(39,0) | not decimal(39,0)
          id     | resultType      | decimal(2,3)  | not decimal(2,3)
          id     | resultType      | decimal(0,0)  | not decimal(0,0)
          id > 0 | resultType      | bigint        | a condition is always a boolean
          """)
  void optionsAreChecked(String text, String name, String value, String message) {
    ArithjitException error =
        assertRaises(ArithjitException.class, message, () -> column(text, Map.of(name, value)));
    assertEquals("domain_error(option," + name + ")", error.term().toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          arithjit()                        | there are 0 arguments with no name
          arithjit('id', map(), 3)          | there are 3 arguments with no name
          arithjit(name)                    | the text must be a constant string
          arithjit(NULL)                    | the text must be a constant string
          arithjit('id', id)                | the options must be a constant map
          arithjit('id', map('nullOn', id)) | the options must be a constant map
          arithjit('n', m => id)            | m is bound, but the text's names are [n]
          arithjit('n', n => id, N => x)    | N is bound twice
          arithjit('Nn', nn => id, NN => x) | Nn is bound twice, as [NN, nn]
          arithjit('n', n => id, n => x)    | n is bound twice
          """)
  void sqlArgumentsAreChecked(String call, String message) {
    assertRaises(Exception.class, message, () -> table.selectExpr(call));
  }

  @Test
  void anUnknownColumnInSqlHasThePlaceOfItsCall() {
    String query = "SELECT 1,\n  arithjit('prize * pi')";
    assertRaises(AnalysisException.class, "line 2 pos 2", () -> LocalSpark.session().sql(query));
  }

  private static <T extends Exception> T assertRaises(Class<T> type, String part, Executable call) {
    T error = assertThrows(type, call);
    assertTrue(error.getMessage().contains(part), error.getMessage());
    return error;
  }
}
