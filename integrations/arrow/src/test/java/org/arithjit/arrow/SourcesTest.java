package org.arithjit.arrow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.util.TransferPair;
import org.duckdb.DuckDBResultSet;
import org.junit.jupiter.api.Test;

/** Vectors whose buffers someone else laid out. */
class SourcesTest extends ArrowFixture {
  private final List<Integer> numbers =
      IntStream.range(0, 5000).mapToObj(i -> i % 7 == 3 ? null : i).toList();

  @Test
  void slicesStartAndEndAnywhere() {
    VectorSchemaRoot root = root();
    ArrowArithmetic sum = of("a + b");
    for (int from : new int[] {0, 1, 8, 13, 64, 899}) {
      for (int length : new int[] {0, 1, 7, 9, 63, 65, 4100}) {
        VectorSchemaRoot slice = closing(root.slice(from, length));
        assertEquals(
            doubled().subList(from, from + length),
            values(closing(sum.evaluate(slice, allocator))));
      }
    }
  }

  /** Long decimal results are slices of a padded buffer. */
  @Test
  void aResultCanChangeItsOwnerAndGrow() {
    BufferAllocator other = closing(allocator.newChildAllocator("other", 0, Long.MAX_VALUE));
    FieldVector result = closing(of("a + b").evaluate(root(), allocator));
    TransferPair pair = result.getTransferPair(other);
    pair.transfer();
    FieldVector moved = closing((FieldVector) pair.getTo());
    assertEquals(doubled(), values(moved));
    moved.setValueCount(3 * doubled().size());
    assertEquals(doubled(), values(moved).subList(0, doubled().size()));
  }

  @Test
  void anIpcStreamIsReadAndAResultCanBeWritten() throws IOException {
    ArrowArithmetic program = of("sum is a + b");
    VectorSchemaRoot root = root();
    List<Object> sums = new ArrayList<>();
    ArrowReader reader = roundTrip(root, 5000, 0, 11);
    while (reader.loadNextBatch()) {
      VectorSchemaRoot out = closing(program.run(reader.getVectorSchemaRoot(), allocator));
      ArrowReader again = roundTrip(out, out.getRowCount());
      again.loadNextBatch();
      sums.addAll(values(again.getVectorSchemaRoot().getVector("sum")));
    }
    List<BigDecimal> expected = new ArrayList<>(doubled());
    expected.addAll(doubled().subList(0, 11));
    assertEquals(expected, sums);
  }

  @Test
  void batchesFromDuckDbGiveDuckDbsAnswers() throws SQLException, IOException {
    String query =
        """
        SELECT *, round(price * (1 - discount), 2)::DECIMAL(38,2) AS net, (big % 1000 + small)::BIGINT AS rest,
            tokens + tokens AS twice
        FROM (SELECT (i * 0.37)::DECIMAL(15,2) AS price,
            CASE WHEN i % 9 > 0 THEN (i % 11 * 0.01)::DECIMAL(4,2) END AS discount,
            (18446744073709551615 - i)::UBIGINT AS big, (i % 200)::UTINYINT AS small,
            (i * 1000.123456789012345678)::DECIMAL(37,18) AS tokens, 'row ' || i AS note
          FROM range(10000) t(i))
        """;
    ArrowArithmetic program =
        of("n is round(price * (1 - discount), 2), r is big mod 1000 + small, t is tokens * 2");
    int rows = 0;
    Connection duckDb = closing(DriverManager.getConnection("jdbc:duckdb:"));
    DuckDBResultSet result =
        (DuckDBResultSet) closing(closing(duckDb.createStatement()).executeQuery(query));
    ArrowReader reader = closing((ArrowReader) result.arrowExportStream(allocator, 4500));
    while (reader.loadNextBatch()) {
      VectorSchemaRoot in = reader.getVectorSchemaRoot();
      VectorSchemaRoot out = closing(program.run(in, allocator));
      assertEquals(values(in.getVector("net")), values(out.getVector("n")));
      assertEquals(values(in.getVector("rest")), values(out.getVector("r")));
      assertEquals(values(in.getVector("twice")), values(out.getVector("t")));
      rows += out.getRowCount();
    }
    assertEquals(10_000, rows);
  }

  private VectorSchemaRoot root() {
    FieldVector a = vector("a", new ArrowType.Int(16, true), numbers);
    return VectorSchemaRoot.of(a, vector("b", new ArrowType.Decimal(9, 1, 128), numbers));
  }

  private List<BigDecimal> doubled() {
    return numbers.stream().map(i -> i == null ? null : BigDecimal.valueOf(20L * i, 1)).toList();
  }

  /** Writes a batch of the root's first rows for each count. */
  private ArrowReader roundTrip(VectorSchemaRoot root, int... counts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ArrowStreamWriter writer = new ArrowStreamWriter(root, null, bytes)) {
      for (int count : counts) {
        root.setRowCount(count);
        writer.writeBatch();
      }
    }
    return closing(new ArrowStreamReader(new ByteArrayInputStream(bytes.toByteArray()), allocator));
  }
}
