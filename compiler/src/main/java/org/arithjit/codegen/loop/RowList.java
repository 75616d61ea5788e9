package org.arithjit.codegen.loop;

import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * The rows that a first pass leaves to a second. They stand in a spare lane, from the index of the
 * loop's first row on. Unless they fill it, a row that the pass has not done ends them.
 *
 * @param percent the most rows in a hundred that it may list
 * @param taken whether this is the second pass's view of it
 */
record RowList(int percent, boolean taken) {
  /** Emits the steps that fill it, with no branch on the data. */
  static final class Writer {
    private final RowList list;
    private final RowLoop loop;
    private final GeneratorAdapter code;
    private final int end;

    // int end = from;
    Writer(RowList list, RowLoop loop) {
      this.list = list;
      this.loop = loop;
      this.code = loop.code;
      this.end = code.newLocal(Type.INT_TYPE);
      code.loadArg(RowLoop.FROM);
      code.storeLocal(end);
    }

    // list[end] = row; end += (int) (mask >>> 63);
    /** Takes the row's mask off the stack. It may be any long, until the bounds are tested. */
    void add() {
      putRow();
      code.push(Long.SIZE - 1);
      code.math(GeneratorAdapter.USHR, Type.LONG_TYPE);
      code.cast(Type.LONG_TYPE, Type.INT_TYPE);
      code.loadLocal(end);
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
      code.storeLocal(end);
    }

    // if (end < to) list[end] = row; if ((end - from) * 100 > (row - from) * percent) do no row
    void close() {
      Label full = code.newLabel();
      code.loadLocal(end);
      code.loadArg(RowLoop.TO);
      code.ifICmp(GeneratorAdapter.GE, full);
      putRow();
      code.mark(full);
      pushCount(end, 100);
      pushCount(loop.row, list.percent);
      code.math(GeneratorAdapter.SUB, Type.INT_TYPE);
      loop.returnUnless(GeneratorAdapter.LE);
    }

    private void putRow() {
      loop.pushLane(loop.routes.listLane());
      code.loadLocal(end);
      code.loadLocal(loop.row);
      code.cast(Type.INT_TYPE, Type.LONG_TYPE);
      code.arrayStore(Type.LONG_TYPE);
    }

    private void pushCount(int local, int factor) {
      loop.pushFromFirst(local);
      code.push(factor);
      code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
    }
  }
}
