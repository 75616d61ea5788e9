package org.arithjit.codegen.entry;

import static org.arithjit.codegen.ClassBuilder.method;

import org.arithjit.codegen.ClassBuilder;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * Puts a tier's method behind a {@link Gate}. The tests for 0 are in that method, where HotSpot
 * profiles them for this tier alone, and drops the rest while the tier answers.
 */
final class GateEmitter {
  /** The most bytes that it adds to a method. */
  static final int SIZE = 64;

  private static final Type GATE = Type.getType(Gate.class);

  private final Gate gate;
  private final ClassBuilder owner;
  private final GeneratorAdapter code;
  private final int misses;

  // int misses = GATE.misses();
  GateEmitter(Gate gate, ClassBuilder owner, GeneratorAdapter code) {
    this.gate = gate;
    this.owner = owner;
    this.code = code;
    this.misses = code.newLocal(Type.INT_TYPE);
    owner.push(code, gate, Gate.class);
    code.invokeVirtual(GATE, method(int.class, "misses"));
    code.storeLocal(misses);
  }

  // if (misses != 0 && GATE.turnsAway(misses)) go to the next tier
  void enter(Label next) {
    ifCounting(
        () -> {
          owner.push(code, gate, Gate.class);
          code.loadLocal(misses);
          code.invokeVirtual(GATE, method(boolean.class, "turnsAway", int.class));
          code.ifZCmp(GeneratorAdapter.NE, next);
        });
  }

  // if (misses != 0) GATE.answered();
  void answered() {
    ifCounting(
        () -> {
          owner.push(code, gate, Gate.class);
          code.invokeVirtual(GATE, method(void.class, "answered"));
        });
  }

  // GATE.missed(misses);
  void missed() {
    owner.push(code, gate, Gate.class);
    code.loadLocal(misses);
    code.invokeVirtual(GATE, method(void.class, "missed", int.class));
  }

  private void ifCounting(Runnable emit) {
    Label end = code.newLabel();
    code.loadLocal(misses);
    code.ifZCmp(GeneratorAdapter.EQ, end);
    emit.run();
    code.mark(end);
  }
}
