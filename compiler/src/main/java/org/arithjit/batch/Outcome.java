package org.arithjit.batch;

import java.util.List;
import org.arithjit.runtime.Fault;
import org.jspecify.annotations.Nullable;

/** What a batch gave. {@code selected} is null if every row is. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Outcome(
    int rows, List<Cells> columns, boolean @Nullable [] selected, List<Fault> faults) {
  public boolean isSelected(int row) {
    return selected == null || selected[row];
  }
}
