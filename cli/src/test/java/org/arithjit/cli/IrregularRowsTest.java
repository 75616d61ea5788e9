package org.arithjit.cli;

import static org.arithjit.cli.Result.run;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Missing and unusual headers, comments, and quotes that break the rules. */
class IrregularRowsTest {
  private static Result headless(String table, Object... options) {
    Object[] all = new Object[options.length + 3];
    System.arraycopy(new Object[] {"--no-header", "--column", "a=2"}, 0, all, 0, 3);
    System.arraycopy(options, 0, all, 3, options.length);
    return run(table, "x is a", all);
  }

  @Test
  void readsAndWritesWithoutAHeader() {
    headless("p,1.5\r\nq,2\r\n").gives("p,1.5,1.5\r\nq,2,2\r\n");
    headless("p,1.5", "--only-results").gives("1.5\n");
    headless("\n\t\t\np\t7\n", "--float", "a").gives("p\t7\t7.0\n");
    headless("1,5;2,5\n3,5;4,5\n").gives("1,5;2,5;2,5\n3,5;4,5;4,5\n");
    headless("a;b,1\nc,2\n").gives("a;b,1,1\nc,2,2\n");
    headless("p;1.000\nq;0,5\n", "--summary").sums("2;1000,5");
    headless("p,1\n".repeat(40_000), "--summary").sums("40000,40000");
    headless("# by day, in euros, net\np;3\n").gives("p;3;3\n", "line 1 is taken as a comment");
    run("7\n8\n", "x is a", "--no-header", "--column", "a=1").gives("7,7\n8,8\n");
    headless("#7,3\n").gives("#7,3,3\n", "--skip-comments");
  }

