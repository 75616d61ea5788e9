package org.arithjit.batch;

import java.util.List;
import org.arithjit.column.ColumnData;
import org.arithjit.runtime.Fault;
import org.jspecify.annotations.Nullable;

/** What a batch gave. {@code selected} is null if every row is. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record BatchOutcome(
    int rows, List<ColumnData> columns, boolean @Nullable [] selected, List<Fault> faults) {
  public boolean isSelected(int row) {
    return selected == null || selected[row];
  }
}
