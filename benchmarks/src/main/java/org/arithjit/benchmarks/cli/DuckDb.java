package org.arithjit.benchmarks.cli;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;

/** The peer's process: computes the money formula on exact decimals, from CSV to CSV. */
public final class DuckDb {
  private DuckDb() {}

  /** Takes the input, the output and the number of threads. */
  public static void main(String[] args) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement()) {
      statement.execute("SET threads = " + Integer.parseInt(args[2]));
      // Narrow types keep the product within 64 bits, which is DuckDB's fast case.
      statement.execute(
          """
          COPY (
            SELECT *, round(price * quantity * (1 - discount) * (1 + tax), 2) AS net
            FROM read_csv(%s, header = true, auto_detect = false, columns = {
              'id': 'BIGINT', 'item': 'VARCHAR', 'price': 'DECIMAL(7,2)',
              'quantity': 'DECIMAL(2,0)', 'discount': 'DECIMAL(3,2)', 'tax': 'DECIMAL(3,2)'})
          ) TO %s (HEADER)
          """
              .formatted(literal(args[0]), literal(args[1])));
    }
  }

  private static String literal(String text) {
    return "'" + text.replace("'", "''") + "'";
  }
}
