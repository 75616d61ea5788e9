package org.arithjit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.arithjit.Engine;
import org.arithjit.Expression;
import org.arithjit.SqlType;
import org.arithjit.cli.io.Input;
import org.arithjit.cli.io.OutputFile;
import org.arithjit.cli.io.Source;
import org.arithjit.cli.io.Streams;
import org.arithjit.cli.message.Failure;
import org.arithjit.cli.message.Printable;
import org.arithjit.cli.run.Program;
import org.arithjit.cli.run.Progress;
import org.arithjit.cli.run.Settings;
import org.arithjit.cli.run.Settings.OnError;
import org.arithjit.cli.run.Settings.Output;
import org.arithjit.cli.run.TablePass;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description =
        "Copy a CSV or Parquet file and append an exact computed column for each definition.",
    customSynopsis = "arithjit run FILE|- -e 'NAME is EXPR'... [OPTIONS]",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  arithjit run orders.csv -e 'net is round(price * quantity, 2)' -o out.csv",
      "  arithjit run orders.csv -e 'each is divide(total, n, 2)' --where 'n > 0'",
      "  arithjit run orders.csv.gz -e \"net is 'Unit Price' * quantity\" --summary",
      "  arithjit run pay.csv --consult tax.pl -e 'net is gross - tax(gross)'",
      "  arithjit run orders.parquet -e 'net is price * n' --summary --group-by region",
      "  cat orders.csv | arithjit run - -f invoice.txt --only-results"
    })
final class RunCommand implements Main.Action {
  @Parameters(
      paramLabel = "FILE",
      description = "The table, CSV or Parquet, which may be gzipped, or - for standard input.")
  File file = new File("-");

  @Option(
      names = "-e",
      paramLabel = "'NAME is EXPR'",
      description = "A definition. It may use earlier ones.")
  List<String> definitions = new ArrayList<>();

  @Option(
      names = {"-f", "--file"},
      paramLabel = "PROGRAM",
      description = "A file of definitions, which come before those of -e.")
  List<File> programs = new ArrayList<>();

  @Option(
      names = "--where",
      paramLabel = "CONDITION",
      description = "Keep the rows where this holds.")
  List<String> filters = new ArrayList<>();

  @Option(names = "--consult", paramLabel = "FILE", description = ConsultedFiles.HELP)
  List<File> consulted = new ArrayList<>();

