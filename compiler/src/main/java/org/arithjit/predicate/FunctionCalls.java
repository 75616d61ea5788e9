package org.arithjit.predicate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.arithjit.analysis.Formula;
import org.arithjit.analysis.Resolver;
import org.arithjit.predicate.Goal.All;
import org.arithjit.predicate.Goal.Any;
import org.arithjit.predicate.Goal.Variable;
import org.arithjit.syntax.Tree;

/**
 * Turns the calls of consulted functions in a clause's arithmetic into goals that run before it.
 * All recursion is then between predicates, where it is counted and compiled.
 *
 * <pre>
 * F is 1 + f(N - 1)   becomes   A is N - 1, (f(A, B) -> C is B ; raise), F is 1 + C
 * </pre>
 */
final class FunctionCalls {
  private final ClauseReader reader;
  private final Program<?> program;

  /** The trees seen so far that hold such a call. */
  private final Set<Tree> calling = Collections.newSetFromMap(new IdentityHashMap<>());

  FunctionCalls(ClauseReader reader, Program<?> program) {
    this.reader = reader;
    this.program = program;
  }

  /** Adds the goals for an expression's calls, and returns what is left of it. */
  Tree takeOut(Tree expression, List<Goal> goals) {
    mark(expression);
    return value(expression, goals);
  }

  /** Reads a comparison. */
  Goal test(Tree comparison) {
    mark(comparison);
    return condition(comparison);
  }

  private void mark(Tree root) {
    List<Tree> trees = root.parts();
    for (int i = trees.size() - 1; i >= 0; i--) {
      Tree tree = trees.get(i);
      if (isCall(tree) || tree.arguments().stream().anyMatch(calling::contains)) {
        calling.add(tree);
      }
    }
  }

  private boolean isCall(Tree tree) {
    return !tree.functor().isEmpty()
        && program.isFunction.test(tree.functor(), tree.arguments().size());
  }

  private Tree value(Tree tree, List<Goal> goals) {
    return calling.contains(tree) ? reader.nested(tree, () -> chain(tree, goals)) : tree;
  }

  /** Follows first operands in a loop, since a flat chain may be of any length. */
  private Tree chain(Tree tree, List<Goal> goals) {
    Deque<Tree> above = new ArrayDeque<>();
    Tree rest = tree;
    while (calling.contains(rest) && !isCall(rest) && !rest.isConditional()) {
      // A clause has no nulls, so a default is never evaluated.
      if (!rest.isCall("coalesce", 2)) {
        above.push(rest);
      }
      rest = rest.arguments().get(0);
    }
    if (calling.contains(rest)) {
      rest = isCall(rest) ? call(rest, goals) : conditional(rest, goals);
    }
    for (Tree operator : above) {
      List<Tree> operands = new ArrayList<>(operator.arguments());
      boolean endsInMode = program.language.takesMode(operator.functor(), operands.size());
      operands.set(0, rest);
      for (int i = 1; i < operands.size() - (endsInMode ? 1 : 0); i++) {
        operands.set(i, value(operands.get(i), goals));
      }
      rest = new Tree.Call(operator.functor(), operands, operator.start(), operator.end());
    }
    return rest;
  }

  private Tree call(Tree tree, List<Goal> goals) {
    List<Goal.Argument> arguments = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (Tree operand : tree.arguments()) {
      Variable argument = reader.temporary();
      goals.add(reader.arithmetic(argument, value(operand, goals)));
      arguments.add(argument);
      names.add(argument.name());
    }
    Variable answer = reader.temporary();
    Variable result = reader.temporary();
    arguments.add(answer);
    Procedure callee = program.procedure(tree.functor(), arguments.size());
    Formula raise = Formula.of(NoAnswer.of(callee), names, program.language.limits());
    Goal none = All.of(reader.arithmetic(result, raise), new Any(List.of()));
    // An answer that is left unbound is this call's error, and comes before any later one.
    Goal read = reader.arithmetic(result, tree(answer));
    goals.add(Any.choosing(new Goal.Call(callee, arguments), read, none));
    return tree(result);
  }

  /** The branches stay in the expression, so that an exact quotient is still one after them. */
  private Tree conditional(Tree tree, List<Goal> goals) {
    List<Tree> guarded = tree.arguments().get(0).arguments();
    Goal condition = condition(guarded.get(0));
    List<Goal> thenGoals = new ArrayList<>();
    List<Goal> elseGoals = new ArrayList<>();
    Tree then = value(guarded.get(1), thenGoals);
    Tree otherwise = value(tree.arguments().get(1), elseGoals);
    fill(otherwise, thenGoals);
    fill(then, elseGoals);
    Variable taken = reader.temporary();
    thenGoals.add(new Goal.Unify(taken, new Goal.Constant(1L)));
    elseGoals.add(new Goal.Unify(taken, new Goal.Constant(0L)));
    goals.add(Any.choosing(condition, All.of(thenGoals), All.of(elseGoals)));
    Tree test = tree("=:=", tree(taken), new Tree.Literal(1L, -1, -1));
    return tree(";", tree("->", test, then), otherwise);
  }

  /** Compiled code reads every variable of a formula, also in the branch that is not taken. */
  private void fill(Tree untaken, List<Goal> goals) {
    for (String name : untaken.variables()) {
      if (name.startsWith("$")) {
        goals.add(new Goal.Unify(reader.variable(name), new Goal.Constant(0L)));
      }
    }
  }

  private Goal condition(Tree tree) {
    boolean isControl = Resolver.isControl(tree.functor(), tree.arguments().size());
    return calling.contains(tree) && isControl
        ? reader.nested(tree, () -> connect(tree, tree.arguments()))
        : reader.arithmetic(null, tree);
  }

  private Goal connect(Tree tree, List<Tree> parts) {
    if (tree.isConditional()) {
      List<Tree> guarded = parts.get(0).arguments();
      return Any.choosing(
          condition(guarded.get(0)), condition(guarded.get(1)), condition(parts.get(1)));
    }
    return switch (tree.functor()) {
      case ",", "->" -> All.of(condition(parts.get(0)), condition(parts.get(1)));
      case ";" -> Any.choosing(condition(parts.get(0)), All.of(), condition(parts.get(1)));
      case "\\+" -> Any.not(condition(parts.get(0)));
      default -> {
        List<Goal> goals = new ArrayList<>();
        Tree rest = chain(tree, goals);
        goals.add(reader.arithmetic(null, rest));
        yield All.of(goals);
      }
    };
  }

  private static Tree tree(Variable variable) {
    return new Tree.Name(variable.name(), true, -1, -1);
  }

  private static Tree tree(String functor, Tree left, Tree right) {
    return new Tree.Call(functor, List.of(left, right), -1, -1);
  }
}
