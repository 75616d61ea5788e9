package org.arithjit.cli.parquet;

import java.io.IOException;
import java.util.List;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/** One column of a row group that is being written, as compressed pages in memory. */
final class ColumnBuffer implements ParquetOutput.Piece {
  private final ColumnChunkPageWriteStore pages;
  private final ColumnWriteStore store;
  private final List<ColumnWriter> writers;

  ColumnBuffer(Type field) {
    MessageType schema = new MessageType("part", field);
    pages = newPages(schema);
    store = ParquetOutput.PROPERTIES.newColumnWriteStore(schema, pages);
    writers = schema.getColumns().stream().map(store::getColumnWriter).toList();
  }

  static ColumnChunkPageWriteStore newPages(MessageType schema) {
    return new ColumnChunkPageWriteStore(
        Codec.SNAPPY,
        schema,
        HeapByteBufferAllocator.getInstance(),
        ParquetOutput.PROPERTIES.getColumnIndexTruncateLength(),
        ParquetOutput.PROPERTIES.getPageWriteChecksumEnabled());
  }

  /** Returns the writer of a chunk. A flat column has one. */
  ColumnWriter writer(int chunk) {
    return writers.get(chunk);
  }

  void endRow() {
    store.endRecord();
  }

  long bytes() {
    return store.getBufferedSize();
  }

  @Override
  public void writeTo(ParquetFileWriter file) throws IOException {
    store.flush();
    pages.flushToFileWriter(file);
  }
}
