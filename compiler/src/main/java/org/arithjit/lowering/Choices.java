package org.arithjit.lowering;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.arithjit.analysis.Identity;
import org.arithjit.analysis.Shape;
import org.arithjit.analysis.Table;
import org.arithjit.ir.Op;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.lowering.Value.AtTimes;
import org.arithjit.lowering.Value.Either;
import org.arithjit.lowering.Value.Estimate;
import org.arithjit.lowering.Value.Exact;
import org.arithjit.lowering.Value.Quotient;
import org.arithjit.lowering.Value.Real;
import org.arithjit.runtime.Comparison;
import org.arithjit.runtime.Conversion;
import org.arithjit.runtime.Fractional;
import org.arithjit.runtime.Operation;
import org.arithjit.runtime.Power;
import org.arithjit.runtime.Scaled;
import org.arithjit.runtime.Widening;
import org.jspecify.annotations.Nullable;

/**
 * Lowers conditionals, which may give a float, an exact number, a quotient and an estimate in
 * different rows. An operation on such a value is lowered once for each, so the other rules never
 * meet one.
 */
final class Choices {
  /** Each operand that varies so multiplies the work. */
  private static final int MAX_OPERANDS = 3;

  private interface Choice<T> {
    T of(Op flag, T then, T otherwise);
  }

  /**
   * What a rule must have taken apart.
   *
   * @param floatsAlone a float that is at times an integer
   * @param plain its operation, which may treat integers and decimals differently
   * @param room as {@link Room#bits}
   */
  private record Needs(boolean floatsAlone, @Nullable Operation plain, int room) {
    static final Needs NOTHING = new Needs(false, null, Room.UNLIMITED);
  }

  private record Parts(Op flag, Value then, Value otherwise) {}

  private final PlanBuilder plan;
  private final Rules rules;
  private final RuleBook book;

  Choices(PlanBuilder plan, RuleBook book) {
    this.plan = plan;
    this.rules = book.rules;
    this.book = book;
  }

  Value apply(Operation operation, List<Value> operands, int room) {
    boolean floatsAlone =
        operation instanceof Fractional
            || operation instanceof Identity
            || operation instanceof Table;
    Needs needs = new Needs(floatsAlone, Fractional.plain(operation), room);
    return apart(operands, needs, each -> book.apply(operation, each, room), this::select);
  }

  Op compare(Comparison comparison, Value x, Value y) {
    List<Value> both = List.of(x, y);
    boolean quotients =
        both.stream()
            .anyMatch(
                it -> it instanceof Quotient || it instanceof Estimate || it instanceof AtTimes);
    return apart(
        both,
        new Needs(quotients, null, Room.UNLIMITED),
        each -> book.compare(comparison, each.get(0), each.get(1)),
        plan::select);
  }

  /** Applies a rule to each combination of the operands' parts, where it holds. */
  private <T> T apart(
      List<Value> operands, Needs needs, Function<List<Value>, T> rule, Choice<T> choice) {
    for (Value operand : operands) {
      Parts parts = parts(operand, needs, operands);
      if (parts != null) {
        if (operands.size() > MAX_OPERANDS) {
          throw new Unsupported("the domain of one of many operands varies");
        }
        Function<Value, T> as =
            part -> {
              List<Value> chosen =
                  operands.stream().map(x -> x.equals(operand) ? part : x).toList();
              return apart(chosen, needs, rule, choice);
            };
        T then = plan.where(parts.flag, () -> as.apply(parts.then));
        T otherwise = plan.where(plan.not(parts.flag), () -> as.apply(parts.otherwise));
        return choice.of(parts.flag, then, otherwise);
      }
    }
    return rule.apply(operands);
  }

  private @Nullable Parts parts(Value x, Needs needs, List<Value> operands) {
    if (x instanceof AtTimes it) {
      return new Parts(it.flag(), it.part(), it.otherwise());
    } else if (x instanceof Either it) {
      return new Parts(it.isFloat(), rules.real(it.real()), it.exact());
    } else if (needs.floatsAlone && x instanceof Real it && !it.isFloat().is(true)) {
      Value integer = Objects.requireNonNull(exact(plan.not(it.isFloat()), x));
      return new Parts(it.isFloat(), rules.real(it.value()), integer);
    } else if (x instanceof Exact it
        && !it.isInteger()
        && !it.isDecimal()
        && (needs.plain instanceof Table
            || (operands.size() == 2 && differsAsInteger(it, needs, operands)))) {
      Op isInteger = rules.exacts.isInteger(it);
      Exact integer = rules.exacts.integer(plan.where(isInteger, () -> rules.integer(it)));
      return new Parts(isInteger, integer, rules.exacts.toDecimal(it));
    }
    return null;
  }

  /**
   * Beside a float, an integer becomes a float, but a decimal makes that a decimal. And only a
   * decimal's long power is estimated.
   */
  private static boolean differsAsInteger(Exact x, Needs needs, List<Value> operands) {
    return operands.stream()
            .anyMatch(
                y -> needs.plain instanceof Widening ? y instanceof Real : y.isConstantFloat())
        || (needs.plain == Power.EXACT
            && x.equals(operands.get(0))
            && Lengths.isLongPower(x, operands.get(1), needs.room));
  }

