package org.arithjit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.arithjit.cli.io.Streams;

/** Runs the usual commands, so that the launcher learns which classes to share between runs. */
public final class Rehearsal {
  private static final String TABLE = "name,price,count\n" + "a,1.50,2\n\"b\",2.5,\n".repeat(100);

  private Rehearsal() {}

  /** With an argument, it goes on to Parquet. */
  public static void main(String[] args) throws IOException {
    rehearse("eval", "1+2");
    rehearse("eval", "round(X * 0d1.5, 1) + 7 mod Y / 2", "X=2", "Y=3");
    rehearse("eval", "1 // 0");
    rehearse("run", "-", "-e", "x is round(price * count, 1)", "--summary", "-o", "-");
    rehearse("--help");
    if (args.length > 0) {
      rehearseParquet();
    }
  }

  private static void rehearseParquet() throws IOException {
    Path file = Files.createTempFile("arithjit", ".parquet");
    String name = file.toString();
    try {
      rehearse("run", "-", "-e", "x is round(price, 2), n is integer(count)", "-o", name);
      rehearse("run", name, "-e", "y is x * (1 - n)", "--summary", "-o", name);
      rehearse("run", name, "-e", "z is y", "--summary", "--group-by", "name", "-o", "-");
      rehearse("run", name, "-e", "z is y", "--where", "x < 2", "-o", name);
    } finally {
      Files.delete(file);
    }
  }

  private static void rehearse(String... args) {
    Main.run(
        new Streams(new ByteArrayInputStream(TABLE.getBytes(UTF_8)), System.out, System.err, ""),
        args);
  }
}
