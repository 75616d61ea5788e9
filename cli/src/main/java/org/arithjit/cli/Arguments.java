package org.arithjit.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.arithjit.cli.message.Printable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** An expression, and the {@code NAME=VALUE} or {@code NAME:TYPE} pairs after it. */
record Arguments(String expression, Map<String, String> pairs) {
  /**
   * Splits words into the expression and its pairs.
   *
   * @throws IllegalArgumentException for a word that is no pair, or a name that is given twice
   */
  static Arguments of(List<String> words, char sign) {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (String word : words.subList(1, words.size())) {
      int at = word.indexOf(sign, word.startsWith("'") ? word.indexOf('\'', 1) : 0);
      String name = unquote(word.substring(0, Math.max(at, 0)).strip());
      if (name.isEmpty()) {
        throw new IllegalArgumentException(
            "expected %s but found %s; an expression with spaces needs quotes"
                .formatted(sign == '=' ? "NAME=VALUE" : "NAME:TYPE", Printable.quote(word)));
      }
      if (pairs.put(name, word.substring(at + 1)) != null) {
        throw new IllegalArgumentException(Printable.quote(name) + " is given twice");
      }
    }
    return new Arguments(words.get(0), pairs);
  }

  /** Splits a command's words. The parser lets unknown options through to them, for the minus. */
  static Arguments of(CommandSpec command, List<String> words, char sign) {
    boolean afterDashes = command.commandLine().getParseResult().originalArgs().contains("--");
    for (String word : words) {
      if (!afterDashes && word.startsWith("--") && word.matches("--\\p{Alpha}[\\w-]+(=.*)?")) {
        throw new UnmatchedArgumentException(command.commandLine(), List.of(word));
      }
    }
    if (words.isEmpty()) {
      throw new ParameterException(command.commandLine(), "give an expression");
    }
    try {
      return of(words, sign);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command.commandLine(), e.getMessage(), e);
    }
  }

  /** Returns a name without the quotes that it would have in an expression. */
  static String unquote(String name) {
    boolean quoted = name.length() > 1 && name.startsWith("'") && name.endsWith("'");
    return quoted ? name.substring(1, name.length() - 1).replace("''", "'") : name;
  }

  String[] names() {
    return pairs.keySet().toArray(String[]::new);
  }
}
