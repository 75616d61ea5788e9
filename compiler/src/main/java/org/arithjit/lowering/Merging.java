package org.arithjit.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.arithjit.analysis.Node;
import org.arithjit.ir.Op;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.lowering.Branches.Arm;
import org.arithjit.lowering.Branches.Group;

/**
 * Lowers a chain whose {@link Branches} take the same steps. It chooses among their constants, and
 * takes the steps once.
 */
final class Merging {
  private final Lowering lowering;
  private final PlanBuilder plan;
  private final Choices choices;

  Merging(Lowering lowering, PlanBuilder plan, Choices choices) {
    this.lowering = lowering;
    this.plan = plan;
    this.choices = choices;
  }

  Value lower(Branches.Cascade chain) {
    List<Group> groups = chain.groups();
    Op chosen = chosenGroup(chain.arms(), groups);
    int last = groups.size() - 1;
    Value[] values = new Value[groups.size()];
    values[last] = lower(groups.get(last), isChosen(chosen, last));
    Value value = values[last];
    for (int i = last - 1; i >= 0; i--) {
      Op isChosen = isChosen(chosen, i);
      Value then = lower(groups.get(i), isChosen);
      values[i] = then;
      Value otherwise = value;
      Op isLeft = plan.less(plan.constant(i - 1L), chosen);
      value = plan.where(isLeft, () -> choices.select(isChosen, then, otherwise));
    }
    for (int i = 0; i <= last; i++) {
      handOver(groups.get(i), values[i], isChosen(chosen, i), value);
    }
    return value;
  }

  private Op isChosen(Op chosen, int group) {
    return plan.equal(chosen, plan.constant(group));
  }

  /** Branches that are not merged were lowered in their own turn, and have steps only if owned. */
  private void handOver(Group group, Value value, Op isChosen, Value choice) {
    if (group.merges()) {
      choices.handOver(value, plan.and(plan.place().when(), isChosen), choice);
      return;
    }
    for (Arm arm : group.arms()) {
      if (!arm.steps().isEmpty()) {
        choices.handOver(lowering.number(arm.value()), lowering.reached(arm.value()), choice);
      }
    }
  }

  /** Returns the number of the group that has the chosen branch. */
  private Op chosenGroup(List<Arm> arms, List<Group> groups) {
    Map<Arm, Integer> numbers = new HashMap<>();
    for (int i = 0; i < groups.size(); i++) {
      for (Arm arm : groups.get(i).arms()) {
        numbers.put(arm, i);
      }
    }
    IntFunction<Op> number = i -> plan.constant(Objects.requireNonNull(numbers.get(arms.get(i))));
    Op chosen = number.apply(arms.size() - 1);
    for (int i = arms.size() - 2; i >= 0; i--) {
      chosen = plan.select(lowering.flag(arms.get(i).test()), number.apply(i), chosen);
    }
    return chosen;
  }

  private Value lower(Group group, Op isChosen) {
    List<Node> values = group.arms().stream().map(Arm::value).toList();
    return plan.where(
        isChosen,
        () ->
            group.merges()
                ? merged(group.arms(), values)
                : among(group.arms(), i -> lowering.number(values.get(i))));
  }

  /** Lowers the nodes that stand in one place of each branch. */
  private Value merged(List<Arm> group, List<Node> nodes) {
    Node first = nodes.get(0);
    if (first.isConstant()) {
      return among(group, i -> lowering.number(nodes.get(i)));
    } else if (first.kind() == Node.Kind.VARIABLE) {
      return lowering.variables.value(first.index());
    } else if (!group.get(0).steps().contains(first)) {
      return lowering.number(first);
    }
    List<Value> operands = new ArrayList<>();
    for (int i = 0; i < first.operands().size(); i++) {
      int place = i;
      operands.add(merged(group, nodes.stream().map(node -> node.operand(place)).toList()));
    }
    return lowering.apply(first, operands);
  }

  /** Where the chosen branch is in a group, it is the first of those whose test holds. */
  private Value among(List<Arm> group, IntFunction<Value> values) {
    Value value = values.apply(group.size() - 1);
    for (int i = group.size() - 2; i >= 0; i--) {
      Arm arm = group.get(i);
      Value then = values.apply(i);
      Value otherwise = value;
      value =
          plan.where(
              lowering.reached(arm.select()),
              () -> choices.select(lowering.flag(arm.test()), then, otherwise));
    }
    return value;
  }
}
