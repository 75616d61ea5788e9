package org.arithjit.cli.parquet;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.DOUBLE;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT64;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.Objects;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.RequiresPreviousReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * Reads a flat column's pages a batch at a time. Nulls, dictionaries and plain words are taken in
 * bulk, and every other encoding is left to the library.
 */
final class FlatReader {
  /** Gives the next definition levels, which are 0 for a null, or returns false for no nulls. */
  private interface Levels {
    boolean read(int[] levels, int count) throws IOException;
  }

  /** Puts the next values in consecutive rows. */
  private interface Decoder {
    void read(Values values, int from, int count) throws IOException;
  }

  private final ColumnDescriptor column;
  private final PrimitiveTypeName type;
  private final PageReader pages;
  private final Values dictionary;
  private int[] scratch = new int[0];
  private Levels levels = (unused, count) -> false;
  private Decoder decoder = (unused, from, count) -> {};
  private int leftInPage;

  /** Those of the present page, if it refers to the dictionary. */
  private @Nullable Runs indexes;

  private @Nullable ValuesReader lastReader;

  FlatReader(ParquetInput.Chunk chunk) throws IOException {
    this.column = chunk.leaf();
    this.type = column.getPrimitiveType().getPrimitiveTypeName();
    this.pages = chunk.pages();
    DictionaryPage page = pages.readDictionaryPage();
    dictionary = new Values(type, page == null ? 0 : page.getDictionarySize());
    if (page != null) {
      decoder(Encoding.PLAIN, page.getBytes().toInputStream(), dictionary.rows())
          .read(dictionary, 0, dictionary.rows());
    }
  }

  Values dictionary() {
    return dictionary;
  }

  Values read(int rows) throws IOException {
    Values values = new Values(type, rows);
    for (int from = 0; from < rows; ) {
      int count = inPage(rows - from);
      fill(values, from, count, decoder);
      from += count;
    }
    return values;
  }

  /** Reads up to so many rows of one page, and leaves them as indexes if they are stored so. */
  Values readStored(int most) throws IOException {
    int count = inPage(most);
    Runs runs = indexes;
    if (runs == null) {
      return read(count);
    }
    Values values = Values.ofIndexes(count);
    fill(values, 0, count, (unused, from, present) -> copyIndexes(runs, values.longs, present));
    return values;
  }

  /** Returns how many of the next rows lie in one page. */
  private int inPage(int most) throws IOException {
    while (leftInPage == 0) {
      turnPage();
    }
    return Math.min(leftInPage, most);
  }

  private void fill(Values values, int from, int count, Decoder by) throws IOException {
    scratch = scratch.length < count ? new int[count] : scratch;
    int present = levels.read(scratch, count) ? markNulls(values, from, count) : count;
    by.read(values, from, present);
    if (present < count) {
      values.spread(from, from + count, present);
    }
    leftInPage -= count;
  }

  private boolean isOptional() {
    return column.getMaxDefinitionLevel() > 0;
  }

  /** Returns how many of the rows have a value. */
  private int markNulls(Values values, int from, int count) throws IOException {
    int present = 0;
    int seen = 0;
    for (int i = 0; i < count; i++) {
      values.nulls[from + i] = scratch[i] == 0;
      present += scratch[i];
      seen |= scratch[i];
    }
    if (seen > 1) {
      throw new IOException("a value is neither present nor null");
    }
    return present;
  }

  private void turnPage() throws IOException {
    DataPage page = pages.readPage();
    if (page == null || page.getValueCount() < 0) {
      throw new IOException("it has fewer rows than the row group");
    }
    leftInPage = page.getValueCount();
    if (page instanceof DataPageV2 second) {
      if (isOptional()) {
        levels = levels(rest(second.getDefinitionLevels().toInputStream()));
      }
      decoder = decoder(second.getDataEncoding(), second.getData().toInputStream(), leftInPage);
    } else {
      DataPageV1 first = (DataPageV1) page;
      ByteBufferInputStream data = first.getBytes().toInputStream();
      if (isOptional()) {
        levels = levels(first.getDlEncoding(), data);
      }
      decoder = decoder(first.getValueEncoding(), data, leftInPage);
    }
  }

