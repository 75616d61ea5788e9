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
import org.arithjit.benchmarks.plan.Part;
import org.arithjit.benchmarks.plan.Plan;
import org.arithjit.benchmarks.plan.Target.Outcome;
import org.arithjit.benchmarks.report.Baseline;
import org.arithjit.benchmarks.report.Page;
import org.arithjit.benchmarks.report.Results;
import org.arithjit.benchmarks.report.Tables;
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

  @Option(names = "--quick", description = "Measures briefly, with one fork for each case.")
  boolean quick;

  @Option(names = "--forks", paramLabel = "N", description = "Forks each case at least N times.")
  int forks = 1;

  @Option(
      names = "--only",
      paramLabel = "REGEX",
      description = "Runs the cases whose names contain a match, and saves nothing.")
  @Nullable Pattern only;

  @Option(names = "--jvm-flag", paramLabel = "FLAG", description = "Adds a flag to each fork.")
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
    List<Part> chosen = parts.isEmpty() ? Plan.PARTS : parts.stream().map(this::part).toList();
    Race race = new Race(quick ? Effort.QUICK : Effort.FULL, forks, flags, err());
    if (only != null) {
      tryOut(race, chosen, only);
      return 0;
    }
    Page tables = new Page();
    List<Results> measured = new ArrayList<>();
    for (Part part : chosen) {
      Results results = race.run(part, c -> true);
      results.save(saved);
      measured.add(results);
      out().println(tables.section(results));
    }
    out().println(Page.tally(measured));
    // Unasked, it would lose the page's figures of the parts that have no results here.
    List<Results> all = Results.loadAll(saved);
    if (Page.missing(all).isEmpty()) {
      publish(tables, all);
    } else {
      err().println("The page waits for the parts " + names(Page.missing(all)));
    }
    return 0;
  }

  @Command(description = "Lists the parts and the names of their cases.")
  void list() {
    for (Part part : Plan.PARTS) {
      out().println(part.name() + ": " + part.title());
      part.cases().forEach(c -> out().println("  " + c));
    }
  }

  @Command(description = "Prints the saved results, and rewrites the page and chart from them.")
  void report() throws IOException {
    Page tables = new Page();
    List<Results> all = savedResults();
    all.forEach(results -> out().println(tables.section(results)));
    out().println(Page.tally(all));
    publish(tables, all);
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
    List<Outcome> outcomes = savedOutcomes().stream().filter(accepted::has).toList();
    if (outcomes.isEmpty()) {
      throw new IllegalStateException(baseline + " has none of the measured figures");
    }
    List<String> worse = accepted.regressions(outcomes, percent / 100);
    worse.forEach(out()::println);
    out().println(worse.size() + " of " + outcomes.size() + " figures regressed.");
    return worse.isEmpty() ? 0 : 1;
  }

  @Command(description = "Makes the saved results the baseline.")
  void accept() throws IOException {
    new Baseline(baseline).accept(savedOutcomes());
    err().println("Wrote " + baseline);
  }

  private void tryOut(Race race, List<Part> chosen, Pattern pattern) throws IOException {
    Predicate<Case> wanted = c -> pattern.matcher(c.toString()).find();
    if (chosen.stream().flatMap(part -> part.cases().stream()).noneMatch(wanted)) {
      throw new ParameterException(
          spec.commandLine(), "No case matches " + pattern + "; see ./benchmark list");
    }
    List<Outcome> outcomes = new ArrayList<>();
    for (Part part : chosen) {
      outcomes.addAll(race.run(part, wanted).outcomes());
    }
    if (!outcomes.isEmpty()) {
      out().println(Tables.targets(outcomes));
    }
  }

  private void publish(Page tables, List<Results> all) throws IOException {
    tables.rewrite(page, all);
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

  private List<Outcome> savedOutcomes() throws IOException {
    return savedResults().stream().flatMap(results -> results.outcomes().stream()).toList();
  }

  private Part part(String name) {
    return Plan.PARTS.stream()
        .filter(part -> part.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new ParameterException(
                    spec.commandLine(),
                    "No part is named " + name + ". They are " + names(Plan.PARTS)));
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
