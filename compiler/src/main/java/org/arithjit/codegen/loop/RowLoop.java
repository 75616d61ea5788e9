package org.arithjit.codegen.loop;

import static org.arithjit.codegen.ClassBuilder.method;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.arithjit.WideResults;
import org.arithjit.WideRows;
import org.arithjit.codegen.Blueprint;
import org.arithjit.codegen.ClassBuilder;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Op;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** The frame of a {@link Kernel}: its lanes in locals, and the loop over its rows. */
final class RowLoop {
  private static final Method RUN =
      method(int.class, "run", Object[].class, int[].class, int.class, int.class);
  private static final Type WIDE_ROWS = Type.getType(WideRows.class);
  private static final Type WIDE_RESULTS = Type.getType(WideResults.class);
  private static final int ARRAYS = 0;
  private static final int OFFSETS = 1;
  static final int FROM = 2;
  static final int TO = 3;

  /**
   * HotSpot inlines no method above 325 bytes. Inlined, a loop would share registers and the budget
   * of nodes with its callers, and can take twice as long.
   */
  private static final int NOT_INLINED = 326;

  /** An aligned loop takes no row beyond this: see {@link #boundRows}. */
  static final int MAX_ALIGNED_ROW = (1 << 30) - 1;

  private static final boolean FENCES_ARE_FREE =
      List.of("amd64", "x86_64").contains(System.getProperty("os.arch", ""));

  final ClassBuilder owner;
  final GeneratorAdapter code;
  final Routes routes;
  final int row;
  private final Label head = new Label();
  private final Label exit = new Label();

  /** The locals of each lane's array, and of its offset unless that is 0. */
  private final Map<Integer, Integer> arrays = new HashMap<>();

  private final Map<Integer, Integer> offsets = new HashMap<>();

  // long[] a = (long[]) arrays[0]; int aOffset = offsets[0]; ...
  /**
   * Opens a part's lanes. If {@code aligned}, scratch lanes start at 0 and all columns at one
   * offset, which the caller adds to the rows unless there is a scratch lane too.
   */
  RowLoop(String name, Routes routes, List<Op> part, boolean aligned) {
    this.owner = new ClassBuilder(name, Kernel.class);
    this.code = owner.begin(Opcodes.ACC_PUBLIC, RUN);
    this.routes = routes;
    this.row = code.newLocal(Type.INT_TYPE);
    int[] lanes = routes.lanes(part);
    boolean hasScratch = Arrays.stream(lanes).anyMatch(routes::isScratch);
    int offset = -1;
    for (int lane : lanes) {
      if (arrays.containsKey(holder(lane))) {
        continue;
      }
      int array = code.newLocal(pushArray(lane));
      code.storeLocal(array);
      arrays.put(holder(lane), array);
      if (!aligned || (hasScratch && !routes.isScratch(lane))) {
        offset = aligned && offset >= 0 ? offset : readOffset(lane);
        offsets.put(holder(lane), offset);
      }
    }
  }

  /** The words of a wide input share their locals, so that C2 finds a row's address once. */
  private int holder(int lane) {
    return routes.isWideInput(lane) ? Layout.value(Layout.columnOf(lane)) : lane;
  }

  /** Whether an op passes through a lane. */
  boolean hasLane(Op op) {
    return routes.lane(op) >= 0;
  }

  /** The type of the elements in an op's lane. */
  Class<?> element(Op op) {
    return routes.element(routes.lane(op));
  }

  /** Pushes the array of an op's lane, and the index of the present row in it. */
  void pushElement(Op op) {
    code.loadLocal(Objects.requireNonNull(arrays.get(holder(routes.lane(op)))));
    code.loadLocal(row);
    Integer offset = offsets.get(holder(routes.lane(op)));
    if (offset != null) {
      code.loadLocal(offset);
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    }
  }

  /** Pushes what an op's lane holds for the present row. */
  void loadElement(Op op) {
    pushElement(op);
    int lane = routes.lane(op);
    if (routes.isWideInput(lane)) {
      code.invokeInterface(
          WIDE_ROWS, method(long.class, Layout.isUpper(lane) ? "high" : "low", int.class));
    } else {
      code.arrayLoad(Type.getType(element(op)));
    }
  }

