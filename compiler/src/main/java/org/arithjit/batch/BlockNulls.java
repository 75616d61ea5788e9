package org.arithjit.batch;

import org.arithjit.batch.MaskLogic.Truth;
import org.arithjit.codegen.loop.Stages;
import org.arithjit.ir.Layout;

/** Does for each block what a {@link Nulling} says. */
final class BlockNulls {
  private final Block block;
  private final Nulling nulling;
  private final MaskUnion union = new MaskUnion();

  /** What each step of the logic wrote. */
  private final boolean[][] masks;

  BlockNulls(Block block, Nulling nulling) {
    this.block = block;
    this.nulling = nulling;
    this.masks = new boolean[nulling.logic().steps().size()][0];
  }

  /** Runs the logic, if there is any, on a block that was just loaded. */
  void nextBlock() {
    int rows = block.rows;
    for (int i = 0; i < masks.length; i++) {
      masks[i] = masks[i].length < rows ? new boolean[block.room()] : masks[i];
      MaskLogic.Step step = nulling.logic().steps().get(i);
      if (step instanceof MaskLogic.Nulls nulls) {
        copyMask(nulls.column(), masks[i]);
      } else if (step instanceof MaskLogic.Fails fails) {
        compare(fails.loop(), masks[i]);
      } else if (step instanceof MaskLogic.Both both) {
        both(both.x(), both.y(), masks[i], rows);
      }
    }
  }

  private void compare(Stages loop, boolean[] fails) {
    block.point(loop.layout().holds(), fails, 0);
    int row = 0;
    while (row < block.rows && (row = block.run(loop, row, block.rows)) < block.rows) {
      if (!block.filling.fillAt(row)) {
        block.addMisfit(row++);
      }
    }
  }

  @SuppressWarnings("ShortCircuitBoolean") // C2 vectorizes no branch.
  private void both(Truth x, Truth y, boolean[] out, int rows) {
    boolean[] xs = masks[x.step()];
    boolean[] ys = masks[y.step()];
    boolean notX = x.inverse();
    boolean notY = y.inverse();
    for (int row = 0; row < rows; row++) {
      out[row] = (xs[row] ^ notX) & (ys[row] ^ notY);
    }
  }

  /**
   * Gives an output's lane of flags an array of its own, which says what rows to leave out. Only
   * folds ask, and those have no logic.
   */
  void gather(int output) {
    int[] columns = nulling.strict().get(output);
    if (columns.length > 0) {
      copyMask(columns[0], (boolean[]) block.own(lane(output)));
      addMasks(lane(output), columns, 1);
    }
  }

  /** Sets an output's lane of flags also in the rows that the loops did not know to lack it. */
  void mark(int output) {
    int lane = lane(output);
    addMasks(lane, nulling.strict().get(output), 0);
    int step = nulling.lacking(output);
    if (step >= 0) {
      // The logic saw no true values of a misfit, and the exact path speaks for it.
      for (int row = block.nextMisfit(0); row < block.rows; row = block.nextMisfit(row + 1)) {
        masks[step][row] = false;
      }
      add(lane, masks[step], 0);
    }
  }

  private void copyMask(int column, boolean[] to) {
    int lane = Layout.present(column);
    System.arraycopy(block.flags(lane), block.offset(lane), to, 0, block.rows);
  }

  private void addMasks(int lane, int[] columns, int first) {
    for (int i = first; i < columns.length; i++) {
      int mask = Layout.present(columns[i]);
      add(lane, block.flags(mask), block.offset(mask));
    }
  }

  private void add(int lane, boolean[] mask, int offset) {
    union.or(block.flags(lane), block.offset(lane), mask, offset, block.rows);
  }

  private int lane(int output) {
    Layout layout = block.layout;
    return output < layout.results().size()
        ? Layout.present(layout.column(output))
        : layout.holds();
  }
}
