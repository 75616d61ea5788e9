package org.arithjit.lowering;

import static org.arithjit.ir.Opcode.SUBTRACT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.arithjit.analysis.Shape;
import org.arithjit.ir.Fold;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Op;
import org.arithjit.ir.Op.Sort;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.ir.Range;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a plan for a loop over rows, where a branch on the data would mispredict. A flag becomes
 * a mask of -1 or 0, and a choice a blend. An op that ran under a flag now always runs, on harmless
 * operands where the flag is false; only a call keeps its branch.
 */
public final class LoopLowering {
  private final PlanBuilder plan = new PlanBuilder();
  private final Masks masks = new Masks(plan);
  private final Map<Op, Op> rewritten = new HashMap<>();
  private final Map<Integer, Op> stored = new TreeMap<>();

  /** What the scalar plan stores in each lane, unless its flags are kept. */
  private final Map<Integer, Op> sources = new HashMap<>();

  private final Set<Op> unused;
  private Op active = plan.constant(-1);

  /** The rows that are left to a second pass, as far as that is known. */
  private Op listed = plan.constant(0);

  private LoopLowering(Set<Op> unused) {
    this.unused = unused;
  }

  /** Returns the loop form of a plan, which stores its results or, if given a fold, folds them. */
  public static Plan lower(Plan scalar, @Nullable Fold fold) {
    LoopLowering loop = new LoopLowering(Set.of());
    scalar.ops().forEach(loop::take);
    return loop.plan.finish(loop.output(scalar.layout(), fold));
  }

  /** Returns a plan that has the outputs of its loop form, but keeps its flags and choices. */
  public static Plan keepingBranches(Plan scalar, @Nullable Fold fold) {
    LoopLowering loop = new LoopLowering(Set.of());
    for (Op op : scalar.ops()) {
      if (op.code() == Opcode.STORE) {
        loop.stored.put(op.index(), loop.lane(op.operand(0)));
      } else {
        loop.rewritten.put(op, loop.plan.copy(op, loop::lane));
      }
    }
    Layout layout = scalar.layout();
    for (int result = 0; result < layout.results().size(); result++) {
      loop.settleOwnScale(layout.column(result));
    }
    return loop.plan.finish(loop.output(layout, fold));
  }

  /** A null may rest on skipped ops, but a batch that is fed it relies on its own scale. */
  private void settleOwnScale(int column) {
    Op present = stored.get(Layout.present(column));
    Op ownScale = stored.get(Layout.ownScale(column));
    if (present != null && ownScale != null) {
      Op isPresent = plan.less(present, plan.constant(0));
      Op least = plan.constant(ownScale.range().min());
      stored.put(Layout.ownScale(column), plan.select(isPresent, ownScale, least));
    }
  }

  /** Returns it for one pass, in which all that rests on that pass's flags folds away. */
  static Plan lower(Plan scalar, @Nullable Fold fold, Pass pass) {
    LoopLowering loop = new LoopLowering(pass.unused());
    for (Op op : scalar.ops()) {
      loop.take(op);
      if (pass.flags().contains(op)) {
        loop.assume(pass, op);
      }
    }
    Layout written = loop.output(scalar.layout(), fold);
    if (pass.lists()) {
      loop.plan.pure(Opcode.PICK, Sort.NONE, Opcode.PICK, Masks.signOf(loop.listed));
    }
    return loop.plan.finish(written);
  }

  private void assume(Pass pass, Op flag) {
    if (pass.lists()) {
      List<Op> tests = pass.tests();
      Op passed = between(tests);
      passed = passed != null ? passed : all(tests);
      listed = pass.holds() ? plan.not(passed) : passed;
    }
    rewritten.put(flag, plan.constant(pass.holds() ? -1 : 0));
  }

  private void take(Op op) {
    Op when = op.when();
    active = when == null ? plan.constant(-1) : lane(when);
    if (active.is(0) || unused.contains(op)) {
      rewritten.put(op, op.sort() == Sort.DOUBLE ? plan.real(0) : plan.constant(0));
      return;
    }
    active = plan.and(active, plan.not(listed));
    if (op.sort() == Sort.NONE) {
      effect(op, lane(op.operand(0)));
    } else {
      rewritten.put(op, op.operands().isEmpty() ? leaf(op) : value(op));
    }
  }

