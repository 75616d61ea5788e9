package org.arithjit.cli;

import static org.arithjit.cli.Result.cli;
import static org.arithjit.cli.Result.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GroupTest {
  private static final String FIGURES = "result,count,sum,min,max\n";

  @TempDir Path folder;

  @Test
  void keepsTextKeysInOrderOfFirstAppearance() {
    String table = "Shop Name,p\nz,1.5\n\"a,\"\"b\"\"\",2\n007,3\n,4\n7,\nz,0.25\n";
    run(table, "x is p", "--summary", "--group-by", "shop_name")
        .gives(
            "Shop Name,"
                + FIGURES
                + """
                z,x,2,1.75,0.25,1.5
                "a,""b\""",x,1,2,2,2
                007,x,1,3,3,3
                ,x,1,4,4,4
                7,x,0,0,,
                """);
  }

  @Test
  void followsTheFormatOfTheInput() {
    run(
            "a;1,5\r\nb;2\r\na;1\r\n",
            "x is p",
            "--no-header",
            "--column=p=2",
            "--summary",
            "--group-by=1")
        .gives("1;result;count;sum;min;max\r\na;x;2;2,5;1;1,5\r\nb;x;1;2;2;2\r\n");
  }

  @Test
  void groupsByAResultsValue() {
    run("p\n1\n1.00\n2.5\n", "k is p", "--summary", "--group-by", "k")
        .gives("k," + FIGURES + "1,k,2,2.00,1,1\n2.5,k,1,2.5,2.5,2.5\n");
  }

  @Test
  void rowsThatAreLeftOutMakeNoGroup() {
    String table = "k,n\na,0\nb,2\nc,9\n";
    String[] options = {"--where=n < 5", "--summary", "--group-by=k", "--on-error=skip"};
    run(table, "x is 4 // n", (Object[]) options).gives("k," + FIGURES + "b,x,1,2,2,2\n", "line 2");
    options[3] = "--on-error=empty";
    run(table, "x is 4 // n", (Object[]) options)
        .gives("k," + FIGURES + "a,x,0,0,,\nb,x,1,2,2,2\n", "line 2");
    run("k,n\n", "x is n", "--summary", "--group-by=k").gives("k," + FIGURES);
  }

  @Test
  void roundsASumOfFloatsOnce() {
    String table = "k,p\na,1e100\n" + "a,1\n".repeat(40_000) + "a,-1e100\n";
    run(table, "x is p", "--float=p", "--summary", "--group-by=k")
        .gives("k," + FIGURES + "a,x,40002,40000.0,-1.0e100,1.0e100\n");
  }

  @Test
  void explainsMistakes() {
    run("k,n\na,1\n", "x is n", "--group-by", "k").isWrongUsage("--group-by needs --summary");
    run("kind,n\na,1\n", "x is n", "--summary", "--group-by", "kinf").fails("did you mean kind?");
  }

  @Test
  void tellsANullKeyFromAnEmptyOne() {
    Path file =
        new DuckDb(folder)
            .write("in.parquet", "SELECT unnest([NULL, '', NULL]) AS k, DATE '2024-05-01' AS d");
    cli("run", file, "-e", "x is 1", "--summary", "--group-by", "k", "--group-by", "d")
        .gives("k,d," + FIGURES + ",2024-05-01,x,2,2,1,1\n\"\",2024-05-01,x,1,1,1,1\n");
  }

  @Test
  void givesTheCountsAndSumsOfTpchQ1AsDuckDbDoes() {
    DuckDb duck = new DuckDb(folder);
    Path file =
        duck.write(
            "lineitem.parquet",
            """
            SELECT i, (1 + hash(i, 1) % 50)::DECIMAL(15,2) AS l_quantity,
              ((90000 + hash(i, 2) % 10000000)::INTEGER * 0.01)::DECIMAL(15,2) AS l_extendedprice,
              ((hash(i, 3) % 11)::INTEGER * 0.01)::DECIMAL(15,2) AS l_discount,
              ((hash(i, 4) % 9)::INTEGER * 0.01)::DECIMAL(15,2) AS l_tax,
              ['A', 'N', 'R'][(1 + hash(i, 5) % 3)::INTEGER] AS l_returnflag,
              CASE WHEN i > 30000 AND i % 2 = 0 THEN 'O' ELSE 'F' END AS l_linestatus,
              DATE '1992-01-02' + (hash(i, 6) % 2526)::INTEGER AS l_shipdate
            FROM range(60000) AS t(i)
            """,
            "ROW_GROUP_SIZE 10240");
    String[][] results = {
      {"qty", "l_quantity"},
      {"base", "l_extendedprice"},
      {"net", "l_extendedprice * (1 - l_discount)"},
      {"charge", "l_extendedprice * (1 - l_discount) * (1 + l_tax)"}
    };
    StringJoiner program = new StringJoiner(", ");
    StringJoiner queries = new StringJoiner(" UNION ALL ");
    for (int i = 0; i < results.length; i++) {
      program.add(results[i][0] + " is " + results[i][1]);
      queries.add(
          """
          SELECT min(i) AS first, %s AS place, l_returnflag, l_linestatus, '%s', count(x),
            sum(x)::VARCHAR, min(x)::VARCHAR, max(x)::VARCHAR
          FROM (SELECT *, %s AS x FROM '%s' WHERE l_shipdate <= DATE '1998-09-02')
          GROUP BY l_returnflag, l_linestatus
          """
              .formatted(i, results[i][0], results[i][1], file));
    }
    String expected =
        duck.ask("SELECT * EXCLUDE (first, place) FROM (%s) ORDER BY first, place", queries);
    assertEquals(24, expected.lines().count());
    cli(
            "run",
            file,
            "-e",
            program,
            "--where=l_shipdate =< 10471",
            "--summary",
            "--group-by=l_returnflag",
            "--group-by=l_linestatus",
            "--threads=4")
        .gives("l_returnflag,l_linestatus," + FIGURES + expected, "days since 1970-01-01");
  }

  /** The early batches have few groups and are totalled alone. The later ones have too many. */
  @Test
  void givesManyGroupsAsDuckDbDoes() {
    DuckDb duck = new DuckDb(folder);
    Path file =
        duck.write(
            "in.parquet",
            """
            SELECT i, (hash(i) % CASE WHEN i < 20000 THEN 5 ELSE 3000 END)::INTEGER AS k,
              CASE WHEN i % 7 > 0
                THEN ((hash(i, 1) % 2000000)::INTEGER - 1000000) * 0.001 END::DECIMAL(38,18) AS x
            FROM range(60000) AS t(i)
            """,
            "ROW_GROUP_SIZE 10240");
    String expected =
        duck.ask(
            "SELECT k, 'y', count(x), sum(x)::VARCHAR, min(x)::VARCHAR, max(x)::VARCHAR"
                + " FROM '%s' GROUP BY k ORDER BY min(i)",
            file);
    assertEquals(3000, expected.lines().count());
    cli("run", file, "-e", "y is x", "--summary", "--group-by=k", "--threads=4")
        .gives("k," + FIGURES + expected);
  }

  @Test
  @Tag("slow")
  void stopsPastAMillionGroups() {
    Path file = new DuckDb(folder).write("in.parquet", "FROM range(1000001) AS t(k)");
    Path out = folder.resolve("out.csv");
    cli("run", file, "-e", "x is 1", "--summary", "--group-by=k", "-o", out)
        .fails("more than 1,000,000 groups by \"k\"")
        .prints("");
    assertFalse(Files.exists(out));
    Result most = cli("run", file, "-e", "x is 1", "--summary", "--group-by=k", "--where=k > 0");
    assertEquals(1_000_001, most.out().lines().count(), most.err());
  }
}
