package org.arithjit.batch;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.arithjit.WideRows;
import org.arithjit.analysis.Shape;
import org.arithjit.codegen.loop.Stages;
import org.arithjit.codegen.loop.VectorApi;
import org.arithjit.column.ColumnData;
import org.arithjit.column.Storage;
import org.arithjit.column.WordPairs;
import org.arithjit.ir.Fold;
import org.arithjit.ir.Layout;
import org.jspecify.annotations.Nullable;

/** Lays a block of rows out as a layout's lanes: in the columns' own arrays where it can. */
final class Block {
  /** Few enough rows that a block which is passed over again is still in the first-level cache. */
  static final int SHORT = 1024;

  /** With very many lanes, blocks shrink so that the scratch space stays near this many longs. */
  private static final int SCRATCH = 1 << 19;

  final Layout layout;

  /** The most rows that it takes. */
  final int capacity;

  /** The number of the first row, and how many there are. */
  int base;

  int rows;

  final NullFilling filling;
  final BlockNulls nulls;

  private Object[] arrays;
  private int[] offsets;

  /** The block's own array for each lane, and its own storage for each boxed column. */
  private final @Nullable Object[] scratch;

  private final @Nullable Storage[] packed;
  private final NullCells nullCells = new NullCells();

  /** How many rows the block's own arrays hold. They grow with the blocks. */
  private int room;

  private Spares spares = new Spares(0);

  /** The rows that the lanes cannot hold. */
  private final BitSet misfits = new BitSet();

  Block(Layout layout, Specialization code, int spareLanes) {
    List<ColumnDescription> described = code.key.columns();
    this.layout = layout;
    this.nulls = new BlockNulls(this, code.nulling);
    this.filling = new NullFilling(this, described);
    int affordable = Math.max(1, SCRATCH / (layout.lanes() + spareLanes));
    capacity = Integer.highestOneBit(Math.min(affordable, 1 << Fold.ROW_BITS));
    arrays = new Object[layout.lanes()];
    offsets = new int[arrays.length];
    scratch = new Object[arrays.length];
    packed = new Storage[described.size()];
    arrays[layout.totals()] = new long[Fold.SLOTS * layout.results().size()];
  }

  /** Runs loops on some of the rows, and returns the first that is not done. */
  int run(Stages stages, int from, int to) {
    if (arrays.length < layout.lanes() + stages.spares()) {
      arrays = Arrays.copyOf(arrays, layout.lanes() + stages.spares());
      offsets = Arrays.copyOf(offsets, arrays.length);
    }
    spares.serve(stages, arrays, layout.lanes());
    List<Shape> results = stages.layout().results();
    for (int r = 0; r < results.size(); r++) {
      if (results.get(r).isWide()) {
        own(Layout.upper(layout.column(r)));
      }
    }
    int[] lanes = stages.lanesToAlign();
    return lanes == null || areAligned(lanes)
        ? stages.run(arrays, offsets, from, to)
        : runAligned(stages, lanes, from, to);
  }

  private boolean areAligned(int[] lanes) {
    for (int lane : lanes) {
      if (offsets[lane] != offsets[lanes[0]]) {
        return false;
      }
    }
    return true;
  }

  /** Runs with all lanes at 0, through the block's own arrays. Inputs stay there. */
  private int runAligned(Stages stages, int[] lanes, int from, int to) {
    Object[] given = arrays.clone();
    int[] firsts = offsets.clone();
    int results = Layout.value(layout.column(0));
    for (int lane : lanes) {
      if (firsts[lane] != 0) {
        System.arraycopy(given[lane], firsts[lane], own(lane), 0, lane < results ? rows : 0);
      }
    }
    int done = stages.run(arrays, offsets, from, to);
    for (int lane : lanes) {
      if (firsts[lane] != 0 && lane >= results) {
        System.arraycopy(arrays[lane], from, given[lane], firsts[lane] + from, done - from);
        point(lane, given[lane], firsts[lane]);
      }
    }
    return done;
  }

