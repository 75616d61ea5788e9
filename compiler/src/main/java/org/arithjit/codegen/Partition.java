package org.arithjit.codegen;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/** Cuts a list of nodes or ops into parts, and gives a slot to each value that crosses a cut. */
public final class Partition<V> {
  private final List<List<V>> parts = new ArrayList<>();
  private final Map<V, Integer> slots = new HashMap<>();

  /**
   * Cuts wherever the costs since the last cut would pass the budget.
   *
   * @param everywhere what any part can get for itself, such as a constant; it is left out
   */
  public Partition(
      List<V> items,
      Predicate<V> everywhere,
      Function<V, List<V>> inputs,
      ToIntFunction<V> cost,
      int budget) {
    Map<V, List<V>> homes = new HashMap<>();
    List<V> part = new ArrayList<>();
    parts.add(part);
    int spent = 0;
    for (V item : items) {
      if (everywhere.test(item)) {
        continue;
      }
      spent += cost.applyAsInt(item);
      if (spent > budget && !part.isEmpty()) {
        part = new ArrayList<>();
        parts.add(part);
        spent = cost.applyAsInt(item);
      }
      part.add(item);
      homes.put(item, part);
      for (V input : inputs.apply(item)) {
        if (homes.getOrDefault(input, part) != part) {
          slots.putIfAbsent(input, slots.size());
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
    return slots.size();
  }
}
