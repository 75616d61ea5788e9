package org.arithjit.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.arithjit.ir.Lookup;
import org.arithjit.ir.Op;
import org.arithjit.ir.Op.Sort;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.ir.Range;
import org.jspecify.annotations.Nullable;

/**
 * Replaces chains of tests by tables, as in a rate for each code, or a list of codes. What rests
 * only on constants, and on how one long compares with constants, is the same throughout each of
 * its {@link Segments}, and so is computed here once for each.
 */
final class Chains {
  /** Fewer are an interval or two, which have quicker forms. */
  private static final int FEWEST_TESTS = 4;

  // In a loop, each takes about as long as so many steps: an index, a table, a turn of a bisection.
  private static final int INDEX = 4;
  private static final int TABLE = 2;
  private static final int PROBE = 8;

  /** More keep their tests, so that a row which takes real branches meets only some. */
  private static final int MOST_BRANCHES = 16;

  /** Bounds the tests times the steps, and so the time to fill the tables. */
  private static final long MOST_WORK = 1 << 23;

  /** All that rests on one long's tests. */
  private static final class Tests {
    final Op x;
    final List<Long> keys = new ArrayList<>();
    final List<Op> steps = new ArrayList<>();

    /** The steps that other ops read. */
    final Set<Op> ends = new LinkedHashSet<>();

    Tests(Op x) {
      this.x = x;
    }

    /** Returns the segments of its tables, or null if those would not pay. */
    @Nullable Segments settle() {
      long replaced = steps.size();
      if (ends.stream().filter(Chains::isBranch).count() > MOST_BRANCHES) {
        ends.removeIf(Chains::isBranch);
        replaced -= steps.stream().filter(Chains::isBranch).count();
      }
      long saved = replaced - INDEX - (long) TABLE * ends.size();
      if (keys.size() < FEWEST_TESTS
          || saved < 0
          || (long) keys.size() * steps.size() > MOST_WORK) {
        return null;
      }
      Segments segments = new Segments(x.range(), keys);
      return saved >= (long) PROBE * segments.probes() ? segments : null;
    }
  }

  private final Map<Op, Tests> byLong = new HashMap<>();
  private final Map<Op, Tests> byStep = new HashMap<>();

  private Chains() {}

  /** Returns a scalar plan with tables where they pay. */
  static Plan tabulated(Plan scalar) {
    int tests = 0;
    for (Op op : scalar.ops()) {
      tests += tested(op) == null ? 0 : 1;
    }
    if (tests < FEWEST_TESTS) {
      return scalar;
    }
    Chains chains = new Chains();
    scalar.ops().forEach(chains::take);
    Map<Tests, Segments> paying = new HashMap<>();
    for (Tests chain : chains.byLong.values()) {
      paying.computeIfAbsent(chain, Tests::settle);
    }
    return paying.isEmpty() ? scalar : chains.rewrite(scalar, paying);
  }

  /** Whether a step may lead to a branch. A disjunction is rather a list of codes. */
  private static boolean isBranch(Op step) {
    return step.sort() == Sort.FLAG && step.code() != Opcode.OR;
  }

  /** Returns the long that an op compares with a constant, or null. */
  private static @Nullable Op tested(Op op) {
    if (op.code() != Opcode.LESS && op.code() != Opcode.EQUAL) {
      return null;
    }
    Op x = op.operand(0);
    Op y = op.operand(1);
    return x.sort() != Sort.LONG || x.isConstant() == y.isConstant()
        ? null
        : x.isConstant() ? y : x;
  }

  private void take(Op op) {
    Op x = tested(op);
    Tests chain = continued(op);
    if (chain == null && x != null) {
      chain = byLong.computeIfAbsent(x, Tests::new);
      chain.keys.add(op.operand(op.operand(0) == x ? 1 : 0).value());
    }
    if (chain != null) {
      chain.steps.add(op);
      byStep.put(op, chain);
      return;
    }
    for (Op input : op.inputs()) {
      Tests ended = byStep.get(input);
      if (ended != null) {
        ended.ends.add(input);
      }
    }
  }

