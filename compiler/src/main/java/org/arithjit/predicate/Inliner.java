package org.arithjit.predicate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.arithjit.analysis.Analyzer;
import org.arithjit.analysis.GraphBuilder;
import org.arithjit.analysis.Node;
import org.arithjit.predicate.Goal.Alternative;
import org.jspecify.annotations.Nullable;

/**
 * Runs a function's clauses on nodes in place of numbers, and so writes its search into a graph.
 * Each goal is evaluated where the search would come to it, so errors come in the same order.
 *
 * <p>What follows a goal is written once for each of its answers, unless it can have only one.
 */
final class Inliner {
  private static final int MAX_GOALS = 2_000;
  static final int MAX_DEPTH = 200;

  /** The operands and operators of all the goals' arithmetic. */
  private static final int MAX_TERMS = 20_000;

  /** The search is too large to write out, or reads a variable that may be unbound. */
  static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refusal() {
      super(null, null, false, false);
    }
  }

  /** The value of a variable that is bound in some answers only. */
  private static final Object VARIES = new Object();

  private static final class Cell {
    /** A node, another cell, {@link #VARIES}, or null while it is unbound. */
    @Nullable Object value;
  }

  /** A call's variables, and how many choices its cut keeps. */
  private record Frame(List<Cell> cells, int cutsTo) {}

  private final GraphBuilder graph;
  private final boolean tabulates;
  private final Determinism determinism = new Determinism();

  /** For each choice being tried, where its later alternatives are not reached. */
  private final List<Cases> choices = new ArrayList<>();

  /** Where the present goal is reached, given that the innermost {@link #first} is. */
  private Node here;

  private int goals;
  private int depth;
  private int terms;

  private Inliner(GraphBuilder graph, boolean tabulates) {
    this.tabulates = tabulates;
    this.graph = graph;
    this.here = graph.always;
  }

  /** Returns the last argument of the first answer, given all the others. */
  static Node inline(
      Procedure procedure, GraphBuilder graph, List<Node> operands, boolean tabulates) {
    List<Cell> cells = cells(List.of(), procedure);
    for (int i = 0; i < operands.size(); i++) {
      cells.get(i).value = operands.get(i);
    }
    Node[] valueAndHolds = {graph.constant(0L), graph.never};
    Inliner inliner = new Inliner(graph, tabulates);
    inliner.first(
        procedure.body(),
        cells,
        List.of(cells.get(operands.size())),
        () -> {
          valueAndHolds[0] = number(cells.get(operands.size()));
          valueAndHolds[1] = inliner.here;
        });
    graph.enter(graph.not(valueAndHolds[1]));
    graph.apply(NoAnswer.of(procedure), operands, graph.always);
    graph.leave();
    return valueAndHolds[0];
  }

  private void solve(Goal goal, Frame frame, Runnable then) {
    boolean merges = (goal instanceof Goal.Call || goal instanceof Goal.Any);
    if (merges && determinism.hasOneAnswerAndNoCut(goal)) {
      first(goal, frame.cells, unbound(goal, frame), then);
    } else {
      search(goal, frame, then);
    }
  }

  /** Runs {@code then} for each answer. */
  private void search(Goal goal, Frame frame, Runnable then) {
    if (++goals > MAX_GOALS || ++depth > MAX_DEPTH) {
      throw new Refusal();
    } else if (goal instanceof Goal.All all) {
      sequence(all.goals(), 0, frame, then);
    } else if (goal instanceof Goal.Any any) {
      alternatives(any, frame, then);
    } else if (goal instanceof Goal.Arithmetic arithmetic) {
      terms += arithmetic.formula().steps().size();
      if (terms > MAX_TERMS) {
        throw new Refusal();
      }
      List<Node> inputs = arithmetic.inputs().stream().map(x -> number(cell(x, frame))).toList();
      Node result = Analyzer.evaluate(arithmetic.formula(), graph, inputs);
      if (arithmetic.target() == null) {
        where(result, then);
      } else {
        unify(cell(arithmetic.target(), frame), holding(result), then);
      }
    } else if (goal instanceof Goal.Unify unify) {
      unify(cell(unify.left(), frame), cell(unify.right(), frame), then);
    } else if (goal instanceof Goal.Call call) {
      List<Cell> arguments = call.arguments().stream().map(x -> cell(x, frame)).toList();
      search(
          call.callee().body(), new Frame(cells(arguments, call.callee()), choices.size()), then);
    } else {
      cutTo(frame.cutsTo);
      then.run();
    }
    depth--;
  }

  private void sequence(List<Goal> all, int index, Frame frame, Runnable then) {
    if (index == all.size()) {
      then.run();
    } else {
      solve(all.get(index), frame, () -> sequence(all, index + 1, frame, then));
    }
  }

  private void alternatives(Goal.Any any, Frame frame, Runnable then) {
    Cases stopped = new Cases(graph);
    choices.add(stopped);
    for (Facts facts : tabulates ? Facts.of(any) : List.of(new Facts(null, any.alternatives()))) {
      if (!lookUp(facts, stopped, frame, then)) {
        facts.alternatives().forEach(each -> alternative(each, stopped, frame, then));
      }
    }
    choices.remove(choices.size() - 1);
  }

  private void alternative(Alternative alternative, Cases stopped, Frame frame, Runnable then) {
    Goal condition = alternative.condition();
    Runnable body = () -> search(alternative.body(), frame, then);
    Runnable committed =
        () -> {
          stopped.add(here);
          body.run();
        };
    where(
        graph.not(stopped.anywhere()),
        condition == null
            ? body
            : () -> first(condition, frame.cells, unbound(condition, frame), committed));
  }

  /** Takes all of some facts at once, and returns whether they allow that. */
  private boolean lookUp(Facts facts, Cases stopped, Frame frame, Runnable then) {
    Facts.Form form = facts.form();
    if (form == null) {
      return false;
    }
    List<Cell> cells = form.variables().stream().map(i -> last(frame.cells.get(i))).toList();
    List<Integer> keys =
        IntStream.range(0, cells.size()).filter(i -> cells.get(i).value != null).boxed().toList();
    Set<Cell> unbound = new LinkedHashSet<>(cells);
    unbound.removeIf(cell -> cell.value != null);
    if (keys.size() + unbound.size() < cells.size() || !facts.areKeyedBy(keys, cells.size())) {
      return false;
    }
    where(
        graph.not(stopped.anywhere()),
        () -> {
          Node row = facts.find(graph, keys, key -> number(cells.get(key)));
          where(
              Facts.isPositive(graph, row),
              () -> {
                unbound.forEach(cell -> cell.value = facts.read(graph, row, cells.indexOf(cell)));
                cutTo(form.cuts() ? frame.cutsTo : choices.size());
                then.run();
                unbound.forEach(cell -> cell.value = null);
              });
        });
    return true;
  }

  /** Runs {@code then} once, with the unbound cells as the goal's first answer has them. */
  private void first(Goal goal, List<Cell> cells, List<Cell> unbound, Runnable then) {
    Cases answers = new Cases(graph);
    List<List<Object>> values = new ArrayList<>();
    Node outer = here;
    int base = choices.size();
    here = graph.always;
    search(
        goal,
        new Frame(cells, base),
        () -> {
          values.add(unbound.stream().map(Inliner::content).toList());
          answers.add(here);
          cutTo(base);
        });
    here = outer;
    // The search has returned, but what follows it still runs above this call.
    depth++;
    where(
        answers.anywhere(),
        () -> {
          for (int i = 0; i < unbound.size(); i++) {
            int index = i;
            Cell cell = unbound.get(i);
            cell.value = merge(cell, answers, values.stream().map(v -> v.get(index)).toList());
          }
          then.run();
          unbound.forEach(cell -> cell.value = null);
        });
    depth--;
  }

  private static @Nullable Object merge(Cell cell, Cases answers, List<Object> values) {
    if (values.stream().allMatch(Node.class::isInstance)) {
      return answers.select(values.stream().map(Node.class::cast).toList());
    }
    return Collections.frequency(values, cell) == values.size() ? null : VARIES;
  }

  private void cutTo(int kept) {
    choices.subList(kept, choices.size()).forEach(stopped -> stopped.add(here));
  }

  private void unify(Cell x, Cell y, Runnable then) {
    if (x.value != null && y.value != null) {
      where(graph.identical(number(x), number(y)), then);
    } else if (x == y) {
      then.run();
    } else {
      Cell bound = y.value == null ? y : x;
      bound.value = bound == y ? x : y;
      then.run();
      bound.value = null;
    }
  }

  private void where(Node condition, Runnable then) {
    Node outer = here;
    here = graph.and(here, condition);
    if (here != graph.never) {
      graph.enter(condition);
      then.run();
      graph.leave();
    }
    here = outer;
  }

  private static List<Cell> unbound(Goal goal, Frame frame) {
    Set<Cell> cells = new LinkedHashSet<>();
    goal.variables().stream().forEach(i -> cells.add(last(frame.cells.get(i))));
    return cells.stream().filter(cell -> cell.value == null).toList();
  }

  private Cell cell(Goal.Argument argument, Frame frame) {
    return argument instanceof Goal.Variable variable
        ? last(frame.cells.get(variable.index()))
        : holding(graph.constant(((Goal.Constant) argument).value()));
  }

  private static List<Cell> cells(List<Cell> arguments, Procedure procedure) {
    Cell[] cells = new Cell[procedure.variables()];
    Arrays.setAll(cells, i -> i < arguments.size() ? arguments.get(i) : new Cell());
    return List.of(cells);
  }

  private static Cell holding(Node value) {
    Cell cell = new Cell();
    cell.value = value;
    return cell;
  }

  private static Cell last(Cell first) {
    Cell cell = first;
    while (cell.value instanceof Cell next) {
      cell = next;
    }
    return cell;
  }

  /** Returns a cell's value, or the unbound cell that it stands for. */
  private static Object content(Cell cell) {
    Cell last = last(cell);
    return last.value == null ? last : last.value;
  }

  private static Node number(Cell cell) {
    if (content(cell) instanceof Node node) {
      return node;
    }
    throw new Refusal();
  }
}
