package org.arithjit.codegen.flow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arithjit.codegen.flow.Items.Role;
import org.arithjit.codegen.flow.Turn.Kind;
import org.jspecify.annotations.Nullable;

/** Puts items into the branches of their {@link Scopes}. Effects keep their order. */
final class Nesting<V> {
  private final Items<V> items;
  private final Scopes<V> scopes;
  private final List<Turn<V>> turns = new ArrayList<>();
  private final Map<V, Turn<V>> byItem = new HashMap<>();

  /** The starts of the branches that have not ended, from the outermost on. */
  private final List<Turn<V>> open = new ArrayList<>();

  private int branches;

  private Nesting(Items<V> items, Scopes<V> scopes) {
    this.items = items;
    this.scopes = scopes;
  }

  /** Branches nest unless the items go in and out of deep ones so often that tests prevail. */
  static <V> Nesting<V> of(List<V> all, Items<V> items) {
    Uses<V> uses = new Uses<>(all, items);
    Scopes<V> nested = Scopes.nested(all, items, uses);
    Nesting<V> nesting = nested == null ? null : new Nesting<>(items, nested);
    if (nesting == null || !nesting.place(all)) {
      nesting = new Nesting<>(items, Scopes.flat(all, items, uses));
      nesting.place(all);
    }
    return nesting;
  }

  List<Turn<V>> turns() {
    List<Turn<V>> all = new ArrayList<>();
    for (Turn<V> turn : turns) {
      all.addAll(turn.hoisted);
      all.add(turn);
    }
    return all;
  }

  /** Returns null for a leaf. */
  @Nullable Turn<V> turn(V item) {
    return byItem.get(item);
  }

  /** Gives up, and returns false, once there are more branches than items. */
  private boolean place(List<V> all) {
    for (int i = 0; i < all.size() && branches <= all.size(); i++) {
      V item = all.get(i);
      Scope<V> scope = scopes.of(item);
      if (scope != null && byItem.containsKey(item)) {
        enter(scope);
        add(turns, Kind.JOIN, item, List.of(), scope);
      } else if (scope != null) {
        place(item, scope);
      }
      for (Scopes.Assignment<V> each : scopes.after(i)) {
        enter(each.scope());
        add(turns, Kind.ASSIGN, each.variable(), List.of(each.value()), each.scope());
      }
    }
    closeTo(0);
    return branches <= all.size();
  }

  private void place(V item, Scope<V> scope) {
    Turn<V> inner = scope.depth < open.size() ? open.get(scope.depth) : null;
    if (inner != null && inner.scope.parent() == scope && movesBefore(item, inner)) {
      add(inner.hoisted, Kind.ITEM, item, items.operands(item), scope);
    } else {
      enter(scope);
      add(turns, Kind.ITEM, item, items.operands(item), scope);
    }
  }

  private void add(List<Turn<V>> into, Kind kind, V value, List<V> reads, Scope<V> scope) {
    reads.forEach(this::read);
    Turn<V> branch = innermost(scope.depth);
    Turn<V> turn = new Turn<>(kind, value, reads, scope, branch);
    Turn<V> earlier = byItem.put(value, turn);
    turn.owner = earlier == null ? turn : earlier.owner;
    turn.escapes = kind == Kind.ASSIGN && earlier == null;
    into.add(turn);
  }

  /** What several branches share is first asked for within one, which need not end for it. */
  private boolean movesBefore(V item, Turn<V> start) {
    for (V operand : items.operands(item)) {
      Turn<V> made = byItem.get(operand);
      if (made != null && made.branch != null && made.branch.serial >= start.serial) {
        return false;
      }
    }
    return items.role(item) != Role.EFFECT;
  }

  private void enter(Scope<V> scope) {
    closeTo(open.isEmpty() ? 0 : scope.shared(open.get(open.size() - 1).scope).depth);
    Deque<Scope<V>> path = new ArrayDeque<>();
    for (Scope<V> each = scope; each.depth > open.size(); each = each.parent()) {
      path.push(each);
    }
    for (Scope<V> each : path) {
      V flag = each.test().flag();
      Turn<V> start = new Turn<>(Kind.OPEN, flag, List.of(flag), each, innermost(open.size()));
      start.serial = branches++;
      read(flag);
      turns.add(start);
      open.add(start);
    }
  }

  private void closeTo(int depth) {
    while (open.size() > depth) {
      Turn<V> start = open.remove(open.size() - 1);
      start.closed = true;
      turns.add(new Turn<>(Kind.CLOSE, start.value, List.of(), start.scope, start));
    }
  }

  private @Nullable Turn<V> innermost(int depth) {
    return depth == 0 ? null : open.get(depth - 1);
  }

  private void read(V item) {
    Turn<V> made = byItem.get(item);
    if (made != null && made.branch != null && made.branch.closed) {
      made.owner.escapes = true;
    }
  }
}
