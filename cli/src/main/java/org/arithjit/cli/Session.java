package org.arithjit.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.arithjit.ArithjitException;
import org.arithjit.Engine;
import org.arithjit.Expression;
import org.arithjit.cli.message.Diagnosis;
import org.arithjit.cli.message.Failure;
import org.arithjit.cli.message.Nearest;

/** The variables of a repl, and its answer to each line. */
final class Session {
  static final List<String> COMMANDS = List.of("help", "vars", "quit");

  private static final Pattern HELP = Pattern.compile(":?help(?:\\s+|(?=\\())\\(?(\\S+?)\\)?\\.?");
  private static final Pattern DEFINITION =
      Pattern.compile("(?U)(\\w+|'[^']+')\\s+is\\b(.*)", Pattern.DOTALL);
  private static final String INTRODUCTION =
      """
      Type an expression or a condition, or X is EXPR to keep a value. Tab completes.
        help NAME   what a function or operator does
        vars        the values that are kept
        quit        or Ctrl-D
      Functions, operators and constants:
      """;

  private final Engine engine;
  private final Map<String, Number> variables = new LinkedHashMap<>();

  Session(Engine engine) {
    this.engine = engine;
  }

  static boolean isQuit(String line) {
    return line.strip().matches(":?(quit|exit|halt)\\.?");
  }

  /** Splits pasted text into lines, unless they make sense only as one expression. */
  List<String> split(String text) {
    List<String> lines = List.of(text.split("\\R", -1));
    boolean oneByOne =
        lines.size() == 1
            || !parses(text)
            || lines.stream().allMatch(line -> isSilent(line) || parses(line));
    return oneByOne ? lines : List.of(text);
  }

  /**
   * Returns what to print, which may be nothing.
   *
   * @throws Failure if the line is in error, which changes no variable
   */
  String answer(String line) {
    String text = line.strip();
    Matcher help = HELP.matcher(text);
    if (isSilent(text)) {
      return "";
    } else if (text.matches(":?(help|\\?)\\.?") && !variables.containsKey(text)) {
      return INTRODUCTION
          + String.join(" ", functions()).replaceAll("(.{1,76})( |$)", "  $1\n").stripTrailing();
    } else if (text.matches(":?vars\\.?") && !variables.containsKey(text)) {
      return Answer.list(variables);
    } else if (help.matches()) {
      return help(help.group(1));
    }
    try {
      Answer answer = evaluate(text);
      variables.putAll(answer.results());
      return answer.full();
    } catch (ArithjitException e) {
      throw new Failure(Diagnosis.of(e, engine, variables.keySet()));
    }
  }

  SortedSet<String> functions() {
    return engine.functions().keySet().stream()
        .map(Diagnosis::functionName)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  List<String> variables() {
    return variables.keySet().stream().map(Diagnosis::spell).toList();
  }

  private Answer evaluate(String text) {
    // A program cannot define a name that it has read, but here X is X + 1 should work.
    Matcher definition = DEFINITION.matcher(text);
    String name = definition.matches() ? Arguments.unquote(definition.group(1)) : "";
    if (variables.containsKey(name) && isValue(definition.group(2))) {
      Expression value = declare(engine.parse(definition.group(2).strip()));
      return new Answer("true", Map.of(name, value.compile().evaluate(arguments(value))));
    }
    Expression expression = declare(engine.parse(text));
    return Answer.of(expression, expression.compile(), arguments(expression));
  }

  private static boolean isSilent(String line) {
    return line.isBlank() || line.strip().startsWith("%");
  }

  private boolean isValue(String text) {
    return parses(text) && !engine.parse(text).isCondition();
  }

  private boolean parses(String text) {
    try {
      engine.parse(text);
      return true;
    } catch (ArithjitException e) {
      return false;
    }
  }

  private Expression declare(Expression expression) {
    return expression.withVariables(
        variables.keySet().stream()
            .filter(
                name ->
                    expression.variables().contains(name) || expression.constants().contains(name))
            .toArray(String[]::new));
  }

  private Number[] arguments(Expression expression) {
    return expression.variables().stream().map(variables::get).toArray(Number[]::new);
  }

  private String help(String name) {
    String text =
        engine.functions().entrySet().stream()
            .filter(f -> f.getKey().equals(name) || Diagnosis.functionName(f.getKey()).equals(name))
            .map(f -> f.getKey() + "  " + f.getValue())
            .collect(Collectors.joining("\n"));
    if (text.isEmpty()) {
      throw new Failure("no function is named " + name + Nearest.advice(name, functions()));
    }
    return text;
  }
}
