package org.arithjit.syntax;

import java.util.List;
import org.arithjit.runtime.Numbers;
import org.jspecify.annotations.Nullable;

/** An expression as it was written. A span is -1 to -1 where there was no text. */
public sealed interface Tree {
  int start();

  int end();

  default List<Tree> arguments() {
    return List.of();
  }

  default boolean isCall(String functor, int arity) {
    return this instanceof Call call && call.name.equals(functor) && call.arguments.size() == arity;
  }

  /** A canonical number. */
  record Literal(Number value, int start, int end) implements Tree {
    @Override
    public String toString() {
      return Numbers.print(value);
    }
  }

  /** A name that the caller may declare. One written as a variable can be nothing else. */
  record Name(String name, boolean variable, int start, int end) implements Tree {
    @Override
    public String toString() {
      return variable ? TermWriter.variable(name) : TermWriter.atom(name);
    }
  }

  /** An operator or function with its arguments; with none, a host's atom. */
  record Call(String name, List<Tree> arguments, int start, int end) implements Tree {
    // A record's own three methods would recurse down a chain.

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(this);
    }

    @Override
    public String toString() {
      return TermWriter.<Tree>write(
          this,
          tree -> tree instanceof Call call ? TermWriter.atom(call.name) : tree.toString(),
          Tree::arguments);
    }
  }
}
