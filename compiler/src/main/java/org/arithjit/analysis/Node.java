package org.arithjit.analysis;

import java.util.List;
import java.util.Objects;
import org.arithjit.runtime.Fractional;
import org.arithjit.runtime.Operation;
import org.jspecify.annotations.Nullable;

/**
 * One value or truth value in a {@link Graph}. Nodes are compared by identity.
 *
 * <p>A node with a {@link #when()} is evaluated only if that truth value holds; otherwise it raises
 * nothing and its value means nothing.
 */
public final class Node {
  /** The kinds of node, with the payload or operands of each. */
  public enum Kind {
    /** A number. */
    CONSTANT,
    /** A variable's index. */
    VARIABLE,
    /** An {@link Evaluable} on its operands. */
    APPLY,
    /** The second operand if the first holds, else the third. Its payload is {@link Owned}. */
    SELECT,
    /** A boolean. */
    TRUTH,
    /** Whether the variable of this index is not null. */
    PRESENT,
    /** A comparison of two operands. */
    COMPARE,
    AND,
    OR,
    NOT,
    /** The result of this index: the first operand if the second holds, else null. */
    RESULT,
    /** The end of a condition or program, which holds if its operand does. */
    OUTCOME
  }

  /** Which branches of a conditional are evaluated only where it chooses them. */
  public record Owned(boolean then, boolean otherwise) {
    public static final Owned NEITHER = new Owned(false, false);
  }

  private final int id;
  private final Kind kind;
  private final Object payload;
  private final List<Node> operands;
  private final @Nullable Node when;
  private final @Nullable Type type;
  private final Step origin;

  Node(
      int id,
      Kind kind,
      Object payload,
      List<Node> operands,
      @Nullable Node when,
      @Nullable Type type,
      Step origin) {
    this.id = id;
    this.kind = kind;
    this.payload = payload;
    this.operands = operands;
    this.when = when;
    this.type = type;
    this.origin = origin;
  }

  /** The position in the graph. */
  public int id() {
    return id;
  }

  public Kind kind() {
    return kind;
  }

  public Object payload() {
    return payload;
  }

  public int index() {
    return (Integer) payload;
  }

  /** Whether it is a call of this operation. */
  public boolean applies(Operation wanted) {
    return kind == Kind.APPLY && Fractional.plain(operation()).equals(wanted);
  }

  public Operation operation() {
    return ((Evaluable) payload).operation();
  }

  public List<Node> operands() {
    return operands;
  }

  public Node operand(int index) {
    return operands.get(index);
  }

  public @Nullable Node when() {
    return when;
  }

  /** Whether this is a number, and not a truth value. */
  public boolean isNumber() {
    return type != null;
  }

  public Type type() {
    return Objects.requireNonNull(type);
  }

  public boolean isConstant() {
    return kind == Kind.CONSTANT || kind == Kind.TRUTH;
  }

  /** Whether either of two truth values is written as the other's negation. */
  boolean negates(Node other) {
    return (kind == Kind.NOT && operand(0) == other)
        || (other.kind == Kind.NOT && other.operand(0) == this);
  }

  public boolean isTrue() {
    return Boolean.TRUE.equals(payload);
  }

  /** The step that first asked for this node, which has its span. */
  public Step origin() {
    return origin;
  }
}
