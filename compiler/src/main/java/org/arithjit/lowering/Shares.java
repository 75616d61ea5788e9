package org.arithjit.lowering;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.arithjit.ir.Op;
import org.arithjit.ir.Plan;
import org.jspecify.annotations.Nullable;

/**
 * Guesses how many rows pass a test, from a sample. It follows only the simple steps that most
 * filters have, and in floats, since no result rests on it.
 */
public final class Shares {
  public static final int ROWS = 256;

  /** The sample. */
  public interface Lanes {
    Lanes UNKNOWN = lane -> null;

    /** Returns what a lane holds in {@link #ROWS} rows, or null if that is not known. */
    double @Nullable [] get(int lane);
  }

  /** A flag is 1 or 0. */
  private final Map<Op, double[]> known = new HashMap<>();

  Shares(Plan scalar, List<Sieve> sieves, Lanes lanes) {
    Set<Op> read = new HashSet<>();
    sieves.forEach(sieve -> read.addAll(sieve.tests()));
    for (int i = scalar.ops().size() - 1; i >= 0; i--) {
      Op op = scalar.ops().get(i);
      read.addAll(read.contains(op) ? op.operands() : List.of());
    }
    for (Op op : scalar.ops()) {
      boolean follows = read.contains(op) && known.keySet().containsAll(op.operands());
      double[] values = follows ? values(op, lanes) : null;
      if (values != null) {
        known.put(op, values);
      }
    }
  }

  /** Returns the share of the rows that a sieve leaves to the second pass, if that is known. */
  OptionalDouble of(Sieve sieve) {
    if (!known.keySet().containsAll(sieve.tests())) {
      return OptionalDouble.empty();
    }
    IntStream rows = IntStream.range(0, ROWS);
    for (Op test : sieve.tests()) {
      double[] flags = known(test);
      rows = rows.filter(row -> flags[row] == number(sieve.holds()));
    }
    return OptionalDouble.of((double) rows.count() / ROWS);
  }

  private double @Nullable [] values(Op op, Lanes lanes) {
    boolean flag = op.sort() == Op.Sort.FLAG;
    return switch (op.code()) {
      case INPUT -> lanes.get(op.index());
      case CONSTANT ->
          filled(op.payload() instanceof Number x ? x.doubleValue() : number(op.is(true)));
      case TO_DOUBLE -> known(op.operand(0));
      case ABS -> each(op, (x, same) -> Math.abs(x));
      case ADD -> each(op, (x, y) -> x + y);
      case SUBTRACT -> each(op, (x, y) -> x - y);
      case MULTIPLY -> each(op, (x, y) -> x * y);
      case LESS -> each(op, (x, y) -> number(x < y));
      case EQUAL -> each(op, (x, y) -> number(x == y));
      case AND -> flag ? each(op, Math::min) : null;
      case OR -> flag ? each(op, Math::max) : null;
      case XOR -> flag ? each(op, (x, y) -> number(x != y)) : null;
      default -> null;
    };
  }

  private double[] each(Op op, DoubleBinaryOperator step) {
    double[] x = known(op.operand(0));
    double[] y = known(op.operand(op.operands().size() - 1));
    double[] values = new double[ROWS];
    Arrays.setAll(values, row -> step.applyAsDouble(x[row], y[row]));
    return values;
  }

  private double[] known(Op op) {
    return Objects.requireNonNull(known.get(op));
  }

  private static double[] filled(double value) {
    double[] values = new double[ROWS];
    Arrays.fill(values, value);
    return values;
  }

  private static double number(boolean flag) {
    return flag ? 1 : 0;
  }
}