  private Op leaf(Op op) {
    if (op.code() == Opcode.INPUT) {
      return plan.input(op.index(), op.sort(), op.range());
    }
    return op.sort() == Sort.FLAG
        ? plan.constant(op.is(true) ? -1 : 0)
        : plan.pure(op.code(), op.sort(), op.payload());
  }

  private void effect(Op op, Op x) {
    switch (op.code()) {
      case STORE -> {
        stored.put(op.index(), x);
        sources.put(op.index(), op.operand(0));
      }
      case REQUIRE_RANGE -> guardInputs(op);
      case REQUIRE_NONZERO -> plan.requireNonzero(nonzero(x));
      case REQUIRE_BELOW -> plan.requireBelow(harmless(x), op.index());
      case REQUIRE_FINITE -> requireFinite(x);
      default -> plan.requireBelow(harmless(plan.not(x)), 0);
    }
  }

  /** A pass may have made a constant of a choice. */
  private void requireFinite(Op x) {
    if (!x.isConstant()) {
      plan.guard(Opcode.REQUIRE_FINITE, harmless(x));
    }
  }

  private void guardInputs(Op guard) {
    List<Op> inputs = Arrays.stream(lanes(guard)).filter(x -> !x.isConstant()).toList();
    if (!inputs.isEmpty()) {
      plan.requireRange(inputs, (Range) guard.payload());
    }
  }

  private Op value(Op op) {
    Op x = lane(op.operand(0));
    Op y = lane(op.operand(op.operands().size() - 1));
    if (op.truncates() && PlanBuilder.isPowerOfTwo(y)) {
      return new Quotients(plan).truncatedByShifts(x, y.value(), op.code().isLeftOver());
    } else if (op.dividesLongs()) {
      return plan.divide(op.code(), op.payload(), op.isChecked() ? harmless(x) : x, nonzero(y));
    }
    return switch (op.code()) {
      case ADD, SUBTRACT, MULTIPLY ->
          op.isChecked()
              ? plan.exactly(op.code(), harmless(x), harmless(y))
              : plan.wrapping(op.code(), x, y);
      case AND -> conjunction(op);
      case OR -> disjunction(op, x, y);
      case XOR ->
          op.operand(0).code() == Opcode.LESS && y.is(-1) && !x.isConstant()
              ? notLess(op.operand(0))
              : plan.xor(x, y);
      case LESS -> masks.less(x, y);
      case EQUAL -> masks.equal(x, y);
      case SELECT -> select(op, x, lane(op.operand(1)), y);
      case NARROW -> plan.narrow(harmless(x), op.index());
      case TO_LONG -> plan.toLong(harmless(x), op.index());
      case CALL ->
          plan.where(
              plan.less(active, plan.constant(0)),
              () -> plan.call(op.sort(), op.isChecked(), (Op.Callee) op.payload(), lanes(op)));
      default -> plan.pure(op.code(), op.sort(), op.payload(), lanes(op));
    };
  }

  /** Stores or folds the results, and returns the layout that this writes. */
  private Layout output(Layout layout, @Nullable Fold fold) {
    if (fold == null) {
      return store(layout);
    }
    Folding folding = new Folding(plan, layout, fold, stored, plan.not(listed));
    for (int result = 0; result < layout.results().size(); result++) {
      Op source = sources.get(Layout.ownScale(layout.column(result)));
      int scale = layout.results().get(result).scale();
      folding.fold(result, source == null ? null : TwoScales.of(plan, source, scale, this::lane));
    }
    return layout.folded(fold);
  }

  /** Puts come last. Each takes both words, so no lane is left for the upper one. */
  private Layout store(Layout layout) {
    List<Shape> shapes = new ArrayList<>(layout.results());
    Map<Integer, Op[]> puts = new TreeMap<>();
    for (int result : new TreeSet<>(layout.puts())) {
      int lane = Layout.value(layout.column(result));
      Op low = Objects.requireNonNull(stored.remove(lane));
      Op excess = stored.remove(Layout.upper(layout.column(result)));
      Op sign = plan.signMask(low);
      puts.put(
          lane, new Op[] {low, excess == null ? sign : plan.wrapping(Opcode.ADD, excess, sign)});
      shapes.set(result, shapes.get(result).inWords(1));
    }
    stored.forEach(plan::store);
    puts.forEach((lane, words) -> plan.pure(Opcode.STORE, Sort.NONE, lane, words));
    return layout.withResults(shapes);
  }

