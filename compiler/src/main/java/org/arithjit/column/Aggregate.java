package org.arithjit.column;

import org.jspecify.annotations.Nullable;

/** Combines values in any order, to the same answer. */
public abstract class Aggregate {
  /** Takes the rows of a column that are not null. Its first has the number {@code first}. */
  public final void add(ColumnData column, int first) {
    boolean allBoxed = column.storage().values() instanceof Number[];
    for (int from = 0; from < column.size(); ) {
      int boxed = allBoxed ? from : column.nextBoxed(from, column.size());
      if (from < boxed) {
        addUnboxed(column, from, boxed, first);
      }
      if (boxed == column.size()) {
        return;
      }
      add(column.value(boxed), first + boxed);
      from = boxed + 1;
    }
  }

  /** Takes a row's canonical value, unless that is null. */
  public abstract void add(@Nullable Number value, int row);

  /** Takes all that another of the same kind has taken. */
  public abstract void merge(Aggregate other);

  /** Returns the answer, or null if no value gives none. */
  public abstract @Nullable Number value();

  /** Takes some rows that the column's primitive array holds. */
  abstract void addUnboxed(ColumnData column, int from, int to, int first);
}
