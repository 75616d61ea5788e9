package org.arithjit.benchmarks.trials;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.arithjit.ArithjitException;
import org.arithjit.Evaluator;
import org.arithjit.Term;
import org.arithjit.benchmarks.workloads.Query;
import org.arithjit.benchmarks.workloads.Rows;
import org.arithjit.benchmarks.workloads.Workload;
import org.jspecify.annotations.Nullable;

/**
 * Compares a contestant's answers with the interpreter's. It goes by exact value, since the
 * contestants return them in different types.
 */
final class Answers {
  private Answers() {}

  /** Compares every row, or as many as are distinct, spread over the whole length. */
  static void checkRows(Case c, Rows rows, IntFunction<@Nullable Number> actual) {
    Interpreted formula = new Interpreted(c, c.workload().source(), rows);
    int step = (rows.size() / Rows.DISTINCT) | 1;
    for (int row = 0; row < rows.size(); row += step) {
      Number wanted = formula.value(row);
      Number got = actual.apply(row);
      if (!agree(wanted, got)) {
        throw new WrongAnswer(c + " on " + Arrays.toString(rows.boxed(row)), wanted, got);
      }
    }
  }

  static void checkSums(Case c, Rows rows, List<Number> actual) {
    Query query = c.query(rows);
    Interpreted filter = new Interpreted(c, query.filter().orElse("true"), rows);
    int[] kept = IntStream.range(0, rows.distinct()).filter(filter::holds).toArray();
    List<Number> wanted =
        query.terms().stream()
            .map(term -> sum(new Interpreted(c, term, rows), kept, rows))
            .toList();
    if (wanted.size() != actual.size()
        || !IntStream.range(0, wanted.size()).allMatch(i -> agree(wanted.get(i), actual.get(i)))) {
      throw new WrongAnswer(c.toString(), wanted, actual);
    }
  }

  static boolean agree(@Nullable Number expected, @Nullable Number actual) {
    return Objects.equals(expected, actual)
        || (expected != null && actual != null && exact(expected).compareTo(exact(actual)) == 0);
  }

  static BigDecimal exact(Number number) {
    return number instanceof Double value
        ? new BigDecimal(value)
        : new BigDecimal(number.toString());
  }

  /** A sum with floats in it is rounded once. */
  private static Number sum(Interpreted term, int[] kept, Rows rows) {
    BigDecimal sum = BigDecimal.ZERO;
    boolean floats = false;
    for (int row : kept) {
      Number value = term.value(row);
      if (value != null) {
        int repeats = (rows.size() - 1 - row) / Rows.DISTINCT + 1;
        sum = sum.add(exact(value).multiply(BigDecimal.valueOf(repeats)));
        floats |= value instanceof Double;
      }
    }
    return floats ? Double.valueOf(sum.doubleValue()) : sum;
  }

  /** The interpreter raises where it reads a null. In these formulas a batch gives null there. */
  private static final class Interpreted {
    private final Rows rows;
    private final Evaluator interpreter;

    Interpreted(Case c, String text, Rows rows) {
      this.rows = rows;
      String[] names = Workload.variables(rows.width());
      this.interpreter = c.workload().engine().parse(text).withVariables(names).interpreter();
    }

    @Nullable Number value(int row) {
      return unlessNull(row, interpreter::evaluate);
    }

    boolean holds(int row) {
      return Boolean.TRUE.equals(unlessNull(row, interpreter::test));
    }

    private <T> @Nullable T unlessNull(int row, Function<@Nullable Number[], T> action) {
      Number[] values = rows.boxed(row);
      @Nullable Number[] arguments = new Number[values.length];
      Arrays.setAll(arguments, i -> rows.isNull(row, i) ? null : values[i]);
      try {
        return action.apply(arguments);
      } catch (ArithjitException error) {
        if (error.term().equals(Term.of("instantiation_error"))) {
          return null;
        }
        throw error;
      }
    }
  }
}
