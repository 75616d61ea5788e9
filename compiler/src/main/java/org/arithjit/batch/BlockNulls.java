package org.arithjit.batch;

import java.util.Arrays;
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
    MaskLogic logic = nulling.logic();
    this.masks = new boolean[logic == null ? 0 : logic.steps.size()][0];
  }

  /** Runs the logic, if there is any, on a block that was just loaded. */
  void nextBlock() {
    MaskLogic logic = nulling.logic();
    if (logic == null) {
      return;
    }
    int rows = block.rows;
    for (int i = 0; i < masks.length; i++) {
      masks[i] = masks[i].length < rows ? new boolean[block.room()] : masks[i];
      MaskLogic.Step step = logic.steps.get(i);
      if (step instanceof MaskLogic.Nulls nulls) {
        int lane = Layout.present(nulls.column());
        System.arraycopy(block.flags(lane), block.offset(lane), masks[i], 0, rows);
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

  /** Gives an output's lane of flags an array of its own, which says what rows to leave out. */
  void gather(int output) {
    if (nulling.masks(output)) {
      boolean[] flags = (boolean[]) block.own(lane(output));
      Arrays.fill(flags, 0, block.rows, false);
      addTo(flags, output);
    }
  }

  /** Sets an output's lane of flags also in the rows that the loops did not know to lack it. */
  void mark(int output) {
    if (nulling.masks(output)) {
      int lane = lane(output);
      boolean[] flags = union.copyOf(block.flags(lane), block.offset(lane), block.rows);
      addTo(flags, output);
      System.arraycopy(flags, 0, block.flags(lane), block.offset(lane), block.rows);
    }
  }

  private void addTo(boolean[] flags, int output) {
    int rows = block.rows;
    for (int column : nulling.strict().get(output)) {
      int lane = Layout.present(column);
      union.or(flags, block.flags(lane), block.offset(lane), rows);
    }
    Truth has = nulling.truth(output);
    if (has != null) {
      boolean[] mask = masks[has.step()];
      boolean not = !has.inverse();
      // The logic saw no true values of a misfit, and the exact path speaks for it.
      for (int row = block.nextMisfit(0); row < rows; row = block.nextMisfit(row + 1)) {
        mask[row] = not;
      }
      for (int row = 0; row < rows; row++) {
        flags[row] |= mask[row] ^ not;
      }
    }
  }

  private int lane(int output) {
    Layout layout = block.layout;
    return output < layout.results().size()
        ? Layout.present(layout.column(output))
        : layout.holds();
  }
}
