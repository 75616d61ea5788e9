package org.arithjit.benchmarks.contestants;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.arithjit.benchmarks.workloads.Rows;
import org.arithjit.benchmarks.workloads.Workload;
import org.arithjit.benchmarks.workloads.Workload.Signature;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;

/** A prepared DuckDB query that sums a formula over a table of its own, in memory. */
public final class DuckDb implements AutoCloseable {
  private final Signature signature;
  private final Connection connection;
  private final PreparedStatement query;

  public DuckDb(Workload workload, Rows rows, int threads) {
    this.signature = workload.signature();
    try {
      connection = DriverManager.getConnection("jdbc:duckdb:");
      try (Statement statement = connection.createStatement()) {
        statement.execute("SET threads = " + threads);
        statement.execute("CREATE TABLE t (" + columns() + ")");
      }
      load(rows);
      String formula = workload.texts("duckdb").get(0);
      query = connection.prepareStatement("SELECT sum(" + formula + ") FROM t");
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** Returns the sum, in cents where the workload is. */
  public Number sum() {
    try (ResultSet result = query.executeQuery()) {
      result.next();
      Number sum = (Number) result.getObject(1);
      return sum instanceof BigDecimal decimal ? decimal.movePointRight(2) : sum;
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  private String columns() {
    return switch (signature) {
      case DOUBLES -> "a DOUBLE NOT NULL";
      // The narrowest types, so that the products stay in 64 bits.
      case CENTS -> "a DECIMAL(8,2) NOT NULL, b DECIMAL(3,2) NOT NULL, c DECIMAL(3,2) NOT NULL";
      default -> "a BIGINT NOT NULL, b BIGINT NOT NULL, c BIGINT NOT NULL";
    };
  }

  private void load(Rows rows) throws SQLException {
    try (DuckDBAppender table = connection.unwrap(DuckDBConnection.class).createAppender("t")) {
      for (int row = 0; row < rows.size(); row++) {
        table.beginRow();
        switch (signature) {
          case DOUBLES -> table.append(rows.doubles(0)[row]);
          case CENTS ->
              table
                  .appendDecimal((int) rows.longs(0)[row])
                  .appendDecimal((short) rows.longs(1)[row])
                  .appendDecimal((short) rows.longs(2)[row]);
          default ->
              table
                  .append(rows.longs(0)[row])
                  .append(rows.longs(1)[row])
                  .append(rows.longs(2)[row]);
        }
        table.endRow();
      }
    }
  }

  private static IllegalStateException failure(SQLException cause) {
    return new IllegalStateException("DuckDB: " + cause.getMessage(), cause);
  }
}
