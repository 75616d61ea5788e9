package org.arithjit.analysis;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arithjit.analysis.Node.Kind;
import org.arithjit.runtime.Comparison;
import org.arithjit.runtime.Domain;
import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Fractional;
import org.arithjit.runtime.Limits;
import org.arithjit.runtime.Numbers;
import org.arithjit.runtime.Operation;
import org.jspecify.annotations.Nullable;

/** Makes nodes. It folds constants, and reuses a node that is sure to have been evaluated. */
public final class GraphBuilder {
  /** Folding stops at this size, so that compiling stays quick and keeps no huge values. */
  public static final int FOLDING_BITS = 4096;

  /** Functions are called and no longer inlined once so many nodes were made or reused. */
  private static final int INLINING_NODES = 100_000;

  /**
   * What makes two nodes one. A node is evaluated where its code is reached and {@code known}
   * holds. Branches take care of the first, so the second is part of the key.
   */
  private record Key(Kind kind, Object payload, List<Node> operands, Node known) {}

  /** A branch: where the enclosing code is evaluated, and what it had shared by then. */
  private record Branch(Node outer, int shared) {}

  final List<Node> nodes = new ArrayList<>();
  public final Node always;
  public final Node never;

  private final Limits folding;
  private final Map<Key, Node> available = new HashMap<>();
  private final List<Key> shared = new ArrayList<>();
  private final Deque<Branch> branches = new ArrayDeque<>();
  private Node reached;
  private Step step;
  private int requests;

  public GraphBuilder(Limits limits) {
    folding =
        new Limits(
            Math.min(limits.maxBits(), FOLDING_BITS),
            Math.min(limits.maxScale(), FOLDING_BITS),
            limits.decimals());
    step = new Step(Step.Kind.TRUTH, 0, true, -1, -1);
    always = new Node(0, Kind.TRUTH, true, List.of(), null, null, step);
    never = new Node(1, Kind.TRUTH, false, List.of(), null, null, step);
    nodes.addAll(List.of(always, never));
    reached = always;
  }

  void at(Step current) {
    step = current;
  }

  /** Where the nodes now being made are evaluated. */
  public Node reached() {
    return reached;
  }

  /** Evaluates all later nodes only where the condition holds. */
  void require(Node condition) {
    reached = and(reached, condition);
  }

  /** Evaluates the nodes up to {@link #leave} only where the condition holds. */
  public void enter(Node condition) {
    branches.push(new Branch(reached, shared.size()));
    require(condition);
  }

  public void leave() {
    Branch branch = branches.pop();
    reached = branch.outer;
    while (shared.size() > branch.shared) {
      available.remove(shared.remove(shared.size() - 1));
    }
  }

  public Node constant(Number value) {
    return everywhere(Kind.CONSTANT, value, List.of(), Type.of(value));
  }

  public Node variable(int index, Type type, Node known) {
    return evaluated(Kind.VARIABLE, index, List.of(), known, type);
  }

  Node present(int index) {
    return everywhere(Kind.PRESENT, index, List.of(), null);
  }

  public Node apply(Evaluable function, List<Node> operands, Node known) {
    Operation operation = function.operation();
    DefinedFunction defined = function.defined();
    if (defined != null && requests < INLINING_NODES && defined.canInline()) {
      enter(known);
      List<Node> settled = new ArrayList<>();
      for (Node operand : operands) {
        settled.add(apply(ExactDivision.SETTLE, List.of(operand), always));
      }
      Node value = defined.inline(this, settled);
      leave();
      return value;
    } else if (operation instanceof Fractional fractional) {
      FractionTyping typing = new FractionTyping(function, fractional, operands);
      if (typing.meetsFractions()) {
        return evaluated(Kind.APPLY, function, operands, known, typing.type());
      }
      return fractional.equals(Fractional.SETTLE)
          ? operands.get(0)
          : apply(function.withOperation(fractional.plain()), operands, known);
    }
    Number[] values = function.typing() == Typing.DECLARED ? null : smallConstants(operands);
    if (values != null) {
      try {
        return constant(operation.apply(values, folding));
      } catch (Fault deferred) {
        // The error belongs to evaluation, which may never come here.
      }
    }
    Type type = function.typing().of(operation, operands);
    return evaluated(Kind.APPLY, function, operands, known, type);
  }

