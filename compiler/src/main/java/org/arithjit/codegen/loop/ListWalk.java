package org.arithjit.codegen.loop;

import static org.arithjit.codegen.ClassBuilder.method;
import static org.objectweb.asm.commons.GeneratorAdapter.ADD;
import static org.objectweb.asm.commons.GeneratorAdapter.SUB;

import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Emits a loop over the words of a {@link RowList}. Each pass puts its own loop inside. */
abstract sealed class ListWalk permits ListWriter, ListReader {
  /** The most bytes that it adds to a loop. */
  static final int SIZE = 400;

  static final Type LONG = Type.getType(Long.class);

  final RowLoop loop;
  final GeneratorAdapter code;
  final Label nextRow = new Label();
  final Label wordDone = new Label();
  final int end;
  final int word;
  private final Label nextWord = new Label();
  private final Label done = new Label();
  private final int index;

  ListWalk(RowLoop loop) {
    this.loop = loop;
    this.code = loop.code;
    this.index = code.newLocal(Type.INT_TYPE);
    this.end = code.newLocal(Type.INT_TYPE);
    this.word = code.newLocal(Type.LONG_TYPE);
  }

  /** Begins both loops. */
  abstract void begin();

  /** Ends both loops. If a row gives up, none is done: the first pass folds all that it meets. */
  abstract void end();

  // for (int index = 0, end = from; end < to; index++) {
  //   row = end; end += Math.min(to - end, 64);
  final void beginWords() {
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
  }

  // }
  final void endWords() {
    code.iinc(index, 1);
    code.goTo(nextWord);
    code.mark(loop.exit());
    code.push(-1);
    code.returnValue();
    code.mark(done);
  }

  /** The lane is found anew for each word, which leaves the rows a register. */
  final void pushPlace() {
    loop.pushArray(loop.routes.listLane());
    code.loadLocal(index);
  }
}
