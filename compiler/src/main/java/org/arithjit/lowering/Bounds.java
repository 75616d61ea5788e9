package org.arithjit.lowering;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Shape;
import org.arithjit.ir.Range;

/**
 * The range that each input may have, and the bits of each float that becomes an integer: what it
 * is known to need, plus a slack, up to a cap. See {@link BoundsSearch}.
 *
 * <p>They also say which tier they are for. The wide tier bounds a wide input by its high word,
 * unless the data has needed just the low one, as most of Arrow's decimals do.
 */
public final class Bounds {
  static final int FULL = 63;

  /** Leaves a vector plan some slack, however wide the inputs are. */
  private static final int MAX_WHOLE_GUESS = 40;

  /** What an input is taken to need when there is no data. */
  private static final Width UNKNOWN = new Width(0, true);

  private final List<Shape> shapes;
  private final List<Width> needed;
  private final int[] caps;
  private final int slack;
  private final Map<Integer, Range> fixed;
  private final Tier tier;

  private Bounds(
      List<Shape> shapes,
      List<Width> needed,
      int[] caps,
      int slack,
      Map<Integer, Range> fixed,
      Tier tier) {
    this.tier = tier;
    this.fixed = fixed;
    this.shapes = shapes;
    this.needed = needed;
    this.caps = caps;
    this.slack = slack;
  }

  /** Returns the bounds that hold every input. */
  public static Bounds none(Graph graph) {
    int[] caps = new int[graph.shapes().size()];
    Arrays.fill(caps, FULL);
    return new Bounds(
        graph.shapes(),
        Collections.nCopies(caps.length, UNKNOWN),
        caps,
        FULL,
        Map.of(),
        Tier.NARROW);
  }

  /** Returns these bounds for another tier. */
  public Bounds on(Tier other) {
    return new Bounds(shapes, needed, caps, slack, fixed, other);
  }

  public Tier tier() {
    return tier;
  }

  public boolean isWide() {
    return tier != Tier.NARROW;
  }

  /** Whether an input's range is that of its high word. */
  public boolean boundsHighWord(int variable) {
    Width width = needed.get(variable);
    return isWide()
        && shapes.get(variable).isWide()
        && (width.equals(UNKNOWN) || width.bits() >= FULL);
  }

  /** Returns an input's width in the word that is bounded. */
  private Width inWord(int variable, Width width) {
    return boundsHighWord(variable) ? width.high() : width;
  }

  Bounds withSlack(int bits) {
    return new Bounds(shapes, needed, caps, bits, fixed, tier);
  }

  /** Returns bounds around these widths. An input that is not negative there may not be so. */
  Bounds needing(List<Width> widths) {
    return new Bounds(shapes, widths, caps, slack, fixed, tier);
  }

  Bounds capped(int variable, int bits) {
    int[] lower = caps.clone();
    lower[variable] = bits;
    return new Bounds(shapes, needed, lower, slack, fixed, tier);
  }

  /** Returns these bounds with one input's range set. */
  Bounds with(int variable, Range range) {
    Map<Integer, Range> more = new HashMap<>(fixed);
    more.put(variable, range);
    return new Bounds(shapes, needed, caps, slack, more, tier);
  }

  Bounds withAnyInts() {
    Map<Integer, Range> more = new HashMap<>(fixed);
    ints().forEach(variable -> more.put(variable, natural(variable)));
    return new Bounds(shapes, needed, caps, slack, more, tier);
  }

  boolean narrowsInts() {
    return ints().anyMatch(this::narrows);
  }

  private IntStream ints() {
    return IntStream.range(0, shapes.size()).filter(i -> shapes.get(i).form() == Shape.Form.INT);
  }

  /** An input's range, whose size is a power of two. */
  public Range range(int variable) {
    if (fixed.containsKey(variable)) {
      return fixed.get(variable);
    }
    Width width = inWord(variable, needed.get(variable));
    int bits = Math.min(width.bits() + slack, caps[variable]);
    return new Width(Math.min(bits, natural(variable).bits()), width.signed()).range();
  }

  /** Whether an input needs a guard. */
  public boolean narrows(int variable) {
    return !shapes.get(variable).mayHoldFloats() && !range(variable).equals(natural(variable));
  }

  /** Whether these bounds hold inputs of the given widths. */
  public boolean hold(List<Width> widths) {
    for (int i = 0; i < widths.size(); i++) {
      Width width = inWord(i, widths.get(i));
      if (width.bits() > FULL || (narrows(i) && !width.range().isWithin(range(i)))) {
        return false;
      }
    }
    return true;
  }

  /** A float that becomes an integer is guessed to be no wider than the inputs. */
  int wholeBits() {
    int widest = 0;
    for (int i = 0; i < needed.size(); i++) {
      widest = Math.max(widest, inWord(i, needed.get(i)).bits());
    }
    return Math.min(Math.min(widest, MAX_WHOLE_GUESS) + slack, FULL);
  }

  /** The range that needs no guard. */
  Range natural(int variable) {
    return Range.ofBits(shapes.get(variable).form() == Shape.Form.INT ? 31 : FULL);
  }
}