  /**
   * A conditional is null where its one nullable branch is taken and is null. That takes fewer
   * steps than where it is not, and null masks hold it so.
   */
  private Op disjunction(Op op, Op x, Op y) {
    for (int side = 0; side < 2 && op.sort() == Sort.FLAG; side++) {
      Op branch = op.operand(side);
      Op other = op.operand(1 - side);
      if (branch.code() == Opcode.AND && other.negates(branch.operand(0))) {
        return plan.not(plan.and(lane(branch.operand(0)), plan.not(lane(branch.operand(1)))));
      }
    }
    return masks.or(x, y);
  }

  /** Two thresholds on one value, side by side, are one test. */
  private Op conjunction(Op op) {
    Conjunct last = Conjunct.lastOf(op);
    Op within = lane(op.operand(0)).isConstant() ? null : between(last.flags());
    if (within == null) {
      return all(op.operands());
    }
    return last.before() == null ? within : masks.and(lane(last.before()), within);
  }

  private Op all(List<Op> flags) {
    return masks.and(lane(flags.get(0)), lane(flags.get(flags.size() - 1)));
  }

  /**
   * Returns the mask of {@code low <= x < high}, or null for other flags. Modulo 2^64, d = x - low
   * is from 0 up to high - low just there, whatever x is. That is where ~d and x - high are both
   * negative. If all three are less than 2^32 apart, d's low word tells, which x86 takes for free.
   */
  private @Nullable Op between(List<Op> flags) {
    Interval interval = Interval.of(flags);
    if (interval == null || flags.stream().anyMatch(flag -> lane(flag).isConstant())) {
      return null;
    } else if (interval.low() >= interval.high() || interval.high() - interval.low() < 0) {
      return null;
    }
    Op x = lane(interval.x());
    if (x.range().hull(new Range(interval.low(), interval.high())).width() <= Integer.SIZE) {
      Op above = plan.wrapping(SUBTRACT, x, plan.constant(interval.low()));
      return masks.less(
          plan.and(above, plan.constant(0xFFFF_FFFFL)),
          plan.constant(interval.high() - interval.low()));
    }
    Op notBelow = plan.wrapping(SUBTRACT, plan.constant(interval.low() - 1), x);
    Op below = plan.wrapping(SUBTRACT, x, plan.constant(interval.high()));
    return plan.signMask(plan.and(notBelow, below));
  }

  /** Beside a constant, x ≥ y is y < x + 1 at no cost. */
  private Op notLess(Op less) {
    Op x = lane(less.operand(0));
    Op y = lane(less.operand(1));
    if (x.sort() == Sort.LONG && x.isConstant() && !x.is(Long.MAX_VALUE)) {
      return masks.less(y, plan.constant(x.value() + 1));
    } else if (x.sort() == Sort.LONG
        && y.isConstant()
        && !y.is(Long.MIN_VALUE)
        && Masks.subtracts(plan.constant(y.value() - 1), x)) {
      return masks.less(plan.constant(y.value() - 1), x);
    }
    return plan.not(lane(less));
  }

  private Op select(Op op, Op mask, Op then, Op otherwise) {
    Opcode extreme = Op.extreme(op.operand(0), op.operand(1), op.operand(2));
    if (extreme != null && (op.sort() == Sort.DOUBLE || Masks.subtracts(then, otherwise))) {
      return plan.pure(extreme, op.sort(), extreme, then, otherwise);
    }
    Threshold test = op.sort() == Sort.LONG ? Threshold.of(op.operand(0)) : null;
    Bands bands = test == null ? null : Bands.of(op, test.x());
    Op banded = test == null || bands == null ? null : bands.build(plan, lane(test.x()));
    return banded != null ? banded : masks.blend(mask, then, otherwise);
  }

  /** Returns an operand, with 0 in the rows where the op is not active. */
  private Op harmless(Op x) {
    return masks.orElse(active, x, 0);
  }

  /** Returns a divisor that is odd in the rows where the op is not active. */
  private Op nonzero(Op y) {
    return y.range().contains(0)
        ? plan.or(y, plan.wrapping(Opcode.ADD, active, plan.constant(1)))
        : y;
  }

  private Op[] lanes(Op op) {
    return op.operands().stream().map(this::lane).toArray(Op[]::new);
  }

  private Op lane(Op scalar) {
    return Objects.requireNonNull(rewritten.get(scalar));
  }
}
