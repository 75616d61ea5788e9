package org.arithjit.cli.parquet;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Copies some rows of a list, a map or a struct, value by value. */
final class NestedCopy {
  private static final PrimitiveConverter NO_CONVERTER = new PrimitiveConverter() {};

  private NestedCopy() {}

  /** Decodes every row, and returns the kept ones unless that is all. */
  static @Nullable ColumnBuffer of(
      Type field, List<ParquetInput.Chunk> chunks, long rows, BitSet kept) throws IOException {
    ColumnBuffer buffer = kept.cardinality() == rows ? null : new ColumnBuffer(field);
    List<ColumnReaderImpl> readers =
        chunks.stream()
            .map(chunk -> new ColumnReaderImpl(chunk.leaf(), chunk.pages(), NO_CONVERTER, null))
            .toList();
    long[] left = chunks.stream().mapToLong(chunk -> chunk.pages().getTotalValueCount()).toArray();
    for (int row = 0; row < rows; row++) {
      ColumnBuffer target = buffer != null && kept.get(row) ? buffer : null;
      for (int i = 0; i < left.length; i++) {
        left[i] = copyRow(readers.get(i), left[i], target == null ? null : target.writer(i));
      }
      if (target != null) {
        target.endRow();
      }
    }
    for (long surplus : left) {
      if (surplus != 0) {
        throw new IOException("it has more rows than the row group");
      }
    }
    return buffer;
  }

  /** Moves past one row's values, writes them if there is a writer, and returns those left. */
  private static long copyRow(ColumnReaderImpl reader, long values, @Nullable ColumnWriter writer)
      throws IOException {
    if (values == 0) {
      throw new IOException("it has fewer rows than the row group");
    }
    int defined = reader.getDescriptor().getMaxDefinitionLevel();
    long left = values;
    do {
      int repetition = reader.getCurrentRepetitionLevel();
      int level = reader.getCurrentDefinitionLevel();
      boolean isNull = level < defined;
      if (level > defined) {
        throw new IOException("a value is neither present nor null");
      } else if (writer != null && isNull) {
        writer.writeNull(repetition, level);
      } else if (writer != null) {
        copyValue(reader, writer, repetition, defined);
      } else if (!isNull) {
        // Skipping would not look the value up in the dictionary.
        reader.readValue();
      }
      reader.consume();
    } while (--left > 0 && reader.getCurrentRepetitionLevel() > 0);
    return left;
  }

  private static void copyValue(ColumnReader from, ColumnWriter to, int repetition, int defined) {
    switch (from.getDescriptor().getPrimitiveType().getPrimitiveTypeName()) {
      case BOOLEAN -> to.write(from.getBoolean(), repetition, defined);
      case INT32 -> to.write(from.getInteger(), repetition, defined);
      case INT64 -> to.write(from.getLong(), repetition, defined);
      case FLOAT -> to.write(from.getFloat(), repetition, defined);
      case DOUBLE -> to.write(from.getDouble(), repetition, defined);
      default -> to.write(Values.lent(from.getBinary()), repetition, defined);
    }
  }
}
