package org.arithjit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.arithjit.cli.Result.cli;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.column.values.deltastrings.DeltaByteArrayWriter;
import org.apache.parquet.column.values.factory.DefaultValuesWriterFactory;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.internal.column.columnindex.ColumnIndex;
import org.apache.parquet.io.LocalInputFile;
import org.arithjit.cli.LibraryFile.Packing;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Flat columns that lose rows, and so get new pages, dictionaries and statistics. */
class ParquetFilterTest {
  @TempDir Path folder;
  DuckDb duck;
  Path out;

  @BeforeEach
  void start() {
    duck = new DuckDb(folder);
    out = folder.resolve("out.parquet");
  }

  /** The filters leave several pages, few rows, one row, and a page of nothing but nulls. */
  @ParameterizedTest
  @ValueSource(strings = {"i mod 7 > 0", "i mod 997 < 1", "i =:= 60000", "i > 5000", "i < 0d0.5"})
  void keepsValuesAndStatistics(String filter) {
    String rows =
        """
        SELECT i, CASE WHEN i > 30000 THEN 'w' || hash(i) % 300 END AS late, NULL::VARCHAR AS none,
          nullif(hash(i) % 5, 3)::INTEGER - 2 AS few, hash(i) AS many, hash(i % 40) AS unsigned,
          i % 3 = 0 AS b, (i % 9 - 4.5)::FLOAT AS f, i / 7 - 99 AS d, 7 AS one, 't' || i AS text,
          (i % 50 * 0.01 - 0.2)::DECIMAL(30,2) AS wide
        FROM range(70000) AS t(i)
        """;
    String sql = filter.replace("mod", "%").replace("=:=", "=").replace("0d", "");
    String statistics =
        "SELECT path_in_schema, stats_min_value, stats_max_value, stats_null_count"
            + " FROM parquet_metadata('%s')";
    for (String version : new String[] {"PARQUET_VERSION v1", "PARQUET_VERSION v2"}) {
      Path in = duck.write("in.parquet", rows, version);
      cli("run", in, "-e", "x is i", "--where", filter, "-o", out).gives("");
      Path theirs =
          duck.write("theirs.parquet", "SELECT *, i AS x FROM '%s' WHERE %s".formatted(in, sql));
      assertEquals(duck.rows("FROM '%s'", theirs), duck.rows("FROM '%s'", out));
      assertEquals(duck.ask(statistics, theirs), duck.ask(statistics, out));
      assertEquals(cli("run", theirs, "-e", "y is x").out(), cli("run", out, "-e", "y is x").out());
    }
  }

  @Test
  void aDictionaryKeepsNoValueOfADroppedRow() {
    String rows = "SELECT i % 500 AS i, md5((i % 500)::VARCHAR) AS key FROM range(20000) AS t(i)";
    cli("run", duck.write("in.parquet", rows), "-e", "x is i", "--where", "i < 2", "-o", out)
        .gives("");
    String key = "FROM parquet_metadata('%s') WHERE path_in_schema = 'key'";
    assertTrue(duck.ask("SELECT encodings " + key, out).contains("PLAIN_DICTIONARY"));
    // Two values of 32 bytes, the indexes and two headers; all 500 would take 18,000.
    assertEquals("true\n", duck.ask("SELECT total_uncompressed_size < 250 " + key, out));
  }

  @Test
  void resultsGetADictionaryInEveryRowGroup() {
    Path in =
        duck.write(
            "in.parquet", "SELECT i % 5 AS i FROM range(40000) AS t(i)", "ROW_GROUP_SIZE 4096");
    cli("run", in, "-e", "x is i", "--where", "i < 2", "-o", out).gives("");
    String all =
        "SELECT count(*) > 4 AND bool_and(encodings LIKE '%%DICTIONARY%%')"
            + " FROM parquet_metadata('%s') WHERE path_in_schema = 'x'";
    assertEquals("true\n", duck.ask(all, out));
  }

  @ParameterizedTest
  @ValueSource(strings = {"required", "optional"})
  void followsAColumnThatOutgrowsItsDictionary(String repetition) throws IOException {
    Random random = new Random(3);
    Object[] values = new Object[60_000];
    for (int row = 0; row < values.length; row++) {
      boolean isNull = repetition.equals("optional") && (row % 9 == 0 || row / 1000 == 27);
      values[row] = isNull ? null : random.nextLong(row < 26_000 ? 40 : 1L << 40);
    }
    for (WriterVersion version : WriterVersion.values()) {
      Path in =
          LibraryFile.inSmallPages(version, Packing.NONE)
              .write(folder.resolve("in.parquet"), repetition + " int64 n", values);
      cli("run", in, "-e", "x is 1", "--where", "coalesce(n, 1) mod 11 > 0", "-o", out).gives("");
      List<Long> kept =
          Arrays.stream(values).map(Long.class::cast).filter(n -> n == null || n % 11 > 0).toList();
      assertEquals(
          kept.stream().map(n -> n == null ? "\n" : n + "\n").collect(Collectors.joining()),
          duck.rows("SELECT n FROM '%s'", out));
      checkPageIndex(kept);
    }
  }

