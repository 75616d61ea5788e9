package org.arithjit.checker;

import static java.util.stream.Stream.concat;
import static java.util.stream.Stream.ofNullable;

import java.math.BigInteger;
import java.util.Random;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Node;
import org.arithjit.analysis.Raising;

/**
 * States what the stages after analysis may assume of a graph. Nodes come after what they read, and
 * none reads a value in a row where that value was not evaluated.
 *
 * <p>It tries rows in which comparisons and nulls fall freely: every combination of the first few,
 * and random ones of the rest. A set of such rows is one bit for each.
 */
public final class GraphChecker {
  private static final int FREE = 8;
  private static final BigInteger ALL =
      BigInteger.ONE.shiftLeft(1 << FREE).subtract(BigInteger.ONE);

  private final Random random = new Random(1);

  /** By node, the rows where it has a meaning, and those where it is true. */
  private final BigInteger[] meant;

  private final BigInteger[] holds;
  private BigInteger raised = BigInteger.ZERO;
  private int atoms;

  private GraphChecker(Graph graph) {
    this.meant = new BigInteger[graph.nodes().size()];
    this.holds = new BigInteger[meant.length];
  }

  public static void check(Graph graph) {
    GraphChecker checker = new GraphChecker(graph);
    for (int id = 0; id < graph.nodes().size(); id++) {
      Node node = graph.nodes().get(id);
      require(node.id() == id, node, "is out of place");
      for (Node input : concat(node.operands().stream(), ofNullable(node.when())).toList()) {
        require(input.id() < id && graph.nodes().get(input.id()) == input, node, "reads ahead");
      }
      checker.take(node);
    }
    long results = graph.nodes().stream().filter(node -> node.kind() == Node.Kind.RESULT).count();
    require(results == graph.formula().results(), graph.last(), "ends too few or too many results");
    Node.Kind last = graph.formula().isCondition() ? Node.Kind.OUTCOME : Node.Kind.RESULT;
    require(graph.last().kind() == last, graph.last(), "cannot be the last");
  }

  private void take(Node node) {
    BigInteger when = node.when() == null ? ALL : truth(node, node.when(), ALL);
    BigInteger meaning = when;
    BigInteger truth = BigInteger.ZERO;
    switch (node.kind()) {
      case CONSTANT, VARIABLE, APPLY -> node.operands().forEach(x -> number(node, x, when));
      case TRUTH -> truth = node.isTrue() ? ALL : BigInteger.ZERO;
      case PRESENT, COMPARE -> {
        node.operands().forEach(x -> number(node, x, when));
        truth = atom();
      }
      case SELECT -> {
        BigInteger then = truth(node, node.operand(0), when);
        number(node, node.operand(1), when.and(then));
        number(node, node.operand(2), when.andNot(then));
        Node.Owned owned = (Node.Owned) node.payload();
        require(!owned.then() || isOnly(node.operand(1), when.and(then)), node, "shares a branch");
        require(
            !owned.otherwise() || isOnly(node.operand(2), when.andNot(then)),
            node,
            "shares a branch");
        Node first = node.operand(1);
        require(node.type().equals(first.type().or(node.operand(2).type())), node, "loses a type");
      }
      case NOT -> {
        meaning = meant[node.operand(0).id()];
        truth = ALL.andNot(holds[node.operand(0).id()]);
      }
      case AND, OR -> {
        int x = node.operand(0).id();
        int y = node.operand(1).id();
        BigInteger neutral = node.kind() == Node.Kind.AND ? ALL : BigInteger.ZERO;
        // One side that decides is enough.
        BigInteger decided =
            meant[x].and(holds[x].xor(neutral)).or(meant[y].and(holds[y].xor(neutral)));
        meaning = meant[x].and(meant[y]).or(decided);
        truth = node.kind() == Node.Kind.AND ? holds[x].and(holds[y]) : holds[x].or(holds[y]);
      }
      case RESULT -> number(node, node.operand(0), truth(node, node.operand(1), ALL));
      case OUTCOME -> truth(node, node.operand(0), ALL);
    }
    if (node.kind() == Node.Kind.APPLY && node.operation() instanceof Raising) {
      raised = raised.or(when);
    }
    meant[node.id()] = meaning;
    holds[node.id()] = truth;
  }

  private boolean isOnly(Node branch, BigInteger rows) {
    return meant[branch.id()].andNot(rows).signum() == 0;
  }

  private void number(Node reader, Node operand, BigInteger rows) {
    require(operand.isNumber(), reader, "takes a truth value for a number");
    read(reader, operand, rows);
  }

  private BigInteger truth(Node reader, Node operand, BigInteger rows) {
    require(!operand.isNumber(), reader, "takes a number for a truth value");
    read(reader, operand, rows);
    return holds[operand.id()];
  }

  private void read(Node reader, Node operand, BigInteger rows) {
    boolean evaluated = rows.andNot(raised).andNot(meant[operand.id()]).signum() == 0;
    require(evaluated, reader, "reads a node where that is not evaluated");
  }

  /** Atom n holds in the rows whose number has bit n. */
  private BigInteger atom() {
    int n = atoms++;
    return n < FREE
        ? ALL.divide(BigInteger.ONE.shiftLeft(1 << n).add(BigInteger.ONE)).shiftLeft(1 << n)
        : new BigInteger(1 << FREE, random);
  }

  private static void require(boolean holds, Node node, String complaint) {
    if (!holds) {
      throw new AssertionError(node.kind() + " node " + node.id() + " " + complaint);
    }
  }
}
