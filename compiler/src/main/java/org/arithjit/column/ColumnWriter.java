package org.arithjit.column;

import org.arithjit.analysis.Shape;
import org.arithjit.runtime.Fault;
import org.jspecify.annotations.Nullable;

/** One result of a batch while it is being written. */
public final class ColumnWriter {
  /** Threads may write at once, if each keeps to whole stripes of this many rows. */
  public static final int STRIPE = 1024;

  private final Storage storage;
  private final int rows;
  private final boolean @Nullable [] nulls;

  private ColumnWriter(Storage storage, int rows, boolean @Nullable [] nulls) {
    this.storage = storage;
    this.rows = rows;
    this.nulls = nulls;
  }

  /** Allocates a column that holds rows of this shape unboxed. */
  public static ColumnWriter allocate(Shape shape, int rows, boolean nullable) {
    return new ColumnWriter(
        Storage.allocate(shape.notNull(), rows), rows, nullable ? new boolean[rows] : null);
  }

  /** Wraps the caller's arrays. The formula's last step has made every value fit. */
  public static ColumnWriter into(ColumnData target, boolean @Nullable [] nulls) {
    return new ColumnWriter(target.storage(), target.size(), nulls);
  }

  /** Returns an empty column of no more rows, in the same arrays. */
  public ColumnWriter reused(int count) {
    return new ColumnWriter(
        storage.emptied(count), count, nulls == null ? null : new boolean[count]);
  }

  public int size() {
    return rows;
  }

  public Storage storage() {
    return storage;
  }

  /** True where a row is null, if any can be. */
  public boolean @Nullable [] mask() {
    return nulls;
  }

  /** Writes a row, or a null. */
  public void put(int row, @Nullable Number value) {
    if (value != null) {
      storage.put(row, value);
    } else if (nulls == null) {
      throw Fault.instantiation("the result is null, which an array cannot hold");
    }
    if (nulls != null) {
      nulls[row] = value == null;
    }
  }

  public ColumnData finish() {
    return new ColumnData(storage, rows, nulls);
  }
}
