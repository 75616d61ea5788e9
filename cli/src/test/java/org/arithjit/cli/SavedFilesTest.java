package org.arithjit.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.arithjit.cli.Result.run;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people and spreadsheets save them. */
class SavedFilesTest {
  private static final String TABLE = "Name,Größe\nGruß“ Café €,2\n";
  private static final String ANSWER = "Name,Größe,x\nGruß“ Café €,2,4\n";

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsUnicode(String name) {
    run(("\uFEFF" + TABLE).getBytes(Charset.forName(name)), "x is größe * 2").gives(ANSWER);
    if (!name.contains("32")) {
      run(TABLE.getBytes(Charset.forName(name)), "x is größe * 2").gives(ANSWER);
    }
  }

  @Test
  void readsOtherEncodingsOrSaysSo() {
    run(TABLE.getBytes(Charset.forName("windows-1252")), "x is größe * 2")
        .gives(ANSWER, "Windows-1252");
    String filler = "x,1\n".repeat(50_000);
    run(("n,a\n" + filler + "é,1\n").getBytes(ISO_8859_1), "x is a")
        .gives("n,a,x\n" + filler.replace("\n", ",1\n") + "é,1,1\n", "Windows-1252");
    run("n,a\nÃ©Ã©,1\né,2\n".getBytes(ISO_8859_1), "x is a")
        .gives("n,a,x\néé,1,1\né,2,2\n", "Windows-1252");
    byte[] russian = "имя,a\nПривет,1\n".getBytes(Charset.forName("windows-1251"));
    run(russian, "x is a").fails("--encoding");
    run(russian, "x is a", "--encoding", "cp1251").gives("имя,a,x\nПривет,1,1\n");
    run(russian, "x is a", "--encoding", "UTF-8").fails("byte 1 is not UTF-8");
  }

  @Test
  void keepsCharactersWholeAcrossBuffers() {
    String row = "😀é😀,1";
    run("n,a\n" + (row + "\n").repeat(40_000), "x is a")
        .gives("n,a,x\n" + (row + ",1\n").repeat(40_000));
  }

  @ParameterizedTest
  @ValueSource(strings = {",", ";", "\t", "|"})
  void keepsTheSeparatorAndCopiesCells(String separator) {
    String table = "n~ a \n\"x,;|\t\"\"y\r\nz\"~ 1.5\n \"p~q\" ~\"2\"\n5\" nail~3\n";
    String answer = "n~ a ~x\n\"x,;|\t\"\"y\r\nz\"~ 1.5~1.5\n \"p~q\" ~\"2\"~2\n5\" nail~3~3\n";
    run(table.replace("~", separator), "x is a")
        .gives(answer.replace("~", separator), "whole rows");
  }

  @Test
  void findsTheTable() {
    run("a,b\r1,2\n\n  \r\n,\n3,4", "x is b").gives("a,b,x\n1,2,2\n3,4,4\n");
    run("sep=:\r\na:b\r\n1:2\r\n", "x is b").gives("a:b:x\r\n1:2:2\r\n");
    run("\n\na,b,\n1,2,\n", "x is b").gives("a,b,,x\n1,2,,2\n");
    run("a,b", "x is b").gives("a,b,x\n");
    run("a;b, in euros\n1;2,5\n", "x is a * 'b, in euros'").gives("a;b, in euros;x\n1;2,5;2,5\n");
    for (String title :
        new String[] {"Sales", "Sales;;", "\"Q1\" sales, by b", "b;EUR\nday;5\n", ";Group;"}) {
      run(title + "\na;b;c\n1;2;3\n", "x is b").gives("a;b;c;x\n1;2;3;2\n", "--header-line");
      run(title + "\na;b;c\n1;2;3\n", "x is 7").gives("a;b;c;x\n1;2;3;7\n", "--header-line");
    }
    run("junk\n".repeat(20_000) + "a\n1\n", "x is a", "--header-line", 20_001).gives("a,x\n1,1\n");
    run("a b\n1 2\n", "x is b", "--separator", " ").gives("a b x\n1 2 2\n");
    run("price\n12,5\n1,5\n", "x is prise").fails("line 1", "did you mean price?");
    run("1,2\n3,4\n", "x is a", "--column", "a=2").gives("1,2,x\n3,4,4\n", "only numbers");
    run("name,grade,n\nbob,A,1\n", "x is a").fails("line 1: no column is named");
    run("n,a\nx,1\nTotal,1\n", "x is a").gives("n,a,x\nx,1,1\nTotal,1,1\n", "line 3", "totals");
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      value = {
        "PRICE,price",
        "price,Price",
        "Unit Price,unit_price",
        "Unit\u00a0 Price,'Unit Price'",
        "Quantite\u0301,quantité",
        "Quantité,quantite",
        "unit-price,UnitPrice",
        "цена,ЦЕНА"
      })
  void matchesHeadersLoosely(String header, String name) {
    run(header + "\n2\n", "x is " + name).gives(header + ",x\n2,2\n");
  }

