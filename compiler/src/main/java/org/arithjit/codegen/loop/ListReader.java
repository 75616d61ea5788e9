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

/** Emits the loops of a second pass, which takes the listed rows. */
final class ListReader extends ListWalk {
  private static final Type KERNEL = Type.getType(Kernel.class);

  /** With fewer rows in a hundred, waiting for each costs less than fetching them all. */
  private static final int DENSE = 2;

  private static final int LONGS_IN_A_LINE = 8;

  /** A processor follows only so many streams. */
  private static final int MOST_TOUCHED = 8;

  private final RowList list;
  private final int count;
  private final int percent;
  private final int touched;
  private final List<Op> inputs;

  ListReader(RowLoop loop, RowList list, List<Op> stage) {
    super(loop);
    this.list = list;
    this.count = code.newLocal(Type.INT_TYPE);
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

  // for (word = list[index]; word != 0; word &= word - 1) {
  //   row = end - 64 + Long.numberOfTrailingZeros(word);
  @Override
  void begin() {
    returnIfNoneOrTooMany();
    code.push(0L);
    code.storeLocal(touched);
    beginWords();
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

  // int count = countListed(list, to - from); if (count == 0) return to;
  // int percent = 100 * count / (to - from); if (percent > list.percent) do no row
  private void returnIfNoneOrTooMany() {
    Label some = code.newLabel();
    loop.pushArray(loop.routes.listLane());
    pushRows();
    code.invokeStatic(KERNEL, method(int.class, "countListed", long[].class, int.class));
    code.storeLocal(count);
    pushCount();
    code.ifZCmp(GeneratorAdapter.NE, some);
    code.loadArg(RowLoop.TO);
    code.returnValue();
    code.mark(some);
    pushCount();
    code.push(100);
    code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
    pushRows();
    code.math(GeneratorAdapter.DIV, Type.INT_TYPE);
    code.dup();
    code.storeLocal(percent);
    code.push(list.percent());
    code.math(SUB, Type.INT_TYPE);
    loop.returnUnless(GeneratorAdapter.LE);
  }

  private void pushRows() {
    code.loadArg(RowLoop.TO);
    code.loadArg(RowLoop.FROM);
    code.math(SUB, Type.INT_TYPE);
  }

  /** Pushes how many rows are listed, which is at least one. */
  void pushCount() {
    code.loadLocal(count);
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

  @Override
  void end() {
    code.loadLocal(word);
    code.dup2();
    code.push(1L);
    code.visitInsn(Opcodes.LSUB);
    code.visitInsn(Opcodes.LAND);
    code.storeLocal(word);
    code.goTo(nextRow);
    code.mark(wordDone);
    endWords();
    code.loadThis();
    code.loadLocal(touched);
    code.putField(KERNEL, "touched", Type.LONG_TYPE);
  }
}
