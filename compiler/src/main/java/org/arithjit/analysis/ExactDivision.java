package org.arithjit.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.arithjit.runtime.FloatBinary;
import org.arithjit.runtime.Fractional;
import org.arithjit.runtime.Power;

/** Rewrites a formula's steps so that its quotients stay exact, until a function or a result. */
final class ExactDivision {
  private static final Set<String> TAKE_FRACTIONS =
      Set.of(
          "+ - * / abs sign min max ^ rem mod round divide integer truncate floor ceiling // div"
              .split(" "));

  static final Evaluable SETTLE = new Evaluable("float", 1, Fractional.SETTLE, Typing.SAME, "");

  private ExactDivision() {}

  static List<Step> rewrite(List<Step> plain, boolean isCondition) {
    List<Step> steps = new ArrayList<>();
    // Steps come in the order of evaluation, so none before the first division meets a fraction.
    boolean divides = false;
    for (Step step : plain) {
      if (step.payload() instanceof Evaluable function) {
        divides |=
            function.operation() == FloatBinary.DIVIDE || function.operation() == Power.EXACT;
        steps.add(divides ? step.applying(fractional(function)) : step);
      } else {
        steps.add(step);
      }
    }
    if (divides && !isCondition) {
      steps.add(plain.get(plain.size() - 1).applying(SETTLE));
    }
    // A definition is defined again last of all, so that the later ones have had it exact.
    for (Step step : plain) {
      if (divides && step.kind() == Step.Kind.DEFINE) {
        steps.addAll(step.redefining(SETTLE));
      }
    }
    return steps;
  }

  private static Evaluable fractional(Evaluable function) {
    return function.arity() == 0 || function.operation() instanceof Evaluable.UnknownMode
        ? function
        : function.withOperation(new Fractional(function.operation(), takesFractions(function)));
  }

  /** A user's function may have a built-in's name, with another arity. */
  private static boolean takesFractions(Evaluable function) {
    return TAKE_FRACTIONS.contains(function.name()) && function.typing() != Typing.DECLARED;
  }
}
