package org.arithjit.syntax;

import java.util.List;
import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Formal;
import org.arithjit.runtime.Numbers;

/** Words an error for people, with a caret under its place in the source. */
public final class Excerpt {
  /** How much of a long line is shown before the span, and in all. */
  private static final int LEAD = 40;

  private static final int WIDTH = 120;
  private static final int MAX_SENTENCE = 400;

  private Excerpt() {}

  public static String message(Fault fault, String source) {
    String term = TermWriter.<Object>write(fault.formal(), Excerpt::head, Excerpt::arguments);
    StringBuilder text = new StringBuilder(line(term, MAX_SENTENCE));
    text.append(": ").append(line(fault.reason(), MAX_SENTENCE));
    if (fault.row() >= 0) {
      text.append(" in row ").append(fault.row());
    }
    if (fault.start() >= 0 && !source.isEmpty()) {
      mark(text, source, fault.start(), fault.end());
    }
    return text.toString();
  }

  /** Fits text on one line, where no control character can act on a terminal. */
  public static String line(String text, int width) {
    StringBuilder shown = new StringBuilder();
    for (int i = 0; i < Math.min(text.length(), width); i++) {
      char c = text.charAt(i);
      boolean hidden = Character.isISOControl(c) || Character.getType(c) == Character.FORMAT;
      shown.append(Character.isWhitespace(c) ? ' ' : hidden ? '?' : c);
    }
    return text.length() > width ? shown + "..." : shown.toString();
  }

  private static void mark(StringBuilder text, String source, int start, int end) {
    int lineStart = source.lastIndexOf('\n', start - 1) + 1;
    int newline = source.indexOf('\n', start);
    int lineEnd = newline < 0 ? source.length() : newline;
    if (lineEnd - lineStart < source.stripTrailing().length()) {
      long number = 1 + source.chars().limit(start).filter(c -> c == '\n').count();
      text.append(" (line ").append(number).append(')');
    }
    int from = lineEnd - lineStart > WIDTH ? Math.max(lineStart, start - LEAD) : lineStart;
    String indent = from > lineStart ? "  ..." : "  ";
    int to = Math.min(Math.min(end, lineEnd), from + WIDTH);
    text.append('\n').append(indent).append(line(source.substring(from, lineEnd), WIDTH));
    text.append('\n').append(" ".repeat(indent.length() + source.codePointCount(from, start)));
    text.append("^".repeat(Math.max(1, source.codePointCount(start, to))));
  }

  private static String head(Object part) {
    if (part instanceof Number number) {
      return Numbers.brief(number);
    }
    return TermWriter.atom(part instanceof Formal formal ? formal.name() : part.toString());
  }

  private static List<Object> arguments(Object part) {
    return part instanceof Formal formal ? formal.arguments() : List.of();
  }
}
