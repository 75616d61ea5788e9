package org.arithjit.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.arithjit.ir.Op;
import org.arithjit.ir.Plan;

/** Shows a test what was lowered. */
public final class Plans {
  private Plans() {}

  /** Returns every plan that an action makes. */
  public static List<Plan> madeBy(Runnable action) {
    List<Plan> plans = new ArrayList<>();
    Consumer<Plan> checker = Plan.observer;
    Plan.observer = checker.andThen(plans::add);
    try {
      action.run();
    } finally {
      Plan.observer = checker;
    }
    return plans;
  }

  /** Returns the ops of all those plans. */
  public static List<Op> opsMadeBy(Runnable action) {
    return madeBy(action).stream().flatMap(plan -> plan.ops().stream()).toList();
  }
}
