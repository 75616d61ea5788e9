package org.arithjit.cli.message;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.arithjit.ArithjitException;
import org.arithjit.Engine;
import org.arithjit.Term;

/** Words the engine's errors. */
public final class Diagnosis {
  private static final int CONTEXT = 60;

  private Diagnosis() {}

  /** Returns the error with its place and, for an unknown name, the nearest known one. */
  public static String of(ArithjitException error, Engine engine, Collection<String> variables) {
    return sentence(error)
        + excerpt(error)
        + suggestion(error, engine, variables)
            .map(name -> "\ndid you mean " + name + "?")
            .orElse("");
  }

  public static String sentence(ArithjitException error) {
    return Printable.shorten(error.term().toString()) + ": " + error.reason();
  }

  /** Returns a line break and the faulty line with carets under it, or nothing for no place. */
  public static String excerpt(ArithjitException error) {
    String source = error.source();
    int start = error.start();
    if (start < 0 || source.isBlank()) {
      return "";
    }
    int lineStart = source.lastIndexOf('\n', start - 1) + 1;
    int lineEnd = (source + "\n").indexOf('\n', start);
    int end = Math.min(error.end(), lineEnd);
    int from = Math.max(lineStart, start - CONTEXT);
    int to = Math.min(lineEnd, end + CONTEXT);
    String before =
        (from > lineStart ? "..." : "") + Printable.lines(source.substring(from, start));
    String part = Printable.lines(Printable.shorten(source.substring(start, end)));
    String after = source.substring(end, to) + (to < lineEnd ? "..." : "");
    String carets = " ".repeat(before.length()) + "^".repeat(Math.max(part.length(), 1));
    return "\n  " + before + part + after + "\n  " + carets;
  }

  /** Returns the faulty part of the source. */
  public static String part(ArithjitException error) {
    return error.start() < 0 ? "" : error.source().substring(error.start(), error.end());
  }

  /** Tells whether a piece of an expression has a name in it, as a whole word. */
  public static boolean mentions(String code, String name) {
    String spellings =
        Pattern.quote(name)
            + "|"
            + Pattern.quote(name.replace("'", "''"))
            + "|"
            + Pattern.quote(spell(name));
    return Pattern.compile("(?U)(?<!\\w)(" + spellings + ")(?!\\w)").matcher(code).find();
  }

  /** Returns a name as an expression spells it, in quotes if it needs them. */
  public static String spell(String name) {
    return Pattern.matches("[\\p{L}_][\\p{L}\\p{N}_]*", name) ? name : Term.of(name).toString();
  }

  /** Returns the name in a key of {@link Engine#functions()}. */
  public static String functionName(String key) {
    return key.substring(0, key.lastIndexOf('/'));
  }

  private static Optional<String> suggestion(
      ArithjitException error, Engine engine, Collection<String> variables) {
    Term term = error.term();
    if (term.name().equals("instantiation_error")) {
      return Nearest.to(part(error), variables).map(Diagnosis::spell);
    }
    if (!term.toString().startsWith("type_error(evaluable,")) {
      return Optional.empty();
    }
    List<Term> indicator = term.arguments().get(1).arguments();
    if (indicator.size() != 2) {
      return Optional.empty();
    }
    String name = indicator.get(0).name();
    boolean called = !indicator.get(1).toString().equals("0");
    List<String> known = new ArrayList<>(called ? List.of() : variables);
    for (String key : engine.functions().keySet()) {
      if (key.endsWith("/0") != called) {
        known.add(functionName(key));
      }
    }
    return Nearest.to(name, known).filter(near -> !near.equals(name)).map(Diagnosis::spell);
  }
}
