package org.arithjit.column;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A row of some columns, which an exact path reads in place of an array of arguments. */
public final class Cursor {
  /**
   * Boxes the rows of one column. Generated code calls it from a place of its own, so HotSpot
   * inlines just that column's way, and may never allocate the box.
   */
  public interface Reader {
    /** As {@link ColumnData#raw}. */
    @Nullable Number get(int row);
  }

  private final ColumnData[] columns;
  private final Reader[] readers;
  private int row;

  public Cursor(ColumnData[] columns) {
    this.columns = columns;
    this.readers = new Reader[columns.length];
    Arrays.setAll(readers, c -> columns[c].reader());
  }

  public void moveTo(int row) {
    this.row = row;
  }

  public int row() {
    return row;
  }

  public Reader reader(int column) {
    return readers[column];
  }

  public boolean isPresent(int column) {
    return !columns[column].isNull(row);
  }
}
