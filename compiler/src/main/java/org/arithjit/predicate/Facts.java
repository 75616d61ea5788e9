package org.arithjit.predicate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.arithjit.analysis.Evaluable;
import org.arithjit.analysis.GraphBuilder;
import org.arithjit.analysis.Node;
import org.arithjit.analysis.Table;
import org.arithjit.predicate.Goal.Alternative;
import org.arithjit.runtime.Comparison;
import org.jspecify.annotations.Nullable;

/**
 * Alternatives in a row that each unify the same variables with numbers. Where the bound ones tell
 * the rows apart, {@link Table}s find the one answer.
 *
 * @param form null for alternatives that are taken one by one
 */
record Facts(@Nullable Form form, List<Alternative> alternatives) {
  /** Fewer stay conditionals, which a vector kernel can run. */
  static final int FEWEST = 16;

  private static final Evaluable TIMES = Evaluable.builtin("*", 2);
  private static final Evaluable PLUS = Evaluable.builtin("+", 2);

  /** The variable of each column, and whether a cut follows. */
  record Form(List<Integer> variables, boolean cuts) {}

  /** Returns all the alternatives, in order. */
  static List<Facts> of(Goal.Any any) {
    List<Facts> runs = new ArrayList<>();
    for (Alternative alternative : any.alternatives()) {
      Form form = form(alternative);
      if (form == null || runs.isEmpty() || !form.equals(runs.get(runs.size() - 1).form)) {
        runs.add(new Facts(form, new ArrayList<>()));
      }
      runs.get(runs.size() - 1).alternatives.add(alternative);
    }
    return runs;
  }

  private static @Nullable Form form(Alternative alternative) {
    List<Goal> goals = alternative.body().goals();
    boolean cuts = !goals.isEmpty() && goals.get(goals.size() - 1) instanceof Goal.Cut;
    List<Integer> variables = new ArrayList<>();
    for (Goal goal : goals.subList(0, goals.size() - (cuts ? 1 : 0))) {
      if (!(goal instanceof Goal.Unify unify
          && unify.left() instanceof Goal.Variable variable
          && unify.right() instanceof Goal.Constant)) {
        return null;
      }
      variables.add(variable.index());
    }
    return alternative.condition() == null ? new Form(variables, cuts) : null;
  }

  /** Whether tables can give the other columns, for these that are bound. */
  boolean areKeyedBy(List<Integer> keys, int columns) {
    return alternatives.size() >= FEWEST
        && keys.stream().allMatch(key -> column(key).stream().allMatch(Long.class::isInstance))
        && IntStream.range(0, columns).allMatch(it -> Table.fitLongs(those(it, Facts::isExact)))
        && alternatives.stream()
                .map(fact -> keys.stream().map(key -> cell(fact, key)).toList())
                .distinct()
                .count()
            == alternatives.size();
  }

  /** Returns the number of the row that has the keys' values, from 1 up, or else 0. */
  Node find(GraphBuilder graph, List<Integer> keys, IntFunction<Node> values) {
    Numbered rows = null;
    for (int key : keys) {
      long[] cells = column(key).stream().mapToLong(Number::longValue).toArray();
      Numbered next = Numbered.of(graph, cells, values.apply(key));
      rows = rows == null ? next : rows.and(graph, next);
    }
    return Objects.requireNonNull(rows).node;
  }

  /** Returns a cell of the row that was found. */
  Node read(GraphBuilder graph, Node row, int column) {
    List<Number> cells = column(column);
    if (cells.stream().allMatch(Facts::isExact) || cells.stream().noneMatch(Facts::isExact)) {
      return inTable(graph, row, cells, any -> true);
    }
    List<Number> kinds = cells.stream().map(x -> (Number) (isExact(x) ? 1L : 0L)).toList();
    return graph.select(
        isPositive(graph, inTable(graph, row, kinds, any -> true)),
        inTable(graph, row, cells, Facts::isExact),
        inTable(graph, row, cells, x -> !isExact(x)),
        graph.always,
        Node.Owned.NEITHER);
  }

  static Node isPositive(GraphBuilder graph, Node x) {
    return graph.compare(Comparison.GREATER, List.of(x, graph.constant(0L)), graph.always);
  }

  private static Node inTable(
      GraphBuilder graph, Node row, List<Number> cells, Predicate<Number> kind) {
    Map<Long, Number> rows = new HashMap<>();
    for (int i = 0; i < cells.size(); i++) {
      if (kind.test(cells.get(i))) {
        rows.put(i + 1L, cells.get(i));
      }
    }
    Table table = new Table(rows, cells.stream().filter(kind).findFirst().orElseThrow());
    return graph.apply(table.function(), List.of(row), graph.always);
  }

  private List<Number> those(int column, Predicate<Number> kind) {
    return column(column).stream().filter(kind).toList();
  }

  private List<Number> column(int column) {
    return alternatives.stream().map(fact -> cell(fact, column)).toList();
  }

  private static Number cell(Alternative fact, int column) {
    return ((Goal.Constant) ((Goal.Unify) fact.body().goals().get(column)).right()).value();
  }

  private static boolean isExact(Number x) {
    return !(x instanceof Double);
  }

  /**
   * Numbers the distinct values of a column from 1 up, in order of first appearance.
   *
   * @param node the number of some value, or 0 if the column lacks it
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Numbered(long[] cells, int count, Node node) {
    static Numbered of(GraphBuilder graph, long[] cells, Node value) {
      Map<Long, Number> numbers = new HashMap<>();
      long[] numbered = new long[cells.length];
      for (int i = 0; i < cells.length; i++) {
        numbers.putIfAbsent(cells[i], numbers.size() + 1L);
        numbered[i] = numbers.get(cells[i]).longValue();
      }
      Node node = graph.apply(new Table(numbers, 0L).function(), List.of(value), graph.always);
      return new Numbered(numbered, numbers.size(), node);
    }

    /** Numbers the pairs of this column and another. */
    Numbered and(GraphBuilder graph, Numbered other) {
      long base = other.count + 1L;
      long[] pairs = new long[cells.length];
      Arrays.setAll(pairs, i -> cells[i] * base + other.cells[i]);
      Node shifted = graph.apply(TIMES, List.of(node, graph.constant(base)), graph.always);
      return of(graph, pairs, graph.apply(PLUS, List.of(shifted, other.node), graph.always));
    }
  }
}
