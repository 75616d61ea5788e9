package org.arithjit;

/**
 * How to read and build a virtual machine's terms. Generated code calls these methods on a
 * constant, so HotSpot inlines them: keep them small. Every method but {@link #resolve} is given
 * resolved terms only.
 *
 * @param <T> the host's term type; a variable must equal itself and no other variable
 */
public interface Host<T> {
  /** What a resolved term is. */
  enum Kind {
    /** An integer that {@link #longValue} reads. */
    LONG,
    /** A float that {@link #doubleValue} reads. */
    DOUBLE,
    /** Any other number, which {@link #numberValue} reads. */
    NUMBER,
    /** An unbound variable. */
    VARIABLE,
    /** A name with arguments, or an atom; also anything that is not evaluable. */
    COMPOUND
  }

  /** Follows a variable's bindings to the end. Any other term is its own result. */
  T resolve(T term);

  /** Classifies a term. */
  Kind kind(T term);

  /** Reads a {@link Kind#LONG}. */
  long longValue(T term);

  /** Reads a {@link Kind#DOUBLE}. */
  double doubleValue(T term);

  /** Reads a {@link Kind#NUMBER}. */
  Number numberValue(T term);

  /** Returns the name of a compound, or a name for a variable. */
  String name(T term);

  /** Returns how many arguments a compound has: 0 for an atom. */
  int arity(T term);

  /** Returns a compound's argument, counted from 0. It need not be resolved. */
  T argument(T term, int index);

  /** Builds an integer. */
  T ofLong(long value);

  /** Builds a float. */
  T ofDouble(double value);

  /** Builds a {@code BigInteger} beyond {@code long}, or a {@code BigDecimal}. It may throw. */
  T ofNumber(Number value);

  /** Unifies the left side of an {@code is} with its result, and returns whether that succeeded. */
  boolean unify(T target, T result);
}
