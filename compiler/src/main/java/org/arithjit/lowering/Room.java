package org.arithjit.lowering;

import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Node;
import org.arithjit.runtime.Basic;
import org.arithjit.runtime.Conversion;
import org.arithjit.runtime.Division;
import org.arithjit.runtime.Domain;
import org.arithjit.runtime.FloatBinary;
import org.arithjit.runtime.Fractional;
import org.arithjit.runtime.Operation;
import org.arithjit.runtime.Places;
import org.arithjit.runtime.Power;
import org.arithjit.runtime.Rounding;
import org.arithjit.runtime.Scaled;
import org.arithjit.runtime.Sign;

/**
 * Says how many bits each node of a {@link Tier#LEAN} plan may have before it is estimated. No
 * result rests on it: a wrong guess loses the plan, or makes it give up.
 */
final class Room {
  /** For a node whose digits are needed. */
  static final int UNLIMITED = Integer.MAX_VALUE;

  /** A product of three limbs, and its rounding, cost about as much as an estimate. */
  private static final int WORTH_HOLDING = 3 * Words.LIMB_BITS;

  /** An estimate settles about so many digits. */
  private static final int MAX_PLACES = 12;

  static final Room AMPLE = new Room(new BitSet(), new BitSet());

  private final BitSet settled;
  private final BitSet absorbed;

  private Room(BitSet settled, BitSet absorbed) {
    this.settled = settled;
    this.absorbed = absorbed;
  }

  /** Limits the nodes that only go into roundings, comparisons and floats. */
  static Room of(Graph graph) {
    return new Room(endingIn(graph, Room::settles), new BitSet());
  }

  /** Also keeps to one float the nodes that only go into estimates, and so gain nothing by more. */
  Room before(Graph graph, Predicate<Node> isEstimate) {
    return new Room(settled, endingIn(graph, (reader, operand) -> isEstimate.test(reader)));
  }

  int bits(Node node) {
    if (absorbed.get(node.id())) {
      return Scaled.FLOAT_BITS;
    }
    return settled.get(node.id()) ? WORTH_HOLDING : UNLIMITED;
  }

  /** Returns the ids of the nodes whose every use comes to some end, at once or by arithmetic. */
  private static BitSet endingIn(Graph graph, BiPredicate<Node, Node> isEnd) {
    List<Node> nodes = graph.nodes();
    BitSet found = new BitSet();
    found.set(0, nodes.size());
    for (int id = nodes.size() - 1; id >= 0; id--) {
      Node reader = nodes.get(id);
      for (Node operand : reader.operands()) {
        if (!(passesOn(reader) && found.get(id)) && !isEnd.test(reader, operand)) {
          found.clear(operand.id());
        }
      }
    }
    return found;
  }

  /** Whether a node is an estimate if its operand is. */
  private static boolean passesOn(Node node) {
    if (node.kind() != Node.Kind.APPLY) {
      return node.kind() == Node.Kind.SELECT;
    } else if (node.operation() instanceof Fractional it && !it.takesFractions()) {
      return false;
    }
    Operation plain = Fractional.plain(node.operation());
    return plain instanceof Basic
        || (plain instanceof Sign && plain != Sign.SIGNUM)
        || plain == Power.EXACT
        || (plain == FloatBinary.DIVIDE && node.operation() instanceof Fractional);
  }

  private static boolean settles(Node reader, Node operand) {
    if (reader.kind() != Node.Kind.APPLY || passesOn(reader)) {
      return reader.kind() == Node.Kind.COMPARE;
    }
    Operation plain = Fractional.plain(reader.operation());
    if (EstimateRules.takesFloats(plain)) {
      return true;
    } else if (reader.operation() instanceof Fractional it && !it.takesFractions()) {
      // It makes a float of a quotient, but a decimal stays one.
      return !operand.type().may(Domain.DECIMAL);
    } else if (plain instanceof Places.Round || plain instanceof Places.Divide) {
      Node places = reader.operand(reader.operands().size() - 1);
      return !places.isConstant()
          || (places.payload() instanceof Long count && 0 <= count && count <= MAX_PLACES);
    }
    return plain instanceof Rounding
        || plain == Conversion.INTEGER
        || (plain instanceof Division division && !division.isLeftOver());
  }
}
