package org.arithjit.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.arithjit.benchmarks.contestants.Way;
import org.arithjit.benchmarks.plan.Part;
import org.arithjit.benchmarks.plan.Plan;
import org.arithjit.benchmarks.report.Results;
import org.arithjit.benchmarks.trials.Case;
import org.arithjit.benchmarks.trials.OwnExpression;
import org.arithjit.benchmarks.trials.Sample;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands, in a copy of the project's page, on made-up results. */
class MainTest {
  private static final Path PAGE = Path.of("../docs/performance.md");

  @TempDir Path root;
  private Path page;
  private String output;

  @BeforeEach
  void copyThePage() throws IOException {
    page = Files.copy(PAGE, Files.createDirectory(root.resolve("docs")).resolve("performance.md"));
  }

  @Test
  void rewritesOnlyTheGeneratedSection() throws Exception {
    // Compiling costs 1,000 interpreted calls, and a compiled call costs nothing.
    save(
        Plan.PARTS,
        c -> c.setting().startsWith("warm") && c.way() == Way.INTERPRETER ? c.size() : 1000);
    assertEquals(0, run("report"), output);
    String before = Files.readString(PAGE);
    String after = Files.readString(page);
    assertEquals(before.replaceAll("(?s)<!--.*-->", ""), after.replaceAll("(?s)<!--.*-->", ""));
    String cells = after.replaceAll(" +", " ");
    assertTrue(
        cells.contains(
            "| calendar: typed against Janino | Janino | 1x the time | at most 1.15 | met |"));
    assertTrue(cells.contains("| 1x the speed | at least 50 | **missed** |"));
    assertTrue(cells.contains("Compiling pays off after about 1,000 calls."));
    String chart =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(root.resolve("docs/performance.svg").toFile())
            .getDocumentElement()
            .getTextContent();
    assertTrue(chart.contains("DuckDB\n\n\n1 µs\nraises an error"), chart);
  }

  @Test
  void namesThePartsThatWereNotMeasured() throws IOException {
    save(Plan.PARTS.subList(4, 5), c -> 1);
    assertEquals(0, run("report"), output);
    assertTrue(Files.readString(page).contains("Not measured: `integers`, "));
  }

  @Test
  void reportsRegressionsButNotASlowerMachine() throws IOException {
    save(Plan.PARTS, c -> 1);
    assertEquals(0, run("accept"), output);
    save(Plan.PARTS, c -> 3);
    assertEquals(0, run("regressions"), output);
    save(Plan.PARTS, c -> c.toString().equals("call/calendar/typed") ? 1.5 : 1);
    assertEquals(1, run("regressions"));
    assertTrue(output.contains("calendar: typed against Java: 1.5x the time, was 1x the time"));
    assertTrue(
        output.contains("calendar: typed against the interpreter: 0.667x the speed, was 1x"));
    assertEquals(0, run("regressions", "--tolerance", "60"), output);
  }

  /** The commands that measure for minutes are only parsed. */
  @Test
  void runsTheCommandsOnThePage() throws IOException {
    save(Plan.PARTS, c -> 1);
    run("accept");
    List<String> commands =
        Files.readAllLines(PAGE).stream().filter(l -> l.startsWith("./benchmark")).toList();
    assertFalse(commands.isEmpty());
    for (String command : commands) {
      List<String> words =
          Pattern.compile("'([^']*)'|\\S+")
              .matcher(command.replaceAll(" +#.*", ""))
              .results()
              .map(word -> word.group(1) == null ? word.group() : word.group(1))
              .skip(1)
              .toList();
      String[] arguments = words.toArray(new String[0]);
      if (Main.commandLine(root).parseArgs(arguments).hasSubcommand() || words.contains("--only")) {
        assertEquals(0, run(arguments), output);
        assertFalse(output.isBlank());
      } else {
        List<String> parts = Plan.PARTS.stream().map(Part::name).toList();
        assertTrue(words.stream().allMatch(w -> w.startsWith("--") || parts.contains(w)), command);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "X > Y",
        "Y > 0, Q is X div Y, R is X * 0d1.5",
        "X * Y * 2^70",
        "X / 3 + sqrt(abs(Y))"
      })
  void takesConditionsProgramsAndEveryDomain(String text) {
    for (String range : List.of("Y=-9..9", "Y=-1.0..1.0", "Y=-0d1.00..0d1")) {
      OwnExpression expression = new OwnExpression(text, List.of(range));
      expression.check();
      assertTrue(expression.ranges().containsAll(List.of(range, "X=1..1000000")));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2 | nothing | No part is named nothing",
        "2 | --only nothing | No case matches nothing",
        "1 | report | no results are saved",
        "1 | expression X+ | syntax_error",
        "1 | expression 1+2 | has no variable",
        "1 | expression -X X=1 | written NAME=LOW..HIGH",
        "1 | expression X Y=1..2 | has no variable Y",
        "1 | expression X X=2..1 | lower bound must come first",
        "1 | expression X X=0..2^63 | must fit a long",
        "1 | expression 1//X X=-1..1 | for [X] = [0]"
      })
  void explainsWrongUsage(int status, String arguments, String message) {
    assertEquals(status, run(arguments.split(" ")), output);
    assertTrue(output.contains(message), output);
  }

  private void save(List<Part> parts, ToDoubleFunction<Case> nanos) throws IOException {
    for (Part part : parts) {
      Map<Case, Sample> samples = new LinkedHashMap<>();
      part.cases().forEach(c -> samples.put(c, new Sample(List.of(nanos.applyAsDouble(c)), 1, 1)));
      new Results(part, "Made up", samples).save(root.resolve("benchmarks/target/results"));
    }
  }

  private int run(String... arguments) {
    StringWriter text = new StringWriter();
    PrintWriter writer = new PrintWriter(text, true);
    int status = Main.commandLine(root).setOut(writer).setErr(writer).execute(arguments);
    output = text.toString();
    return status;
  }
}
