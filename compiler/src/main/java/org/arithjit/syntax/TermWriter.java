package org.arithjit.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;

/** Writes terms with no spaces, in call form but for the {@code a/1} and {@code a+b} of errors. */
public final class TermWriter {
  private TermWriter() {}

  /**
   * Writes a tree of any kind.
   *
   * @param head spells a leaf, or the name of a call
   */
  public static <T> String write(T root, Function<T, String> head, Function<T, List<T>> arguments) {
    StringBuilder text = new StringBuilder();
    Deque<Iterator<T>> open = new ArrayDeque<>();
    T term = root;
    while (true) {
      String name = head.apply(term);
      List<T> parts = arguments.apply(term);
      if (isPair(name, parts, arguments)) {
        String left = head.apply(parts.get(0));
        // A bare / would run into the / after it.
        text.append(Lexer.isSymbol(left) ? "(" + left + ")" : left);
        text.append(name).append(head.apply(parts.get(1)));
      } else if (parts.isEmpty()) {
        text.append(name);
      } else {
        text.append(name).append('(');
        open.push(parts.iterator());
        term = open.getFirst().next();
        continue;
      }
      while (!open.isEmpty() && !open.getFirst().hasNext()) {
        text.append(')');
        open.pop();
      }
      if (open.isEmpty()) {
        return text.toString();
      }
      text.append(',');
      term = open.getFirst().next();
    }
  }

  private static <T> boolean isPair(String name, List<T> parts, Function<T, List<T>> arguments) {
    return (name.equals("/") || name.equals("+"))
        && parts.size() == 2
        && arguments.apply(parts.get(0)).isEmpty()
        && arguments.apply(parts.get(1)).isEmpty();
  }

  /** Spells an atom, in quotes unless it is a word or an operator. */
  public static String atom(String name) {
    boolean word = isName(name) && !Lexer.startsVariable(name.codePointAt(0));
    return word || (Lexer.isSymbol(name) && !name.equals(",")) ? name : quoted(name);
  }

  /** Spells a variable, in quotes unless it is a name. */
  public static String variable(String name) {
    return isName(name) ? name : quoted(name);
  }

  private static boolean isName(String name) {
    return !name.isEmpty()
        && (name.charAt(0) == '_' || Character.isLetter(name.codePointAt(0)))
        && name.codePoints().allMatch(Lexer::continuesName);
  }

  private static String quoted(String name) {
    String escaped = name.replace("\\", "\\\\").replace("'", "\\'");
    return "'" + escaped.replace("\n", "\\n").replace("\r", "\\r").replace("\t", "\\t") + "'";
  }
}
