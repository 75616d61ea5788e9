package org.arithjit.codegen.flow;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where a flag has a certain value, within another such place. Scopes are compared by identity. */
final class Scope<V> {
  /** What leads to a scope from its parent. */
  record Test<V>(Scope<V> parent, V flag, boolean holds) {}

  private final @Nullable Test<V> test;
  final int depth;

  /** The position of the last flag that it, or a scope around it, tests. */
  final int latest;

  /** Roughly how many items it holds. */
  int work;

  /** Makes the outermost one. */
  Scope() {
    test = null;
    depth = 0;
    latest = -1;
  }

  Scope(Test<V> test, int position) {
    this.test = test;
    depth = test.parent.depth + 1;
    latest = Math.max(test.parent.latest, position);
  }

  Test<V> test() {
    return Objects.requireNonNull(test);
  }

  Scope<V> parent() {
    return test().parent;
  }

  /** Returns the innermost scope that holds both. */
  Scope<V> shared(Scope<V> other) {
    Scope<V> x = this;
    Scope<V> y = other;
    while (x != y) {
      if (x.depth > y.depth) {
        x = x.parent();
      } else {
        y = y.parent();
      }
    }
    return x;
  }
}
