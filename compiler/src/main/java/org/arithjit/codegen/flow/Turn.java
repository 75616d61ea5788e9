package org.arithjit.codegen.flow;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One place in a {@link Schedule}: an item, or an end of a branch. Compared by identity. */
final class Turn<V> {
  enum Kind {
    ITEM,
    /** Gives a variable the value of what it reads. */
    ASSIGN,
    /** Follows all assignments of a variable. */
    JOIN,
    /** Goes on after the matching {@link #CLOSE} unless its scope's test passes. */
    OPEN,
    CLOSE
  }

  final Kind kind;

  /** The item, the variable, or the flag that is tested. */
  final V value;

  final List<V> reads;

  /** The turn that owns the value's slot: this one, or a variable's first assignment. */
  Turn<V> owner = this;

  final Scope<V> scope;

  /** The start of the branch that it stands in, which for an end is its own. Null outside all. */
  final @Nullable Turn<V> branch;

  /** Of a start, the pure items that came later and were moved in front of it. */
  final List<Turn<V>> hoisted = new ArrayList<>(0);

  /** Of a start, how many branches began before it, and whether it has ended. */
  int serial;

  boolean closed;

  /** Of an item, whether it is read after its branch, and so perhaps where that was skipped. */
  boolean escapes;

  Turn(Kind kind, V value, List<V> reads, Scope<V> scope, @Nullable Turn<V> branch) {
    this.kind = kind;
    this.value = value;
    this.reads = reads;
    this.scope = scope;
    this.branch = branch;
  }
}
