package org.arithjit.codegen.loop;

import static org.arithjit.codegen.ClassBuilder.method;
import static org.objectweb.asm.commons.GeneratorAdapter.ADD;
import static org.objectweb.asm.commons.GeneratorAdapter.SUB;

import java.util.List;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * The rows that a first pass leaves to a second, as bits in a spare lane. Each word is for the next
 * 64 of the loop's rows, or for those that remain, and has the last of them in its highest bit.
 *
 * @param percent the most rows in a hundred that it may list
 * @param taken whether this is the second pass's view of it
 */
record RowList(int percent, boolean taken) {
  /** The most bytes that a {@link Walk} adds to a loop. */
  static final int SIZE = 400;

  /** Emits the loops of either pass: one over the words, and one inside it over a word's rows. */
  static final class Walk {
    private static final Type KERNEL = Type.getType(Kernel.class);
    private static final Type LONG = Type.getType(Long.class);

    /** With fewer rows in a hundred, waiting for each costs less than fetching them all. */
    private static final int DENSE = 2;

    private static final int LONGS_IN_A_LINE = 8;

    /** A processor follows only so many streams. */
    private static final int MOST_TOUCHED = 8;

    private final RowList list;
    private final RowLoop loop;
    private final GeneratorAdapter code;
    private final Label nextWord = new Label();
    private final Label nextRow = new Label();
    private final Label wordDone = new Label();
    private final Label done = new Label();
    private final int index;
    private final int end;
    private final int word;
    private final int percent;
    private final int touched;
    private final List<Op> inputs;

    Walk(RowList list, RowLoop loop, List<Op> stage) {
      this.list = list;
      this.loop = loop;
      this.code = loop.code;
      this.index = code.newLocal(Type.INT_TYPE);
      this.end = code.newLocal(Type.INT_TYPE);
      this.word = code.newLocal(Type.LONG_TYPE);
      this.percent = code.newLocal(Type.INT_TYPE);
      this.touched = code.newLocal(Type.LONG_TYPE);
      this.inputs =
          stage.stream()
              .flatMap(op -> op.inputs().stream())
              .filter(op -> op.code() == Opcode.INPUT)
              .distinct()
              .limit(MOST_TOUCHED)
              .toList();
    }

    // for (int index = 0, end = from; end < to; index++) {
    //   row = end; end += Math.min(to - end, 64);
    void begin() {
      if (list.taken) {
        returnIfTooMany();
        code.push(0L);
        code.storeLocal(touched);
      }
      code.push(0);
      code.storeLocal(index);
      code.loadArg(RowLoop.FROM);
      code.storeLocal(end);
      code.mark(nextWord);
      code.loadLocal(end);
      code.storeLocal(loop.row);
      code.loadLocal(end);
      code.loadArg(RowLoop.TO);
      code.ifICmp(GeneratorAdapter.GE, done);
      code.loadArg(RowLoop.TO);
      code.loadLocal(end);
      code.math(SUB, Type.INT_TYPE);
      code.push(Long.SIZE);
      code.invokeStatic(Type.getType(Math.class), method(int.class, "min", int.class, int.class));
      code.loadLocal(end);
      code.math(ADD, Type.INT_TYPE);
      code.storeLocal(end);
      if (list.taken) {
        beginListedRows();
      } else {
        beginAllRows();
      }
    }

    // for (word = 0; row < end; row++) {
    private void beginAllRows() {
      code.push(0L);
      code.storeLocal(word);
      code.mark(nextRow);
      code.loadLocal(loop.row);
      code.loadLocal(end);
      code.ifICmp(GeneratorAdapter.GE, wordDone);
    }

