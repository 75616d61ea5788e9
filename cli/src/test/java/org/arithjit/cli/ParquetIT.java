package org.arithjit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a whole process shows: its heap, its classes and all that it prints. */
@DisabledOnOs(OS.WINDOWS)
class ParquetIT {
  @TempDir static Path folder;
  static Shell shell;
  static DuckDb duck;

  @BeforeAll
  static void unpack() throws Exception {
    shell = Shell.withDistribution(folder);
    duck = new DuckDb(folder);
  }

  @Test
  void noLibraryPrintsAndAPipeLeavesNoFile() throws Exception {
    duck.write("small.parquet", "SELECT 1.5 AS p", "COMPRESSION zstd");
    shell
        .run(
            """
            mkdir spool && export JAVA_OPTS=-Djava.io.tmpdir=spool
            cat small.parquet | ./arithjit run - -e 'x is p * 2' -o copy.parquet
            ./arithjit run <(cat copy.parquet) -e 'y is x + 1' && ls -A spool
            """)
        .gives("p,x,y\n1.5,3.0,4.0\n");
  }

  @Test
  void textLoadsNothingOfParquet() throws Exception {
    for (String command : new String[] {"eval 1+2", "run examples/orders.csv -e 'x is tax'"}) {
      String classes = shell.run("JAVA_OPTS=-Xlog:class+load ./arithjit " + command).out();
      assertTrue(classes.contains("org.arithjit.cli.Main"));
      assertFalse(classes.contains("org.apache.parquet"), command);
    }
  }

  /**
   * The footer's statistics are kept to the end, and must not hold on to the pages of the input.
   */
  @ParameterizedTest
  @ValueSource(strings = {"%s", "[%s]"})
  void filteredTextFitsASmallHeap(String form) throws Exception {
    String text = form.formatted("i || repeat('x', 500)");
    duck.write(
        "text.parquet",
        "SELECT i, %s AS text FROM range(300000) AS t(i)".formatted(text),
        "ROW_GROUP_SIZE 4096");
    shell
        .run(
            """
            JAVA_OPTS=-Xmx64m ./arithjit run text.parquet -e 'x is i' --where 'i mod 9 > 0' \\
              -o text.parquet
            """)
        .gives("");
    assertEquals(
        "266666\n",
        duck.ask(
            "SELECT count(*) FROM '%s' WHERE text = %s", folder.resolve("text.parquet"), text));
  }

  @Test
  @Tag("slow")
  void fiftyMillionRowsFitASmallHeap() throws Exception {
    duck.write(
        "big.parquet",
        "SELECT (i % 1000)::INTEGER * 0.01 AS p FROM range(50000000) AS t(i)",
        "ROW_GROUP_SIZE 1000000");
    shell
        .run(
            """
            JAVA_OPTS=-Xmx256m ./arithjit run big.parquet -e 'x is integer(p * 200)' --threads 64 \\
              --summary -o big.parquet
            """)
        .sums("50000000,49950000000");
    assertEquals(
        "50000000\n",
        duck.ask("SELECT count(*) FROM '%s' WHERE x = p * 200", folder.resolve("big.parquet")));
  }
}
