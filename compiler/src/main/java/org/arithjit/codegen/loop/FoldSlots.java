package org.arithjit.codegen.loop;

import static org.arithjit.codegen.ClassBuilder.method;

import java.util.List;
import java.util.function.Consumer;
import org.arithjit.ir.Fold;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Emits the end of a loop that folds, which writes the slots of its {@link Fold}. */
final class FoldSlots {
  /** Folds of one term share their running value. */
  record Running(Opcode combine, Op term) {
    static Running of(Op fold) {
      return new Running(((Fold.Slot) fold.payload()).combine(), fold.operand(0));
    }

    /** A constant term needs no running value. */
    boolean varies() {
      return !term.isConstant();
    }
  }

  private final RowLoop loop;
  private final GeneratorAdapter code;
  private final @Nullable ListReader list;

  /** Takes the list of a second pass, or null if the loop took every row. */
  FoldSlots(RowLoop loop, @Nullable ListReader list) {
    this.loop = loop;
    this.code = loop.code;
    this.list = list;
  }

  // ((long[]) arrays[totals])[slot] = running; which a second pass combines with what is there
  void store(List<Op> part, Consumer<Running> push) {
    for (Op op : part) {
      if (op.payload() instanceof Fold.Slot slot) {
        loop.pushArray(loop.routes.totals());
        code.push(slot.index());
        if (list != null) {
          code.dup2();
          code.arrayLoad(Type.LONG_TYPE);
        }
        pushTotal(Running.of(op), push);
        if (list != null) {
          combine(slot.combine());
        }
        code.arrayStore(Type.LONG_TYPE);
      }
    }
  }

  private void pushTotal(Running fold, Consumer<Running> push) {
    if (fold.varies()) {
      push.accept(fold);
      return;
    }
    code.push(fold.term.value());
    if (fold.combine == Opcode.ADD && !fold.term.is(0)) {
      if (list != null) {
        list.pushCount();
      } else {
        loop.pushFromFirst(loop.row);
      }
      code.cast(Type.INT_TYPE, Type.LONG_TYPE);
      code.math(GeneratorAdapter.MUL, Type.LONG_TYPE);
    }
  }

  private void combine(Opcode how) {
    switch (how) {
      case ADD -> code.math(GeneratorAdapter.ADD, Type.LONG_TYPE);
      case OR -> code.math(GeneratorAdapter.OR, Type.LONG_TYPE);
      default ->
          code.invokeStatic(
              Type.getType(Math.class),
              method(long.class, how == Opcode.MIN ? "min" : "max", long.class, long.class));
    }
  }
}