    // for (word = list[index]; word != 0; word &= word - 1) {
    //   row = end - 64 + Long.numberOfTrailingZeros(word);
    private void beginListedRows() {
      pushPlace();
      code.arrayLoad(Type.LONG_TYPE);
      code.storeLocal(word);
      touchLines();
      code.mark(nextRow);
      code.loadLocal(word);
      code.push(0L);
      code.ifCmp(Type.LONG_TYPE, GeneratorAdapter.EQ, wordDone);
      code.loadLocal(end);
      code.push(Long.SIZE);
      code.math(SUB, Type.INT_TYPE);
      code.loadLocal(word);
      code.invokeStatic(LONG, method(int.class, "numberOfTrailingZeros", long.class));
      code.math(ADD, Type.INT_TYPE);
      code.storeLocal(loop.row);
    }

    // if (percent >= DENSE) for (; row < end; row += 8) touched += a[row] + b[row];
    /** Reads at a steady stride, which the processor prefetches for. It cannot follow the list. */
    private void touchLines() {
      code.loadLocal(percent);
      code.push(DENSE);
      code.ifICmp(GeneratorAdapter.LT, nextRow);
      Label nextLine = code.mark();
      code.loadLocal(loop.row);
      code.loadLocal(end);
      code.ifICmp(GeneratorAdapter.GE, nextRow);
      code.loadLocal(touched);
      for (Op input : inputs) {
        loop.loadElement(input);
        code.cast(Type.getType(loop.element(input)), Type.LONG_TYPE);
        code.math(ADD, Type.LONG_TYPE);
      }
      code.storeLocal(touched);
      code.iinc(loop.row, LONGS_IN_A_LINE);
      code.goTo(nextLine);
    }

    // word = (word << 1) + (x >>> 63);
    /** Takes a long off the stack, and lists the row if that is negative. */
    void add() {
      code.push(Long.SIZE - 1);
      code.math(GeneratorAdapter.USHR, Type.LONG_TYPE);
      code.loadLocal(word);
      code.push(1);
      code.math(GeneratorAdapter.SHL, Type.LONG_TYPE);
      code.math(ADD, Type.LONG_TYPE);
      code.storeLocal(word);
    }

    /** Ends both loops. If a row gives up, none is done: the first pass folds all that it meets. */
    void end() {
      if (list.taken) {
        endListedRows();
      } else {
        endAllRows();
      }
      code.iinc(index, 1);
      code.goTo(nextWord);
      code.mark(loop.exit());
      code.push(-1);
      code.returnValue();
      code.mark(done);
      if (list.taken) {
        code.loadThis();
        code.loadLocal(touched);
        code.putField(KERNEL, "touched", Type.LONG_TYPE);
      }
    }

    // } list[index] = Long.reverse(word);
    /** The second pass must go forwards, or the processor would not prefetch for it. */
    private void endAllRows() {
      code.iinc(loop.row, 1);
      code.goTo(nextRow);
      code.mark(wordDone);
      pushPlace();
      code.loadLocal(word);
      code.invokeStatic(LONG, method(long.class, "reverse", long.class));
      code.arrayStore(Type.LONG_TYPE);
    }

    private void endListedRows() {
      code.loadLocal(word);
      code.dup2();
      code.push(1L);
      code.visitInsn(Opcodes.LSUB);
      code.visitInsn(Opcodes.LAND);
      code.storeLocal(word);
      code.goTo(nextRow);
      code.mark(wordDone);
    }

    // int percent = percentListed(list, to - from); if (percent > list.percent) do no row
    private void returnIfTooMany() {
      loop.pushArray(loop.routes.listLane());
      code.loadArg(RowLoop.TO);
      code.loadArg(RowLoop.FROM);
      code.math(SUB, Type.INT_TYPE);
      code.invokeStatic(KERNEL, method(int.class, "percentListed", long[].class, int.class));
      code.dup();
      code.storeLocal(percent);
      code.push(list.percent);
      code.math(SUB, Type.INT_TYPE);
      loop.returnUnless(GeneratorAdapter.LE);
    }

    /** The lane is found anew for each word, which leaves the rows a register. */
    private void pushPlace() {
      loop.pushArray(loop.routes.listLane());
      code.loadLocal(index);
    }
  }
}
