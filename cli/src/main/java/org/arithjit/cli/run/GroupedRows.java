package org.arithjit.cli.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arithjit.Column;
import org.arithjit.cli.run.BoundProgram.GroupKey;
import org.jspecify.annotations.Nullable;

/** The rows of a batch, each with its group. It does not hold on to the batch. */
final class GroupedRows {
  /** What tells a group from the others. */
  static final class Key {
    /** The keys as a row has them. */
    final @Nullable Object[] labels;

    private final @Nullable Object[] identity;
    private final int hash;

    private Key(@Nullable Object[] labels, @Nullable Object[] identity) {
      this.labels = labels;
      this.identity = identity;
      int mixed = 0;
      for (Object part : identity) {
        // With the usual 31, pairs of small numbers would share a few codes.
        mixed = mixed * 0x9E37_79B9 + (part == null ? 0 : part.hashCode());
      }
      this.hash = mixed;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && Arrays.equals(identity, key.identity);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  /** The key of the one group of a summary that has no keys. */
  static final Key ALL = new Key(new Object[0], new Object[0]);

  private final List<Key> keys = new ArrayList<>();
  private final int[] rows;

  /** For each of the rows, an index in the keys. */
  private final int[] groups;

  private final List<Terms> results;

  GroupedRows(List<GroupKey> by, Batch batch, Outcome outcome) {
    rows = outcome.rows();
    groups = new int[rows.length];
    results = outcome.results().stream().map(Terms::of).toList();
    Map<Key, Integer> indexes = new HashMap<>(2 * rows.length);
    for (int i = 0; i < rows.length; i++) {
      Key key = key(by, batch, outcome.results(), rows[i]);
      Integer index = indexes.get(key);
      if (index == null) {
        index = keys.size();
        indexes.put(key, index);
        keys.add(key);
      }
      groups[i] = index;
    }
  }

  /** Returns the groups' keys, in order of first appearance. */
  List<Key> keys() {
    return keys;
  }

  /** Adds each row to its group's totals, which come in the order of the {@link #keys}. */
  void addTo(List<Totals[]> totals) {
    for (int i = 0; i < rows.length; i++) {
      Totals[] ofGroup = totals.get(groups[i]);
      for (int result = 0; result < ofGroup.length; result++) {
        ofGroup[result].add(results.get(result), rows[i]);
      }
    }
  }

  /** Returns roughly the memory that this holds. */
  long bytes() {
    long ofKeys = keys.stream().mapToLong(key -> 100L * key.labels.length).sum();
    return ofKeys + 8L * rows.length + results.stream().mapToLong(Terms::bytes).sum();
  }

  private static Key key(List<GroupKey> by, Batch batch, List<Column> results, int row) {
    @Nullable Object[] labels = new Object[by.size()];
    @Nullable Object[] identity = labels;
    for (int i = 0; i < labels.length; i++) {
      GroupKey key = by.get(i);
      labels[i] = key.isResult() ? results.get(key.index()).get(row) : batch.cell(row, key.index());
    }
    for (int i = 0; i < labels.length; i++) {
      // A result may be 1 in one row and 1.00 in another.
      if (by.get(i).isResult() && labels[i] instanceof Number value) {
        identity = identity == labels ? labels.clone() : identity;
        identity[i] = Totals.exact(value).stripTrailingZeros();
      }
    }
    return new Key(labels, identity);
  }
}