  /** Puts the two words on the stack, which lie above a {@link #pushElement}. */
  void putWords() {
    code.invokeInterface(
        WIDE_RESULTS, method(void.class, "put", int.class, long.class, long.class));
  }

  /**
   * Shows C2 that an aligned loop's index is far from both ends of an int. All arrays then share
   * one address, and that leaves room for twice the ops in a loop that it vectorizes.
   */
  void boundRows() {
    for (int limit : new int[] {FROM, TO}) {
      code.loadArg(limit);
      code.push(MAX_ALIGNED_ROW);
      code.math(GeneratorAdapter.AND, Type.INT_TYPE);
      code.storeArg(limit);
    }
  }

  // to -= (to - from) & 1;
  void leaveOddRow() {
    code.loadArg(TO);
    code.loadArg(TO);
    code.loadArg(FROM);
    code.math(GeneratorAdapter.SUB, Type.INT_TYPE);
    code.push(1);
    code.math(GeneratorAdapter.AND, Type.INT_TYPE);
    code.math(GeneratorAdapter.SUB, Type.INT_TYPE);
    code.storeArg(TO);
  }

  // for (int row = from; row < to; row += step) {
  void begin() {
    code.loadArg(FROM);
    code.storeLocal(row);
    code.mark(head);
    code.loadLocal(row);
    code.loadArg(TO);
    code.ifICmp(GeneratorAdapter.GE, exit);
  }

  /**
   * Keeps C2 from unrolling the loop, which would load for all turns at once and run out of
   * registers. It unrolls only up to 60 nodes, and each fence is three nodes and no instruction.
   * Returns whether there is any, since C2 then does not vectorize the loop either.
   */
  boolean keepRolled(int fences) {
    for (int i = 0; i < fences && FENCES_ARE_FREE; i++) {
      code.invokeStatic(Type.getType(VarHandle.class), method(void.class, "acquireFence"));
    }
    return fences > 0 && FENCES_ARE_FREE;
  }

  // }
  void end(int step) {
    code.iinc(row, step);
    code.goTo(head);
    code.mark(exit);
  }

  /** Where the loop ends, with the present row not done. */
  Label exit() {
    return exit;
  }

  /** Pushes how far a local, such as the row, is past the first row. */
  void pushFromFirst(int local) {
    code.loadLocal(local);
    code.loadArg(FROM);
    code.math(GeneratorAdapter.SUB, Type.INT_TYPE);
  }

  /** Takes a long off the stack, and returns with no row done if it has a bit above these. */
  void returnUnlessBelow(int bits) {
    code.push(bits);
    code.math(GeneratorAdapter.USHR, Type.LONG_TYPE);
    code.push(0L);
    code.visitInsn(Opcodes.LCMP);
    returnUnless(GeneratorAdapter.EQ);
  }

  /** Takes an int off the stack, and returns with no row done unless it compares so with 0. */
  void returnUnless(int comparison) {
    Label clean = code.newLabel();
    code.ifZCmp(comparison, clean);
    code.push(-1);
    code.returnValue();
    code.mark(clean);
  }

  /** Returns the present row, and ends the method. */
  Blueprint finish() {
    return finish(NOT_INLINED);
  }

  /** Also pads a shorter method to exactly so many bytes. */
  Blueprint finish(int size) {
    code.loadLocal(row);
    for (int used = code.mark().getOffset() + 1; used < size; used++) {
      code.visitInsn(Opcodes.NOP);
    }
    code.returnValue();
    code.endMethod();
    return owner.finish();
  }

  private int readOffset(int lane) {
    int offset = code.newLocal(Type.INT_TYPE);
    code.loadArg(OFFSETS);
    code.push(lane);
    code.arrayLoad(Type.INT_TYPE);
    code.storeLocal(offset);
    return offset;
  }

  /** Pushes a lane that need not be open, and returns its type. */
  Type pushArray(int lane) {
    Type array = Type.getType(routes.element(lane).arrayType());
    array = routes.isWideInput(lane) ? WIDE_ROWS : routes.isPut(lane) ? WIDE_RESULTS : array;
    code.loadArg(ARRAYS);
    code.push(lane);
    code.arrayLoad(ClassBuilder.OBJECT);
    code.checkCast(array);
    return array;
  }
}