  @Option(names = "--exact-division", description = LanguageOptions.EXACT_DIVISION)
  boolean exactDivision;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "Write here, once all has gone well. It may be the input, or end in .gz or .parquet.")
  @Nullable File output;

  @Option(
      names = "--result-type",
      paramLabel = "NAME=TYPE",
      converter = {SqlTypeName.Result.class, SqlTypeName.class},
      description = "A result's type in Parquet: bigint, double or decimal(DIGITS,PLACES).")
  Map<String, SqlType> resultTypes = new LinkedHashMap<>();

  @Option(names = "--only-results", description = "Leave out the input's columns.")
  boolean onlyResults;

  @Option(
      names = "--summary",
      description =
          "Print each result's count, sum, min and max, in place of the rows unless -o is given.")
  boolean summary;

  @Option(
      names = "--group-by",
      paramLabel = "COLUMN",
      description = "Give the summary for each value of this column or result.")
  List<String> groups = new ArrayList<>();

  @Option(
      names = "--on-error",
      paramLabel = "fail|empty|skip",
      description = "What becomes of a row in error. The default is fail.")
  OnError onError = OnError.FAIL;

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = FileOptions.Positive.class,
      description = "The default is one for each processor.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Mixin FileOptions reading = new FileOptions();

  private final Function<Engine.Builder, Engine> engines;

  RunCommand() {
    this(Engine.Builder::build);
  }

  RunCommand(Function<Engine.Builder, Engine> engines) {
    this.engines = engines;
  }

  @Override
  public boolean run(CommandSpec command, Streams streams) {
    checkOptions(command);
    Program steps = steps(command, streams);
    Expression program = steps.join();
    if ((onlyResults || summary) && program.definitions().isEmpty()) {
      throw new ParameterException(
          command.commandLine(), "there are no results; define one with -e");
    }
    // The option is a File for the shell's completion, but a File forgets a final slash.
    String typed = output == null ? "-" : command.findOption("-o").stringValues().get(0);
    String target = typed.equals("-") ? null : typed;
    TablePass<?> pass;
    try (OutputFile saved = target == null ? null : new OutputFile(target, streams)) {
      if (saved != null) {
        protectInputs(saved);
      }
      // The input is closed first, since Windows cannot replace an open file.
      try (Input input = Input.openTable(file.getPath(), reading.encoding, streams)) {
        if (input.isParquet()) {
          noteOptionsForText(command, streams);
        }
        pass = compute(steps, program, input, saved, streams);
      }
      if (saved != null) {
        saved.commit();
      }
    }
    if (summary && target == null && writesRows()) {
      StringBuilder table = new StringBuilder("summary\n");
      pass.summarize(bytes -> table.append(UTF_8.decode(bytes)));
      streams.tell(table.toString().replace("\r\n", "\n").stripTrailing());
    } else if (summary) {
      pass.summarize(streams::write);
    }
    pass.report(streams::tell);
    return true;
  }

  private void checkOptions(CommandSpec command) {
    String mistake = null;
    if (reading.noHeader && reading.headerLine > 0) {
      mistake = "give --no-header or --header-line, not both";
    } else if (!groups.isEmpty() && !summary) {
      mistake = "--group-by needs --summary";
    } else if (!resultTypes.isEmpty() && format() != Output.PARQUET) {
      mistake = "--result-type needs -o NAME.parquet";
    }
    if (mistake != null) {
      throw new ParameterException(command.commandLine(), mistake);
    }
  }

  private static void noteOptionsForText(CommandSpec command, Streams streams) {
    for (String option : FileOptions.FOR_TEXT) {
      if (command.commandLine().getParseResult().hasMatchedOption(option)) {
        streams.tell(option + " has no effect, since the input is Parquet");
      }
    }
  }

  private void protectInputs(OutputFile saved) {
    if (saved.feeds(path(file))) {
      throw new Failure("cannot write to the input while it is open as an output stream");
    }
    protect(consulted, "is consulted", saved);
    protect(programs, "holds the program", saved);
  }

  private static void protect(List<File> sources, String role, OutputFile saved) {
    for (File source : sources) {
      if (saved.changes(path(source))) {
        throw new Failure(
            "cannot write to %s, which %s".formatted(Printable.line(source.getPath()), role));
      }
    }
  }

  private TablePass<?> compute(
      Program steps, Expression program, Input input, @Nullable OutputFile saved, Streams streams) {
    PassBuilder builder =
        new PassBuilder(
            program,
            reading,
            settings(),
            saved == null ? streams::write : saved::write,
            streams::tell);
    try {
      TablePass<?> pass =
          input.isParquet() ? builder.ofParquet(input) : builder.ofCsv(input, saved != null);
      if (!pass.program().readsOnlyFloats()) {
        steps.checkDivision(exactDivision, streams::tell);
      }
      copy(pass, saved, streams);
      if (input.guessedEncoding()) {
        streams.tell(guess(input));
      }
      return pass;
    } catch (Failure failure) {
      // The guess may be why a name or a number was not recognized.
      throw input.guessedEncoding()
          ? new Failure(failure.getMessage() + "\n" + guess(input))
          : failure;
    }
  }

  private void copy(TablePass<?> pass, @Nullable OutputFile saved, Streams streams) {
    boolean rowsOnScreen =
        saved == null ? streams.isTerminal(1) && writesRows() : saved.isStream(2);
    boolean shown = streams.isTerminal(2) && !rowsOnScreen && !streams.outputIsPipe();
    try (Progress progress = new Progress(shown ? streams.err() : null, System::nanoTime)) {
      pass.run(threads, progress);
    } catch (Streams.Closed e) {
      if (summary && saved != null && !saved.isStream(1)) {
        throw new Failure("the output was closed before the last row, so there is no summary");
      }
      throw e;
    }
  }

  private static String guess(Input input) {
    return input.name() + " is not UTF-8 and was read as Windows-1252; --encoding names another";
  }

  private static boolean isPiped(File file) {
    return file.getPath().equals("-");
  }

  private static Path path(File file) {
    return isPiped(file) ? Streams.path(0) : file.toPath();
  }

  private boolean writesRows() {
    return !summary || output != null;
  }

  private Output format() {
    String name = output == null ? "" : output.getName().toLowerCase(Locale.ROOT);
    if (name.endsWith(".parquet") || name.endsWith(".parquet.gz")) {
      return Output.PARQUET;
    }
    return writesRows() ? Output.CSV : Output.NONE;
  }

  private Settings settings() {
    Map<String, String> aliases = new LinkedHashMap<>();
    reading.aliases.forEach((name, column) -> aliases.put(Arguments.unquote(name), column));
    return new Settings(
        reading.floats,
        aliases,
        reading.decimalMark,
        onError,
        onlyResults,
        format(),
        summary,
        groups.stream().map(Arguments::unquote).toList(),
        resultTypes);
  }

  private Program steps(CommandSpec command, Streams streams) {
    if (definitions.isEmpty() && programs.isEmpty() && filters.isEmpty()) {
      throw new ParameterException(command.commandLine(), "give -e 'NAME is EXPR', -f or --where");
    }
    if (isPiped(file) && programs.contains(file)) {
      throw new ParameterException(command.commandLine(), "only one file can be standard input");
    }
    boolean inputIsTaken = isPiped(file) || programs.stream().anyMatch(RunCommand::isPiped);
    ConsultedFiles clauses = ConsultedFiles.read(consulted, inputIsTaken, command, streams);
    Engine.Builder builder = Engine.builder().decimalLiterals(true).exactDivision(exactDivision);
    Program program = new Program(clauses.engine(builder, engines), clauses.texts());
    for (File path : programs) {
      Source source = Source.read(path.getPath(), streams);
      program.addFile(source.name(), source.text());
    }
    definitions.forEach(program::add);
    program.addFilters(filters);
    return program;
  }
}
