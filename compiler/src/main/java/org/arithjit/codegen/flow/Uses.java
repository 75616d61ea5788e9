package org.arithjit.codegen.flow;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arithjit.codegen.flow.Items.Role;
import org.jspecify.annotations.Nullable;

/** Says where each item stands, and how often it is read. */
final class Uses<V> {
  private final Map<V, Integer> positions = new HashMap<>();
  private final Map<V, Integer> readers = new HashMap<>();

  Uses(List<V> all, Items<V> items) {
    for (int i = 0; i < all.size(); i++) {
      V item = all.get(i);
      if (items.role(item) != Role.LEAF) {
        positions.put(item, i);
        items.operands(item).forEach(this::read);
        read(items.when(item));
      }
    }
  }

  private void read(@Nullable V item) {
    if (item != null) {
      readers.merge(item, 1, Integer::sum);
    }
  }

  /** Returns -1 for a leaf. */
  int position(V item) {
    return positions.getOrDefault(item, -1);
  }

  boolean hasOneReader(V item) {
    return readers.getOrDefault(item, 0) == 1;
  }
}
