package org.arithjit.cli.parquet;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Copies some rows of one column of a row group, whatever its type. */
final class ColumnCopy {
  private static final int BATCH = 2048;

  private ColumnCopy() {}

  /**
   * If every row is kept, the stored bytes are. They are still decoded once, so that damage is
   * found and not handed on.
   */
  static ParquetOutput.Piece of(ParquetInput input, int group, int column, BitSet kept)
      throws IOException {
    long rows = input.rowGroups().get(group).getRowCount();
    Type field = input.fields().get(column);
    List<ParquetInput.Chunk> chunks = input.open(group, column);
    ParquetOutput.Piece written =
        Field.isNested(field)
            ? NestedCopy.of(field, chunks, rows, kept)
            : flat(chunks.get(0), rows, kept);
    if (written != null) {
      return written;
    }
    List<ColumnDescriptor> leaves = chunks.stream().map(ParquetInput.Chunk::leaf).toList();
    List<ColumnChunkMetaData> stored = input.chunks(group, column);
    return file -> {
      for (int i = 0; i < leaves.size(); i++) {
        file.appendColumnChunk(leaves.get(i), input.newStream(), stored.get(i), null, null, null);
      }
    };
  }

  /** Decodes every row, and returns the kept ones unless that is all. */
  private static ParquetOutput.@Nullable Piece flat(
      ParquetInput.Chunk chunk, long rows, BitSet kept) throws IOException {
    FlatReader reader = new FlatReader(chunk);
    FlatWriter writer =
        kept.cardinality() == rows ? null : new FlatWriter(chunk.leaf(), reader.dictionary());
    for (int done = 0; done < rows; ) {
      Values values = reader.readStored((int) Math.min(BATCH, rows - done));
      if (writer != null) {
        writer.add(values, kept.get(done, done + values.rows()));
      }
      done = Math.addExact(done, values.rows());
    }
    return writer == null ? null : writer.finish();
  }
}