  public Node compare(Comparison comparison, List<Node> operands, Node known) {
    Number[] values = smallConstants(operands);
    if (values != null) {
      try {
        return comparison.test(values[0], values[1]) ? known : never;
      } catch (Fault deferred) {
        // Widening to a float can overflow, but only when it is evaluated.
      }
    }
    return and(known, evaluated(Kind.COMPARE, comparison, operands, known, null));
  }

  /** Whether two numbers unify. */
  public Node identical(Node x, Node y) {
    Type either = x.type().or(y.type());
    if ((x.type().domains() & y.type().domains()) == 0) {
      return never;
    } else if (either.is(Domain.INTEGER) || either.is(Domain.FLOAT)) {
      return compare(Comparison.EQUAL, List.of(x, y), always);
    }
    Node same = apply(Identity.FUNCTION, List.of(x, y), always);
    return compare(Comparison.EQUAL, List.of(same, constant(1L)), always);
  }

  public Node select(Node condition, Node then, Node otherwise, Node known, Node.Owned owned) {
    if (condition.isConstant() || then == otherwise) {
      return condition == never ? otherwise : then;
    }
    List<Node> operands = List.of(condition, then, otherwise);
    return evaluated(Kind.SELECT, owned, operands, known, then.type().or(otherwise.type()));
  }

  /** Selects among truth values. A chain that gives one value or true becomes one choice. */
  Node either(Node condition, Node then, Node otherwise) {
    Node inner = otherwise.kind() == Kind.OR ? otherwise.operand(0) : never;
    if (inner.kind() == Kind.AND
        && inner.operand(1) == then
        && otherwise.operand(1).negates(inner.operand(0))) {
      return either(or(condition, inner.operand(0)), then, always);
    }
    return then == otherwise ? then : or(and(condition, then), and(not(condition), otherwise));
  }

  public Node and(Node x, Node y) {
    return join(Kind.AND, x, y, always, never);
  }

  public Node or(Node x, Node y) {
    return join(Kind.OR, x, y, never, always);
  }

  public Node not(Node x) {
    if (x.isConstant()) {
      return x == always ? never : always;
    }
    return x.kind() == Kind.NOT ? x.operand(0) : everywhere(Kind.NOT, Kind.NOT, List.of(x), null);
  }

  void result(int index, Node value, Node present) {
    everywhere(Kind.RESULT, index, List.of(value, present), null);
  }

  void outcome() {
    everywhere(Kind.OUTCOME, Kind.OUTCOME, List.of(reached), null);
  }

  private Node join(Kind kind, Node x, Node y, Node neutral, Node absorbing) {
    if (x == neutral || y == absorbing || x == y) {
      return y;
    }
    return y == neutral || x == absorbing ? x : everywhere(kind, kind, List.of(x, y), null);
  }

  /** Makes a node that raises nothing, and so needs no predicate. */
  private Node everywhere(Kind kind, Object payload, List<Node> operands, @Nullable Type type) {
    return node(new Key(kind, payload, operands, always), always, type);
  }

  private Node evaluated(
      Kind kind, Object payload, List<Node> operands, Node known, @Nullable Type type) {
    return node(new Key(kind, payload, operands, known), and(reached, known), type);
  }

  private Node node(Key key, Node when, @Nullable Type type) {
    requests++;
    if (when == never) {
      // Dead code: nothing will look at the value, so any constant will do.
      return type == null ? never : constant(placeholder(type));
    }
    Node node = available.get(key);
    if (node == null) {
      Node predicate = when == always ? null : when;
      node = new Node(nodes.size(), key.kind, key.payload, key.operands, predicate, type, step);
      nodes.add(node);
      available.put(key, node);
      if (when != always) {
        shared.add(key);
      }
    }
    return node;
  }

  private static Number placeholder(Type type) {
    if (type.may(Domain.INTEGER)) {
      return 0L;
    }
    return type.may(Domain.FLOAT) ? (Number) 0.0 : BigDecimal.ZERO;
  }

  private static Number @Nullable [] smallConstants(List<Node> operands) {
    Number[] values = new Number[operands.size()];
    for (int i = 0; i < values.length; i++) {
      if (!(operands.get(i).isConstant() && operands.get(i).payload() instanceof Number value)) {
        return null;
      }
      BigDecimal exact = Numbers.exact(value);
      if (Math.max(exact.scale(), exact.unscaledValue().bitLength()) > FOLDING_BITS) {
        return null;
      }
      values[i] = value;
    }
    return values;
  }
}
