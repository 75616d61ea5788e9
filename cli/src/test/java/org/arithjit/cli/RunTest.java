package org.arithjit.cli;

import static org.arithjit.cli.Result.piping;
import static org.arithjit.cli.Result.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.arithjit.Counter;
import org.arithjit.Engine;
import org.arithjit.cli.io.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class RunTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void agreesWithBigDecimalInRowOrder(int threads) {
    Random random = new Random(threads);
    StringBuilder in = new StringBuilder("id,a,b\n");
    StringBuilder out = new StringBuilder("id,a,b,p,q\n");
    for (int id = 0; id < 40_000; id++) {
      // Runs of one scale, runs of mixed scales, and now and then a huge value or none.
      int scale = id / 8000 % 2 == 0 ? id / 8000 : random.nextInt(4);
      BigDecimal a = BigDecimal.valueOf(random.nextLong() >> (id % 997 == 0 ? 0 : 40), scale);
      a = id % 9001 == 0 ? a.pow(3) : a;
      BigDecimal b = BigDecimal.valueOf(1 + random.nextInt(999));
      boolean missing = id % 501 == 7;
      String row = id + "," + (missing ? "" : a.toPlainString()) + "," + b;
      in.append(row).append('\n');
      String q = a.divide(b, 3, RoundingMode.HALF_UP).toPlainString();
      out.append(row)
          .append(missing ? ",," : "," + a.multiply(b).toPlainString() + "," + q)
          .append('\n');
    }
    run(in.toString(), "p is a * b, q is divide(a, b, 3)", "--threads", threads)
        .gives(out.toString());
  }

  @Test
  void staysOnTheFastPathWhateverTheScales() {
    staysOnTheFastPath(List.of("12,1\n", "12.5,2\n", "$12.50,3\n"));
  }

  @Test
  void staysOnTheFastPathWithLongCells() {
    staysOnTheFastPath(
        List.of(
            "55.020000000000000001,10\n", "-123456789012345.123456789012345678,2.5\n", "7,1\n"));
    run("a\n55.020000000000000001\n", "x is a * 10", "--only-results")
        .gives("x\n550.200000000000000010\n");
  }

  private static void staysOnTheFastPath(List<String> lines) {
    List<Engine> engines = new ArrayList<>();
    RunCommand command =
        new RunCommand(
            builder -> {
              engines.add(builder.build());
              return engines.get(0);
            });
    CommandLine parser = new CommandLine(command);
    parser.parseArgs("-", "-e", "x is round(a * b * 1.19, 2)");
    StringBuilder rows = new StringBuilder("a,b\n");
    new Random(1).ints(30_000, 0, lines.size()).forEach(i -> rows.append(lines.get(i)));
    byte[] table = rows.toString().getBytes(StandardCharsets.UTF_8);
    command.run(
        parser.getCommandSpec(),
        new Streams(
            new ByteArrayInputStream(table), OutputStream.nullOutputStream(), System.err, ""));
    Engine engine = engines.get(0);
    assertEquals(30_000, engine.count(Counter.SCALAR_ROWS) + engine.count(Counter.VECTOR_ROWS));
    assertEquals(0, engine.count(Counter.EXACT_ROWS));
  }

  @Test
  void eachCellKeepsItsDomain() {
    run("a\n12\n12.5\n12.50\n-9223372036854775808\n", "x is a * 1", "--only-results")
        .gives("x\n12\n12.5\n12.50\n-9223372036854775808\n");
    run("a\n12\n12.0\n", "x is a << 1").fails("line 3", "type_error(integer,0d12.0)");
    run(
            "a\n0.1\n3\n1e22\n0.30000000000000004\n",
            "x is a + a + a",
            "--float",
            "A",
            "--only-results")
        .gives("x\n0.30000000000000004\n9.0\n3.0e22\n0.9000000000000001\n");
    run("a\n1\n", "x is 0.1 + 0.2").gives("a,x\n1,0.3\n");
    run("e,b\n2,3\n", "x is e * b + integer(pi)").gives("e,b,x\n2,3,9\n");
    run("E\n2\n", "x is e").gives("E,x\n2,2\n", "not as the constant");
  }

  @Test
  void missingCellsEmptyOnlyTheResultsThatReadThem() {
    run("a,b\n,1\nNA,2\n null ,3\n", "x is a + b, y is b")
        .gives("a,b,x,y\n,1,,1\nNA,2,,2\n null ,3,,3\n", "empty for x,");
    run("a,b\n,1\n", "x is a", "--only-results").gives("x\n\"\"\n", "coalesce");
    run("a\n\"\"\n\n1\n", "x is a").gives("a,x\n\"\",\n1,1\n");
  }

  @Test
  void filtersGuardWhatTheyDoNotNeed() {
    String table = "a,b\n6,0\n6,2\njunk,0\n6,6\n6,\n";
    run(table, "x is a div b", "--where", "b > 0").gives("a,b,x\n6,2,3\n6,6,1\n");
    run(
            table,
            "x is a div b",
            "-e",
            "y is 6 div (x - 1).",
            "--where",
            "b > 0",
            "--where",
            "x > 1 ; x < 0")
        .gives("a,b,x,y\n6,2,3,3\n");
    piping("fare\n1\n-1\n", "run", "-", "--where", "-fare > 0").gives("fare\n-1\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "% two steps\r\nx is a + 1\r\n\r\ny is x * 2\r\n",
        "x is a + 1.\ny is x * 2.",
        "/* two\nsteps */ x is a\n  + 1,\ny is x * 2. /* done */\n% really\n"
      })
  void readsAProgramFromAFile(String program, @TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("p.txt"), program);
    run("a\n1\n", "z is y", "-f", file).gives("a,x,y,z\n1,2,4,4\n");
    Files.writeString(file, "x is 1,\ny is 2 +* 3\n");
    run("a\n1\n", "z is y", "-f", file).fails("p.txt, line 2", "syntax_error");
  }

  @Test
  void summarizesExactly() {
    String head = "result,count,sum,min,max\n";
    run(
            "a,b\n" + "0.10,\n".repeat(30_000) + "9223372036854775807,\n-1,\n,1\n",
            "x is a, y is a * b",
            "--summary")
        .gives(
            head + "x,30002,9223372036854778806.00,-1,9223372036854775807\ny,0,0,,\n",
            "empty for y");
    // Rounding the sum of any chunk would lose the ones.
    run("a\n1e30\n" + "1\n".repeat(50_000) + "-1e30\n", "x is a", "--float", "a", "--summary")
        .gives(head + "x,50002,50000.0,-1.0e30,1.0e30\n");
    run("a\n1\n", "x is a", "--summary", "-o", "-").gives("a,x\n1,1\n", "x,1,1,1,1");
  }

  @Test
  void anErrorNamesItsPlace() {
    String table = "note,a,b\n\"two\nlines\",1,1\nok,7,0\nbad,abc,1\n";
    Result result = run(table, "x is 1 + a div b");
    result.fails(
        "standard input, line 4",
        "zero_divisor",
        "column 3 \"b\" is \"0\"",
        "a div b\n           ^^^^^^^\n");
    assertEquals("note,a,b,x\n\"two\nlines\",1,1,2\n", result.out());
    run(table, "x is b + a")
        .fails("line 5, column 2 \"a\": \"abc\" is not a number", "b + a\n           ^\n");
    for (String program :
        List.of("x is a * 0", "x is a - a", "x is 1, a > 0", "x is min(a, 1) / 2")) {
      run("a\n1\nabc\n", program).fails("line 3, column 1", "is not a number");
    }
    run("it's\nx\n", "x is 'it''s'").fails("\"x\" is not a number");
    run("price\n1\n", "x is prise").fails("no column is named \"prise\"", "did you mean price?");
    run("Unit Price\n1\n", "x is unit_prise").fails("did you mean 'Unit Price'?");
    run("a\n1\n", "x is zzz").fails("the columns are \"a\"");
    run("a\n1\n", "x is rund(a)").fails("round?");
    run("a\n1\n", "a + 1").fails("neither a definition");
  }

  @Test
  void theFirstErrorWinsOnAnyThread() {
    String table = "a\n" + "1\n".repeat(50_000) + "0\n".repeat(50_000) + "\"open";
    Result result = run(table, "x is 1 // a", "--threads", 8).fails("line 50002:");
    assertEquals(50_001, result.out().lines().count());
  }

  @Test
  void goesOnPastErrorsAndCountsThem() {
    String table = "a,b\n1,0\n4,2\nx,1\n5\n1,2,3\n";
    run(table, "q is a // b", "--on-error", "skip").gives("a,b,q\n4,2,2\n", "4 rows", "line 2");
    run(table, "q is a // b", "--on-error", "empty")
        .gives("a,b,q\n1,0,\n4,2,2\nx,1,\n5,,\n1,2,,3\n", "4 rows");
  }

  @Test
  void messagesHoldNoControlCharacters() {
    String evil = "\u001b]0;x\u0007\u009b\u202e\r\n";
    for (String table :
        new String[] {
          "a\n\"" + evil + "z\"\n", "\"q" + evil + "\"\n1\n", "a,b\n\"" + evil + "z\"\n"
        }) {
      String message = run(table, "x is a").fails().err();
      assertFalse(message.matches("(?s).*[\\p{Cc}\\p{Cf}&&[^\n]].*"), message);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {".", ","})
  void longCellsAndExponentsKeepEveryDigit(String mark) {
    StringBuilder in = new StringBuilder("a;b\n");
    StringBuilder out = new StringBuilder("x\n");
    for (int length = 1; length <= 40; length++) {
      for (String digits :
          List.of("9".repeat(length), "-1" + "0".repeat(length), "-1" + "0".repeat(length) + "7")) {
        for (int scale = 0; scale <= 40; scale++) {
          BigDecimal value = new BigDecimal(digits).scaleByPowerOfTen(-scale);
          for (String cell :
              List.of(value.toPlainString(), value.toString(), digits + "e-" + scale)) {
            in.append(cell.replace(".", mark)).append(";1\n");
            out.append(value.toPlainString().replace(".", mark)).append('\n');
          }
        }
      }
    }
    String name = mark.equals(",") ? "comma" : "point";
    run(in.toString(), "x is a", "--only-results", "--decimal-mark", name).gives(out.toString());
    for (String cell : List.of("1e", "1e+", "1e5x", "-e5", "1e1" + mark + "5", "--1e5")) {
      run("a;b\n" + cell + ";1\n", "x is a", "--decimal-mark", name).fails("is not a number");
    }
  }

  @Test
  void limitsHoldOnBothSides() {
    run("a\n1e1000\n1e-1000\n", "x is sign(a)", "--only-results").gives("x\n1\n1\n");
    for (String cell :
        new String[] {
          "1e1001", "1e-1001", "1e999999999", "0e" + "9".repeat(400), "1".repeat(100_001)
        }) {
      String message =
          run("a\n" + cell, "x is a").fails("line 2", "resource_error(number_size)").err();
      assertTrue(message.length() < 400, message);
    }
    run("a\n" + "1".repeat(100_000), "x is a mod 10", "--only-results").gives("x\n1\n");
    run("a\n1e999\n", "x is a", "--float", "a").fails("float_overflow");

    String longest = "a,b\r\n1," + "z".repeat(999_998);
    run(longest + "\r\n", "x is a", "--only-results").gives("x\r\n1\r\n");
    run(longest + "z\r\n", "x is a").fails("line 2", "1000000", "--max-row-length");
    run(longest + "z", "x is a", "--only-results", "--max-row-length", 1_000_001)
        .gives("x\r\n1\r\n");
    run("a,b\n1,\"" + "2,z\n".repeat(600_000), "x is a").fails("line 2", "never closed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tr-TR", "de-DE", "ar-EG"})
  void theLocaleNeverMatters(String tag) {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      run(
              "PRICE,ID\n1234.5,nil\n1234.5,2\n",
              "x is price * id, y is price / 2",
              "--on-error",
              "skip")
          .gives("PRICE,ID,x,y\n1234.5,2,2469.0,617.25\n", "line 2, column 2");
      Result.cli("eval", "--dialect", "iso", "--engine", "interpreted", "3 / 2").gives("1.5\n");
    } finally {
      Locale.setDefault(before);
    }
  }
}
