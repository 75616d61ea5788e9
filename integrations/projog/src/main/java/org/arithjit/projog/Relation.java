package org.arithjit.projog;

import org.projog.core.predicate.PredicateKey;

/** The seven predicates that evaluate their arguments. */
enum Relation {
  IS("is"),
  EQUAL("=:="),
  UNEQUAL("=\\="),
  LESS("<"),
  AT_MOST("=<"),
  GREATER(">"),
  AT_LEAST(">=");

  private final String symbol;

  Relation(String symbol) {
    this.symbol = symbol;
  }

  PredicateKey key() {
    return new PredicateKey(symbol, 2);
  }

  /** Returns whether a comparison holds, given the sign of its left side minus its right. */
  boolean holds(long order) {
    if (order < 0) {
      return this == LESS || this == AT_MOST || this == UNEQUAL;
    }
    return order > 0
        ? this == GREATER || this == AT_LEAST || this == UNEQUAL
        : this == EQUAL || this == AT_MOST || this == AT_LEAST;
  }
}
