package org.arithjit.codegen.loop;

import static org.arithjit.codegen.ClassBuilder.method;

import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Emits the loops of a first pass, which takes every row and lists some. */
final class ListWriter extends ListWalk {
  ListWriter(RowLoop loop) {
    super(loop);
  }

  // for (word = 0; row < end; row++) {
  @Override
  void begin() {
    beginWords();
    code.push(0L);
    code.storeLocal(word);
    code.mark(nextRow);
    code.loadLocal(loop.row);
    code.loadLocal(end);
    code.ifICmp(GeneratorAdapter.GE, wordDone);
  }

  // word = (word << 1) + (x >>> 63);
  /** Takes a long off the stack, and lists the row if that is negative. */
  void add() {
    code.push(Long.SIZE - 1);
    code.math(GeneratorAdapter.USHR, Type.LONG_TYPE);
    code.loadLocal(word);
    code.push(1);
    code.math(GeneratorAdapter.SHL, Type.LONG_TYPE);
    code.math(GeneratorAdapter.ADD, Type.LONG_TYPE);
    code.storeLocal(word);
  }

  // } list[index] = Long.reverse(word);
  /** The second pass must go forwards, or the processor would not prefetch for it. */
  @Override
  void end() {
    code.iinc(loop.row, 1);
    code.goTo(nextRow);
    code.mark(wordDone);
    pushPlace();
    code.loadLocal(word);
    code.invokeStatic(LONG, method(long.class, "reverse", long.class));
    code.arrayStore(Type.LONG_TYPE);
    endWords();
  }
}
