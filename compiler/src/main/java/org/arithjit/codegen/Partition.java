package org.arithjit.codegen;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/** Cuts a list of nodes or ops into parts, and gives a slot to each value that crosses a cut. */
public final class Partition<V> {
  /**
   * What a part may cost.
   *
   * @param own the cost of computing an item
   * @param crossing the cost of bringing a value into a part, or of passing it on
   */
  public record Costs<V>(ToIntFunction<V> own, ToIntFunction<V> crossing, int budget) {}

  /** Items that share no part with others. */
  public record Group<V>(List<V> items, Costs<V> costs) {}

  private final Function<V, List<V>> inputs;
  private final List<List<V>> parts = new ArrayList<>();
  private final Map<V, V> lastReaders = new HashMap<>();
  private final Map<V, Integer> slots = new HashMap<>();
  private int slotCount;

  /**
   * Cuts between the groups, and wherever the costs since the last cut would pass the budget.
   *
   * @param everywhere what any part can get for itself, such as a constant; it is left out
   */
  public Partition(List<Group<V>> groups, Predicate<V> everywhere, Function<V, List<V>> inputs) {
    this.inputs = inputs;
    for (Group<V> group : groups) {
      group.items.forEach(item -> inputs.apply(item).forEach(it -> lastReaders.put(it, item)));
    }
    for (Group<V> group : groups) {
      cut(group.items.stream().filter(everywhere.negate()).toList(), group.costs);
    }
    assignSlots();
  }

  /** A value is counted as passed on from where it is made until its last reader is in the part. */
  private void cut(List<V> work, Costs<V> costs) {
    List<V> part = new ArrayList<>();
    Set<V> made = new HashSet<>();
    Set<V> brought = new HashSet<>();
    int spent = 0;
    for (V item : work) {
      if (spent + cost(item, costs, made, brought) > costs.budget && !part.isEmpty()) {
        parts.add(part);
        part = new ArrayList<>();
        made.clear();
        brought.clear();
        spent = 0;
      }
      spent += cost(item, costs, made, brought);
      inputs.apply(item).stream().filter(input -> !made.contains(input)).forEach(brought::add);
      part.add(item);
      made.add(item);
    }
    parts.add(part);
  }

  private int cost(V item, Costs<V> costs, Set<V> made, Set<V> brought) {
    int cost = costs.own.applyAsInt(item);
    cost += lastReaders.containsKey(item) ? costs.crossing.applyAsInt(item) : 0;
    for (V input : new HashSet<>(inputs.apply(item))) {
      if (!made.contains(input)) {
        cost += brought.contains(input) ? 0 : costs.crossing.applyAsInt(input);
      } else if (item.equals(lastReaders.get(input))) {
        cost -= costs.crossing.applyAsInt(input);
      }
    }
    return cost;
  }

  /** A slot is free again after the last part that reads it. */
  private void assignSlots() {
    Deque<Integer> free = new ArrayDeque<>();
    for (List<V> part : parts) {
      Set<V> own = new HashSet<>(part);
      Set<V> dying = new HashSet<>();
      for (V item : part) {
        if (lastReaders.containsKey(item) && !own.contains(lastReaders.get(item))) {
          slots.put(item, free.isEmpty() ? slotCount++ : free.pop());
        }
      }
      for (V item : part) {
        for (V input : inputs.apply(item)) {
          if (slots.containsKey(input) && item.equals(lastReaders.get(input)) && dying.add(input)) {
            free.push(Objects.requireNonNull(slots.get(input)));
          }
        }
      }
    }
  }

  public List<List<V>> parts() {
    return parts;
  }

  /** Returns a value's slot, or -1 if only its own part uses it. */
  public int slot(V item) {
    return slots.getOrDefault(item, -1);
  }

  public int slots() {
    return slotCount;
  }
}
