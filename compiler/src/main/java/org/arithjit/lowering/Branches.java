package org.arithjit.lowering;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.arithjit.analysis.CustomFunction;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Node;
import org.arithjit.runtime.Comparison;
import org.arithjit.runtime.Fractional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the branches of a chain of conditionals that have one {@link BranchForm}, as in {@code
 * (Code =:= 1 -> round(P * 0.19, 2) ; Code =:= 2 -> round(P * 0.07, 2) ; ...)}, for {@link
 * Merging}.
 */
final class Branches {
  static final Branches NONE = new Branches(List.of());

  /** Bounds the recursion, and the size of a form. */
  private static final int MAX_STEPS = 24;

  private static final int FEWEST = 3;

  /** So many are run as real branches, unless merging leaves at most a third of all. */
  private static final int MANY_FORMS = 16;

  // What merging must save. Between thresholds it takes more, since a loop has Bands for those.
  private static final int BY_CODES = 3;
  private static final int BY_OTHER_TESTS = 10;

  /**
   * One branch.
   *
   * @param select the conditional that has it; the last branch shares that of the one before
   * @param steps its own nodes, or none if it cannot be merged
   */
  record Arm(Node select, Node value, Set<Node> steps) {
    Node test() {
      return select.operand(0);
    }
  }

  /** The branches of one form that is merged, or else all that are not. */
  record Group(List<Arm> arms, boolean merges) {}

  /** A chain's branches in order, and again by group. */
  record Cascade(List<Arm> arms, List<Group> groups) {}

  private final Map<Node, Cascade> chains = new HashMap<>();
  private final Set<Node> merged = new HashSet<>();
  private final int[] readers;

  private Branches(List<Node> nodes) {
    readers = new int[nodes.size()];
    nodes.forEach(node -> node.operands().forEach(operand -> readers[operand.id()]++));
  }

  static Branches of(Graph graph) {
    List<Node> selects = graph.nodes().stream().filter(Branches::isSelect).toList();
    if (selects.size() < FEWEST - 1) {
      return NONE;
    }
    Branches found = new Branches(graph.nodes());
    Set<Node> inner = new HashSet<>();
    selects.stream().filter(found::goesOn).forEach(select -> inner.add(select.operand(2)));
    selects.stream().filter(select -> !inner.contains(select)).forEach(found::take);
    return found.chains.isEmpty() ? NONE : found;
  }

  /** Returns the chain that starts with a conditional, if it has branches to merge. */
  @Nullable Cascade chain(Node select) {
    return chains.get(select);
  }

  /** Whether a node is lowered with its chain, and not in its own turn. */
  boolean isMerged(Node node) {
    return merged.contains(node);
  }

  private void take(Node first) {
    Node select = first;
    List<Arm> arms = new ArrayList<>(List.of(arm(select, 1)));
    while (goesOn(select)) {
      select = select.operand(2);
      arms.add(arm(select, 1));
    }
    arms.add(arm(select, 2));
    Map<BranchForm, List<Arm>> byForm = new LinkedHashMap<>();
    for (Arm arm : arms) {
      if (!arm.steps.isEmpty()) {
        byForm
            .computeIfAbsent(BranchForm.of(arm.value, arm.steps), any -> new ArrayList<>())
            .add(arm);
      }
    }
    byForm.entrySet().removeIf(each -> !pays(each.getKey(), each.getValue()));
    long left = arms.stream().filter(arm -> !arm.value.isConstant()).count();
    left -= byForm.values().stream().mapToInt(group -> group.size() - 1).sum();
    if (byForm.isEmpty() || (left > MANY_FORMS && 3 * left > arms.size())) {
      return;
    }
    byForm.values().forEach(group -> group.forEach(arm -> merged.addAll(arm.steps)));
    arms.stream().map(Arm::select).filter(it -> it != first).forEach(merged::add);
    List<Arm> others = arms.stream().filter(it -> Collections.disjoint(merged, it.steps)).toList();
    List<Group> groups = new ArrayList<>();
    byForm.values().forEach(group -> groups.add(new Group(group, true)));
    if (!others.isEmpty()) {
      groups.add(new Group(others, false));
    }
    chains.put(first, new Cascade(arms, groups));
  }

  private static boolean pays(BranchForm form, List<Arm> group) {
    int least = group.get(0).test().payload() == Comparison.EQUAL ? BY_CODES : BY_OTHER_TESTS;
    return group.size() >= FEWEST && (group.size() - 1) * (form.saving() + 1) >= least;
  }

  private Arm arm(Node select, int side) {
    Node value = select.operand(side);
    List<Node> visited = new ArrayList<>();
    boolean plain = isOwn(select, side) && visit(value, value, visited);
    Set<Node> steps = Set.copyOf(visited);
    List<Node> read = steps.stream().flatMap(step -> step.operands().stream()).toList();
    boolean closed =
        steps.stream()
            .allMatch(it -> it == value || Collections.frequency(read, it) == readers[it.id()]);
    return new Arm(select, value, plain && closed ? steps : Set.of());
  }

  /** Adds the nodes that are evaluated with a branch, and returns whether all are plain steps. */
  private static boolean visit(Node node, Node branch, List<Node> visited) {
    if (node.when() != branch.when()) {
      return true;
    }
    visited.add(node);
    return node.kind() == Node.Kind.VARIABLE
        || (node.kind() == Node.Kind.APPLY
            && visited.size() <= MAX_STEPS
            && !(Fractional.plain(node.operation()) instanceof CustomFunction)
            && node.operands().stream().allMatch(operand -> visit(operand, branch, visited)));
  }

  private boolean goesOn(Node select) {
    return isSelect(select.operand(2)) && isOwn(select, 2);
  }

  /**
   * Whether a branch is evaluated just where it is chosen, and for that alone. Only then does its
   * merged form meet each error that it would.
   */
  private boolean isOwn(Node select, int side) {
    Node.Owned owned = (Node.Owned) select.payload();
    return (side == 1 ? owned.then() : owned.otherwise())
        && readers[select.operand(side).id()] == 1;
  }

  private static boolean isSelect(Node node) {
    return node.kind() == Node.Kind.SELECT;
  }
}
