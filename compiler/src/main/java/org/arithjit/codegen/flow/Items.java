package org.arithjit.codegen.flow;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Describes the nodes of a graph, or the ops of a plan, to a {@link Schedule}. */
public interface Items<V> {
  /** What an item does. From {@link #PURE} on, each is pure, and so runs only where it is read. */
  enum Role {
    /** Any method can get it for itself, such as a constant. */
    LEAF,
    /** It runs in its turn wherever its predicate holds, even if nothing reads it. */
    EFFECT,
    PURE,
    /** The second operand if the first holds, else the third. */
    CHOICE,
    /** Whether both operands hold. */
    AND,
    /** Whether either holds. */
    OR,
    /** Whether the first operand does not hold. */
    NOT
  }

  Role role(V item);

  List<V> operands(V item);

  /** Returns the predicate of an effect, or null if it always runs. */
  @Nullable V when(V item);
}
