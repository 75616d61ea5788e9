package org.arithjit.codegen.loop;

import static org.arithjit.codegen.ClassBuilder.method;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.arithjit.codegen.Blueprint;
import org.arithjit.codegen.ClassBuilder;
import org.arithjit.codegen.Partition;
import org.arithjit.codegen.scalar.OpEmitter;
import org.arithjit.ir.Fold;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.ir.Range;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * Emits a stage as a plain loop over rows, which stops at the first row that gives up. It tests the
 * bounds of its inputs once, after the loop, and has done no row if they fail.
 *
 * <p>On JDK 17, C2 can crash when it vectorizes what it calls a reduction, as in {@code any |= x;
 * out[i] = x * x + 7 * x}. So there sums are subtracted, which is none, and a loop that gathers
 * bits gets a fence or a branch unless something else keeps it scalar.
 */
final class LoopEmitter {
  /** Whether C2 may vectorize reductions. This is the first JDK on which they passed our soak. */
  private static final boolean REDUCES = Runtime.version().feature() >= 25;

  /** The most bytes that opening a lane and using it once can take. */
  static final int LANE_SIZE = 48;

  /** A loop with more ops than this is too large to be unrolled anyway. */
  private static final int SHORT = 30;

  /** Enough for a fold that divides. More would slow it while it is interpreted. */
  private static final int FENCES = 8;

  private static final Type DOUBLE = Type.getType(Double.class);

  final OpEmitter ops;
  private final RowLoop loop;
  private final GeneratorAdapter code;
  private final @Nullable ListWalk list;
  private final Map<FoldSlots.Running, Integer> running = new HashMap<>();
  private final Set<FoldSlots.Running> folded = new HashSet<>();

  /** By the width of their range, the local that gathers the inputs' bits. */
  private final Map<Integer, Integer> gathered = new TreeMap<>();

  private LoopEmitter(RowLoop loop, List<Op> stage) {
    RowList rows = loop.routes.listOf(stage);
    if (rows == null) {
      this.list = null;
    } else {
      this.list = rows.taken() ? new ListReader(loop, rows, stage) : new ListWriter(loop);
    }
    this.loop = loop;
    this.code = loop.code;
    this.ops = new OpEmitter(loop.owner, code, loop.exit(), true);
  }

  static Routes cut(Plan plan, @Nullable RowList list) {
    return new Routes(plan, costs(list), list);
  }

  static Partition.Costs<Op> costs(@Nullable RowList list) {
    return new Partition.Costs<>(
        op -> OpEmitter.size(op) + (op.isOutput() ? LANE_SIZE : 0),
        op -> op.isConstant() ? 0 : LANE_SIZE,
        ClassBuilder.METHOD_BUDGET - (list == null ? 0 : ListWalk.SIZE));
  }

  static Blueprint generate(Routes routes, List<Op> stage, boolean aligned) {
    String kind = routes.isListed() ? "Listed" : routes.floatSpares() > 0 ? "Phased" : "Plain";
    RowLoop loop = new RowLoop("RowLoop$" + kind, routes, stage, aligned);
    return generate(loop, stage, aligned, emitter -> stage.forEach(emitter::emit));
  }

  /** Takes what writes the ops of one turn. */
  static Blueprint generate(
      RowLoop loop, List<Op> stage, boolean aligned, Consumer<LoopEmitter> turn) {
    LoopEmitter emitter = new LoopEmitter(loop, stage);
    stage.forEach(emitter::startFold);
    if (stage.stream().allMatch(LoopEmitter::takesAnyOperands)) {
      stage.forEach(emitter::startGuard);
    }
    if (aligned && emitter.running.isEmpty() && emitter.gathered.isEmpty()) {
      loop.boundRows();
    }
    if (emitter.list == null) {
      loop.begin();
    } else {
      emitter.list.begin();
    }
    turn.accept(emitter);
    emitter.restrain(stage);
    if (emitter.list == null) {
      loop.end(1);
    } else {
      emitter.list.end();
    }
    emitter.gathered.forEach(emitter::returnIfTripped);
    FoldSlots slots = new FoldSlots(loop, emitter.list instanceof ListReader it ? it : null);
    slots.store(stage, emitter::loadTotal);
    return loop.finish();
  }

