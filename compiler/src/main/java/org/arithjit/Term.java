package org.arithjit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Numbers;
import org.arithjit.syntax.TermWriter;
import org.jspecify.annotations.Nullable;

/**
 * A Prolog term: a number, a variable, or a name with arguments (an atom has none). Terms build
 * expressions in code, and describe errors.
 *
 * <pre>{@code
 * Term half = Term.of("div", Term.variable("X"), Term.of(2));
 * engine.expression(half).interpret(-5); // -3
 * }</pre>
 */
@SuppressWarnings("exports") // Users need no JSpecify to compile against its annotations.
public final class Term {
  private final String name;
  private final List<Term> arguments;
  private final @Nullable Number number;
  private final boolean variable;
  private final int hash;

  private Term(String name, List<Term> arguments, @Nullable Number number, boolean variable) {
    this.name = name;
    this.arguments = arguments;
    this.number = number;
    this.variable = variable;
    // Computed here, from the arguments' own, so that a deep term needs no recursion.
    this.hash = Objects.hash(name, arguments, number, variable);
  }

  /** Returns a number. Its {@link #toString()} is how the language prints it. */
  public static Term of(Number number) {
    try {
      return new Term("", List.of(), Numbers.canonical(number), false);
    } catch (Fault fault) {
      throw new ArithjitException(fault);
    }
  }

  /** Returns a call of a function or operator, or an atom if there are no arguments. */
  public static Term of(String name, Term... arguments) {
    return new Term(name, List.of(arguments), null, false);
  }

  /** Returns a variable. Any name will do. */
  public static Term variable(String name) {
    return new Term(name, List.of(), null, true);
  }

  /** Returns the value if this is a number. */
  public Optional<Number> number() {
    return Optional.ofNullable(number);
  }

  /** Returns whether this is a variable. */
  public boolean isVariable() {
    return variable;
  }

  /** Returns the name, which is empty for a number. */
  public String name() {
    return name;
  }

  /** Returns the arguments. */
  public List<Term> arguments() {
    return arguments;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Term term)) {
      return false;
    }
    Deque<Term> pairs = new ArrayDeque<>(List.of(this, term));
    while (!pairs.isEmpty()) {
      Term a = pairs.pop();
      Term b = pairs.pop();
      if (a.hash != b.hash
          || a.variable != b.variable
          || a.arguments.size() != b.arguments.size()
          || !a.name.equals(b.name)
          || !Objects.equals(a.number, b.number)) {
        return false;
      }
      for (int i = 0; i < a.arguments.size(); i++) {
        pairs.push(a.arguments.get(i));
        pairs.push(b.arguments.get(i));
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** Returns the term in Prolog syntax with no spaces: {@code type_error(evaluable,foo/0)}. */
  @Override
  public String toString() {
    return number != null
        ? Numbers.print(number)
        : TermWriter.write(this, Term::head, Term::arguments);
  }

  private String head() {
    if (number != null) {
      return Numbers.print(number);
    }
    return variable ? TermWriter.variable(name) : TermWriter.atom(name);
  }
}
