package org.arithjit.batch;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.arithjit.analysis.Shape;
import org.arithjit.ir.Lanes;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.runtime.Longs;
import org.arithjit.runtime.Numbers;
import org.arithjit.runtime.Scaled;

/** Lays a block of rows out as a plan's lanes: in the columns' own arrays where it can. */
final class Block {
  /** With very many lanes, blocks shrink so that the scratch space stays near this many longs. */
  private static final int SCRATCH = 1 << 19;

  final int capacity;
  Object[] arrays;
  int[] offsets;

  private final Plan plan;
  private final List<Shape> shapes;

  /** The rows that the lanes cannot hold. */
  private final BitSet misfits = new BitSet();

  Block(Plan plan, List<Shape> shapes, int spares) {
    this.plan = plan;
    this.shapes = shapes;
    int lanes = plan.lanes().count();
    capacity =
        Integer.highestOneBit(Math.max(1, Math.min(Worker.BLOCK, SCRATCH / (lanes + spares))));
    arrays = new Object[lanes];
    offsets = new int[lanes];
    for (Op op : plan.ops()) {
      if (op.code() == Opcode.STORE && op.index() != Lanes.value(Lanes.columnOf(op.index()))) {
        longs(op.index());
      }
    }
    longs(plan.lanes().holds());
    reserve(spares);
  }

  /** Makes sure that there are this many spare lanes. */
  void reserve(int spares) {
    int had = arrays.length;
    if (had < plan.lanes().count() + spares) {
      arrays = Arrays.copyOf(arrays, plan.lanes().count() + spares);
      offsets = Arrays.copyOf(offsets, arrays.length);
      for (int lane = had; lane < arrays.length; lane++) {
        longs(lane);
      }
    }
  }

  /** Points the lanes at the rows from {@code base} on. */
  void load(Cells[] columns, Sink sink, int base, int rows) {
    misfits.clear();
    for (int c = 0; c < columns.length; c++) {
      Cells column = columns[c];
      if (column.isPlain()) {
        arrays[Lanes.value(c)] = column.values;
        offsets[Lanes.value(c)] = column.offset + base;
      } else {
        pack(column, c, base, rows);
      }
      if (shapes.get(c).nullable()) {
        long[] present = longs(Lanes.present(c));
        for (int row = 0; row < rows; row++) {
          present[row] = column.isNull(base + row) ? 0 : -1;
        }
      } else if (column.nulls != null || !column.isPlain()) {
        for (int row = 0; row < rows; row++) {
          if (column.isNull(base + row)) {
            misfits.set(row);
          }
        }
      }
    }
    for (int r = 0; r < sink.results.length; r++) {
      arrays[Lanes.value(plan.lanes().column(r))] = sink.results[r].values;
      offsets[Lanes.value(plan.lanes().column(r))] = base - sink.origin;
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
      int column = plan.lanes().column(r);
      Object ownScales = arrays[Lanes.ownScale(column)];
      sink.results[r].collect(
          plan.results().get(r), ownScales, arrays[Lanes.present(column)], base, from, to);
    }
    boolean[] selected = sink.selected;
    if (selected != null && plan.holds().isConstant()) {
      Arrays.fill(selected, base + from, base + to, plan.holds().is(-1));
    } else if (selected != null) {
      long[] holds = longs(plan.lanes().holds());
      for (int row = from; row < to; row++) {
        selected[base + row] = holds[row] != 0;
      }
    }
  }

  /** Lets go of the caller's arrays, which an idle worker must not keep alive. */
  @SuppressWarnings("NullAway") // load() fills these lanes before anything reads them.
  void release(Cells[] columns) {
    for (int c = 0; c < columns.length + plan.results().size(); c++) {
      if (c >= columns.length || columns[c].isPlain()) {
        arrays[Lanes.value(c)] = null;
      }
    }
  }

  private void pack(Cells column, int c, int base, int rows) {
    Shape shape = shapes.get(c);
    if (shape.form() == Shape.Form.DOUBLE) {
      packDoubles(column, Lanes.value(c), base, rows);
      return;
    }
    long[] values = longs(Lanes.value(c));
    long[] ownScales = longs(Lanes.ownScale(c));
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

  private void packDoubles(Cells column, int lane, int base, int rows) {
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