  Value select(Op flag, Value then, Value otherwise) {
    if (flag.isConstant()) {
      return flag.is(true) ? then : otherwise;
    } else if (then instanceof Exact x && otherwise instanceof Exact y) {
      return rules.exacts.select(flag, x, y);
    } else if (part(Estimate.class, then) != null || part(Estimate.class, otherwise) != null) {
      return among(Estimate.class, book.estimates::select, flag, then, otherwise);
    } else if (part(Quotient.class, then) != null || part(Quotient.class, otherwise) != null) {
      return among(Quotient.class, book.fractions::select, flag, then, otherwise);
    } else if (real(then) == null && real(otherwise) == null) {
      return rules.dyadics.select(flag, then, otherwise);
    }
    Op isFloat = plan.select(flag, rules.isFloat(then), rules.isFloat(otherwise));
    if (isNoDecimal(then) && isNoDecimal(otherwise)) {
      Op a = plan.where(flag, () -> rules.unrounded(then));
      Op b = plan.where(plan.not(flag), () -> rules.unrounded(otherwise));
      return new Real(plan.select(flag, a, b), isFloat);
    }
    Value exact =
        plan.where(
            plan.not(isFloat),
            () -> join(flag, exact(flag, then), exact(plan.not(flag), otherwise), this::select));
    return new Either(isFloat, join(flag, real(then), real(otherwise), plan::select), exact);
  }

  /**
   * Notes that a choice is a branch wherever the flag holds. One check then does for all branches,
   * and a loop need not mask it.
   */
  void handOver(Value branch, Op flag, Value choice) {
    if (branch instanceof Real one && choice instanceof Real any) {
      rules.floats.handOver(one.value(), flag, any.value());
    }
  }

  /** Chooses among the parts of one kind, and apart from that among the rest. */
  private <T extends Value> Value among(
      Class<T> kind, Choice<T> choice, Op flag, Value then, Value otherwise) {
    Op holds = plan.select(flag, is(kind, then), is(kind, otherwise));
    T part = plan.where(holds, () -> join(flag, part(kind, then), part(kind, otherwise), choice));
    if (holds.is(true)) {
      return part;
    }
    Value rest =
        plan.where(
            plan.not(holds),
            () -> join(flag, rest(kind, then), rest(kind, otherwise), this::select));
    return new AtTimes(holds, part, rest);
  }

  private Op is(Class<? extends Value> kind, Value x) {
    boolean ever = part(kind, x) != null;
    return ever && x instanceof AtTimes it ? it.flag() : plan.flag(ever);
  }

  /** Returns a value where it is of a kind, or null if it never is. */
  private static <T extends Value> @Nullable T part(Class<T> kind, Value x) {
    Value part = x instanceof AtTimes it ? it.part() : x;
    return kind.isInstance(part) ? kind.cast(part) : null;
  }

  /** Returns a value where it is not of a kind, or null if it always is. */
  private static @Nullable Value rest(Class<? extends Value> kind, Value x) {
    return part(kind, x) == null ? x : x instanceof AtTimes it ? it.otherwise() : null;
  }

  /** Returns a result, and gives up in the rows where it is an estimate. */
  Value withoutEstimate(Value x) {
    Value rest = rest(Estimate.class, x);
    if (rest == null) {
      throw EstimateRules.unrounded();
    }
    plan.require(plan.not(is(Estimate.class, x)));
    return rest;
  }

  /** Returns a value as a lane of this shape holds it, and guards that it has that shape. */
  Op held(Value x, Shape shape) {
    if (shape.form() != Shape.Form.MIXED_OR_DOUBLE) {
      return apart(List.of(x), Needs.NOTHING, each -> rules.held(each.get(0), shape), plan::select);
    }
    Op isFloat = rules.isFloat(x);
    Op real = real(x);
    Value exact = exact(plan.not(isFloat), x);
    Shape exacts = Shape.mixed(shape.scale());
    return join(
        isFloat,
        real == null ? null : plan.toBits(rules.floats.canonical(real)),
        exact == null ? null : plan.where(plan.not(isFloat), () -> rules.held(exact, exacts)),
        plan::select);
  }

  /** Returns what a lane of a mixed shape holds beside the value. */
  Op ownScale(Value x, Shape shape) {
    Value part = x instanceof Either either ? either.exact() : x;
    return plan.select(
        rules.isFloat(x),
        plan.constant(shape.isHeldAsDouble() ? 0 : Scaled.FLOAT),
        part instanceof Exact exact ? exact.ownScale() : plan.constant(Scaled.INTEGER));
  }

  private static boolean isNoDecimal(Value x) {
    return x instanceof Real || x.isInteger();
  }

  /** Returns a value where it is a float, or null if it never is. */
  private static @Nullable Op real(Value x) {
    return x instanceof Either either ? either.real() : x instanceof Real it ? it.value() : null;
  }

  /** Returns a value where it is exact and the flag holds, or null if it never is. */
  private @Nullable Value exact(Op flag, Value x) {
    if (x instanceof Real real) {
      return real.isFloat().is(true)
          ? null
          : plan.where(flag, () -> rules.apply(Conversion.INTEGER, List.of(x)));
    }
    return x instanceof Either either ? either.exact() : x;
  }

  /** A branch that has no such part is never the one that is read. */
  private static <T> T join(Op flag, @Nullable T then, @Nullable T otherwise, Choice<T> choice) {
    if (then == null || otherwise == null) {
      return Objects.requireNonNull(then == null ? otherwise : then);
    }
    return choice.of(flag, then, otherwise);
  }
}
