package org.arithjit.benchmarks;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.arithjit.ArithjitException;
import org.arithjit.benchmarks.report.Baseline;
import org.arithjit.benchmarks.report.Page;
import org.arithjit.benchmarks.report.Results;
import org.arithjit.benchmarks.report.Tables;
import org.arithjit.benchmarks.targets.Part;
import org.arithjit.benchmarks.targets.Parts;
import org.arithjit.benchmarks.targets.Target.Score;
import org.arithjit.benchmarks.trials.Case;
import org.arithjit.benchmarks.trials.Effort;
import org.arithjit.benchmarks.trials.WrongAnswer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** The command line of the {@code benchmark} script. */
@Command(
    name = "benchmark",
    description = {
      "Checks the contestants' answers, times them, and says which targets are met.",
      "Each part's results are saved. Once all parts have some, docs/performance.md is rewritten."
    },
    footer = {
      "  jmh          Runs JMH itself with the standard JVM flags: jmh PATTERN [OPTION]...",
      "  main         Runs another main class of the module: main CLASS [ARGUMENT]..."
    },
    subcommands = ExpressionCommand.class,
    usageHelpWidth = 100)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class Main implements Callable<Integer> {
  private final Path page;
  private final Path saved;
  private final Path baseline;

  @Spec CommandSpec spec;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Shows this help.")
  boolean help;

  @Option(names = "--quick", scope = ScopeType.INHERIT, description = "Measures briefly.")
  boolean quick;

  @Option(names = "--forks", paramLabel = "N", description = "Forks each case at least N times.")
  int forks = 1;

  @Option(
      names = "--only",
      paramLabel = "REGEX",
      description = "Runs the cases whose names contain a match, and saves nothing.")
  @Nullable Pattern only;

  @Option(
      names = "--jvm-flag",
      paramLabel = "FLAG",
      description = "Adds a flag to each fork, and saves nothing.")
  List<String> flags = new ArrayList<>();

  @Parameters(paramLabel = "PART", description = "The parts to run. The default is all.")
  List<String> parts = new ArrayList<>();

  private Main(Path root) {
    page = root.resolve("docs/performance.md");
    saved = root.resolve("benchmarks/target/results");
    baseline = root.resolve("benchmarks/baseline.tsv");
  }

  public static void main(String[] arguments) {
    System.exit(commandLine(Path.of(System.getProperty("arithjit.root", "."))).execute(arguments));
  }

  static CommandLine commandLine(Path root) {
    CommandLine line = new CommandLine(new Main(root)).setExpandAtFiles(false);
    // An expression may start with a minus.
    Objects.requireNonNull(line.getSubcommands().get("expression"))
        .setUnmatchedOptionsArePositionalParams(true)
        .setPosixClusteredShortOptionsAllowed(false);
    return line.setExecutionExceptionHandler(
        (e, failed, parsed) -> {
          if (e instanceof ArithjitException
              || e instanceof WrongAnswer
              || e instanceof IllegalArgumentException
              || e instanceof IllegalStateException) {
            failed.getErr().println("benchmark: " + e.getMessage());
            return 1;
          }
          throw e;
        });
  }

  @Override
  public Integer call() throws IOException {
    List<Part> chosen = parts.isEmpty() ? Parts.ALL : parts.stream().map(this::part).toList();
    Race race = new Race(quick ? Effort.QUICK : Effort.FULL, forks, flags, err());
    // The page would show a flag's figures as those of no flag.
    if (only != null || !flags.isEmpty()) {
      tryOut(race, chosen, only == null ? Pattern.compile("") : only);
      return 0;
    }
    List<Results> measured = new ArrayList<>();
    for (Part part : chosen) {
      Results results = race.run(part, c -> true);
      results.save(saved);
      measured.add(results);
      printTargets(results);
    }
    out().println(Tables.tally(measured));
    // Unasked, it would lose the page's figures of the parts that have no results here.
    List<Results> all = Results.loadAll(saved);
    if (Page.missing(all).isEmpty()) {
      publish(all);
    } else {
      err().println("The page waits for the parts " + names(Page.missing(all)));
    }
    return 0;
  }

  @Command(description = "Lists the parts and the names of their cases.")
  void list() {
    for (Part part : Parts.ALL) {
      out().println(part.name() + ": " + part.title());
      part.cases().forEach(c -> out().println("  " + c));
    }
  }

  @Command(description = "Prints the saved verdicts, and rewrites the page and its chart.")
  void report() throws IOException {
    List<Results> all = savedResults();
    all.forEach(this::printTargets);
    out().println(Tables.tally(all));
    publish(all);
  }

  @Command(
      description =
          "Compares the saved results with benchmarks/baseline.tsv. Exits with 1 if any is worse.")
  int regressions(
      @Option(
              names = "--tolerance",
              paramLabel = "PERCENT",
              defaultValue = "25",
              description = "How much worse is still noise. The default is ${DEFAULT-VALUE}.")
          double percent)
      throws IOException {
    Baseline accepted = new Baseline(baseline);
    List<Score> scores = savedScores().stream().filter(accepted::has).toList();
    if (scores.isEmpty()) {
      throw new IllegalStateException(baseline + " has none of the measured figures");
    }
    List<String> worse = accepted.regressions(scores, percent / 100);
    worse.forEach(out()::println);
    out().println(worse.size() + " of " + scores.size() + " figures regressed.");
    return worse.isEmpty() ? 0 : 1;
  }

  @Command(description = "Makes the saved results the baseline.")
  void accept() throws IOException {
    new Baseline(baseline).accept(savedScores());
    err().println("Wrote " + baseline);
  }

  private void tryOut(Race race, List<Part> chosen, Pattern pattern) throws IOException {
    Predicate<Case> wanted = c -> pattern.matcher(c.toString()).find();
    if (chosen.stream().flatMap(part -> part.cases().stream()).noneMatch(wanted)) {
      throw new ParameterException(
          spec.commandLine(), "No case matches " + pattern + "; see ./benchmark list");
    }
    for (Part part : chosen) {
      printTargets(race.run(part, wanted));
    }
  }

  private void printTargets(Results results) {
    if (!results.scores().isEmpty()) {
      out().println(Tables.targets(results));
    }
  }

  private void publish(List<Results> all) throws IOException {
    Page.rewrite(page, all);
    err().println("Wrote " + page + " and its chart");
  }

  private List<Results> savedResults() throws IOException {
    List<Results> all = Results.loadAll(saved);
    if (all.isEmpty()) {
      throw new IllegalStateException(
          "no results are saved in " + saved + "; run ./benchmark first");
    }
    return all;
  }

  private List<Score> savedScores() throws IOException {
    return savedResults().stream().flatMap(results -> results.scores().stream()).toList();
  }

  private Part part(String name) {
    return Parts.ALL.stream()
        .filter(part -> part.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new ParameterException(
                    spec.commandLine(),
                    "No part is named " + name + ". They are " + names(Parts.ALL)));
  }

  private static String names(List<Part> some) {
    return String.join(", ", some.stream().map(Part::name).toList());
  }

  private PrintWriter out() {
    return spec.commandLine().getOut();
  }

  private PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
