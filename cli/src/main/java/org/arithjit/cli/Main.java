package org.arithjit.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.InvalidPathException;
import java.util.List;
import org.arithjit.ArithjitException;
import org.arithjit.cli.io.Streams;
import org.arithjit.cli.message.Failure;
import org.arithjit.cli.message.Nearest;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Picks the command, and turns how it ended into a message and an exit status. */
@Command(
    name = "arithjit",
    description = "Exact arithmetic on integers, decimals and floats, compiled to bytecode.",
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExamples:%n",
    footer = {
      "  arithjit eval '-5 div 2'",
      "  arithjit run orders.csv -e 'net is round(price * quantity, 2)' -o out.csv",
      "  arithjit explain 'X mod 7 + 1' X:long",
      "  arithjit run --help",
      "",
      "Exit status: 0 fine, 1 an expression or the data is in error, 2 wrong usage."
    })
public final class Main {
  /** A command that has been given its arguments. */
  interface Action {
    /** Returns whether all went well. */
    boolean run(CommandSpec command, Streams streams);
  }

  private static final List<String> COMMANDS =
      List.of("eval", "run", "explain", "repl", "completion");

  @Option(
      names = "--help",
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  public static void main(String[] args) {
    // Spares picocli loading the classes of java.sql and java.time, for options that we lack.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.exit(run(Streams.system(), args));
  }

  /** Runs a command and returns the exit status. */
  static int run(Streams streams, String... args) {
    try {
      return dispatch(streams, args) ? 0 : 1;
    } catch (Streams.Closed e) {
      return 0;
    } catch (ParameterException e) {
      String command = e.getCommandLine().getCommandSpec().qualifiedName();
      streams.tell(e.getMessage() + suggestion(e) + "\nsee '" + command + " --help'");
      return 2;
    } catch (Failure | ArithjitException | InvalidPathException e) {
      streams.tell(String.valueOf(e.getMessage()));
      return 1;
    } catch (OutOfMemoryError e) {
      streams.tell("out of memory; allow more, as in JAVA_OPTS=-Xmx4g");
      return 1;
    }
  }

  /** Returns the parser with the given commands. Each one adds to the start-up time. */
  static CommandLine parser(List<String> commands) {
    CommandLine parser = new CommandLine(new Main());
    for (String name : commands) {
      CommandLine command = new CommandLine(action(name));
      parser.addSubcommand(command);
      // An expression may start with a minus.
      command.setUnmatchedOptionsArePositionalParams(name.equals("eval") || name.equals("explain"));
    }
    return parser
        .setExpandAtFiles(false)
        .setAllowOptionsAsOptionParameters(true)
        .setCaseInsensitiveEnumValuesAllowed(true);
  }

  private static Action action(String command) {
    return switch (command) {
      case "eval" -> new EvalCommand();
      case "run" -> new RunCommand();
      case "explain" -> new ExplainCommand();
      case "repl" -> new ReplCommand();
      default -> new CompletionCommand();
    };
  }

  private static boolean dispatch(Streams streams, String[] args) {
    // An option named -h would swallow expressions such as -height, so it is known only here.
    if (args.length > 0 && args.length <= 2 && args[args.length - 1].equals("-h")) {
      args[args.length - 1] = "--help";
    }
    boolean one = args.length > 0 && COMMANDS.contains(args[0]) && !args[0].equals("completion");
    CommandLine parser = parser(one ? List.of(args[0]) : COMMANDS);
    ParseResult top = parser.parseArgs(args);
    ParseResult last = top.hasSubcommand() ? top.subcommand() : top;
    if (top.isVersionHelpRequested()) {
      streams.println("arithjit " + Main.class.getPackage().getImplementationVersion());
    } else if (top.isUsageHelpRequested() || last.isUsageHelpRequested()) {
      StringWriter usage = new StringWriter();
      last.commandSpec().commandLine().setSeparator(" ").usage(new PrintWriter(usage), Ansi.OFF);
      streams.print(usage.toString());
    } else if (last.commandSpec().userObject() instanceof Action action) {
      return action.run(last.commandSpec(), streams);
    } else {
      throw new ParameterException(parser, "give a command: " + String.join(", ", COMMANDS));
    }
    return true;
  }

  private static String suggestion(ParameterException e) {
    if (!(e instanceof UnmatchedArgumentException unmatched)
        || unmatched.getUnmatched().isEmpty()) {
      return "";
    }
    String word = unmatched.getUnmatched().get(0);
    CommandLine command = e.getCommandLine();
    return Nearest.advice(
        word,
        word.startsWith("-")
            ? command.getCommandSpec().optionsMap().keySet()
            : command.getSubcommands().keySet());
  }
}
