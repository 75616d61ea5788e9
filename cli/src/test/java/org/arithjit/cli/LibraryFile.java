package org.arithjit.cli;

import io.airlift.compress.lz4.Lz4Compressor;
import io.airlift.compress.lz4.Lz4HadoopStreams;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputCompressor;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/** Writes one column in the forms that Spark and Arrow use, but DuckDB does not. */
record LibraryFile(ParquetProperties properties, Packing packing) {
  enum Packing implements BytesInputCompressor {
    NONE,
    LZ4_IN_FRAMES,
    LZ4_BARE;

    @Override
    public BytesInput compress(BytesInput page) throws IOException {
      byte[] plain = page.toInputStream().readAllBytes();
      if (this == LZ4_IN_FRAMES) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new Lz4HadoopStreams(1024).createOutputStream(packed)) {
          out.write(plain);
        }
        return BytesInput.from(packed.toByteArray());
      } else if (this == LZ4_BARE) {
        Lz4Compressor lz4 = new Lz4Compressor();
        byte[] packed = new byte[lz4.maxCompressedLength(plain.length)];
        return BytesInput.from(
            packed, 0, lz4.compress(plain, 0, plain.length, packed, 0, packed.length));
      }
      return BytesInput.from(plain);
    }

    @Override
    public CompressionCodecName getCodecName() {
      return this == NONE ? CompressionCodecName.UNCOMPRESSED : CompressionCodecName.LZ4;
    }

    @Override
    public void release() {}
  }

  static final LibraryFile PLAIN =
      new LibraryFile(
          ParquetProperties.builder().withDictionaryEncoding(false).build(), Packing.NONE);

  /** Has many pages, and a dictionary that is given up once there are a few hundred values. */
  static LibraryFile inSmallPages(WriterVersion version, Packing packing) {
    return new LibraryFile(
        ParquetProperties.builder()
            .withWriterVersion(version)
            .withPageRowCountLimit(333)
            .withDictionaryPageSize(2048)
            .build(),
        packing);
  }

  /** Takes a field such as "optional int32 x", and its values, of which bytes stand for binary. */
  Path write(Path file, String field, Object... values) throws IOException {
    MessageType schema = MessageTypeParser.parseMessageType("message m { " + field + "; }");
    ColumnChunkPageWriteStore pages =
        new ColumnChunkPageWriteStore(
            packing,
            schema,
            new HeapByteBufferAllocator(),
            64,
            properties.getPageWriteChecksumEnabled());
    ColumnWriteStore store = properties.newColumnWriteStore(schema, pages);
    ColumnWriter writer = store.getColumnWriter(schema.getColumns().get(0));
    int defined = schema.getColumns().get(0).getMaxDefinitionLevel();
    for (Object value : values) {
      if (value instanceof Integer number) {
        writer.write(number.intValue(), 0, defined);
      } else if (value instanceof Long number) {
        writer.write(number.longValue(), 0, defined);
      } else if (value instanceof byte[] bytes) {
        writer.write(Binary.fromConstantByteArray(bytes), 0, defined);
      } else {
        writer.writeNull(0, 0);
      }
      store.endRecord();
    }
    store.flush();
    try (ParquetFileWriter out =
        new ParquetFileWriter(
            new LocalOutputFile(file),
            schema,
            ParquetFileWriter.Mode.OVERWRITE,
            0,
            0,
            null,
            properties)) {
      out.start();
      out.startBlock(values.length);
      pages.flushToFileWriter(out);
      out.endBlock();
      out.end(Map.of());
    }
    return file;
  }
}
