package org.arithjit.codegen.flow;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arithjit.codegen.flow.Items.Role;

/** Says where each item stands, and how often it is read. */
final class Uses<V> {
  private final Map<V, Integer> positions = new HashMap<>();
  private final Map<V, Integer> readers = new HashMap<>();

  Uses(List<V> all, Items<V> items) {
    for (int i = 0; i < all.size(); i++) {
      V item = all.get(i);
      if (items.role(item) != Role.LEAF) {
        positions.put(item, i);
        items.operands(item).forEach(operand -> readers.merge(operand, 1, Integer::sum));
      }
    }
  }

  /** Returns -1 for a leaf. */
  int position(V item) {
    return positions.getOrDefault(item, -1);
  }

  /** Whether it is an operand just once. */
  boolean hasOneReader(V item) {
    return readers.getOrDefault(item, 0) == 1;
  }
}
