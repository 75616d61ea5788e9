package org.arithjit.batch;

import java.util.List;
import org.arithjit.column.ColumnData;
import org.arithjit.runtime.Fault;
import org.jspecify.annotations.Nullable;

/** What a batch gave. {@code rejected} is null if every row is selected. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record BatchOutcome(
    int rows, List<ColumnData> columns, boolean @Nullable [] rejected, List<Fault> faults) {
  public boolean isSelected(int row) {
    return rejected == null || !rejected[row];
  }
}
