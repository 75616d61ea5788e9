package org.arithjit.codegen.loop;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.arithjit.codegen.Blueprint;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.ir.Range;

/**
 * A short plain loop in a form that C2 vectorizes. Its guards cannot gather in a local: see {@link
 * LoopEmitter}. So each row adds them to what it finds in its result's place, and leaves that
 * {@link #DISTANCE} rows ahead, where no result is yet. The last rows thus hold the guards of all,
 * and an ordinary loop then computes those.
 */
public final class Relay extends Kernel {
  /** Several vectors, so that none waits for the one before. */
  static final int DISTANCE = 64;

  // C2 on JDK 17 vectorizes only loops up to a size, in which these are the weights.
  private static final int MAX_SIZE = 43;
  private static final int INPUT = 3;
  private static final int PRODUCT = 11;
  private static final int SHIFTS = 3;
  private static final int EXTREME = 4;

  private final int[] lanes;
  private final int lane;
  private final int width;
  private final Kernel relaying;
  private final Kernel ordinary;

  /** Takes a plan that {@link #suits}, which is far too short to be cut. */
  Relay(Plan plan) {
    Routes routes = LoopEmitter.cut(plan, null);
    List<Op> ops = routes.stages().get(0);
    lanes = routes.lanes(ops);
    lane = routes.lane(carrier(ops));
    width = width(ops);
    relaying = new StageLoop(routes, ops, aligned -> RelayEmitter.generate(routes, ops, aligned));
    ordinary = new StageLoop(routes, ops);
  }

  /** Whether a plan is short, on longs alone or floats alone, and has a vector form in C2. */
  public static boolean suits(Plan plan) {
    List<Op> ops = plan.ops();
    Stream<Op.Sort> sorts = ops.stream().map(Op::sort).filter(sort -> sort != Op.Sort.NONE);
    int width = width(ops);
    return ops.stream().allMatch(op -> isVectorizable(op, plan.layout()))
        && sorts.distinct().count() == 1
        && carrier(ops).code() == Opcode.STORE
        && ops.stream().mapToInt(op -> size(op, width)).sum() <= MAX_SIZE;
  }

  private static int size(Op op, int width) {
    boolean longs = op.sort() == Op.Sort.LONG;
    return switch (op.code()) {
      case CONSTANT, STORE -> 0;
      case INPUT -> INPUT;
      case MULTIPLY ->
          !longs ? 1 : op.operands().stream().anyMatch(Relay::isShifts) ? SHIFTS : PRODUCT;
      case MIN, MAX -> longs ? EXTREME : 1;
      case REQUIRE_RANGE -> {
        Range range = (Range) op.payload();
        int each = 1 + (range.min() == 0 ? 0 : 1) + (range.width() == width ? 0 : 1);
        yield each * op.operands().size();
      }
      default -> 1;
    };
  }

  /** Whether C2 multiplies by this with shifts. */
  private static boolean isShifts(Op factor) {
    long size = factor.isConstant() ? Math.abs(factor.value()) : 0;
    return size != 0 && (Long.bitCount(size) <= 2 || Long.bitCount(size + 1) == 1);
  }

  /** Whether C2 on JDK 17 has a vector form of an op. */
  private static boolean isVectorizable(Op op, Layout layout) {
    return switch (op.code()) {
      case INPUT, STORE ->
          !op.isPut()
              && !layout.isWideInput(op.index())
              && !Layout.isUpper(op.index())
              && (layout.element(op.index()) == long.class
                  || layout.element(op.index()) == double.class);
      case ADD, SUBTRACT, MULTIPLY -> !op.isChecked();
      case CONSTANT, MIN, MAX, AND, OR, XOR, SHIFT_RIGHT, ABS, SQRT, FLOOR -> true;
      case DIVIDE -> op.sort() == Op.Sort.DOUBLE;
      default -> isGuard(op);
    };
  }

  static boolean isGuard(Op op) {
    return op.code() == Opcode.REQUIRE_RANGE || op.code() == Opcode.REQUIRE_FINITE;
  }

  /** Returns the store whose lane carries the guards. It comes after them all. */
  static Op carrier(List<Op> ops) {
    return ops.get(ops.size() - 1);
  }

  /** Returns how many low bits the longs that are carried may have. */
  static int width(List<Op> ops) {
    return ops.stream()
        .mapToInt(op -> op.payload() instanceof Range range ? range.width() : Long.SIZE - 1)
        .min()
        .orElse(Long.SIZE - 1);
  }

  @Override
  public int run(Object[] arrays, int[] offsets, int from, int to) {
    int last = to - DISTANCE;
    if (last - from < DISTANCE) {
      return ordinary.run(arrays, offsets, from, to);
    }
    clear(arrays[lane], offsets[lane] + from);
    relaying.run(arrays, offsets, from, last);
    return passes(arrays[lane], offsets[lane] + last)
        ? ordinary.run(arrays, offsets, last, to)
        : from;
  }

  @Override
  int[] lanesToAlign() {
    return lanes;
  }

  @Override
  Stream<Blueprint> blueprints() {
    return Stream.concat(relaying.blueprints(), ordinary.blueprints());
  }

  private static void clear(Object array, int first) {
    if (array instanceof long[] longs) {
      Arrays.fill(longs, first, first + DISTANCE, 0);
    } else {
      Arrays.fill((double[]) array, first, first + DISTANCE, 0);
    }
  }

  /** A sum is not finite if any term is not. If it overflows by itself, the rows are redone. */
  private boolean passes(Object array, int first) {
    for (int i = first; i < first + DISTANCE; i++) {
      if (array instanceof long[] longs
          ? longs[i] >>> width != 0
          : !Double.isFinite(((double[]) array)[i])) {
        return false;
      }
    }
    return true;
  }
}
