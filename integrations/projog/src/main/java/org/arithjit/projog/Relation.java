package org.arithjit.projog;

import org.projog.core.predicate.PredicateKey;
import org.projog.core.predicate.builtin.compare.Is;
import org.projog.core.predicate.builtin.compare.NumericEquality;
import org.projog.core.predicate.builtin.compare.NumericGreaterThan;
import org.projog.core.predicate.builtin.compare.NumericGreaterThanOrEqual;
import org.projog.core.predicate.builtin.compare.NumericInequality;
import org.projog.core.predicate.builtin.compare.NumericLessThan;
import org.projog.core.predicate.builtin.compare.NumericLessThanOrEqual;

/** The seven predicates that evaluate their arguments. */
enum Relation {
  IS("is", Is.class),
  EQUAL("=:=", NumericEquality.class),
  UNEQUAL("=\\=", NumericInequality.class),
  LESS("<", NumericLessThan.class),
  AT_MOST("=<", NumericLessThanOrEqual.class),
  GREATER(">", NumericGreaterThan.class),
  AT_LEAST(">=", NumericGreaterThanOrEqual.class);

  private final String symbol;
  private final Class<?> stock;

  Relation(String symbol, Class<?> stock) {
    this.symbol = symbol;
    this.stock = stock;
  }

  /** Returns Projog's own class for this predicate. */
  Class<?> stock() {
    return stock;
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
