package org.arithjit.codegen.flow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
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

  private record Term<V>(V flag, boolean holds) {}

  /** To compute fewer pure items takes less time than to guess a branch wrong. */
  private static final int WORTH_A_BRANCH = 32;

  /** Bounds the work for each item. */
  private static final int MAX_DEPTH = 1024;

  private final Scope<V> outermost = new Scope<>();
  private final Items<V> items;
  private final Uses<V> uses;
  private final boolean nests;

  /** Whether the choices by a flag get branches. */
  private final Predicate<V> pays;

  private final Map<Test<V>, Scope<V>> entered = new LinkedHashMap<>();
  private final Map<V, Scope<V>> predicates = new HashMap<>();

  /** For each flag and value, where the choice that was met last takes that side. */
  private final Map<Term<V>, Scope<V>> branches = new HashMap<>();

  private final Map<V, Scope<V>> scopes = new HashMap<>();
  private final Set<Scope<V>> tested = new HashSet<>();

  /** For each inner choice of a chain, the one that ends it and stands for the variable. */
  private final Map<V, V> variables = new HashMap<>();

  /** By the position of the item that they follow. */
  private final Map<Integer, List<Assignment<V>>> assignments = new HashMap<>();

  private boolean tooDeep;

  private Scopes(List<V> all, Items<V> items, Uses<V> uses, boolean nests, Predicate<V> pays) {
    this.pays = pays;
    this.items = items;
    this.uses = uses;
    this.nests = nests;
    for (int i = all.size() - 1; i >= 0 && !tooDeep; i--) {
      settle(all.get(i));
    }
  }

  /** Returns scopes in which each predicate is computed, and is one test. */
  static <V> Scopes<V> flat(List<V> all, Items<V> items, Uses<V> uses) {
    return new Scopes<>(all, items, uses, false, flag -> false);
  }

  /** Returns scopes within each other, or null if they would be too deep. */
  static <V> @Nullable Scopes<V> nested(List<V> all, Items<V> items, Uses<V> uses) {
    Scopes<V> draft = new Scopes<>(all, items, uses, true, flag -> true);
    Map<V, Integer> work = new HashMap<>();
    List<Scope<V>> inOrder = new ArrayList<>(draft.entered.values());
    for (int i = inOrder.size() - 1; i >= 0; i--) {
      Scope<V> scope = inOrder.get(i);
      scope.parent().work += scope.work;
      work.merge(scope.test().flag(), Math.min(scope.work, WORTH_A_BRANCH), Integer::sum);
    }
    Predicate<V> pays = flag -> work.getOrDefault(flag, 0) >= WORTH_A_BRANCH;
    boolean stands = draft.tooDeep || work.keySet().stream().allMatch(pays);
    Scopes<V> scopes = stands ? draft : new Scopes<>(all, items, uses, true, pays);
    return scopes.tooDeep ? null : scopes;
  }

  /** Returns null for a leaf, for an inner choice of a chain, and for what nothing needs. */
  @Nullable Scope<V> of(V item) {
    return variables.containsKey(item) ? null : scopes.get(item);
  }

  List<Assignment<V>> after(int position) {
    return assignments.getOrDefault(position, List.of());
  }

  /** Takes an item after all its readers. */
  private void settle(V item) {
    Role role = items.role(item);
    Scope<V> scope = scopes.get(item);
    if (role == Role.EFFECT) {
      V when = items.when(item);
      scope = when == null ? outermost : predicates.computeIfAbsent(when, this::where);
    }
    if (scope == null) {
      return;
    }
    while (scope.latest >= uses.position(item)) {
      scope = scope.parent();
    }
    scopes.put(item, scope);
    // An effect has its branch anyway.
    scope.work += role == Role.EFFECT ? WORTH_A_BRANCH : 1;
    test(scope);
    List<V> operands = items.operands(item);
    boolean lazy =
        role == Role.CHOICE
            ? variables.containsKey(item) || pays.test(term(operands.get(0), true).flag)
            : role == Role.AND && branchesOn(operands.get(0), scope);
    if (lazy && role == Role.CHOICE && takeChain(item, scope)) {
      return;
    }
    for (int i = 0; i < operands.size(); i++) {
      read(operands.get(i), lazy && i > 0 ? branch(scope, operands.get(0), i == 1) : scope);
    }
  }

  /** Returns whether a choice is one of a chain. */
  private boolean takeChain(V choice, Scope<V> scope) {
    List<V> operands = items.operands(choice);
    List<V> values = operands.subList(1, 3);
    List<Scope<V>> sides =
        List.of(branch(scope, operands.get(0), true), branch(scope, operands.get(0), false));
    if (!variables.containsKey(choice)
        && !goesOn(values.get(0), sides.get(0))
        && !goesOn(values.get(1), sides.get(1))) {
      return false;
    }
    V variable = variables.getOrDefault(choice, choice);
    for (int side = 0; side < 2; side++) {
      V value = values.get(side);
      Scope<V> branch = sides.get(side);
      read(value, branch);
      test(branch);
      if (goesOn(value, branch)) {
        variables.put(value, variable);
      } else {
        assignments
            .computeIfAbsent(
                Math.max(uses.position(value), branch.latest), any -> new ArrayList<>())
            .add(new Assignment<>(variable, value, branch));
      }
    }
    return true;
  }

  private boolean goesOn(V value, Scope<V> branch) {
    return items.role(value) == Role.CHOICE
        && uses.hasOneReader(value)
        && branch.latest < uses.position(value);
  }

  /** Notes that a scope will be entered. */
  private void test(Scope<V> scope) {
    for (Scope<V> each = scope; each != outermost && tested.add(each); each = each.parent()) {
      read(each.test().flag(), each.parent());
    }
  }

  private void read(V item, Scope<V> scope) {
    Role role = items.role(item);
    if (role != Role.LEAF && role != Role.EFFECT) {
      scopes.merge(item, scope, Scope::shared);
    }
  }

  /**
   * Returns where a predicate holds, by testing its terms in turn. It keeps to the branches of the
   * choices that will read the effect, and leaves any terms that those pass over to a last test.
   */
  private Scope<V> where(V predicate) {
    Scope<V> chosen = outermost;
    Scope<V> end = outermost;
    boolean isWhole = nests;
    Deque<Term<V>> terms = new ArrayDeque<>(List.of(term(predicate, true)));
    while (!terms.isEmpty() && nests && !tooDeep) {
      Term<V> term = terms.pop();
      Scope<V> branch = branches.get(term);
      if (branch != null && branch.parent().shared(end) == branch.parent()) {
        isWhole &= branch.parent() == end;
        chosen = branch;
        end = branch;
      } else if (items.role(term.flag) == (term.holds ? Role.AND : Role.OR)) {
        terms.push(term(items.operands(term.flag).get(1), term.holds));
        terms.push(term(items.operands(term.flag).get(0), term.holds));
      } else {
        end = within(end, term);
      }
    }
    return isWhole ? end : within(chosen, term(predicate, true));
  }

  /** Returns where a choice takes one of its sides, or where a conjunction needs its second. */
  private Scope<V> branch(Scope<V> scope, V flag, boolean holds) {
    Term<V> term = term(flag, holds);
    Scope<V> branch = within(scope, term);
    branches.put(term, branch);
    return branch;
  }

  /** Whether a choice in this very scope branches on a flag. */
  private boolean branchesOn(V flag, Scope<V> scope) {
    Scope<V> branch = branches.get(term(flag, true));
    return branch != null && branch.parent() == scope;
  }

  private Term<V> term(V flag, boolean holds) {
    return items.role(flag) == Role.NOT
        ? new Term<>(items.operands(flag).get(0), !holds)
        : new Term<>(flag, holds);
  }

  private Scope<V> within(Scope<V> outer, Term<V> term) {
    tooDeep |= outer.depth == MAX_DEPTH;
    return entered.computeIfAbsent(
        new Test<>(outer, term.flag, term.holds),
        test -> new Scope<>(test, uses.position(term.flag)));
  }
}