  /** Readers skip pages by this index, so each page needs its own true extremes. */
  private void checkPageIndex(List<Long> values) throws IOException {
    ParquetReadOptions options =
        ParquetReadOptions.builder(new PlainParquetConfiguration()).build();
    try (ParquetFileReader file = ParquetFileReader.open(new LocalInputFile(out), options)) {
      ColumnChunkMetaData chunk = file.getRowGroups().get(0).getColumns().get(0);
      ColumnIndex index = file.readColumnIndex(chunk);
      var offsets = file.readOffsetIndex(chunk);
      assertTrue(offsets.getPageCount() >= 4);
      for (int page = 0; page < offsets.getPageCount(); page++) {
        int to = (int) offsets.getLastRowIndex(page, values.size()) + 1;
        List<Long> rows = values.subList((int) offsets.getFirstRowIndex(page), to);
        var span = rows.stream().filter(n -> n != null).mapToLong(n -> n).summaryStatistics();
        assertEquals(span.getMin(), index.getMinValues().get(page).getLong(0));
        assertEquals(span.getMax(), index.getMaxValues().get(page).getLong(0));
        assertEquals(rows.size() - span.getCount(), index.getNullCounts().get(page));
      }
    }
  }

  @Test
  void keepsFloatsThatAreNoNumbers() {
    String floats = "unnest(['nan', '-inf', '-0.0', '1.5', '2'])";
    Path in =
        duck.write(
            "in.parquet",
            "SELECT unnest(range(5)) AS i, %s::FLOAT AS f, %1$s::DOUBLE AS d".formatted(floats));
    cli("run", in, "-e", "x is i", "--where", "i < 4", "-o", out).gives("");
    assertEquals(
        "nan,nan\n-inf,-inf\n-0.0,-0.0\n1.5,1.5\n", duck.rows("SELECT f, d FROM '%s'", out));
    assertEquals("0\n", duck.rows("SELECT i FROM '%s' WHERE d > 2 AND f > 2", out));
  }

  @Test
  void anIndexBeyondTheDictionaryIsDamageInAColumnThatIsOnlyCopied() throws IOException {
    Object[] values = IntStream.range(0, 800).mapToObj(row -> row / 100 % 3).toArray();
    Path in =
        new LibraryFile(
                ParquetProperties.builder().withPageWriteChecksumEnabled(false).build(),
                Packing.NONE)
            .write(folder.resolve("in.parquet"), "required int32 n", values);
    byte[] bytes = Files.readAllBytes(in);
    // A run of 100 is written as 0xC8 0x01, and then its index.
    int run = IntStream.range(0, bytes.length).filter(i -> bytes[i] == -56).findFirst().orElse(0);
    bytes[run + 2] = 3;
    Result.run(bytes, "x is 1", "-o", out).fails("is damaged, in row group 1, column 1 \"n\"");
  }

  /** Before 1.8, parquet-mr did not forget a page's last string. */
  @Test
  void readsStringsThatShareAPrefixAcrossPages() throws IOException {
    ParquetProperties properties =
        ParquetProperties.builder()
            .withPageRowCountLimit(100)
            .withValuesWriterFactory(
                new DefaultValuesWriterFactory() {
                  @Override
                  public ValuesWriter newValuesWriter(ColumnDescriptor column) {
                    return new Unforgetting();
                  }
                })
            .build();
    List<String> words = IntStream.range(1000, 1500).mapToObj(String::valueOf).toList();
    Object[] values = words.stream().map(word -> word.getBytes(UTF_8)).toArray();
    Path in =
        new LibraryFile(properties, Packing.NONE)
            .write(folder.resolve("in.parquet"), "required binary s (STRING)", values);
    cli("run", in, "-e", "x is 1", "--where", "s > 1000", "-o", out).gives("");
    assertEquals(
        String.join("\n", words.subList(1, 500)) + "\n", duck.rows("SELECT s FROM '%s'", out));
  }

  private static final class Unforgetting extends DeltaByteArrayWriter {
    Unforgetting() {
      super(64, 1024, new HeapByteBufferAllocator());
    }

    @Override
    public void reset() {
      try {
        Field previous = DeltaByteArrayWriter.class.getDeclaredField("previous");
        previous.setAccessible(true);
        Object last = previous.get(this);
        super.reset();
        previous.set(this, last);
      } catch (ReflectiveOperationException e) {
        throw new AssertionError(e);
      }
    }
  }
}
