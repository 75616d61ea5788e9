package org.arithjit.codegen.flow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.arithjit.codegen.flow.Items.Role;
import org.arithjit.codegen.flow.Scope.Test;
import org.jspecify.annotations.Nullable;

/**
 * Finds where each item runs: an effect just where its predicate holds, and a pure item in the
 * innermost scope that holds all its readers. Choices that only feed each other become one
 * variable, which each branch assigns, so that nothing waits for the end of a long chain.
 */
final class Scopes<V> {
  record Assignment<V>(V variable, V value, Scope<V> scope) {}

  /** Bounds the work for each item. */
  private static final int MAX_DEPTH = 1024;

  final Scope<V> outermost = new Scope<>();

  private final Items<V> items;
  private final boolean nests;
  private final Map<V, Integer> positions = new HashMap<>();
  private final Map<Test<V>, Scope<V>> entered = new HashMap<>();
  private final Map<V, Scope<V>> scopes = new HashMap<>();
  private final Set<Scope<V>> tested = new HashSet<>();
  private final Map<V, Integer> readers = new HashMap<>();

  /** For each choice of a chain, the one that ends it and stands for the variable. */
  private final Map<V, V> variables = new HashMap<>();

  /** By the position of the item that they follow. */
  private final Map<Integer, List<Assignment<V>>> assignments = new HashMap<>();

  private boolean tooDeep;

  /** Unless it {@code nests}, each predicate is computed, and is one test. */
  Scopes(List<V> all, Items<V> items, boolean nests) {
    this.items = items;
    this.nests = nests;
    for (V item : all) {
      positions.put(item, positions.size());
      items.operands(item).forEach(operand -> readers.merge(operand, 1, Integer::sum));
      V when = items.when(item);
      if (items.role(item) == Role.EFFECT && !tooDeep) {
        if (when != null) {
          readers.merge(when, 1, Integer::sum);
        }
        scopes.put(item, when == null ? outermost : within(outermost, when, true));
      }
    }
    for (int i = all.size() - 1; i >= 0 && !tooDeep; i--) {
      settle(all.get(i), i);
    }
  }

  /** Whether the scopes are of no use. */
  boolean areTooDeep() {
    return tooDeep;
  }

  List<Assignment<V>> after(int position) {
    return assignments.getOrDefault(position, List.of());
  }

  /** Returns null for a leaf, for an inner choice of a chain, and for what nothing needs. */
  @Nullable Scope<V> of(V item) {
    return scopes.get(item);
  }

  /** Takes an item after all its readers. */
  private void settle(V item, int position) {
    Scope<V> scope = scopes.get(item);
    if (scope == null) {
      return;
    }
    while (scope.latest >= position) {
      scope = scope.parent();
    }
    scopes.put(item, scope);
    test(scope);
    Role role = items.role(item);
    if (nests && role == Role.CHOICE && takeChain(item, scope)) {
      return;
    }
    boolean lazy = nests && (role == Role.CHOICE || role == Role.AND);
    List<V> operands = items.operands(item);
    for (int i = 0; i < operands.size(); i++) {
      read(operands.get(i), lazy && i > 0 ? within(scope, operands.get(0), i == 1) : scope);
    }
  }

  /** Returns whether a choice is one of a chain. */
  private boolean takeChain(V choice, Scope<V> scope) {
    List<V> operands = items.operands(choice);
    List<V> values = operands.subList(1, 3);
    List<Scope<V>> branches =
        List.of(within(scope, operands.get(0), true), within(scope, operands.get(0), false));
    V variable = variables.get(choice);
    if (variable != null) {
      scopes.remove(choice);
    } else if (goesOn(values.get(0), branches.get(0)) || goesOn(values.get(1), branches.get(1))) {
      variable = choice;
    } else {
      return false;
    }
    for (int side = 0; side < 2; side++) {
      V value = values.get(side);
      Scope<V> branch = branches.get(side);
      read(value, branch);
      test(branch);
      if (goesOn(value, branch)) {
        variables.put(value, variable);
      } else {
        int made = items.role(value) == Role.LEAF ? -1 : position(value);
        assignments
            .computeIfAbsent(Math.max(made, branch.latest), unused -> new ArrayList<>())
            .add(new Assignment<>(variable, value, branch));
      }
    }
    return true;
  }

  private boolean goesOn(V value, Scope<V> branch) {
    return items.role(value) == Role.CHOICE
        && readers.getOrDefault(value, 0) == 1
        && branch.latest < position(value);
  }

  /** Notes that a scope will be entered. */
  private void test(Scope<V> scope) {
    for (Scope<V> each = scope; each != outermost && tested.add(each); each = each.parent()) {
      read(each.test().flag(), each.parent());
    }
  }

  private int position(V item) {
    return Objects.requireNonNull(positions.get(item));
  }

  private void read(V item, Scope<V> scope) {
    Role role = items.role(item);
    if (role != Role.LEAF && role != Role.EFFECT) {
      scopes.merge(item, scope, Scope::shared);
    }
  }

  /** Returns the part of a scope where a flag has a value. A conjunction is a test of each side. */
  private Scope<V> within(Scope<V> outer, V flag, boolean holds) {
    Scope<V> scope = outer;
    Deque<V> conjuncts = new ArrayDeque<>();
    Test<V> next = new Test<>(outer, flag, holds);
    while (next != null && !tooDeep) {
      Role role = items.role(next.flag());
      List<V> operands = items.operands(next.flag());
      Scope<V> known = entered.get(next);
      if (known == null && role == Role.NOT) {
        next = new Test<>(scope, operands.get(0), !next.holds());
      } else if (known == null && role == Role.AND && next.holds() && nests) {
        conjuncts.push(operands.get(1));
        next = new Test<>(scope, operands.get(0), true);
      } else {
        scope = known != null ? known : enter(next);
        next = conjuncts.isEmpty() ? null : new Test<>(scope, conjuncts.pop(), true);
      }
    }
    entered.put(new Test<>(outer, flag, holds), scope);
    return scope;
  }

  private Scope<V> enter(Test<V> test) {
    Scope<V> scope = new Scope<>(test, position(test.flag()));
    entered.put(test, scope);
    tooDeep = scope.depth > MAX_DEPTH;
    return scope;
  }
}