  @Test
  void saysWhatIsWrongWithoutAHeader() {
    headless("p,1\nq,z\n").fails("line 2, column 2: \"z\"");
    headless("p,1\nq\n").fails("line 2", "the first row has 2");
    headless("1\n").fails("from 1 to 1");
    headless("\n \n").fails("is empty");
    headless("p,1\n", "--header-line", 1).isWrongUsage("not both");
    run("p,1\n", "x is p", "--no-header").fails("--column p=1");
    run("7,25\n", "x is a", "--no-header", "--column", "a=1").gives("7,25,7\n", "--separator");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rent,-7.25", "rent,R 7.25", "2023-05-06,"})
  void notesAHeaderThatLooksLikeData(String first) {
    run(first + "\n2023-05-07,3\n", "x is a", "--column", "a=2", "--summary", "--header-line", 1)
        .sums("1,3", "line 1", "--no-header");
  }

  @Test
  void findsTheHeaderAboveRaggedRows() {
    for (String rows : new String[] {"p,1,,\nq,2,,\n", "p,1\nq,2\n", "p,,,\nq,1,z,\nr,2,,,\n"}) {
      run("n,a,memo\n" + rows, "x is v", "--column", "v=2", "--allow-ragged", "--summary")
          .sums("2,3");
    }
    run("Bank,Branch,Main\nn,a\np,1\n", "x is v", "--column", "v=2", "--allow-ragged")
        .gives("n,a,x\np,1,1\n", "line 2 is taken as the header");
    run("n,a,memo\np,1,,\nq,2,,\n", "x is v", "--column", "v=2").fails("line 2", "4 cells");
  }

  @Test
  void takesYearsAsNames() {
    run("Crop,Tons,Tons\nfarm,1998,1999\np,1.5,4\n", "x is '1999' - '1998'", "--only-results")
        .gives("x\n2.5\n", "line 2 is taken as the header");
    run("farm,1998,1999\np,1.5,4\n", "x is '1999'", "--only-results").gives("x\n4\n");
    run("year,tons\n1999,4\n2000,5\n", "x is '1999'").fails("line 1: no column");
  }

  @Test
  void passesOverCommentsAboveTheHeader() {
    for (String top : new String[] {"# fields: n, a\n", "#n,a\n\n", "# x, a\n".repeat(80)}) {
      run(top + "n,a\np,3\n", "x is a").gives("n,a,x\np,3,3\n", "taken as the header");
      run(top + "n,a\np,3\n", "x is v", "--column", "v=2").gives("n,a,x\np,3,3\n", "the header");
    }
    run("# n,a\np,3\n", "x is a").gives("# n,a,x\np,3,3\n");
    run("#,a,\np,3,z\n", "x is v", "--column", "v=2").gives("#,a,,x\np,3,z,3\n");
    run("#,a\np,\nq,3\n", "x is v", "--column", "v=2").gives("#,a,x\np,,\nq,3,3\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"#", "#break", "  # break", "# so far, so good", "## 1,2,3", "# he said,\"wait"})
  void leavesOutCommentsBetweenRows(String comment) {
    String table = "n,a\np,3\n" + comment + "\r\n\"q\",4\n";
    run(table, "x is a").gives("n,a,x\np,3,3\n\"q\",4,4\n", "line 3 is taken as a comment");
    run(table + "r,z\n", "x is a").fails("line 5");
  }

  @Test
  void countsCommentsAcrossChunks() {
    run("n,a\n" + "p,1\n# a \"word\n".repeat(20_000) + "# end", "x is a", "--summary")
        .sums("20000,20000", "line 3 (and 20000 more, up to line 40002)");
  }

  @Test
  void keepsHashRowsThatCouldBeData() {
    String table = "n,a\n#7,3\n#8,\"4\"\n\"#9\",5\n";
    run(table, "x is a", "--summary").sums("3,12", "line 2 (and 1 more", "--skip-comments");
    run(table, "x is a", "--summary", "--skip-comments").sums("1,5");
    run("n,m,a\n#7,\"two\nlines\",3\n", "x is a", "--summary").sums("1,3", "--skip-comments");
    run("n,a\n#7,Lee, Ann,3\n", "x is a").fails("line 2", "4 cells", "--skip-comments");
    run("n,a\n#7\n", "x is a").fails("1 cell");
    run("n,a\n#7,three\n", "x is a").fails("not a number");
    run("a\n1\n#DIV/0!\n", "x is a").fails("not a number");
    run("n,a,m\n#7,3\n", "x is a", "--allow-ragged").gives("n,a,m,x\n#7,3,,3\n", "as data");
    run("n#a\n#3\n", "x is a", "--separator", "#").gives("n#a#x\n#3#3\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"bolt 2\\\" long, zinc\"",
        "\"the \\\"best\\\"\"",
        "\"2\\\"\"",
        "\"2\\\", zinc\"",
        "\"2\\\" in c:\\\\\"",
        "\"c:\\tools\\\"",
        "\"a\\\"\"b\""
      })
  void readsBackslashesAsTheRowNeeds(String cell) {
    String rows = cell + ",1.5\n\"plain\",2\n";
    String answer = cell + ",1.5,1.5\n\"plain\",2,2\n";
    run("n,a\n" + rows.repeat(4000), "x is a").gives("n,a,x\n" + answer.repeat(4000));
    run("n,a\n" + cell + ",1.5", "x is v", "--column", "v=2")
        .gives("n,a,x\n" + cell + ",1.5,1.5\n");
  }

  @Test
  void anEscapedQuoteDoesNotRunIntoTheLimit() {
    String table = "n,a\n\"2\\\"\",1\n" + "p,1\n".repeat(40_000);
    run(table, "x is a", "--summary", "--max-row-length", 99).sums("40001,40001");
    run("n,a\n\"2\\\" x\" y,1\n", "x is a").fails("line 2", "closing quote");
  }

  @Test
  void notesQuotesThatSwallowRows() {
    for (String middle : new String[] {"", "q;mid;2\n"}) {
      String table = "n;m;a\np;\"tall;1\n" + middle + "r;7\";4\n";
      run(table, "x is a", "--summary").sums("1;4", "line 2", "--no-quotes");
      run(table, "x is a", "--summary", "--no-quotes").sums(middle.isEmpty() ? "2;5" : "3;7");
    }
    run("n;m;a\np;\"tall;1\nq\";7;4\n", "x is a").fails("4 cells", "--no-quotes");
    run("n,m,a\np,\"1 Elm St\nTown, State\",4\n", "x is a", "--summary").sums("1,4");
  }
}