  /** Points the lanes of the inputs at some rows. */
  void load(ColumnData[] columns, int first, int count) {
    base = first;
    rows = count;
    misfits.clear();
    if (count > room) {
      grow(Math.min(Math.max(count, 2 * room), capacity));
    }
    for (int c = 0; c < columns.length; c++) {
      ColumnData column = columns[c];
      boolean[] mask = column.mask();
      if (column.storage().shape().form() == Shape.Form.ANY) {
        pack(column, c);
        continue;
      }
      read(c, column.storage(), column.offset() + base);
      if (mask != null) {
        point(Layout.present(c), mask, column.maskOffset() + base);
      }
      int end = base + rows;
      for (int row = column.nextBoxed(base, end); row < end; row = column.nextBoxed(row + 1, end)) {
        misfits.set(row - base);
      }
    }
    filling.nextBlock();
    nulls.nextBlock();
  }

  /** Points the lanes of an input at a storage. */
  private void read(int c, Storage storage, int first) {
    point(c, storage, first);
    if (storage.shape().isWide()) {
      pointWords(c, storage.wideRows(), first);
    }
  }

  private void pointWords(int column, WideRows words, int first) {
    point(Layout.value(column), words, first);
    point(Layout.upper(column), words, first);
  }

  /** Points the lanes of a column's values, of an input or a result, at a storage. */
  void point(int column, Storage storage, int first) {
    point(Layout.value(column), storage.values(), first);
    if (storage.shape().isMixed()) {
      point(Layout.ownScale(column), storage.ownScales(), first);
    }
  }

  void point(int lane, Object array, int first) {
    arrays[lane] = array;
    offsets[lane] = first;
  }

  /** Points a lane at the block's own array for it, and returns that. */
  Object own(int lane) {
    Object array = scratch[lane];
    if (array == null) {
      // The lane of a wide input's low words gets room for both.
      array = Array.newInstance(layout.element(lane), layout.isWideInput(lane) ? 2 * room : room);
      scratch[lane] = array;
    }
    point(lane, array, 0);
    return array;
  }

  /** The slots that the last run of folding loops wrote. */
  long[] totals() {
    return (long[]) arrays[layout.totals()];
  }

  /** How many rows a vector kernel can take: whole vectors, and none if any row is a misfit. */
  int vectorRows() {
    return misfits.isEmpty() ? rows - rows % VectorApi.LANES : 0;
  }

  /** Returns the first misfit from this row on, or {@link #rows} if there is none. */
  int nextMisfit(int from) {
    int misfit = misfits.nextSetBit(from);
    return misfit < 0 ? rows : misfit;
  }

  /** Leaves a row to the exact path. */
  void addMisfit(int row) {
    misfits.set(row);
  }

  int room() {
    return room;
  }

  boolean[] flags(int lane) {
    return (boolean[]) arrays[lane];
  }

  int offset(int lane) {
    return offsets[lane];
  }

  boolean isNull(int c, int row) {
    return flags(Layout.present(c))[offsets[Layout.present(c)] + row];
  }

  /** Points an input at a copy that has its null cells filled. */
  void fillNulls(int c) {
    Object values = arrays[Layout.value(c)];
    int offset = offsets[Layout.value(c)];
    Object copy = own(Layout.value(c));
    if (values instanceof WideRows) {
      pointWords(c, new WordPairs((long[]) copy), 0);
    }
    int mask = Layout.present(c);
    nullCells.fill(values, offset, flags(mask), offsets[mask], copy, rows);
  }

  /** Lets go of the caller's arrays, which an idle runner must not keep alive. */
  void release() {
    Arrays.fill(arrays, 0, layout.totals(), null);
  }

  /** Drops the block's own arrays, which are made again when needed. */
  private void grow(int length) {
    room = length;
    spares = new Spares(length);
    Arrays.fill(scratch, null);
    Arrays.fill(packed, null);
  }

  private void pack(ColumnData column, int c) {
    Storage storage = packed[c];
    if (storage == null) {
      storage = Storage.allocate(layout.inputs().get(c).notNull(), room);
      packed[c] = storage;
    }
    boolean[] mask = (boolean[]) own(Layout.present(c));
    for (int row = 0; row < rows; row++) {
      Number value = column.raw(base + row);
      mask[row] = value == null;
      if (value != null && !storage.putUnboxed(row, value)) {
        misfits.set(row);
      }
    }
    read(c, storage, 0);
  }
}