  @Test
  void asksAboutADuplicateOnlyIfItIsUsed() {
    run("a,a,b\n1,2,3\n", "x is a").fails("column 1", "column 2", "--column a=1");
    run("a,a,b\n1,2,3\n", "x is a", "--column", "a=2").gives("a,a,b,x\n1,2,3,2\n");
    run("a,a,b\n1,2,3\n", "x is b").gives("a,a,b,x\n1,2,3,3\n");
    run("a,A\n1,2\n", "x is a * 10 + A").gives("a,A,x\n1,2,12\n");
    run("a,x\n1,2\n", "x is a").gives("a,x,x\n1,2,1\n", "already");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          +5             | 5
          .5             | 0.5
          -,5            | -0,5
          007            | 7
          1.2E+11        | 120000000000
          1,25e-3        | 0,00125
          1,234E+3       | 1234
          −3.50          | -3.50
          12.50-         | -12.50
          (12.50)        | -12.50
          ($1,234.50)    | -1234.50
          -$5            | -5
          $-5            | -5
          R$ 1.234,5     | 1234,5
          12,50\u00a0€   | 12,50
          12.50 USD      | 12.50
          1,234,567      | 1234567
          1.234.567      | 1234567
          1\u202f234,567 | 1234,567
          1’234.5        | 1234.5
          12,34,567.8    | 1234567.8
          0,123          | 0,123
          1234.567       | 1234.567
          １２．５          | 12.5
          """)
  void readsNumbersAsTheyAreWritten(String cell, String value) {
    run("a;b\n" + cell + ";\n", "x is a", "--only-results").gives("x\n" + value + "\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "abc",
        "1.2.3",
        "12,34.5",
        "1,2345.6",
        "1 2",
        "--5",
        "(-5)",
        "(5",
        "5%",
        "12 kg",
        "ABC 12",
        "$5€",
        "50¢",
        "NaN",
        "Infinity",
        "0x10",
        "1e",
        "5d",
        "1_000",
        "-",
        ".",
        "#DIV/0!",
        "2024-01-02",
        "2²",
        "1,,234",
        "1,234,"
      })
  void refusesWhatIsNoNumber(String cell) {
    run("a;b\n" + cell + ";1\n", "x is a").fails("line 2, column 1", "is not a number");
  }

  @Test
  void neverGuessesTheMarkInSilence() {
    for (String table :
        new String[] {
          "a,b\n\"1,234\",1\n", "a;b\n1,234;1\n", "a;b\n1.234;1\n", "a\n1,234\n", "a\tb\n1,234\t1\n"
        }) {
      run(table, "x is a", "--on-error", "skip").fails("line 2", "ambiguous", "--decimal-mark");
    }
    run("a\n1,234\n", "x is a", "--decimal-mark", "point").gives("a;x\n1,234;1234\n");
    run("a,b\n\"1,234\",1\n", "x is a", "--decimal-mark", "comma")
        .gives("a,b,x\n\"1,234\",1,\"1,234\"\n");
    run("a,b\n1.234,1\n", "x is a").gives("a,b,x\n1.234,1,1.234\n");
    run("a\tb\n1.234\t1\n", "x is a").gives("a\tb\tx\n1.234\t1\t1.234\n", "--decimal-mark");
    run("a;b\n1,234;2,5\n", "x is a").gives("a;b;x\n1,234;2,5;1,234\n");
    run("a;b\n1.200;2,5\n", "x is a * b").gives("a;b;x\n1.200;2,5;3000,0\n", "is read as 1200");
    run("a;b\n1.5;1\n2.5;1\n3,5;1\n", "x is a").fails("line 4", "--decimal-mark");
    run("a;b\n1;2,5\n", "x is a / 2").gives("a;b;x\n1;2,5;0,5\n");
  }

  @Test
  void looksFarAheadForTheMark() {
    run("a;b\n" + "1.000;1\n".repeat(100_000) + "0,5;1\n", "x is a", "--summary")
        .gives("result;count;sum;min;max\nx;100001;100000000,5;0,5;1000\n");
    run("a,b\n" + "1,1\n".repeat(100_000) + "\"1,234\",1\n", "x is a")
        .fails("line 100002", "ambiguous");
  }

  @Test
  void saysWhatIsWrongWithTheShape() {
    run("a,b\n1,2\n3\n", "x is a").fails("line 3", "1 cell,", "--allow-ragged");
    run("a,b\n3\n1,2,\n", "x is a", "--allow-ragged").gives("a,b,x\n3,,3\n1,2,1\n");
    run("a,b\n1,2,5\n1,2,5\n", "x is b", "--allow-ragged").fails("line 2", "3 cells");
    run("a,b\n1,\"x\n2,y\n", "x is a").fails("line 2", "never closed");
    run("a,b\n1,\"x\n2,\"y\"\n", "x is a").fails("line 2", "closing quote");
    run("a\tb\n1\t\"Hi\" there\n", "x is a", "--no-quotes").gives("a\tb\tx\n1\t\"Hi\" there\t1\n");
    run("n,a\n\uFFFFx🐀y,1\n", "x is a", "--no-quotes").gives("n,a,x\n\uFFFFx🐀y,1,1\n");
    run("", "x is a").fails("is empty");
    run("PK\3\4....", "x is a").fails("workbook", "CSV");
    run("\320\317\21\340....".getBytes(ISO_8859_1), "x is a").fails("workbook", "CSV");
    run("<html><table>".getBytes(UTF_8), "x is a").fails("workbook");
  }
}
