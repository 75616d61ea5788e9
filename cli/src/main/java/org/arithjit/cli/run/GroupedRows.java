package org.arithjit.cli.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arithjit.cli.run.BoundProgram.GroupKey;

/** The rows of a batch, each with its group. It does not hold on to the batch. */
final class GroupedRows {
  private final List<Group> groups = new ArrayList<>();
  private final int[] rows;

  /** For each of the rows, an index in the groups. */
  private final int[] indexes;

  private final List<Terms> results;

  GroupedRows(List<GroupKey> by, Batch batch, Outcome outcome) {
    rows = outcome.rows();
    indexes = new int[rows.length];
    results = outcome.results().stream().map(Terms::of).toList();
    Map<Group, Integer> found = new HashMap<>(2 * rows.length);
    for (int i = 0; i < rows.length; i++) {
      Group group = Group.of(by, batch, outcome.results(), rows[i]);
      Integer index = found.get(group);
      if (index == null) {
        index = groups.size();
        found.put(group, index);
        groups.add(group);
      }
      indexes[i] = index;
    }
  }

  /** Returns the groups, in order of first appearance. */
  List<Group> groups() {
    return groups;
  }

  /** Adds each row to its group's totals, which come in the order of the {@link #groups}. */
  void addTo(List<Totals[]> totals) {
    for (int i = 0; i < rows.length; i++) {
      Totals[] ofGroup = totals.get(indexes[i]);
      for (int result = 0; result < ofGroup.length; result++) {
        ofGroup[result].add(results.get(result), rows[i]);
      }
    }
  }

  /** Returns roughly the memory that this holds. */
  long bytes() {
    long ofGroups = groups.stream().mapToLong(group -> 100L * group.labels.length).sum();
    return ofGroups + 8L * rows.length + results.stream().mapToLong(Terms::bytes).sum();
  }
}
