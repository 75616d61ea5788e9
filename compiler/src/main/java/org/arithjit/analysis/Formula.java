package org.arithjit.analysis;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Fitting;
import org.arithjit.runtime.Limits;

/**
 * An expression, condition or program whose names are all resolved.
 *
 * @param constants the constants in use that a variable could hide
 * @param isCondition true for a condition or a program, which holds or fails
 */
public record Formula(
    List<Step> steps,
    List<String> variables,
    List<String> constants,
    List<String> definitions,
    boolean isCondition,
    Limits limits) {

  /** Returns the call of a function on variables. */
  public static Formula of(Evaluable function, List<String> variables, Limits limits) {
    List<Step> steps = new ArrayList<>();
    for (String name : variables) {
      steps.add(new Step(Step.Kind.VARIABLE, steps.size(), name, -1, -1));
    }
    steps.add(new Step(Step.Kind.APPLY, 0, function, -1, -1));
    return new Formula(steps, variables, List.of(), List.of(), false, limits);
  }

  /** Returns this formula without spans, so that its errors take the place of what called it. */
  public Formula unplaced() {
    List<Step> bare = new ArrayList<>();
    for (Step step : steps) {
      bare.add(new Step(step.kind(), step.index(), step.payload(), -1, -1));
    }
    return new Formula(bare, variables, constants, definitions, isCondition, limits);
  }

  /** Returns the variables that it mentions. A caller may have listed more. */
  public BitSet mentioned() {
    BitSet mentioned = new BitSet();
    for (Step step : steps) {
      if (step.kind() == Step.Kind.VARIABLE) {
        mentioned.set(step.index());
      }
    }
    return mentioned;
  }

  /** Returns how many numbers it yields. */
  public int results() {
    return isCondition ? definitions.size() : 1;
  }

  /** Returns this expression with a last step that fits its value to a Java type. */
  public Formula fitted(Fitting fitting) {
    List<Step> longer = new ArrayList<>(steps);
    longer.add(steps.get(steps.size() - 1).applying(function(fitting)));
    return new Formula(longer, variables, constants, definitions, false, limits);
  }

  /** Returns this program with each definition fitted last of all, and so only where it holds. */
  public Formula fitted(List<Fitting> fittings) {
    Step[] defining = new Step[definitions.size()];
    for (Step step : steps) {
      if (step.kind() == Step.Kind.DEFINE) {
        defining[step.index()] = step;
      }
    }
    List<Step> longer = new ArrayList<>(steps);
    for (Step step : defining) {
      longer.addAll(step.redefining(function(fittings.get(step.index()))));
    }
    return new Formula(longer, variables, constants, definitions, true, limits);
  }

  private static Evaluable function(Fitting fitting) {
    Class<?> type = fitting.type();
    Typing typing = Typing.INTEGER;
    if (type == double.class || type == BigDecimal.class) {
      typing = type == double.class ? Typing.FLOAT : Typing.DECIMAL;
    }
    return new Evaluable(type.getSimpleName(), 1, fitting, typing, "");
  }

  /** Returns the expression that has a definition's value where this program holds, else null. */
  public Formula definition(String name) {
    int index = definitionIndex(name);
    Step root = steps.get(steps.size() - 1);
    List<Step> longer = new ArrayList<>(steps);
    longer.add(new Step(Step.Kind.DEFINED, index, name, root.start(), root.end()));
    return new Formula(longer, variables, constants, List.of(), false, limits);
  }

  public int definitionIndex(String name) {
    int index = definitions.indexOf(name);
    if (index < 0) {
      throw Fault.domain("definition", name, name + " is not among the definitions " + definitions);
    }
    return index;
  }

  /** Raises the error of an unknown rounding mode, which otherwise waits for its evaluation. */
  public void requireKnownModes() {
    for (Step step : steps) {
      if (step.payload() instanceof Evaluable function
          && function.operation() instanceof Evaluable.UnknownMode unknown) {
        throw unknown.fault();
      }
    }
  }

  /** The error for asking a condition for its value, or an expression whether it holds. */
  public Fault wrongKind() {
    return isCondition
        ? Fault.domain("expression", "condition", "a condition or program has no single value")
        : Fault.domain("condition", "expression", "an expression neither holds nor fails");
  }

  public void requireArguments(int count) {
    String expected = "expected " + variables.size() + " for " + variables + " but got " + count;
    if (count > variables.size()) {
      throw Fault.domain("argument_count", (long) count, "too many arguments: " + expected);
    }
    if (count < variables.size()) {
      Fault fault = Fault.instantiation(variables.get(count) + " has no value: " + expected);
      for (Step step : steps) {
        if (step.kind() == Step.Kind.VARIABLE && step.index() == count) {
          throw fault.at(step.start(), step.end());
        }
      }
      throw fault;
    }
  }
}
