package org.arithjit.cli;

import java.util.Locale;
import java.util.regex.Pattern;
import org.arithjit.cli.io.Streams;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

@Command(
    name = "completion",
    description = "Print a completion script for bash and zsh.",
    footerHeading = "%nExamples:%n",
    footer = "  source <(arithjit completion)")
final class CompletionCommand implements Main.Action {
  @Override
  public boolean run(CommandSpec command, Streams streams) {
    String script = AutoComplete.bash("arithjit", command.root().commandLine());
    // picocli offers the values of an enum in capitals.
    streams.println(
        Pattern.compile("(?<=_option_args=\\()[^)]*")
            .matcher(script)
            .replaceAll(values -> values.group().toLowerCase(Locale.ROOT)));
    return true;
  }
}
