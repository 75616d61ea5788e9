package org.arithjit.cli.parquet;

import java.io.IOException;
import java.util.BitSet;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageWriter;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.schema.MessageType;

/**
 * Writes rows that a {@link FlatReader} has read, with a dictionary where they had one. The
 * library's column writer would hash each value to find again what the file has just said.
 */
final class FlatWriter {
  /** A {@code copy} of the output's properties would turn off their dictionaries too. */
  private static final ParquetProperties PLAIN =
      ParquetProperties.builder().withDictionaryEncoding(false).build();

  /** Pages of version 1 go by this name, which the oldest readers know too. */
  @SuppressWarnings("deprecation")
  private static final Encoding INDEXED = Encoding.PLAIN_DICTIONARY;

  /** What the library names for levels that take no bits, as a flat column's repetitions do. */
  @SuppressWarnings("deprecation")
  private static final Encoding NO_LEVELS = Encoding.BIT_PACKED;

  private final ColumnDescriptor column;
  private final ColumnChunkPageWriteStore pages;
  private final PageWriter out;

  // The new dictionary, which has only the entries in use, so that no dropped value stays behind.
  private final Values source;
  private final ValuesWriter entries;
  private int entryCount;

  /** For each entry of the source, its new index, and the last page that used it or 0. */
  private final int[] renumbered;

  private final int[] lastPage;
  private boolean hasIndexedPage;

  // The page under way.
  private final ValuesWriter levels;
  private final ValuesWriter plain;
  private final int[] indexes = new int[PLAIN.getPageRowCountLimit()];
  private Statistics<?> statistics;
  private boolean indexed;
  private int page = 1;
  private int rows;
  private int present;

  FlatWriter(ColumnDescriptor column, Values dictionary) {
    this.column = column;
    pages = ColumnBuffer.newPages(new MessageType("part", column.getPrimitiveType()));
    out = pages.getPageWriter(column);
    source = dictionary;
    entries = PLAIN.newValuesWriter(column);
    renumbered = new int[dictionary.rows()];
    lastPage = new int[dictionary.rows()];
    levels = PLAIN.newDefinitionLevelWriter(column);
    plain = PLAIN.newValuesWriter(column);
    statistics = Statistics.createStats(column.getPrimitiveType());
    indexed = dictionary.rows() > 0;
  }

  /** Adds some of the rows that {@link FlatReader#readStored} gave. */
  void add(Values values, BitSet kept) throws IOException {
    int defined = column.getMaxDefinitionLevel();
    for (int row = kept.nextSetBit(0); row >= 0; row = kept.nextSetBit(row + 1)) {
      if (values.nulls[row]) {
        statistics.incrementNumNulls();
      } else {
        addValue(values, row);
      }
      levels.writeInteger(values.nulls[row] ? 0 : defined);
      if (++rows == indexes.length
          || (!indexed && plain.getBufferedSize() >= PLAIN.getPageSizeThreshold())) {
        endPage();
      }
    }
  }

  private void addValue(Values values, int row) throws IOException {
    if (indexed != values.areIndexes && present > 0) {
      endPage();
    }
    indexed = values.areIndexes;
    if (indexed) {
      indexes[present] = renumber((int) values.longs[row]);
    } else {
      values.writeTo(plain, row);
      values.countIn(statistics, row);
    }
    present++;
  }

  private int renumber(int entry) {
    if (lastPage[entry] != page) {
      if (lastPage[entry] == 0) {
        renumbered[entry] = entryCount++;
        source.writeTo(entries, entry);
      }
      lastPage[entry] = page;
      source.countIn(statistics, entry);
    }
    return renumbered[entry];
  }

  private void endPage() throws IOException {
    out.writePage(
        BytesInput.concat(levels.getBytes(), indexed ? packedIndexes() : plain.getBytes()),
        rows,
        rows,
        statistics,
        NO_LEVELS,
        levels.getEncoding(),
        indexed ? INDEXED : Encoding.PLAIN);
    hasIndexedPage |= indexed;
    levels.reset();
    plain.reset();
    statistics = Statistics.createStats(column.getPrimitiveType());
    page++;
    rows = 0;
    present = 0;
  }

  private BytesInput packedIndexes() throws IOException {
    int width = BytesUtils.getWidthFromMaxInt(Math.max(entryCount - 1, 0));
    try (RunLengthBitPackingHybridEncoder runs =
        new RunLengthBitPackingHybridEncoder(
            width,
            present * width / Byte.SIZE + Long.SIZE,
            PLAIN.getPageSizeThreshold(),
            HeapByteBufferAllocator.getInstance())) {
      for (int i = 0; i < present; i++) {
        runs.writeInt(indexes[i]);
      }
      return BytesInput.concat(
          BytesInput.from(new byte[] {(byte) width}), BytesInput.from(Codec.bytes(runs.toBytes())));
    }
  }

  /** Ends the column, and returns its compressed pages. */
  ParquetOutput.Piece finish() throws IOException {
    if (rows > 0) {
      endPage();
    }
    if (hasIndexedPage) {
      out.writeDictionaryPage(new DictionaryPage(entries.getBytes(), entryCount, INDEXED));
    }
    return pages::flushToFileWriter;
  }
}
