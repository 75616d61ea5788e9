package org.arithjit.cli;

import org.arithjit.Dialect;
import org.arithjit.Engine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that say what an expression means. */
final class LanguageOptions {
  @Option(
      names = "--dialect",
      paramLabel = "extended|iso",
      description = "The default is extended.")
  Dialect dialect = Dialect.EXTENDED;

  @Option(names = "--decimal-literals", description = "Read 0.1 as a decimal, as run does.")
  boolean decimalLiterals;

  Engine engine(CommandSpec command) {
    if (decimalLiterals && dialect == Dialect.ISO) {
      throw new ParameterException(command.commandLine(), "the iso dialect has no decimals");
    }
    return Engine.builder().dialect(dialect).decimalLiterals(decimalLiterals).build();
  }

  /** Returns an engine for values, which may be decimals even where the dialect refuses them. */
  Engine valueEngine() {
    return Engine.builder().decimalLiterals(decimalLiterals).build();
  }
}
