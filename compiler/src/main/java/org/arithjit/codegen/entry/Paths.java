package org.arithjit.codegen.entry;

import java.util.List;

/**
 * Where a site's variables and targets lie in the host's term. The places form a tree: place 0 is
 * the term, and place n is the argument that {@code moves.get(n - 1)} leads to.
 */
public record Paths(List<Move> moves, List<Integer> variables, List<Integer> targets) {
  /** Goes to an argument of an earlier place. */
  public record Move(int from, int argument) {}
}