  /** Returns the one chain whose steps, beside constants, are all that a simple op reads. */
  private @Nullable Tests continued(Op op) {
    boolean simple =
        switch (op.code()) {
          case SELECT -> true;
          case AND, OR, XOR, ADD, SUBTRACT, MULTIPLY, SHIFT_RIGHT, LESS, EQUAL ->
              !op.isChecked() && op.operand(0).sort() != Sort.DOUBLE;
          default -> false;
        };
    List<Op> read = op.operands().stream().filter(x -> !x.isConstant()).toList();
    Tests chain = simple && !read.isEmpty() ? byStep.get(read.get(0)) : null;
    return read.stream().allMatch(x -> Objects.equals(byStep.get(x), chain)) ? chain : null;
  }

  private Plan rewrite(Plan scalar, Map<Tests, Segments> paying) {
    PlanBuilder plan = new PlanBuilder();
    Map<Op, Op> copies = new HashMap<>();
    UnaryOperator<Op> copied = op -> Objects.requireNonNull(copies.get(op));
    for (Op op : scalar.ops()) {
      if (!copies.containsKey(op)) {
        copies.put(op, plan.copy(op, copied));
      }
      Tests chain = byLong.get(op);
      Segments segments = paying.get(chain);
      if (chain != null && segments != null) {
        Op index = segments.index(plan, copied.apply(op));
        values(chain, segments.starts)
            .forEach(
                (end, each) -> copies.put(end, read(plan, end, segments.entries(each), index)));
      }
    }
    return plan.finish(scalar.layout());
  }

  /** It keeps the range of what it replaces, on which the later ops rest. */
  private static Op read(PlanBuilder plan, Op end, long[] entries, Op index) {
    Range range = end.sort() == Sort.FLAG ? new Range(-1, 0) : end.range();
    Op value = plan.lookUp(Lookup.of(entries, range), index);
    return switch (end.sort()) {
      case FLAG -> plan.less(value, plan.constant(0));
      case DOUBLE -> plan.fromBits(value);
      default -> value;
    };
  }

  /** Returns the values of a chain's ends, for each of some values of its long. */
  private static Map<Op, long[]> values(Tests chain, long[] samples) {
    Map<Op, long[]> values = new LinkedHashMap<>();
    chain.ends.forEach(end -> values.put(end, new long[samples.length]));
    long[] byId = new long[chain.steps.get(chain.steps.size() - 1).id() + 1];
    for (Op step : chain.steps) {
      step.operands().stream().filter(Op::isConstant).forEach(x -> byId[x.id()] = bits(x));
    }
    for (int i = 0; i < samples.length; i++) {
      byId[chain.x.id()] = samples[i];
      for (Op step : chain.steps) {
        byId[step.id()] = compute(step, byId);
      }
      for (Map.Entry<Op, long[]> end : values.entrySet()) {
        end.getValue()[i] = byId[end.getKey().id()];
      }
    }
    return values;
  }

  /** A flag is -1 or 0. */
  private static long bits(Op constant) {
    if (constant.payload() instanceof Double real) {
      return Double.doubleToRawLongBits(real);
    }
    return constant.sort() == Sort.LONG ? constant.value() : constant.is(true) ? -1 : 0;
  }

  private static long compute(Op op, long[] byId) {
    long x = byId[op.operand(0).id()];
    long y = byId[op.operand(op.operands().size() - 1).id()];
    return switch (op.code()) {
      case SELECT -> x != 0 ? byId[op.operand(1).id()] : y;
      case AND -> x & y;
      case OR -> x | y;
      case XOR -> x ^ y;
      case ADD -> x + y;
      case SUBTRACT -> x - y;
      case MULTIPLY -> x * y;
      case SHIFT_RIGHT -> x >> op.index();
      case LESS -> x < y ? -1 : 0;
      case EQUAL -> x == y ? -1 : 0;
      default -> throw new IllegalArgumentException("not a step: " + op.code());
    };
  }
}