  /** Ends a turn with what keeps C2 from unrolling too far, and from vectorizing the guards. */
  private void restrain(List<Op> stage) {
    Routes routes = loop.routes;
    boolean reduces = !REDUCES && !gathered.isEmpty() && !routes.isListed() && !staysScalar(stage);
    int fences;
    if (running.isEmpty()) {
      fences = hasMask(routes, stage) || (reduces && !hasWideRows(routes, stage)) ? 1 : 0;
    } else {
      fences = isShortDivision(routes, stage) ? FENCES : 0;
    }
    if (!loop.keepRolled(fences) && reduces) {
      exitIfNegative(gathered.values().iterator().next());
    }
  }

  /** Whether a stage is short and divides, which ties up two registers. */
  private static boolean isShortDivision(Routes routes, List<Op> stage) {
    return stage.size() <= SHORT
        && stage.stream().anyMatch(op -> op.dividesLongs() && OpEmitter.hasNoVectorForm(op))
        && !hasWideRows(routes, stage);
  }

  /** C2 would unroll such a loop for a vector of 32 bytes, unless it has even one fence. */
  private static boolean hasMask(Routes routes, List<Op> stage) {
    boolean reads =
        stage.stream()
            .flatMap(op -> op.inputs().stream())
            .anyMatch(op -> op.code() == Opcode.INPUT && routes.isMask(op.index()));
    return reads
        || (Arrays.stream(routes.lanes(stage)).anyMatch(routes::isMask)
            && !hasWideRows(routes, stage));
  }

  /** A fence has their fields read again. */
  private static boolean hasWideRows(Routes routes, List<Op> stage) {
    return Arrays.stream(routes.lanes(stage))
        .anyMatch(lane -> routes.isWideInput(lane) || routes.isPut(lane));
  }

  /** Whether an op is harmless on inputs beyond their bounds, which can then be tested last. */
  private static boolean takesAnyOperands(Op op) {
    return op.code() != Opcode.CALL
        && !(op.dividesLongs() && !op.operand(1).isConstant() && !op.isNarrowDivision());
  }

  /**
   * Whether it tests a float, which is a branch that C2 cannot drop, or each guarded input feeds a
   * step with no vector form.
   */
  private static boolean staysScalar(List<Op> stage) {
    if (stage.stream().anyMatch(op -> op.code() == Opcode.REQUIRE_FINITE)) {
      return true;
    }
    Set<Op> scalar = new HashSet<>();
    for (int i = stage.size() - 1; i >= 0; i--) {
      Op op = stage.get(i);
      if (OpEmitter.hasNoVectorForm(op) || scalar.contains(op)) {
        scalar.addAll(op.operands());
      } else if (op.code() == Opcode.REQUIRE_RANGE && !scalar.containsAll(op.operands())) {
        return false;
      }
    }
    return true;
  }

  private void startFold(Op op) {
    if (op.code() == Opcode.FOLD && FoldSlots.Running.of(op).varies()) {
      FoldSlots.Running fold = FoldSlots.Running.of(op);
      code.push(Fold.identity(fold.combine()));
      code.storeLocal(running.computeIfAbsent(fold, unused -> code.newLocal(Type.LONG_TYPE)));
    }
  }

  private void startGuard(Op op) {
    if (op.payload() instanceof Range range) {
      code.push(0L);
      code.storeLocal(
          gathered.computeIfAbsent(range.width(), unused -> code.newLocal(Type.LONG_TYPE)));
    }
  }

  // any |= (x - min) | (y - min);
  private void gather(Op guard, Range range) {
    int any = Objects.requireNonNull(gathered.get(range.width()));
    ops.loadBiased(guard.operands(), range.min());
    code.loadLocal(any);
    code.math(GeneratorAdapter.OR, Type.LONG_TYPE);
    code.storeLocal(any);
  }

  private void exitIfNegative(int any) {
    code.loadLocal(any);
    code.push(0L);
    code.ifCmp(Type.LONG_TYPE, GeneratorAdapter.LT, loop.exit());
  }

  private void returnIfTripped(int width, int any) {
    code.loadLocal(any);
    loop.returnUnlessBelow(width);
  }

