package org.arithjit.cli;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.arithjit.cli.Result.cli;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.arithjit.cli.LibraryFile.Packing;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParquetInputTest {
  @TempDir Path folder;
  DuckDb duck;

  @BeforeEach
  void start() {
    duck = new DuckDb(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "TINYINT | -128 | 127",
        "SMALLINT | -32768 | 32767",
        "INTEGER | -2147483648 | 2147483647",
        "BIGINT | -9223372036854775808 | 9223372036854775807",
        "UTINYINT | 0 | 255",
        "USMALLINT | 0 | 65535",
        "UINTEGER | 1 | 4294967295",
        "UBIGINT | 1 | 18446744073709551615",
        "DECIMAL(9,2) | -9999999.99 | 0.01",
        "DECIMAL(18,4) | -99999999999999.9999 | 5.5000",
        "DECIMAL(38,2) | -1.25 | 7.00",
        "DECIMAL(38,10) | -9999999999999999999999999999.9999999999 | 922337203.6854775808",
        "FLOAT | -0.5 | 1024.25",
        "DOUBLE | -0.125 | 3.5"
      })
  void readsEveryNumericTypeToItsEnds(String type, String low, String high) {
    String values = "SELECT unnest(['%s', NULL, '%s'])::%s AS x".formatted(low, high, type);
    BigDecimal two = BigDecimal.valueOf(2);
    String twiceLow = new BigDecimal(low).multiply(two).toPlainString();
    String twiceHigh = new BigDecimal(high).multiply(two).toPlainString();
    String out = cli("run", duck.write("in.parquet", values), "-e", "y is x * 2").out();
    String expected = "x,y\n%s,%s\n,\n%s,%s\n".formatted(low, twiceLow, high, twiceHigh);
    assertEquals(
        type.matches("FLOAT|DOUBLE") ? expected.replaceAll("(\\.\\d+)0\n", "$1\n") : expected, out);
  }

  @ParameterizedTest
  @ValueSource(strings = {"uncompressed", "snappy", "gzip", "zstd", "lz4_raw"})
  void readsEachCodecAndEncodingAsDuckDbDoes(String codec) {
    String rows =
        """
        SELECT i, nullif(hash(i) % 7, 3)::INTEGER AS few,
          CASE WHEN i % 11 > 0 AND i NOT BETWEEN 9000 AND 21000
            THEN ((hash(i) % 10000000000)::BIGINT * 0.01)::DECIMAL(15,2) END AS many,
          (hash(i) % 100000)::DOUBLE / 4 AS real, 'n' || hash(i) % 50 AS word, 'w' || i AS text
        FROM range(30000) AS t(i)
        """;
    for (String version : new String[] {"PARQUET_VERSION v1", "PARQUET_VERSION v2"}) {
      Path file =
          duck.write("in.parquet", rows, "COMPRESSION " + codec, "ROW_GROUP_SIZE 10240", version);
      cli("run", file, "-e", "x is many * few + i", "--threads", 3)
          .gives(
              "i,few,many,real,word,text,x\n"
                  + duck.rows("SELECT *, many::DECIMAL(30,2) * few + i FROM '%s'", file));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "int32, 9, 4",
    "int64, 18, 8",
    "fixed_len_byte_array(7), 16, 7",
    "fixed_len_byte_array(16), 38, 16",
    "fixed_len_byte_array(32), 76, 32",
    "binary, 18, 0",
    "binary, 38, 0",
    "binary, 60, 0"
  })
  void readsDecimalsInEachPhysicalFormAndPageVersion(String storage, int digits, int length)
      throws IOException {
    Random random = new Random(digits);
    BigInteger bound = BigInteger.TEN.pow(digits);
    for (WriterVersion version : WriterVersion.values()) {
      for (Packing packing : Packing.values()) {
        Object[] values = new Object[9000];
        StringBuilder expected = new StringBuilder("x,y\n");
        for (int row = 0; row < values.length; row++) {
          // The first pages fit a dictionary, and one of them has nothing but nulls.
          int bits = row < 2000 ? 3 : random.nextInt(bound.bitLength());
          BigInteger size = new BigInteger(bits, random);
          BigInteger value = random.nextBoolean() ? size : size.negate();
          boolean isNull = random.nextInt(9) == 0 || (row > 500 && row < 1500);
          values[row] = isNull ? null : stored(value, storage, length);
          BigDecimal x = new BigDecimal(value, 3);
          expected.append(isNull ? "," : x + "," + x.add(BigDecimal.ONE)).append('\n');
        }
        String field = "optional %s x (DECIMAL(%s,3))".formatted(storage, digits);
        Path file =
            LibraryFile.inSmallPages(version, packing).write(folder.resolve("f"), field, values);
        cli("run", file, "-e", "y is x + 1").gives(expected.toString());
      }
    }
  }

  private static Object stored(BigInteger value, String storage, int length) {
    if (storage.startsWith("int")) {
      return storage.equals("int32") ? (Object) value.intValue() : (Object) value.longValue();
    }
    byte[] least = value.toByteArray();
    byte[] bytes = new byte[Math.max(length, least.length)];
    Arrays.fill(bytes, (byte) (least[0] >> 7));
    System.arraycopy(least, 0, bytes, bytes.length - least.length, least.length);
    return bytes;
  }

  @Test
  void readsHalfFloatsAndOldTimestamps() throws IOException {
    Path file = folder.resolve("f");
    byte[][] halves = {{0, 0x3e}, {-1, -5}, {0, 2}, {0, 0x7c}};
    LibraryFile.PLAIN.write(
        file, "required fixed_len_byte_array(2) x (FLOAT16)", (Object[]) halves);
    cli("run", file, "-e", "y is integer(x * 32768)", "--on-error", "empty", "--only-results")
        .gives("y\n49152\n-2146435072\n1\n\"\"\n", "row 4", "\"Infinity\"");
    ByteBuffer noon = ByteBuffer.allocate(12).order(LITTLE_ENDIAN);
    LibraryFile.PLAIN.write(
        file, "required int96 t", noon.putLong(43_200_000_000_001L).putInt(2_440_589).array());
    cli("run", file, "-e", "s is t")
        .gives("t,s\n1970-01-02 12:00:00.000000001,129600.000000001\n", "seconds since");
  }

  @Test
  void spellsEveryOtherFlatTypeAsText() {
    Path file =
        duck.write(
            "in.parquet",
            """
            SELECT true AS b, DATE '2024-02-29' AS d, TIME '24:00:00' AS t,
              TIMESTAMP '1969-12-31 23:59:59.25' AS ts, TIMESTAMPTZ '2024-01-01 01:00:00+01' AS tz,
              INTERVAL '14 months 3 days 1.5 seconds' AS i, 'a\\xFF\\x5C'::BLOB AS raw,
              '00112233-4455-6677-8899-aabbccddeeff'::UUID AS u, 0.1::FLOAT AS f, 'nan'::DOUBLE AS n,
              '007' AS code, '' AS empty, NULL::VARCHAR AS none, e'é, "x"\\ny' AS "a,b"
            """);
    cli("run", file, "-e", "x is d + 1, y is ts")
        .gives(
            """
            b,d,t,ts,tz,i,raw,u,f,n,code,empty,none,"a,b",x,y
            true,2024-02-29,24:00:00,1969-12-31 23:59:59.25,2024-01-01 00:00:00+00:00,\
            P14M3DT1.500S,a\\xFF\\x5C,00112233-4455-6677-8899-aabbccddeeff,0.1,NaN,007,"",,\
            "é, ""x""
            y",19783,-0.750000
            """,
            "column 2 \"d\" is read as days since 1970-01-01",
            "column 4 \"ts\" is read as seconds since 1970-01-01");
    cli("run", file, "-e", "x is b").fails("column 1 \"b\" has the type boolean");
    cli("run", file, "-e", "x is n").fails("row 1: evaluation_error(undefined)", "is \"NaN\"");
    cli("run", file, "-e", "x is f", "--only-results").gives("x\n0.10000000149011612\n");
  }

  @Test
  void readsNumbersInTextWithoutGuessing() {
    Path file = duck.write("in.parquet", "SELECT unnest(['$1,249.00', NULL, 'x', '1.005']) AS p");
    cli("run", file, "-e", "y is p", "--only-results")
        .fails("row 3, column 1 \"p\": \"x\" is not a number")
        .prints("y\n1249.00\n\"\"\n");
    cli("run", file, "-e", "y is p", "--on-error", "skip").fails("row 4", "is ambiguous");
    cli("run", file, "-e", "y is p", "--on-error", "skip", "--decimal-mark", "point")
        .gives("p,y\n\"$1,249.00\",1249.00\n,\n1.005,1.005\n", "1 row in error skipped");
  }

  @Test
  void theFirstErrorInRowOrderWinsWhateverTheThreads() {
    Path file =
        duck.write(
            "in.parquet",
            "SELECT i, (i + 1) % 20000 AS n FROM range(70000) AS t(i)",
            "ROW_GROUP_SIZE 10240");
    Result stopped = cli("run", file, "-e", "x is 1 // n", "--threads", 4);
    stopped.fails("in.parquet, row 20000: evaluation_error(zero_divisor)", "\"n\" is \"0\"");
    assertEquals(20000, stopped.out().lines().count());
    cli("run", file, "-e", "x is 1 // n", "--on-error", "skip", "--summary")
        .sums("69997,4", "3 rows in error skipped", "row 20000");
    cli("run", file, "-e", "x is 1", "--where", "n > 0", "--summary").sums("69997,69997");
    cli("run", file, "-e", "x is 1", "--summary").sums("70000,70000");
  }

  @Test
  void takesTheOptionsOfRun() {
    Path file = duck.write("in.parquet", "SELECT 1.10 AS \"Unit Price\", 3 AS n");
    cli("run", file, "-e", "x is unit_price * k", "--column", "k=2", "--float", "unit_price")
        .gives("Unit Price,n,x\n1.10,3,3.3000000000000003\n");
    cli("run", file, "-e", "x is unit_price", "--separator", ";", "--decimal-mark", "comma")
        .gives("Unit Price;n;x\n1,10;3;1,10\n");
    cli("run", file, "-e", "x is n", "--no-header", "--encoding", "GBK")
        .gives("1.10,3,3\n", "--encoding has no effect");
    cli("run", file, "-e", "x is unit_prise").fails("did you mean 'Unit Price'?");
    cli("eval", "--file", file).fails("not text but a Parquet file");
  }

  @Test
  void isRecognizedByItsContent() throws IOException {
    byte[] bytes = Files.readAllBytes(duck.write("in.parquet", "SELECT 2 AS x"));
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    for (byte[] content : new byte[][] {bytes, packed.toByteArray()}) {
      Result.run(content, "y is x").gives("x,y\n2,2\n");
      cli("run", Files.write(folder.resolve("a.csv"), content), "-e", "y is x").gives("x,y\n2,2\n");
    }
    Path text = Files.writeString(folder.resolve("text.parquet"), "PAR1,PARE\n1,2\n");
    cli("run", text, "-e", "y is par1 + pare").gives("PAR1,PARE,y\n1,2,3\n");
    Result.run("PAR1\n1\n", "y is par1").gives("PAR1,y\n1,1\n");
  }

  @Test
  void refusesANestedColumnOnlyWhereItCannotGo() {
    Path file = duck.write("in.parquet", "SELECT 2 AS x, [1, 2] AS tags");
    cli("run", file, "-e", "y is x")
        .fails("column 2 \"tags\" is nested", "--only-results")
        .prints("");
    cli("run", file, "-e", "y is tags", "--only-results").fails("\"tags\" is nested");
    cli("run", file, "-e", "y is x", "--summary", "--group-by", "tags").fails("\"tags\" is nested");
    cli("run", file, "-e", "y is x", "--only-results").gives("y\n2\n");
  }

  @Test
  void readsOnlyTheColumnsThatAreNeeded() throws IOException {
    Path file = duck.write("in.parquet", "SELECT i AS junk, i AS x FROM range(1000) AS t(i)");
    byte[] bytes = Files.readAllBytes(file);
    Arrays.fill(bytes, 100, 1000, (byte) -1);
    Files.write(file, bytes);
    cli("run", file, "-e", "x2 is x", "--summary")
        .gives("result,count,sum,min,max\nx2,1000,499500,0,999\n");
    for (String output : new String[] {"out.csv", "out.parquet"}) {
      cli("run", file, "-e", "y is x", "-o", folder.resolve(output))
          .fails("in.parquet is damaged, in row group 1, column 1 \"junk\"");
      assertFalse(Files.exists(folder.resolve(output)));
    }
  }

  @Test
  void aCutFileLeavesNoOutput() throws IOException {
    byte[] bytes = Files.readAllBytes(duck.write("in.parquet", "SELECT 2 AS x"));
    Path output = Files.writeString(folder.resolve("out.parquet"), "old");
    for (int length = 4;
        length < bytes.length;
        length += length < 16 || bytes.length - length < 20 ? 1 : 9) {
      Result.run(Arrays.copyOf(bytes, length), "y is x", "-o", output).fails("is cut short");
    }
    assertEquals("old", Files.readString(output));
    assertEquals(2, folder.toFile().list().length);
  }

  /** Without checksums some damage reads as other data, but none may crash or leave a part. */
  @Test
  @Tag("slow")
  void anyDamagedByteGivesAMessageOrAWholeFile() throws IOException {
    String rows = "SELECT nullif(i % 5, 2) AS x, i * 0.5 AS d, [i] AS l FROM range(200) AS t(i)";
    byte[] sound = Files.readAllBytes(duck.write("in.parquet", rows));
    Path output = folder.resolve("out.parquet");
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 300; trial++) {
      byte[] bytes = sound.clone();
      bytes[random.nextInt(5, bytes.length)] ^= (byte) (1 << random.nextInt(8));
      String filter = trial % 2 == 0 ? "true" : "x > 0";
      Result result = Result.run(bytes, "y is x * d", "--where", filter, "-o", output);
      assertEquals(result.status() == 0, Files.deleteIfExists(output), result::toString);
      assertFalse(result.err().contains("Exception"), result.err());
      refused += result.err().contains("standard input is damaged") ? 1 : 0;
    }
    assertTrue(refused > 40, "refused " + refused);
  }

  @Test
  void checksumsCatchAChangedDigit() throws IOException {
    Path file = LibraryFile.PLAIN.write(folder.resolve("f"), "required int32 x", 0x41414141);
    byte[] bytes = Files.readAllBytes(file);
    bytes[new String(bytes, ISO_8859_1).indexOf("AAAA")] = 'B';
    Result.run(bytes, "y is x").fails("is damaged, in row group 1, column 1 \"x\"", "CRC");
  }

  @Test
  void namesWhatItCannotRead() {
    Path brotli = duck.write("in.parquet", "SELECT 2 AS x", "COMPRESSION brotli");
    cli("run", brotli, "-e", "y is x").fails("column 1 \"x\" is compressed with BROTLI");
    Result.run("PARE\34\0\0\0 secret \10\0\0\0PARE", "y is x").fails("is encrypted");
  }
}
