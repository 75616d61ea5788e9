package org.arithjit.spark;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.arithjit.runtime.Limits;
import org.arithjit.syntax.Parser;
import org.arithjit.syntax.Syntax;
import org.arithjit.syntax.Tree;

/**
 * What the shape of a formula says about its nulls and its errors. The public API shows no tree, so
 * this class, and no other here, reads the compiler's own.
 */
final class FormulaTree {
  /** The functions that have a result for all operands of the right domains. */
  private static final Set<String> TOTAL =
      Set.of(
          "+",
          "-",
          "*",
          "abs",
          "sign",
          "min",
          "max",
          "coalesce",
          "integer",
          "float",
          "decimal",
          "truncate",
          "floor",
          "ceiling",
          "/\\",
          "\\/",
          "xor",
          "\\",
          "=:=",
          "=\\=",
          "<",
          "=<",
          ">",
          ">=",
          ",",
          ";",
          "->",
          "\\+");

  private final String text;
  private final Tree root;

  /** Each part comes before its operands. A list, since a chain can be too deep for recursion. */
  private final List<Tree> parts = new ArrayList<>();

  FormulaTree(String text, ColumnOptions options) {
    this.text = text;
    // The engine has applied its limits already.
    int any = Integer.MAX_VALUE;
    root = Parser.parse(text, new Syntax(options.decimalLiterals(), any, any, any, Limits.WIDEST));
    parts.add(root);
    for (int i = 0; i < parts.size(); i++) {
      parts.addAll(parts.get(i).arguments());
    }
  }

  /** Returns the text without a final full stop or comment, so that it can stand inside another. */
  String body() {
    return text.substring(root.start(), root.end());
  }

  boolean coalesces() {
    return parts.stream().anyMatch(FormulaTree::isCoalesce);
  }

  /** Whether the result can be null, given the names that can. */
  boolean mayBeNull(Predicate<String> nullable) {
    Set<Tree> unknown = new HashSet<>();
    for (int i = parts.size() - 1; i >= 0; i--) {
      Tree part = parts.get(i);
      boolean inherited =
          isCoalesce(part)
              ? unknown.containsAll(part.arguments())
              : part.arguments().stream().anyMatch(unknown::contains);
      if (inherited || (part instanceof Tree.Name name && nullable.test(name.name()))) {
        unknown.add(part);
      }
    }
    return unknown.contains(root);
  }

  /** Returns the names that stand anywhere outside the first operand of a {@code coalesce}. */
  Set<String> namesWithoutDefault() {
    Set<String> names = new HashSet<>();
    List<Tree> outside = new ArrayList<>(List.of(root));
    for (int i = 0; i < outside.size(); i++) {
      Tree part = outside.get(i);
      outside.addAll(isCoalesce(part) ? part.arguments().subList(1, 2) : part.arguments());
      if (part instanceof Tree.Name name) {
        names.add(name.name());
      }
    }
    return names;
  }

  /** Whether some finite inputs are outside a function's domain. A function not known here may. */
  boolean isPartial() {
    return parts.stream().anyMatch(part -> part instanceof Tree.Call call && !isTotal(call));
  }

  private static boolean isTotal(Tree.Call call) {
    List<Tree> operands = call.arguments();
    return switch (call.name()) {
      case "/", "//", "div", "rem", "mod" -> isDivisor(operands.get(1));
      case "divide" -> isDivisor(operands.get(1)) && isCount(operands.get(2));
      case "round" -> operands.size() == 1 || isCount(operands.get(1));
      case "^", "<<", ">>" -> isCount(operands.get(1));
      default -> TOTAL.contains(call.name());
    };
  }

  private static boolean isDivisor(Tree operand) {
    return operand instanceof Tree.Literal literal && literal.value().doubleValue() != 0;
  }

  private static boolean isCount(Tree operand) {
    return operand instanceof Tree.Literal literal
        && literal.value() instanceof Long count
        && count >= 0;
  }

  private static boolean isCoalesce(Tree part) {
    return part.isCall("coalesce", 2);
  }
}
