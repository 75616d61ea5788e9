package org.arithjit.codegen.loop;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.arithjit.codegen.loop.RelayEmitter.Job;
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

  /** So many rows are still in the first-level cache for a second loop. */
  private static final int SLICE = 1024;

  // C2 on JDK 17 vectorizes only loops up to a size, in which these are the weights.
  private static final int MAX_SIZE = 42;
  private static final int RELAYING = 7;
  private static final int INPUT = 6;
  private static final int PRODUCT = 11;

  private final int lane;
  private final int width;
  private final Kernel[] loops;
  private final Kernel ordinary;

  /** Takes a plan that {@link #suits}, which is far too short to be cut. */
  Relay(Plan plan) {
    Routes routes = LoopEmitter.cut(plan.layout(), plan.ops());
    List<Op> ops = routes.stages().get(0);
    lane = routes.lane(carrier(ops));
    width = width(ops);
    loops =
        jobs(plan).stream()
            .map(
                job ->
                    new PlainLoop(
                        routes, ops, aligned -> RelayEmitter.generate(routes, ops, job, aligned)))
            .toArray(Kernel[]::new);
    ordinary = new PlainLoop(routes, ops);
  }

  /** Whether a plan is short, on longs alone or floats alone, and has a vector form in C2. */
  public static boolean suits(Plan plan) {
    List<Op> ops = plan.ops();
    Stream<Op.Sort> sorts = ops.stream().map(Op::sort).filter(sort -> sort != Op.Sort.NONE);
    return ops.stream().allMatch(op -> isVectorizable(op, plan.layout()))
        && sorts.distinct().count() == 1
        && carrier(ops).code() == Opcode.STORE
        && !jobs(plan).isEmpty();
  }

  /**
   * Bounds are on inputs, so they can have a loop of their own where one for all is too large. An
   * ordinary loop beats that pair if C2 may vectorize it.
   */
  private static List<Job> jobs(Plan plan) {
    if (size(plan, Job.BOTH) <= MAX_SIZE) {
      return List.of(Job.BOTH);
    }
    boolean splits =
        !LoopEmitter.REDUCES
            && carrier(plan.ops()).operand(0).sort() == Op.Sort.LONG
            && Math.max(size(plan, Job.GUARDS), size(plan, Job.RESULTS)) <= MAX_SIZE;
    return splits ? List.of(Job.GUARDS, Job.RESULTS) : List.of();
  }

  private static int size(Plan plan, Job job) {
    int size = job == Job.RESULTS ? 0 : RELAYING;
    for (Op op : plan.ops()) {
      if (op.code() == Opcode.INPUT) {
        size += INPUT;
      } else if (isGuard(op)) {
        size += job == Job.RESULTS ? 0 : op.operands().size() + 1;
      } else if (!op.isConstant() && job != Job.GUARDS) {
        size += isProduct(op) ? PRODUCT : 1;
      }
    }
    return size;
  }

  /** Whether an op multiplies longs, by a factor that C2 does not turn into shifts. */
  private static boolean isProduct(Op op) {
    return op.code() == Opcode.MULTIPLY
        && op.sort() == Op.Sort.LONG
        && op.operands().stream().noneMatch(x -> x.isConstant() && isShifts(Math.abs(x.value())));
  }

  private static boolean isShifts(long factor) {
    return Long.bitCount(factor) <= 2 || Long.bitCount(factor + 1) == 1;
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
        .orElseThrow();
  }

  @Override
  public int run(Object[] arrays, int[] offsets, int from, int to) {
    int last = to - DISTANCE;
    if (last - from < DISTANCE) {
      return ordinary.run(arrays, offsets, from, to);
    }
    clear(arrays[lane], offsets[lane] + from);
    int slice = loops.length == 1 ? last - from : SLICE;
    for (int row = from; row < last; row += slice) {
      for (Kernel loop : loops) {
        loop.run(arrays, offsets, row, Math.min(row + slice, last));
      }
    }
    return passes(arrays[lane], offsets[lane] + last)
        ? ordinary.run(arrays, offsets, last, to)
        : from;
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
