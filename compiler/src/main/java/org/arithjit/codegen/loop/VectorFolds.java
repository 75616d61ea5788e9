package org.arithjit.codegen.loop;

import static org.arithjit.codegen.ClassBuilder.method;
import static org.arithjit.codegen.loop.VectorCalls.ASSOCIATIVE;
import static org.arithjit.codegen.loop.VectorCalls.BINARY;
import static org.arithjit.codegen.loop.VectorCalls.LONGS;
import static org.arithjit.codegen.loop.VectorCalls.VECTOR;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.arithjit.codegen.loop.FoldSlots.Running;
import org.arithjit.ir.Fold;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * Emits the running vectors of a stage's folds. If C2 has no register for one, each turn waits for
 * the store of the turn before. So where there are many, each is a ring of several vectors in an
 * array, which the turns go round.
 */
final class VectorFolds {
  /** The longs in a ring. */
  private static final int RING = 4 * VectorApi.LANES;

  /** What a turn's own values leave of AVX2's 16 registers. Longer vectors come with enough. */
  private static final int REGISTERS = VectorApi.LANES < 8 ? 11 : Integer.MAX_VALUE;

  /** So many get registers anyway, since C2 first drops the constants that are read once. */
  private static final int FEW = 3;

  private final RowLoop loop;
  private final GeneratorAdapter code;
  private final VectorCalls api;
  private final Map<Running, Integer> locals = new LinkedHashMap<>();

  /** Where each ring starts, and the local with their array. */
  private final Map<Running, Integer> rings = new LinkedHashMap<>();

  private int array = -1;

  /** Emits what comes before the loop, which already keeps some other vectors. */
  VectorFolds(RowLoop loop, VectorCalls api, List<Op> stage, int others) {
    this.loop = loop;
    this.code = loop.code;
    this.api = api;
    List<Running> folds =
        stage.stream()
            .filter(op -> op.code() == Opcode.FOLD)
            .map(Running::of)
            .filter(Running::varies)
            .distinct()
            .toList();
    boolean crowded = folds.size() > FEW && folds.size() + others > REGISTERS;
    for (Running fold : folds) {
      long identity = Fold.identity(fold.combine());
      if (crowded && identity == 0) {
        rings.put(fold, RING * rings.size());
      } else {
        locals.put(fold, api.start(identity));
      }
    }
    if (!rings.isEmpty()) {
      // C2 knows a new array's length, and so tests no index.
      code.push(RING * rings.size());
      code.newArray(Type.LONG_TYPE);
      array = code.newLocal(Type.getType(long[].class));
      code.storeLocal(array);
    }
  }

  // running = term.add(running); or fromArray(array, i).add(term).intoArray(array, i)
  void gather(Consumer<Op> load) {
    locals.forEach(
        (fold, local) -> {
          load.accept(fold.term());
          api.gather(LONGS, fold.combine().name(), local);
        });
    rings.forEach(
        (fold, first) -> {
          api.read(LONGS, () -> pushPlace(first));
          api.pin(LONGS);
          api.pushOperator(fold.combine().name(), ASSOCIATIVE);
          load.accept(fold.term());
          api.lanewise(LONGS, BINARY, VECTOR);
          api.pin(LONGS);
          pushPlace(first);
          api.intoArray(LONGS);
        });
  }

  private void pushPlace(int first) {
    code.loadLocal(array);
    code.loadLocal(loop.row);
    code.push(RING - VectorApi.LANES);
    code.math(GeneratorAdapter.AND, Type.INT_TYPE);
    code.push(first);
    code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
  }

  void pushTotal(Running fold) {
    Integer first = rings.get(fold);
    if (first == null) {
      api.reduce(LONGS, fold.combine().name(), Objects.requireNonNull(locals.get(fold)));
      return;
    }
    code.loadLocal(array);
    code.push(first);
    code.push(first + RING);
    code.push(fold.combine() == Opcode.ADD);
    code.invokeStatic(
        Type.getType(Kernel.class),
        method(long.class, "total", long[].class, int.class, int.class, boolean.class));
  }
}