  private static boolean isSum(FoldSlots.Running fold) {
    return fold.combine() == Opcode.ADD;
  }

  private void loadTotal(FoldSlots.Running fold) {
    code.loadLocal(local(fold));
    if (isSum(fold) && !REDUCES) {
      code.math(GeneratorAdapter.NEG, Type.LONG_TYPE);
    }
  }

  private int local(FoldSlots.Running fold) {
    return Objects.requireNonNull(running.get(fold));
  }

  /** Goes on to another row within a turn. */
  void nextRow() {
    code.iinc(loop.row, 1);
    folded.clear();
  }

  void emit(Op op) {
    for (Op input : op.inputs()) {
      if (!ops.has(input)) {
        read(input);
      }
    }
    if (op.isPut()) {
      loop.pushElement(op);
      op.operands().forEach(ops::load);
      loop.putWords();
    } else if (op.code() == Opcode.STORE) {
      write(op, op.operand(0));
    } else if (op.payload() instanceof Range range && !gathered.isEmpty()) {
      gather(op, range);
    } else if (op.code() == Opcode.FOLD) {
      fold(FoldSlots.Running.of(op));
    } else if (op.code() == Opcode.PICK) {
      ops.load(op.operand(0));
      ((ListWriter) Objects.requireNonNull(list)).add();
    } else {
      ops.emit(op);
      if (loop.hasLane(op)) {
        write(op, op);
      }
    }
  }

  // sum += term; or if (least > term) least = term; which is soon never taken
  private void fold(FoldSlots.Running fold) {
    if (!fold.varies() || !folded.add(fold)) {
      return;
    }
    Label kept = code.newLabel();
    code.loadLocal(local(fold));
    ops.load(fold.term());
    if (isSum(fold) || fold.combine() == Opcode.OR) {
      int sum = REDUCES ? GeneratorAdapter.ADD : GeneratorAdapter.SUB;
      code.math(isSum(fold) ? sum : GeneratorAdapter.OR, Type.LONG_TYPE);
    } else {
      code.ifCmp(
          Type.LONG_TYPE,
          fold.combine() == Opcode.MIN ? GeneratorAdapter.LE : GeneratorAdapter.GE,
          kept);
      ops.load(fold.term());
    }
    code.storeLocal(local(fold));
    code.mark(kept);
  }

  void read(Op op) {
    Class<?> element = loop.element(op);
    loop.loadElement(op);
    if (op.sort() == Op.Sort.DOUBLE && element == long.class) {
      code.invokeStatic(DOUBLE, method(double.class, "longBitsToDouble", long.class));
    } else if (element == boolean.class) {
      code.cast(Type.INT_TYPE, Type.LONG_TYPE);
      code.push(1L);
      code.math(GeneratorAdapter.SUB, Type.LONG_TYPE);
    } else {
      code.cast(Type.getType(element), OpEmitter.type(op));
    }
    ops.define(op);
  }

  private void write(Op laneOwner, Op value) {
    Class<?> element = loop.element(laneOwner);
    loop.pushElement(laneOwner);
    if (element == boolean.class) {
      loadIsZero(value);
    } else if (value.sort() == Op.Sort.DOUBLE && element == long.class) {
      ops.load(value);
      code.invokeStatic(DOUBLE, method(long.class, "doubleToRawLongBits", double.class));
    } else {
      ops.load(value);
      code.cast(OpEmitter.type(value), Type.getType(element));
    }
    code.arrayStore(Type.getType(element));
  }

  // (int) (~mask >>> 63), which C2 knows to be a boolean
  private void loadIsZero(Op mask) {
    boolean negated =
        mask.code() == Opcode.XOR && mask.operand(1).is(-1) && ops.has(mask.operand(0));
    Op signed = negated ? mask.operand(0) : mask;
    ops.load(
        signed.code() == Opcode.SHIFT_RIGHT && ops.has(signed.operand(0))
            ? signed.operand(0)
            : signed);
    if (!negated) {
      code.push(-1L);
      code.math(GeneratorAdapter.XOR, Type.LONG_TYPE);
    }
    code.push(Long.SIZE - 1);
    code.math(GeneratorAdapter.USHR, Type.LONG_TYPE);
    code.cast(Type.LONG_TYPE, Type.INT_TYPE);
  }
}
