package org.arithjit.lowering;

import java.util.Arrays;
import java.util.List;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Shape;

/**
 * How many bits each input may have, and each float that becomes an integer: what it is known to
 * need, plus a slack, up to a cap. See {@link BoundsSearch}.
 */
public final class Bounds {
  static final int FULL = 63;

  private final List<Shape> shapes;
  private final int[] needed;
  private final int[] caps;
  private final int slack;

  private Bounds(List<Shape> shapes, int[] needed, int[] caps, int slack) {
    this.shapes = shapes;
    this.needed = needed;
    this.caps = caps;
    this.slack = slack;
  }

  /** Returns the bounds that hold every input. */
  public static Bounds none(Graph graph) {
    int[] caps = new int[graph.shapes().size()];
    Arrays.fill(caps, FULL);
    return new Bounds(graph.shapes(), new int[caps.length], caps, FULL);
  }

  Bounds withSlack(int bits) {
    return new Bounds(shapes, needed, caps, bits);
  }

  Bounds needing(int[] bits) {
    return new Bounds(shapes, bits, caps, slack);
  }

  Bounds capped(int variable, int bits) {
    int[] lower = caps.clone();
    lower[variable] = bits;
    return new Bounds(shapes, needed, lower, slack);
  }

  /** An input is from -2^bits up to, but not including, 2^bits. */
  public int bits(int variable) {
    return Math.min(Math.min(needed[variable] + slack, caps[variable]), natural(variable));
  }

  /** Whether an input needs a guard. */
  public boolean narrows(int variable) {
    return shapes.get(variable).form() != Shape.Form.DOUBLE && bits(variable) < natural(variable);
  }

  /** Whether these bounds hold inputs of the given bits. */
  public boolean hold(int[] bits) {
    for (int i = 0; i < bits.length; i++) {
      if (bits[i] > bits(i)) {
        return false;
      }
    }
    return true;
  }

  int wholeBits() {
    return slack;
  }

  private int natural(int variable) {
    return shapes.get(variable).form() == Shape.Form.INT ? 31 : FULL;
  }
}
