package org.arithjit.lowering;

import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Node;
import org.arithjit.ir.Op;
import org.arithjit.ir.Plan;
import org.arithjit.runtime.Fitting;

/** Roughly how many instructions a row takes. It only ranks the ways to compute one. */
public final class LoopCost {
  /** One step of the exact path, on a few words. */
  private static final int EXACT_STEP = 170;

  private static final int EXACT_TEST = 10;

  /** To stop a loop at a row, and to start it again. */
  private static final int STOP = 3000;

  private static final int CHECK = 3;

  /** The JVM has no overflow flag, so its test takes several steps and their copies. */
  private static final int OVERFLOW_CHECK = 5;

  private static final int CALL = 20;
  private static final int FLOAT_DIVISION = 4;

  /** Without its own instruction, a product of longs takes three of their halves. */
  private static final int EMULATED_PRODUCT = 7;

  /** On JDK 17 a cast to a float can wait for the row before. */
  private static final int WAITING_CAST = 6;

  private LoopCost() {}

  /** Returns the cost of a row that estimates leave open, whose steps are on many words. */
  static int ofOpenRow(Graph graph) {
    return STOP + 2 * EXACT_STEP * graph.nodes().size();
  }

  /** Returns the cost of a node on the exact path. */
  public static int of(Node node) {
    return isStep(node) ? EXACT_STEP : node.kind() == Node.Kind.COMPARE ? EXACT_TEST : 0;
  }

  static boolean isStep(Node node) {
    return node.kind() == Node.Kind.APPLY && !(node.operation() instanceof Fitting);
  }

  public static int of(Plan plan, boolean multipliesLongs) {
    int cost = 0;
    for (Op op : plan.ops()) {
      cost += of(op, multipliesLongs);
    }
    return cost;
  }

  public static int of(Op op, boolean multipliesLongs) {
    return (op.isChecked() ? check(op) : 0) + unchecked(op, multipliesLongs);
  }

  private static int check(Op op) {
    return switch (op.code()) {
      case ADD, SUBTRACT, MULTIPLY -> OVERFLOW_CHECK;
      default -> CHECK;
    };
  }

  private static int unchecked(Op op, boolean multipliesLongs) {
    if (op.dividesLongs()) {
      int signs = op.operand(0).range().min() < 0 || op.operand(1).range().min() < 0 ? 2 : 0;
      boolean byConstant = op.operand(1).isConstant();
      // HotSpot truncates by a constant as fast for any long.
      boolean cheap = op.isNarrowDivision() || (byConstant && op.truncates() && signs > 0);
      return (byConstant ? 2 : 8) + signs + (cheap ? 0 : 3);
    }
    return switch (op.code()) {
      case CONSTANT, INPUT, TO_BITS, FROM_BITS -> 0;
      case CALL -> CALL;
      case DIVIDE -> FLOAT_DIVISION;
      case TO_DOUBLE -> op.isNarrowConversion() ? 1 : WAITING_CAST;
      case MULTIPLY -> multipliesLongs || op.sort() != Op.Sort.LONG ? 1 : EMULATED_PRODUCT;
      case MULTIPLY_HIGH, LOOKUP -> 2;
      case FOLD -> op.operand(0).isConstant() ? 0 : 1;
      // Each guard also holds a register.
      case REQUIRE_RANGE -> op.operands().size() + 1;
      default -> 1;
    };
  }
}