  private Levels levels(Encoding encoding, ByteBufferInputStream data) throws IOException {
    if (encoding == Encoding.RLE) {
      return levels(data.slice(BytesUtils.readIntLittleEndian(data)));
    }
    ValuesReader reader = encoding.getValuesReader(column, ValuesType.DEFINITION_LEVEL);
    reader.initFromPage(leftInPage, data);
    return (levels, count) -> {
      for (int i = 0; i < count; i++) {
        levels[i] = reader.readInteger();
      }
      return true;
    };
  }

  private static Levels levels(ByteBuffer encoded) throws IOException {
    Runs runs = new Runs(encoded, 1);
    return (levels, count) -> {
      boolean mixed = !runs.skipOnes(count);
      runs.read(levels, mixed ? count : 0);
      return mixed;
    };
  }

  private Decoder decoder(Encoding encoding, ByteBufferInputStream data, int size)
      throws IOException {
    indexes = null;
    if (data.available() == 0) {
      // A page of nulls need not even have its encoding's header.
      return (values, from, count) -> {
        if (count > 0) {
          throw new IOException("a page ends before its last value");
        }
      };
    } else if (encoding.usesDictionary()) {
      int width = data.read();
      Runs runs = new Runs(rest(data), width);
      indexes = runs;
      return (values, from, count) -> lookUp(runs, values, from, count);
    } else if (encoding == Encoding.PLAIN && (type == INT64 || type == DOUBLE)) {
      LongBuffer words = rest(data).order(LITTLE_ENDIAN).asLongBuffer();
      return (values, from, count) -> words.get(values.longs, from, count);
    }
    ValuesReader reader = encoding.getValuesReader(column, ValuesType.VALUES);
    reader.initFromPage(size, data);
    // Before 1.8, parquet-mr let a page's first string share a prefix with the last page's last.
    if (reader instanceof RequiresPreviousReader next && reader.getClass().isInstance(lastReader)) {
      next.setPreviousReader(lastReader);
    }
    lastReader = reader;
    return (values, from, count) -> readEach(reader, values, from, from + count);
  }

  private void lookUp(Runs runs, Values values, int from, int count) throws IOException {
    runs.read(scratch, count);
    if (values.binaries.length > 0) {
      for (int i = 0; i < count; i++) {
        values.binaries[from + i] = dictionary.binaries[scratch[i]];
      }
    } else {
      for (int i = 0; i < count; i++) {
        values.longs[from + i] = dictionary.longs[scratch[i]];
      }
    }
  }

  private void copyIndexes(Runs runs, long[] to, int count) throws IOException {
    runs.read(scratch, count);
    for (int i = 0; i < count; i++) {
      to[i] = Objects.checkIndex(scratch[i], dictionary.rows());
    }
  }

  private void readEach(ValuesReader reader, Values values, int from, int to) {
    for (int row = from; row < to; row++) {
      switch (type) {
        case BOOLEAN -> values.longs[row] = reader.readBoolean() ? 1 : 0;
        case INT32 -> values.longs[row] = reader.readInteger();
        case INT64 -> values.longs[row] = reader.readLong();
        case FLOAT -> values.longs[row] = Float.floatToRawIntBits(reader.readFloat());
        case DOUBLE -> values.longs[row] = Double.doubleToRawLongBits(reader.readDouble());
        default -> values.binaries[row] = reader.readBytes();
      }
    }
  }

  private static ByteBuffer rest(ByteBufferInputStream data) throws IOException {
    return data.available() == 0 ? ByteBuffer.allocate(0) : data.slice(data.available());
  }
}
