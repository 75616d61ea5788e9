package org.arithjit.host;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.arithjit.Host;
import org.arithjit.analysis.Formula;
import org.arithjit.analysis.Language;
import org.arithjit.analysis.Resolver;
import org.arithjit.codegen.entry.Paths;
import org.arithjit.interpreter.Interpreter;
import org.arithjit.runtime.Fault;
import org.arithjit.syntax.Syntax;
import org.arithjit.syntax.Tree;
import org.jspecify.annotations.Nullable;

/** Reads a site's term, and finds its variables and the left sides of its {@code is} in a frame. */
final class TemplateReader<T> {
  /** A term of the frame, and the way to it. */
  private record Place<T>(T term, int parent, int argument) {}

  private final Host<T> host;
  private final Syntax syntax;
  private final TermReader<T> reader;

  /** Variables are named by their order, so that sites of one shape give equal formulas. */
  private final Map<T, String> names = new HashMap<>();

  private final List<T> variables = new ArrayList<>();
  private final List<T> targets = new ArrayList<>();

  TemplateReader(Host<T> host, Syntax syntax) {
    this.host = host;
    this.syntax = syntax;
    this.reader = new TermReader<>(host, syntax, this::variable);
  }

  Template read(T template, T frame, Language language) {
    Formula formula = Resolver.resolve(goals(template), language, null);
    return new Template(formula, paths(frame), new Interpreter(formula));
  }

  private String variable(T term) {
    return names.computeIfAbsent(
        term,
        unused -> {
          variables.add(term);
          return "V" + variables.size();
        });
  }

  private Tree goals(T template) {
    Deque<T> rest = new ArrayDeque<>();
    rest.push(template);
    Tree all = null;
    while (all == null || !rest.isEmpty()) {
      T term = host.resolve(rest.pop());
      reader.count();
      if (isCall(term, ",")) {
        rest.push(host.argument(term, 1));
        rest.push(host.argument(term, 0));
      } else {
        Tree goal = isCall(term, "is") ? definition(term) : reader.read(term);
        all = all == null ? goal : new Tree.Call(",", List.of(all, goal), -1, -1);
      }
    }
    return all;
  }

  /** Later goals read a new variable from its definition. Any other target is only unified. */
  private Tree definition(T goal) {
    Tree value = reader.read(host.argument(goal, 1));
    T target = host.resolve(host.argument(goal, 0));
    targets.add(target);
    String name = "T" + targets.size();
    if (host.kind(target) == Host.Kind.VARIABLE) {
      names.putIfAbsent(target, name);
    }
    return new Tree.Call("is", List.of(new Tree.Name(name, true, -1, -1), value), -1, -1);
  }

  private boolean isCall(T term, String name) {
    return host.kind(term) == Host.Kind.COMPOUND
        && host.arity(term) == 2
        && host.name(term).equals(name);
  }

  /** Searches the frame level by level, so that each path is a shortest one. */
  private Paths paths(T frame) {
    Map<Object, Integer> found = new HashMap<>();
    variables.forEach(variable -> found.put(key(variable), -1));
    targets.forEach(target -> found.put(key(target), -1));
    List<Place<T>> places = new ArrayList<>();
    places.add(new Place<>(host.resolve(frame), -1, -1));
    int missing = found.size();
    for (int i = 0; missing > 0; i++) {
      if (i == places.size() || i > syntax.maxLength()) {
        throw Fault.domain(
            "frame",
            "incomplete",
            "the frame lacks a variable, or a left side of is, of the template");
      }
      T term = places.get(i).term;
      missing -= found.replace(key(term), -1, i) ? 1 : 0;
      int arity = host.kind(term) == Host.Kind.COMPOUND ? host.arity(term) : 0;
      for (int n = 0; n < arity && places.size() <= syntax.maxLength(); n++) {
        places.add(new Place<>(host.resolve(host.argument(term, n)), i, n));
      }
    }
    List<Paths.Move> moves = new ArrayList<>();
    Map<Integer, Integer> kept = new HashMap<>(Map.of(0, 0));
    Function<T, Integer> locate =
        term -> keep(Objects.requireNonNull(found.get(key(term))), places, kept, moves);
    List<Integer> variablePlaces = variables.stream().map(locate).toList();
    List<Integer> targetPlaces = targets.stream().map(locate).toList();
    return new Paths(moves, variablePlaces, targetPlaces);
  }

  /** Adds the moves that lead to a place, and returns its number among the places kept. */
  private int keep(
      int place, List<Place<T>> places, Map<Integer, Integer> kept, List<Paths.Move> moves) {
    Deque<Integer> way = new ArrayDeque<>();
    int at = place;
    for (; !kept.containsKey(at); at = places.get(at).parent) {
      way.push(at);
    }
    int number = Objects.requireNonNull(kept.get(at));
    for (int step : way) {
      moves.add(new Paths.Move(number, places.get(step).argument));
      number = moves.size();
      kept.put(step, number);
    }
    return number;
  }

  /** A compound is known by identity, since comparing a cyclic one might never end. */
  private Object key(T term) {
    return host.kind(term) == Host.Kind.COMPOUND && host.arity(term) > 0 ? new Same(term) : term;
  }

  private record Same(Object term) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Same same && same.term == term;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(term);
    }
  }
}
