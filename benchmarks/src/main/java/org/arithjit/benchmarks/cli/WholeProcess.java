package org.arithjit.benchmarks.cli;

import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.lang.ProcessBuilder.Redirect;
import java.math.BigDecimal;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** Prints median times of {@code ./arithjit} and DuckDB, which take turns and must agree. */
public final class WholeProcess {
  private static final String FORMULA =
      "net is round(price * quantity * (1 - discount) * (1 + tax), 2)";
  private static final String LAUNCHER =
      Path.of(System.getProperty("arithjit.root", "."), "arithjit").toAbsolutePath().toString();

  private WholeProcess() {}

  /** Takes the rows (5 million) and the rounds (5). */
  public static void main(String[] args) throws Exception {
    int rows = args.length > 0 ? Integer.parseInt(args[0]) : 5_000_000;
    int rounds = args.length > 1 ? Integer.parseInt(args[1]) : 5;
    double[] starts = new double[21];
    for (int i = 0; i < starts.length; i++) {
      starts[i] = seconds(LAUNCHER, "eval", "1+2");
    }
    System.out.printf(Locale.ROOT, "eval '1+2': %.3f s%n", median(starts));

    Path folder = Files.createTempDirectory("arithjit");
    Path input = folder.resolve("orders.csv");
    Path ours = folder.resolve("arithjit.csv");
    Path theirs = folder.resolve("duckdb.csv");
    try {
      generate(input, rows);
      System.out.printf(Locale.ROOT, "%,d rows, %d MB%n", rows, Files.size(input) / 1_000_000);
      for (int threads : new int[] {1, Runtime.getRuntime().availableProcessors()}) {
        compare(input, ours, theirs, Integer.toString(threads), rounds);
      }
    } finally {
      for (Path path : List.of(input, ours, theirs, folder)) {
        Files.deleteIfExists(path);
      }
    }
  }

  private static void compare(Path input, Path ours, Path theirs, String threads, int rounds)
      throws IOException, InterruptedException, URISyntaxException, ClassNotFoundException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String path =
        home(DuckDb.class) + File.pathSeparator + home(Class.forName("org.duckdb.DuckDBDriver"));
    String in = input.toString();
    double[] arithjit = new double[rounds];
    double[] duckDb = new double[rounds];
    for (int i = 0; i < rounds; i++) {
      arithjit[i] =
          seconds(LAUNCHER, "run", in, "-e", FORMULA, "-o", ours.toString(), "--threads", threads);
      duckDb[i] =
          seconds(java, "-cp", path, DuckDb.class.getName(), in, theirs.toString(), threads);
      if (Files.mismatch(ours, theirs) >= 0) {
        throw new IllegalStateException(
            "the outputs differ at byte " + Files.mismatch(ours, theirs));
      }
      Files.delete(ours);
      Files.delete(theirs);
    }
    System.out.printf(
        Locale.ROOT,
        "threads %s: arithjit %.2f s, DuckDB %.2f s, ratio %.2f%n",
        threads,
        median(arithjit),
        median(duckDb),
        median(arithjit) / median(duckDb));
  }

  private static Path home(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  private static void generate(Path file, int rows) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("id,item,price,quantity,discount,tax\n");
      for (int id = 1; id <= rows; id++) {
        out.write(
            String.join(
                ",",
                Integer.toString(id),
                "item-" + random.nextInt(100_000),
                cents(random.nextInt(1, 1_000_000)),
                Integer.toString(random.nextInt(1, 51)),
                cents(random.nextInt(31)),
                cents(random.nextInt(26))));
        out.write('\n');
      }
    }
  }

  private static String cents(int amount) {
    return BigDecimal.valueOf(amount, 2).toString();
  }

  private static double seconds(String... command) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.INHERIT);
    // The launcher alone reads this.
    builder.environment().put("JAVA_OPTS", "-Xmx128m");
    long start = System.nanoTime();
    if (builder.start().waitFor() != 0) {
      throw new IllegalStateException("failed: " + String.join(" ", command));
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private static double median(double[] times) {
    return Arrays.stream(times).sorted().toArray()[times.length / 2];
  }
}
