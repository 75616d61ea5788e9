package org.arithjit.benchmarks.cli;

import static org.arithjit.benchmarks.cli.DuckDb.literal;

import io.trino.tpch.LineItem;
import io.trino.tpch.LineItemGenerator;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.lang.ProcessBuilder.Redirect;
import java.math.BigDecimal;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** Prints median times of {@code ./arithjit} and DuckDB, which take turns and must agree. */
public final class WholeProcess {
  private static final String FORMULA =
      "net is round(price * quantity * (1 - discount) * (1 + tax), 2)";
  private static final String CHARGE = "l_extendedprice * (1 - l_discount) * (1 + l_tax)";
  private static final String SUMMARY = "summary.csv";
  private static final int PROCESSORS = Runtime.getRuntime().availableProcessors();
  private static final String LAUNCHER =
      Path.of(System.getProperty("arithjit.root", "."), "arithjit").toAbsolutePath().toString();

  private WholeProcess() {}

  /** Takes "csv" or "parquet" to time one format alone, the rows, and the rounds (5). */
  public static void main(String[] args) throws Exception {
    String format = args.length > 0 && args[0].matches("csv|parquet") ? args[0] : "";
    int[] numbers =
        Arrays.stream(args).skip(format.isEmpty() ? 0 : 1).mapToInt(Integer::parseInt).toArray();
    int rounds = numbers.length > 1 ? numbers[1] : 5;
    double[] starts = new double[21];
    for (int i = 0; i < starts.length; i++) {
      starts[i] = seconds(Redirect.DISCARD, List.of(LAUNCHER, "eval", "1+2"));
    }
    System.out.printf(Locale.ROOT, "eval '1+2': %.3f s%n", median(starts));

    Path folder = Files.createTempDirectory("arithjit");
    try {
      if (!format.equals("parquet")) {
        timeCsv(folder, numbers.length > 0 ? numbers[0] : 5_000_000, rounds);
      }
      if (!format.equals("csv")) {
        timeParquet(folder, numbers.length > 0 ? numbers[0] : 6_000_000, rounds);
      }
    } finally {
      Arrays.stream(folder.toFile().listFiles()).forEach(File::delete);
      Files.delete(folder);
    }
  }

  private static void timeCsv(Path folder, int rows, int rounds) throws Exception {
    Path input = folder.resolve("orders.csv");
    generate(input, rows);
    System.out.printf(Locale.ROOT, "%,d rows, %d MB%n", rows, Files.size(input) / 1_000_000);
    // Narrow types keep the product within 64 bits, which is DuckDB's fast case.
    String query =
        """
        SELECT *, round(price * quantity * (1 - discount) * (1 + tax), 2) AS net
        FROM read_csv(%s, header = true, auto_detect = false, columns = {
          'id': 'BIGINT', 'item': 'VARCHAR', 'price': 'DECIMAL(7,2)',
          'quantity': 'DECIMAL(2,0)', 'discount': 'DECIMAL(3,2)', 'tax': 'DECIMAL(3,2)'})
        """
            .formatted(literal(input));
    for (int threads : new int[] {1, PROCESSORS}) {
      compare(input, FORMULA, query, "rows.csv", threads, rounds);
    }
  }

  private static void timeParquet(Path folder, int rows, int rounds) throws Exception {
    Path input = folder.resolve("lineitem.parquet");
    generateLineItems(input, rows / 6e6);
    System.out.printf(Locale.ROOT, "TPC-H lineitem, %d MB%n", Files.size(input) / 1_000_000);
    String query = "SELECT *, %s AS charge FROM %s".formatted(CHARGE, literal(input));
    String summary =
        "SELECT 'charge' AS result, count(charge) AS count, sum(charge) AS sum,"
            + " min(charge) AS min, max(charge) AS max FROM (%s)".formatted(query);
    compare(input, "charge is " + CHARGE, summary, SUMMARY, PROCESSORS, rounds);
    compare(input, "charge is " + CHARGE, query, "rows.parquet", PROCESSORS, rounds);
    String half = "l_quantity < 25";
    String kept = query + " WHERE " + half;
    compare(input, half + ", charge is " + CHARGE, kept, "half.parquet", PROCESSORS, rounds);
  }

  private static void compare(
      Path input, String formula, String query, String output, int threads, int rounds)
      throws Exception {
    Path ours = input.resolveSibling("arithjit-" + output);
    Path theirs = input.resolveSibling("duckdb-" + output);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String path =
        home(DuckDb.class) + File.pathSeparator + home(Class.forName("org.duckdb.DuckDBDriver"));
    String copy = "SET threads = %s; COPY (%s) TO %s".formatted(threads, query, literal(theirs));
    boolean summary = output.equals(SUMMARY);
    String goal = summary ? "--summary" : "--output=" + ours;
    List<String> run =
        List.of(LAUNCHER, "run", input.toString(), "-e", formula, goal, "--threads=" + threads);
    double[] arithjit = new double[rounds];
    double[] duckDb = new double[rounds];
    for (int i = 0; i < rounds; i++) {
      arithjit[i] = seconds(summary ? Redirect.to(ours.toFile()) : Redirect.DISCARD, run);
      duckDb[i] =
          seconds(Redirect.DISCARD, List.of(java, "-cp", path, DuckDb.class.getName(), copy));
      if (output.endsWith(".parquet")) {
        DuckDb.main(
            "SELECT error('the outputs differ') FROM %s a POSITIONAL JOIN %s b"
                    .formatted(literal(ours), literal(theirs))
                + " WHERE a IS DISTINCT FROM b");
      } else if (Files.mismatch(ours, theirs) >= 0) {
        throw new IllegalStateException(
            "the outputs differ at byte " + Files.mismatch(ours, theirs));
      }
      Files.delete(ours);
      Files.delete(theirs);
    }
    System.out.printf(
        Locale.ROOT,
        "%s, threads %s: arithjit %.2f s, DuckDB %.2f s, ratio %.2f%n",
        output,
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

  /** Writes the table as DuckDB does by default. */
  private static void generateLineItems(Path file, double scale) throws IOException, SQLException {
    Path text = file.resolveSibling("lineitem.csv");
    try (Writer out = Files.newBufferedWriter(text)) {
      for (LineItem item : new LineItemGenerator(scale, 1, 1)) {
        out.write(item.toLine() + "\n");
      }
    }
    DuckDb.main(
        """
        COPY (FROM read_csv(%s, sep = '|', header = false, auto_detect = false, columns = {
          l_orderkey: 'BIGINT', l_partkey: 'BIGINT', l_suppkey: 'BIGINT', l_linenumber: 'BIGINT',
          l_quantity: 'DECIMAL(15,2)', l_extendedprice: 'DECIMAL(15,2)',
          l_discount: 'DECIMAL(15,2)', l_tax: 'DECIMAL(15,2)', l_returnflag: 'VARCHAR',
          l_linestatus: 'VARCHAR', l_shipdate: 'DATE', l_commitdate: 'DATE', l_receiptdate: 'DATE',
          l_shipinstruct: 'VARCHAR', l_shipmode: 'VARCHAR', l_comment: 'VARCHAR'})) TO %s
        """
            .formatted(literal(text), literal(file)));
    Files.delete(text);
  }

  private static String cents(int amount) {
    return BigDecimal.valueOf(amount, 2).toString();
  }

  private static double seconds(Redirect output, List<String> command)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectOutput(output).redirectError(Redirect.INHERIT);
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
