package org.arithjit.cli.run;

import java.util.Arrays;
import java.util.List;
import org.arithjit.Column;
import org.arithjit.cli.run.BoundProgram.GroupKey;
import org.jspecify.annotations.Nullable;

/** A group of a summary. It equals another whose keys have the same values. */
final class Group {
  /** The one group of a summary that has no keys. */
  static final Group ALL = new Group(new Object[0], new Object[0]);

  /** The keys as a row has them. */
  final @Nullable Object[] labels;

  private final @Nullable Object[] identity;
  private final int hash;

  private Group(@Nullable Object[] labels, @Nullable Object[] identity) {
    this.labels = labels;
    this.identity = identity;
    int mixed = 0;
    for (Object part : identity) {
      // With the usual 31, pairs of small numbers would share a few codes.
      mixed = mixed * 0x9E37_79B9 + (part == null ? 0 : part.hashCode());
    }
    this.hash = mixed;
  }

  static Group of(List<GroupKey> by, Batch batch, List<Column> results, int row) {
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
    return new Group(labels, identity);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Group group && Arrays.equals(identity, group.identity);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
