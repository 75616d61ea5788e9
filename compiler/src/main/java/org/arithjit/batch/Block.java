package org.arithjit.batch;

import java.util.Arrays;
import java.util.BitSet;
import org.arithjit.analysis.Shape;
import org.arithjit.column.ColumnData;
import org.arithjit.column.Storage;
import org.arithjit.ir.Layout;
import org.arithjit.runtime.Longs;
import org.arithjit.runtime.Numbers;
import org.arithjit.runtime.Scaled;

/** Lays a block of rows out as a layout's lanes: in the columns' own arrays where it can. */
final class Block {
  /** With very many lanes, blocks shrink so that the scratch space stays near this many longs. */
  private static final int SCRATCH = 1 << 19;

  final int capacity;
  Object[] arrays;
  int[] offsets;

  private final Layout layout;

  /** The rows that the lanes cannot hold. */
  private final BitSet misfits = new BitSet();

  Block(Layout layout, int spares) {
    this.layout = layout;
    int lanes = layout.lanes();
    capacity =
        Integer.highestOneBit(Math.max(1, Math.min(BlockRunner.BLOCK, SCRATCH / (lanes + spares))));
    arrays = new Object[lanes];
    offsets = new int[lanes];
    for (int r = 0; r < layout.results().size(); r++) {
      Shape shape = layout.results().get(r);
      if (shape.form() == Shape.Form.MIXED) {
        longs(Layout.ownScale(layout.column(r)));
      }
      if (shape.nullable()) {
        longs(Layout.present(layout.column(r)));
      }
    }
    longs(layout.holds());
    reserve(spares);
  }

  /** Makes sure that there are this many spare lanes. */
  void reserve(int spares) {
    int had = arrays.length;
    if (had < layout.lanes() + spares) {
      arrays = Arrays.copyOf(arrays, layout.lanes() + spares);
      offsets = Arrays.copyOf(offsets, arrays.length);
      for (int lane = had; lane < arrays.length; lane++) {
        longs(lane);
      }
    }
  }

  /** Points the lanes at the rows from {@code base} on. */
  void load(ColumnData[] columns, Sink sink, int base, int rows) {
    misfits.clear();
    for (int c = 0; c < columns.length; c++) {
      ColumnData column = columns[c];
      if (column.storage().shape().form() == Shape.Form.ANY) {
        pack(column, c, base, rows);
      } else {
        point(column, c, base, rows);
      }
      if (layout.inputs().get(c).nullable()) {
        long[] present = longs(Layout.present(c));
        for (int row = 0; row < rows; row++) {
          present[row] = column.isNull(base + row) ? 0 : -1;
        }
      }
    }
    for (int r = 0; r < sink.results.length; r++) {
      arrays[Layout.value(layout.column(r))] = sink.results[r].storage().values();
      offsets[Layout.value(layout.column(r))] = base - sink.origin;
    }
  }

  /** Returns the first misfit from this row on, or {@code rows} if there is none. */
  int nextMisfit(int from, int rows) {
    int misfit = misfits.nextSetBit(from);
    return misfit < 0 ? rows : misfit;
  }

  /** Moves what kernels wrote to scratch lanes into the sink, from index {@code base} on. */
  void collect(Sink sink, int base, int from, int to) {
    for (int r = 0; r < sink.results.length; r++) {
      Shape shape = layout.results().get(r);
      if (shape.form() == Shape.Form.MIXED) {
        long[] lane = longs(Layout.ownScale(layout.column(r)));
        byte[] ownScales = sink.results[r].storage().ownScales();
        for (int row = from; row < to; row++) {
          ownScales[base + row] = (byte) lane[row];
        }
      }
      if (shape.nullable()) {
        long[] present = longs(Layout.present(layout.column(r)));
        for (int row = from; row < to; row++) {
          if (present[row] == 0) {
            sink.results[r].put(base + row, null);
          }
        }
      }
    }
    boolean[] selected = sink.selected;
    if (selected != null) {
      long[] holds = longs(layout.holds());
      for (int row = from; row < to; row++) {
        selected[base + row] = !layout.filters() || holds[row] != 0;
      }
    }
  }

  /** Lets go of the caller's arrays, which an idle runner must not keep alive. */
  @SuppressWarnings("NullAway") // load() fills these lanes before anything reads them.
  void release(ColumnData[] columns) {
    for (int c = 0; c < layout.column(layout.results().size()); c++) {
      if (c >= columns.length || arrays[Layout.value(c)] == columns[c].storage().values()) {
        arrays[Layout.value(c)] = null;
      }
    }
  }

  private void point(ColumnData column, int c, int base, int rows) {
    Storage storage = column.storage();
    int first = column.offset() + base;
    arrays[Layout.value(c)] = storage.values();
    offsets[Layout.value(c)] = first;
    if (storage.shape().form() == Shape.Form.MIXED) {
      long[] lane = longs(Layout.ownScale(c));
      byte[] ownScales = storage.ownScales();
      for (int row = 0; row < rows; row++) {
        lane[row] = ownScales[first + row];
      }
    }
    int end = base + rows;
    for (int row = column.nextBoxed(base, end); row < end; row = column.nextBoxed(row + 1, end)) {
      misfits.set(row - base);
    }
  }

  private void pack(ColumnData column, int c, int base, int rows) {
    Shape shape = layout.inputs().get(c);
    offsets[Layout.value(c)] = 0;
    if (shape.form() == Shape.Form.DOUBLE) {
      packDoubles(column, Layout.value(c), base, rows);
      return;
    }
    long[] values = longs(Layout.value(c));
    long[] ownScales = longs(Layout.ownScale(c));
    int largest = shape.form() == Shape.Form.MIXED ? shape.scale() : Scaled.INTEGER;
    for (int row = 0; row < rows; row++) {
      Number value = column.raw(base + row);
      values[row] = value == null ? 0 : Scaled.unscaled(value, shape.scale());
      ownScales[row] = value == null ? Scaled.INTEGER : Scaled.ownScale(value);
      if (values[row] == Longs.GAVE_UP || ownScales[row] > largest) {
        misfits.set(row);
      }
    }
  }

  private void packDoubles(ColumnData column, int lane, int base, int rows) {
    if (arrays[lane] == null) {
      arrays[lane] = new double[capacity];
    }
    double[] values = (double[]) arrays[lane];
    for (int row = 0; row < rows; row++) {
      Number value = column.raw(base + row);
      if (value != null && Numbers.isDouble(value)) {
        values[row] = value.doubleValue();
      } else if (value != null) {
        misfits.set(row);
      }
    }
  }

  private long[] longs(int lane) {
    if (arrays[lane] == null) {
      arrays[lane] = new long[capacity];
    }
    return (long[]) arrays[lane];
  }
}
