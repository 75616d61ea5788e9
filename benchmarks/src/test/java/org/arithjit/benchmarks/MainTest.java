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
import org.arithjit.benchmarks.report.Results;
import org.arithjit.benchmarks.targets.Part;
import org.arithjit.benchmarks.targets.Parts;
import org.arithjit.benchmarks.trials.Case;
import org.arithjit.benchmarks.trials.Jvm;
import org.arithjit.benchmarks.trials.Omission;
import org.arithjit.benchmarks.trials.OwnExpression;
import org.arithjit.benchmarks.trials.Sample;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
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
  @Tag("slow")
  void aRunWithAFlagIsNotPublished() throws IOException {
    save(Parts.ALL, c -> 1);
    assertEquals(0, run("compile", "--quick", "--jvm-flag=-XX:-UseSuperWord"), output);
    assertTrue(output.contains("against Janino"), output);
    assertEquals(Files.readString(PAGE), Files.readString(page));
  }

  @Test
  void rewritesOnlyTheMarkedBlocksAndPublishesNoVerdict() throws Exception {
    save(Parts.ALL, MainTest::madeUpTime);
    assertEquals(0, run("report"), output);
    String after = Files.readString(page);
    String blocks = "(?s)<!-- ./benchmark.*?<!-- to here -->";
    assertEquals(Files.readString(PAGE).replaceAll(blocks, ""), after.replaceAll(blocks, ""));
    String cells = after.replaceAll(" +", " ");
    for (String expected :
        List.of(
            "| tax bands | 6 ns | 2x | 3x | 6x |",
            "| mod and div | 2x (2x) | 2x (2x) | 1x (1x) | 1x (1x) |",
            "| unit price by exact / | `evaluateInto` | 3 ns | `divide` | 3 ns | 1x |",
            "| TPC-H Q6, 10% nulls | 24 ns | 4x | 6x | 12x |",
            "Compiling pays off against the interpreter after about 10,000 calls.")) {
      assertTrue(cells.contains(expected), expected + " in\n" + cells);
    }
    assertFalse(Pattern.compile("missed|Not measured|(?i)target").matcher(after).find(), after);
    String chart =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(root.resolve("docs/performance.svg").toFile())
            .getDocumentElement()
            .getTextContent();
    assertTrue(chart.contains("Janino\n\n\n10 µs\nwrong digits"), chart);
    assertTrue(chart.contains("tax bands"), chart);
  }

  @Test
  void printsEachTargetWithItsRatioAndVerdict() throws IOException {
    save(Parts.ALL.stream().filter(p -> p.name().equals("avx2")).toList(), MainTest::madeUpTime);
    assertEquals(0, run("report"), output);
    String cells = output.replaceAll(" +", " ");
    String measured = ", AVX2: against the Java loop | 2 ns | ";
    assertTrue(
        cells.contains(
            "mod and div" + measured + "tuned, 6 ns | 3x the speed | at least 4 | **missed**"),
        cells);
    assertTrue(
        cells.contains("interest" + measured + "tuned, 6 ns | 3x the speed | at least 1.5 | met"),
        cells);
    assertTrue(Files.readString(page).contains("Not measured: `integers`, "));
  }

  @Test
  void reportsRegressionsButNotASlowerMachine() throws IOException {
    save(Parts.ALL, c -> 1);
    assertEquals(0, run("accept"), output);
    save(Parts.ALL, c -> 3);
    assertEquals(0, run("regressions"), output);
    save(Parts.ALL, c -> c.toString().equals("call/calendar/typed") ? 1.5 : 1);
    assertEquals(1, run("regressions"));
    assertTrue(output.contains("calendar: typed against Java: 1.5x the time, was 1x the time"));
    assertTrue(
        output.contains("calendar: typed against the interpreter: 0.667x the speed, was 1x"));
    assertEquals(0, run("regressions", "--tolerance", "60"), output);
  }

  /** The commands that measure for minutes are only parsed. */
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"../docs/performance.md", "README.md"})
  void runsTheCommandsOn(Path document) throws IOException {
    save(Parts.ALL, c -> 1);
    run("accept");
    List<String> commands =
        Files.readAllLines(document).stream().filter(l -> l.startsWith("./benchmark")).toList();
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
      if (words.contains("main")) {
        // The script starts this class itself, and SmokeTest runs it.
        assertEquals(List.of("main", WideInDuckDb.class.getName()), words);
      } else if (Main.commandLine(root).parseArgs(arguments).hasSubcommand()
          || words.contains("--only")) {
        assertEquals(0, run(arguments), output);
        assertFalse(output.isBlank());
      } else {
        List<String> parts = Parts.ALL.stream().map(Part::name).toList();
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

  /** Compiling costs 10,000 interpreted calls. A batch is faster with wider vectors. */
  private static double madeUpTime(Case c) {
    double batch = c.jvm() == Jvm.NO_FLAG ? 3 : c.jvm() == Jvm.AVX2 ? 2 : 1;
    return switch (c.way()) {
      case BATCH -> c.omission() == Omission.NULLS ? 2 * batch : batch;
      case INTERPRETER -> c.size();
      case JAVA -> 9;
      case TUNED -> 6;
      case DUCKDB -> 24;
      default -> 10_000;
    };
  }

  private void save(List<Part> parts, ToDoubleFunction<Case> nanos) throws IOException {
    for (Part part : parts) {
      Map<Case, Sample> samples = new LinkedHashMap<>();
      for (Case c : part.cases()) {
        samples.put(c, new Sample(List.of(nanos.applyAsDouble(c)), 1));
      }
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
